/** The `borrow` cell: one slot for each loan, which says whether it is in force. */
import type { Loan } from "../../borrowck/facts";
import type { Body, Instruction, Local } from "../../cfg/body";
import type { Unit } from "./unit";
import { fallsThrough } from "./usage";

export const IN_FORCE = 1;
/** A two-phase borrow before its call. */
export const RESERVED = 2;

const NO_LOANS: Loan[] = [];

export function stateOnIssue(loan: Loan): typeof IN_FORCE | typeof RESERVED {
  return loan.activation === undefined ? IN_FORCE : RESERVED;
}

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
  private readonly byLocal: (Loan[] | undefined)[] = [];
  /** For a loan that ends before any branch: the list of `expiries` or `kills` that always ends it. It needs no flag. */
  private readonly certainEnds = new Map<Loan, Loan[]>();

  constructor(private readonly unit: Unit) {
    for (const loan of unit.facts?.loans ?? []) {
      this.issued.set(loan.point, loan);
      (this.byLocal[loan.place.local.index] ??= []).push(loan);
      if (!unit.tracked && !isShownLoan(unit.body, loan)) continue;
      const end = unit.tracked ? undefined : this.certainEnd(loan);
      if (end) this.certainEnds.set(loan, end);
      else this.flags.set(loan, unit.reserve(1));
    }
  }

  slotOf(loan: Loan): number | undefined {
    return this.flags.get(loan);
  }

  alwaysEndsWith(loan: Loan, ending: Loan[]): boolean {
    return this.certainEnds.get(loan) === ending;
  }

  slotsOf(loans: Loan[]): number[] {
    return loans.flatMap((loan) => this.flags.get(loan) ?? []);
  }

  issuedAt(point: number): Loan | undefined {
    return this.issued.get(point);
  }

  /** The loans of a local and of its parts, in force or not. */
  takenFrom(local: Local): Loan[] {
    return this.byLocal[local.index] ?? NO_LOANS;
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
