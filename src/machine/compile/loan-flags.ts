/** The `borrow` cell: one slot for each loan, which says whether it is in force. */
import type { Loan } from "../../borrowck/facts";
import type { Body, Instruction } from "../../cfg/body";
import type { Effect } from "../state/code";
import { setSlots } from "./shape";
import type { Unit } from "./unit";
import { fallsThrough } from "./usage";

export const IN_FORCE = 1;
/** A two-phase borrow before its call. */
export const RESERVED = 2;

/** Whether a borrow is plumbing: a match's guard, a macro's, or the reborrow of a reference that was just computed. */
export function isHiddenBorrow(instruction: Instruction): boolean {
  if (instruction.kind !== "assign" || instruction.value.kind !== "borrow") return true;
  const { mode, place, implicit } = instruction.value;
  if (mode === "fake" || instruction.span.macro !== undefined) return true;
  if (place.local.role === "value") return implicit && place.projections.length === 1;
  return place.local.role === "temporary" && implicit;
}

export function isShownLoan(body: Body, loan: Loan): boolean {
  return !isHiddenBorrow(body.instructions[loan.point]);
}

export class LoanFlags {
  private readonly flags = new Map<Loan, number>();
  private readonly issued = new Map<number, Loan>();
  /** For a loan that ends before any branch: the list of `expiries` or `kills` that always ends it. It needs no flag. */
  private readonly certainEnds = new Map<Loan, Loan[]>();

  constructor(private readonly unit: Unit) {
    for (const loan of unit.facts?.loans ?? []) {
      this.issued.set(loan.point, loan);
      if (!unit.tracked && !isShownLoan(unit.body, loan)) continue;
      const end = unit.tracked ? undefined : this.certainEnd(loan);
      if (end) this.certainEnds.set(loan, end);
      else this.flags.set(loan, unit.assembler.reserve(1));
    }
  }

  slotOf(loan: Loan): number | undefined {
    return this.flags.get(loan);
  }

  alwaysEndsWith(loan: Loan, ending: Loan[]): boolean {
    return this.certainEnds.get(loan) === ending;
  }

  /** Puts the loan that the current instruction makes, if it makes one, in force. */
  issue(): Effect | undefined {
    const loan = this.issued.get(this.unit.point);
    return loan && this.set([loan], loan.activation === undefined ? IN_FORCE : RESERVED);
  }

  set(loans: Loan[], state: typeof IN_FORCE | typeof RESERVED | undefined): Effect | undefined {
    const flags = loans.map((loan) => this.flags.get(loan)).filter((flag) => flag !== undefined);
    return setSlots(flags, state);
  }

  private certainEnd(loan: Loan): Loan[] | undefined {
    const { body, facts } = this.unit;
    for (let point = loan.point; facts && fallsThrough(body, point); point++) {
      for (const ending of [facts.kills.get(point), facts.expiries.get(point + 1)]) {
        if (ending?.includes(loan)) return ending;
      }
    }
    return undefined;
  }
}
