/** Diagnostics for the problems that the phases before the borrow checker report. */
import { ANNEX } from "../resolve/annex/part";
import type { SyntaxProblem } from "../syntax";
import type { CannotJudge } from "../syntax/problem";
import { type LineMap, NO_SPAN, sameSpan, type Span } from "../syntax/span";
import type { Program, TypeProblem } from "../types";
import type { Diagnostic, Label, SourceRange } from "./diagnostic";
import { WORDING } from "./wording/part";
import type { Note, Telling } from "./wording/phrases";

/** Looking around a problem takes a walk through its function, which is too slow for thousands of them. */
const MOST_LOOKED_AROUND = 100;

/** The codes of name resolution, which rustc finishes for the whole program before it looks at any type. */
const RESOLUTION_CODES =
  /^E0(106|25[25]|26[12]|36[45]|40[13-9]|41[156]|42[2-68]|43[2-578]|53[0-2]|57[346]|603|637|659|726)$/;

/** We check each item in one pass, so the problems are put into rustc's order afterwards. */
export function phaseOf({ kind }: TypeProblem): number {
  if (RESOLUTION_CODES.test(WORDING.get().typeWording[kind][0] ?? "")) return 0;
  return kind === "needs-unsafe" ? 2 : 1;
}

export function rangeOf(lines: LineMap, { from, to }: Span): SourceRange {
  return { from, to, ...lines.positionOf(from) };
}

function worded(lines: LineMap, span: Span, code: string | null, words: string | Telling): Diagnostic {
  const { message, notes = [], why } = typeof words === "string" ? { message: words } : words;
  const labels: Label[] = [];
  for (const note of notes) {
    const [at, text, role] = note || [];
    const isNew = at && text && (role || !labels.some((label) => sameSpan(label, at)));
    if (isNew) labels.push({ ...rangeOf(lines, at), message: text, role: role ?? "note" });
  }
  return { ...rangeOf(lines, span), code, message, labels, ...(why && { why }), fixes: [] };
}

export function syntaxDiagnostic(lines: LineMap, problem: SyntaxProblem): Diagnostic {
  const { syntaxLabels, syntaxWording } = WORDING.get();
  const [code, say] = syntaxWording[problem.kind];
  const message = (say as (...facts: unknown[]) => string)(...problem.facts);
  const notes = syntaxLabels(problem).map((label): Note => [label.span, label.message]);
  return worded(lines, problem.span, code, { message, notes });
}

/** `position` is the problem's place among the program's. */
export function typeDiagnostic(lines: LineMap, program: Program, problem: TypeProblem, position = 0): Diagnostic {
  const { Site, typeWording } = WORDING.get();
  const [code, say] = typeWording[problem.kind];
  const site = new Site(program, lines.source, position < MOST_LOOKED_AROUND ? problem.span : NO_SPAN);
  const words = (say as (...facts: unknown[]) => string | Telling)(...problem.facts, site);
  return worded(lines, problem.span, code, words);
}

export function unsupportedDiagnostic(lines: LineMap, { reason, feature, span }: CannotJudge): Diagnostic {
  // What seems unsupported may be in the annex.
  ANNEX.get();
  const message =
    reason === "limit" ? `this is past a limit of KRust: ${feature}` : `KRust does not support ${feature}`;
  return { ...rangeOf(lines, span), code: null, message, labels: [], fixes: [] };
}
