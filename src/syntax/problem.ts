import { NO_SPAN, type Span } from "./span";

/**
 * An error as plain facts. Each phase lists its kinds in a table from kind to the facts that it carries,
 * and `explain` gives each kind its code and words.
 */
export type ProblemOf<Table> = {
  [Kind in keyof Table]: { kind: Kind; span: Span; facts: Table[Kind] };
}[keyof Table];

/** Ends a phase early when it cannot judge the program. The library's entry points turn it into a verdict. */
export class CannotJudge extends Error {
  constructor(
    readonly reason: "unsupported" | "limit",
    /** A noun phrase: "async functions", or "nesting deeper than 200 levels". */
    readonly feature: string,
    readonly span: Span,
  ) {
    super(`${reason}: ${feature}`);
  }
}

/** Firefox throws an `InternalError`, and the others a `RangeError`. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^(Maximum call stack size|too much recursion)/.test(error.message);
}

/** A chain of thousands of definitions, each using the next, can outgrow the JavaScript stack in any phase. */
export function asCannotJudge(error: unknown): CannotJudge | undefined {
  if (error instanceof CannotJudge) return error;
  return isStackOverflow(error)
    ? new CannotJudge("limit", "definitions that depend on one another too deeply", NO_SPAN)
    : undefined;
}

export function unsupported(feature: string, span: Span): never {
  throw new CannotJudge("unsupported", feature, span);
}

export function pastLimit(limit: string, span: Span): never {
  throw new CannotJudge("limit", limit, span);
}
