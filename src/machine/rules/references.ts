/** A borrow makes a reference and issues a loan, which lasts for as long as the reference may still be used. */
import type { Loan } from "../../borrowck/facts";
import { hasValue, isMutable, isNotBorrowed, MAY_ASSIGN_X, MAY_READ_Y } from "./premises";
import type { Place, Rule } from "./rule";

const group = "References";

export interface Borrow {
  place: Place;
  loan: Loan | undefined;
  mutable: boolean;
}

export const mutableReference: Rule<Borrow> = {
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
  premises: [hasValue("Y"), isMutable("Y"), isNotBorrowed("Y"), ...MAY_ASSIGN_X],
  sentence: "`$X` borrows `$Y` mutably, so until the loan ends `$Y` can be used only through `$X`.",
  otherwise: {
    before: "&mut $Y",
    after: "$V",
    sentence: "`$Y` is borrowed mutably$How, so until the loan ends it can be used only through this reference.$Note",
  },
  apply({ place, loan }, { k, ref, borrow }) {
    k.produce(ref.mutable(place));
    borrow.issue(loan);
  },
};

export const immutableReference: Rule<Borrow> = {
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
  premises: [...MAY_READ_Y, ...MAY_ASSIGN_X],
  sentence: "`$X` borrows `$Y`, so until the loan ends `$Y` can be read but not changed or moved.$Note",
  otherwise: {
    before: "&$Y",
    after: "$V",
    sentence: "`$Y` is borrowed$How, so until the loan ends it can be read but not changed or moved.$Note",
  },
  apply({ place, loan }, { k, ref, borrow }) {
    k.produce(ref.shared(place));
    borrow.issue(loan);
  },
};

export const reborrow: Rule<Borrow> = {
  name: "Reborrow",
  group,
  before: "$OP$Y",
  after: "$V",
  cells: [["borrow", "$Loan |-> (_ => $K)"]],
  premises: [hasValue("Y"), isMutable("Y", "it is lent mutably"), isNotBorrowed("Y")],
  sentence: "The reference `$B` is not moved: Rust lends it on as `$OP$Y`, and it is usable again afterwards.",
  apply({ place, loan, mutable }, { k, ref, borrow }) {
    k.produce(mutable ? ref.mutable(place) : ref.shared(place));
    borrow.issue(loan);
  },
};

export const loanExpiry: Rule<{ loans: Loan[] }> = {
  name: "Loan-Expiry",
  group,
  before: "expire($E)",
  after: ".",
  cells: [["borrow", "$Loans"]],
  sentence: "Nothing will use the reference again, so the $Ending.",
  apply({ loans }, { borrow }) {
    borrow.end(loans);
  },
};
