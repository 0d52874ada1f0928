/** The moments at which a loan changes, other than the borrow that issues it. */
import type { Loan } from "../../borrowck/facts";
import { loanExpiry } from "../rules/references";
import type { Effect } from "../state/code";
import { IN_FORCE, isShownLoan, RESERVED } from "../state/loan-flags";
import { fallsThrough } from "../state/usage";
import { isAnySet, setSlots } from "./shape";
import type { BodyUnit } from "./unit";

/** The loan that keeps a match's guard from changing what is matched. No reference goes with it. */
export function issueGuardLoan({ loans, point }: BodyUnit): Effect | undefined {
  const loan = loans.issuedAt(point);
  return loan && setSlots(loans.slotsOf([loan]), IN_FORCE);
}

/** A call puts the loans that its arguments have reserved in force. */
export function assembleActivations({ assembler, facts, loans, point }: BodyUnit): void {
  for (const { kind, loan } of facts?.accesses[point] ?? []) {
    const flag = kind === "activate" && loan ? loans.slotOf(loan) : undefined;
    if (flag === undefined) continue;
    assembler.effect((slots) => {
      if (slots[flag] === RESERVED) slots[flag] = IN_FORCE;
    });
  }
}

/** Ends those of the loans that are in force, `before` or `after` the current instruction. */
export function assembleExpiry(unit: BodyUnit, ending: Loan[] | undefined, moment: "before" | "after"): void {
  if (!ending) return;
  const { assembler, body, loans, point } = unit;
  const shown = ending.filter((loan) => isShownLoan(body, loan));
  const flags = loans.slotsOf(shown);
  // The step belongs to the code that last used the reference.
  const isAfterLastUse = moment === "before" && point > 0 && fallsThrough(body, point - 1);
  const { span } = body.instructions[isAfterLastUse ? point - 1 : point];
  const subject = { kind: "expiry", loans: shown } as const;
  const expire = (): void =>
    unit.apply(loanExpiry, { loans: ending }, { span, subject, hidden: false, incidental: true });

  if (shown.some((loan) => loans.alwaysEndsWith(loan, ending))) return expire();
  if (flags.length > 0) assembler.when(isAnySet(flags), expire);
  if (shown.length < ending.length) assembler.effect(setSlots(loans.slotsOf(ending), undefined));
}
