/** Diagnostics for the problems that the phases before the borrow checker report. */
import type { SyntaxProblem } from "../syntax";
import type { CannotJudge } from "../syntax/problem";
import type { LineMap, Span } from "../syntax/span";
import type { TypeProblem } from "../types";
import type { Diagnostic, SourceRange } from "./diagnostic";
import { syntaxFixes, syntaxLabels } from "./syntax-fixes";
import { syntaxWording } from "./syntax-wording";
import { expressionWording } from "./wording/expressions";
import { itemWording } from "./wording/items";
import { nameWording } from "./wording/names";
import { pathWording } from "./wording/paths";
import { patternWording } from "./wording/patterns";

type Entry = [code: string | null, say: (...facts: never) => string];

const typeWording = { ...nameWording, ...pathWording, ...expressionWording, ...patternWording, ...itemWording };

export function rangeOf(lines: LineMap, { from, to }: Span): SourceRange {
  return { from, to, ...lines.positionOf(from) };
}

function worded(lines: LineMap, span: Span, [code, say]: Entry, facts: unknown[]): Diagnostic {
  return { ...rangeOf(lines, span), code, message: say(...(facts as never)), labels: [], fixes: [] };
}

export function syntaxDiagnostic(lines: LineMap, problem: SyntaxProblem): Diagnostic {
  const { kind, span, facts } = problem;
  const labels = syntaxLabels(problem).map((label) => ({ ...rangeOf(lines, label.span), message: label.message }));
  return { ...worded(lines, span, syntaxWording[kind], facts), labels, fixes: syntaxFixes(lines.source, problem) };
}

export function typeDiagnostic(lines: LineMap, { kind, span, facts }: TypeProblem): Diagnostic {
  return worded(lines, span, typeWording[kind], facts);
}

export function unsupportedDiagnostic(lines: LineMap, { reason, feature, span }: CannotJudge): Diagnostic {
  const message =
    reason === "limit" ? `this is past a limit of KRust: ${feature}` : `KRust does not support ${feature}`;
  return { ...rangeOf(lines, span), code: null, message, labels: [], fixes: [] };
}
