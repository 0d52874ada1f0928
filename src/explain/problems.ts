/** Diagnostics for the problems that the phases before the borrow checker report. */
import type { SyntaxProblem } from "../syntax";
import type { CannotJudge } from "../syntax/problem";
import type { LineMap, Span } from "../syntax/span";
import type { TypeProblem } from "../types";
import type { Diagnostic, SourceRange } from "./diagnostic";
import { syntaxLabels } from "./syntax-labels";
import { syntaxWording } from "./syntax-wording";
import { expressionWording } from "./wording/expressions";
import { itemWording } from "./wording/items";
import { nameWording } from "./wording/names";
import { pathWording } from "./wording/paths";
import { patternWording } from "./wording/patterns";

type Entry = [code: string | null, say: (...facts: never) => string];

const typeWording = { ...nameWording, ...pathWording, ...expressionWording, ...patternWording, ...itemWording };

/** The codes of name resolution, which rustc finishes for the whole program before it looks at any type. */
const RESOLUTION_CODES =
  /^E0(106|25[25]|26[12]|36[45]|40[13-9]|41[156]|42[2-68]|43[2-578]|53[0-2]|57[346]|603|637|659|726)$/;

/** We check each item in one pass, so the problems are put into rustc's order afterwards. */
export function phaseOf({ kind }: TypeProblem): number {
  if (RESOLUTION_CODES.test(typeWording[kind][0] ?? "")) return 0;
  return kind === "needs-unsafe" ? 2 : 1;
}

export function rangeOf(lines: LineMap, { from, to }: Span): SourceRange {
  return { from, to, ...lines.positionOf(from) };
}

function worded(lines: LineMap, span: Span, [code, say]: Entry, facts: unknown[]): Diagnostic {
  return { ...rangeOf(lines, span), code, message: say(...(facts as never)), labels: [], fixes: [] };
}

export function syntaxDiagnostic(lines: LineMap, problem: SyntaxProblem): Diagnostic {
  const { kind, span, facts } = problem;
  const labels = syntaxLabels(problem).map((label) => ({
    ...rangeOf(lines, label.span),
    message: label.message,
    role: "note" as const,
  }));
  return { ...worded(lines, span, syntaxWording[kind], facts), labels };
}

export function typeDiagnostic(lines: LineMap, { kind, span, facts }: TypeProblem): Diagnostic {
  return worded(lines, span, typeWording[kind], facts);
}

export function unsupportedDiagnostic(lines: LineMap, { reason, feature, span }: CannotJudge): Diagnostic {
  const message =
    reason === "limit" ? `this is past a limit of KRust: ${feature}` : `KRust does not support ${feature}`;
  return { ...rangeOf(lines, span), code: null, message, labels: [], fixes: [] };
}
