/** A borrow makes a reference and issues a loan, which lasts for as long as the reference may still be used. */
import type { Loan } from "../../borrowck/facts";
import type { Rvalue } from "../../cfg/body";
import type { Effect } from "../state/code";
import type { Machine } from "../state/machine";
import { placeInCell } from "../view/place-names";
import { both, pointTo, pointWithVariant } from "../compile/address";
import { isAnySet } from "../compile/shape";
import { isShownLoan } from "../compile/loan-flags";
import type { Unit } from "../compile/unit";
import { fallsThrough } from "../compile/usage";
import type { Slot } from "../state/slots";
import { loanKey } from "../view/locations";
import { hasValue, isMutable, isNotBorrowed } from "./premises";
import type { Evaluation } from "./reading";
import type { Rule } from "./rule";

const group = "References";

function borrow(unit: Unit, { value, to }: Evaluation<"borrow">): Effect | undefined {
  if (value.mode === "fake") return unit.loans.issue();
  const address = unit.address(value.place);
  const point = unit.assembler.loader.tracked ? pointWithVariant(address, to.offset) : pointTo(address, to.offset);
  return both(point, unit.loans.issue());
}

export const mutableReference: Rule<Evaluation<"borrow">> = {
  name: "Mutable-Reference",
  group,
  fromPaper: true,
  before: "$X = &mut $Y;",
  after: ".",
  cells: [
    ["ref", "$L |-> (_ => $L2)"],
    ["refType", "$L |-> (_ => 1)"],
    ["borrow", "$Loan |-> (_ => 1)"],
  ],
  premises: [hasValue, isMutable, isNotBorrowed],
  sentence: "`$X` borrows `$Y` mutably, so until the loan ends `$Y` can be used only through `$X`.",
  otherwise: {
    before: "&mut $Y",
    after: "$V",
    sentence: "`$Y` is borrowed mutably$How, so until the loan ends it can be used only through this reference.$Note",
  },
  effect: borrow,
};

export const immutableReference: Rule<Evaluation<"borrow">> = {
  name: "Immutable-Reference",
  group,
  fromPaper: true,
  before: "$X = &$Y;",
  after: ".",
  cells: [
    ["ref", "$L |-> (_ => $L2)"],
    ["refType", "$L |-> (_ => 0)"],
    ["borrow", "$Loan |-> (_ => 0)"],
  ],
  premises: [hasValue, isNotBorrowed],
  sentence: "`$X` borrows `$Y`, so until the loan ends `$Y` can be read but not changed or moved.",
  otherwise: {
    before: "&$Y",
    after: "$V",
    sentence: "`$Y` is borrowed$How, so until the loan ends it can be read but not changed or moved.",
  },
  effect: borrow,
};

export const reborrow: Rule<Evaluation<"borrow">> = {
  name: "Reborrow",
  group,
  before: "$OP$Y",
  after: "$V",
  cells: [["borrow", "$Loan |-> (_ => $K)"]],
  premises: [hasValue, isMutable, isNotBorrowed],
  sentence: "The reference `$B` is not moved: Rust lends it on as `$OP$Y`, and it is usable again afterwards.",
  effect: borrow,
};

export function borrowingRule({ place, mode, implicit }: Rvalue & { kind: "borrow" }): Rule<Evaluation<"borrow">> {
  const last = place.projections.at(-1);
  if (implicit && last?.kind === "deref" && last.through !== "box") return reborrow;
  return mode === "shared" || mode === "fake" ? immutableReference : mutableReference;
}

export const loanExpiry: Rule<Loan[]> = {
  name: "Loan-Expiry",
  group,
  before: "expire($E)",
  after: ".",
  cells: [["borrow", "$Loans"]],
  sentence: "Nothing will use the reference again, so the loan of `$Y` ends.",
  effect: (unit, loans) => unit.loans.set(loans, undefined),
};

/** Ends those of the loans that are in force, `before` or `after` the current instruction. */
export function assembleExpiry(unit: Unit, ending: Loan[] | undefined, moment: "before" | "after"): void {
  if (!ending) return;
  const { assembler, body, loans, point } = unit;
  const shown = ending.filter((loan) => isShownLoan(body, loan));
  const flags = shown.flatMap((loan) => loans.slotOf(loan) ?? []);
  // The step belongs to the code that last used the reference.
  const isAfterLastUse = moment === "before" && point > 0 && fallsThrough(body, point - 1);
  const { span } = body.instructions[isAfterLastUse ? point - 1 : point];
  const bind = (slots: Slot[], machine: Machine) => {
    const inForce = shown.filter((loan) => slots[loans.slotOf(loan) as number] !== undefined);
    const places = [...new Set(inForce.map((loan) => placeInCell(machine, body, loan.place)))];
    const written = inForce.map(
      (loan) => `&${loan.mode === "shared" ? "" : "mut "}${placeInCell(machine, body, loan.place)}`,
    );
    const entries = inForce.map((loan) => `${loanKey(unit, slots, loan)} |-> (${loan.mode === "shared" ? 0 : 1} => ⊥)`);
    return { E: written.join(", "), Y: places.join("` and of `"), Loans: [...new Set(entries)].join(", ") };
  };
  const expire = (): void => unit.apply(loanExpiry, ending, { span, bind, hidden: false, incidental: true });

  if (shown.some((loan) => loans.alwaysEndsWith(loan, ending))) return expire();
  if (flags.length > 0) assembler.when(isAnySet(flags), expire);
  if (shown.length < ending.length) assembler.effect(loans.set(ending, undefined));
}
