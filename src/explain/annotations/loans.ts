/** The lines over which each loan is in force. */
import type { ErrorOf } from "../../borrowck/errors";
import type { BodyFacts, Loan } from "../../borrowck/facts";
import { describePlace } from "../../cfg";
import type { LineMap } from "../../syntax/span";
import { isMutableLoan } from "../borrows/accesses";
import type { SourceRange } from "../diagnostic";
import { rangeOf } from "../problems";

export interface LoanBar {
  /** The borrow. */
  at: SourceRange;
  place: string;
  mutable: boolean;
  /** The variables that keep it in force. */
  holders: string[];
  /** In order. There are gaps where only some paths carry the loan. */
  lines: number[];
  /** The accesses that it forbids. */
  conflicts: SourceRange[];
}

const STEPS = new Set(["assign", "call", "drop", "release", "test", "branch"]);

/** An access may end the very loan that forbids it. The bar goes on to the use that wanted the loan. */
function pointsStillWanted({ point, reason }: ErrorOf<"conflict" | "dangling">): number[] {
  const use = "holder" in reason ? reason.point : point;
  return Array.from({ length: Math.max(0, use - point) }, (_, index) => point + index + 1);
}

function linesOf(lines: LineMap, { body, extents, errors }: BodyFacts, loan: Loan): number[] {
  const isPlain = (error: ErrorOf<"conflict" | "dangling">) =>
    "holder" in error.reason && !body.instructions[error.reason.point].cleanup;
  const wanted = errors.flatMap((error) =>
    "loan" in error && error.loan === loan && isPlain(error) ? pointsStillWanted(error) : [],
  );
  const isStep = (point: number) => STEPS.has(body.instructions[point]?.kind) && !body.instructions[point].cleanup;
  const inForce = new Set([loan.point, ...extents[loan.id], ...wanted]);
  const covered = new Set<number>();
  let previous: number | undefined;
  const ordered = [...inForce].sort((a, b) => a - b);
  for (let point = ordered[0]; point <= ordered[ordered.length - 1]; point++) {
    if (!isStep(point)) continue;
    const line = lines.lineOf(body.instructions[point].span.from);
    // Blank lines and comments between two steps belong to the bar too.
    if (inForce.has(point))
      for (let each = Math.min((previous ?? line) + 1, line); each <= line; each++) covered.add(each);
    previous = inForce.has(point) ? line : undefined;
  }
  return [...covered].sort((a, b) => a - b);
}

/** A loan that begins and ends within one line is left out, unless it is part of an error. */
export function loanBars(lines: LineMap, facts: BodyFacts): LoanBar[] {
  const errors = facts.errors.flatMap((error) => ("loan" in error ? [error] : []));
  return facts.loans.flatMap((loan): LoanBar[] => {
    const conflicts = errors.filter((error) => error.loan === loan).map(({ access }) => rangeOf(lines, access.span));
    const isPlumbing = loan.span.macro !== undefined || loan.mode === "fake" || loan.place.local.role === "value";
    if (isPlumbing && conflicts.length === 0) return [];
    const covered = linesOf(lines, facts, loan);
    if (covered.length < 2 && conflicts.length === 0) return [];
    const holders = facts.allHoldersOf(loan).flatMap(({ name, role }) => (role === "variable" && name ? [name] : []));
    const place = describePlace(facts.body, loan.place);
    const at = rangeOf(lines, loan.span);
    return [{ at, place, mutable: isMutableLoan(loan), holders: [...new Set(holders)], lines: covered, conflicts }];
  });
}
