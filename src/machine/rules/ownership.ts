/** Structs and moves. As in the paper, a struct is built and moved one field at a time. */
import { hasValue, isNotBorrowed, isOwner, MAY_ASSIGN_X } from "./premises";
import type { Place, Rule, Term, Variable } from "./rule";

const group = "Structs and ownership";

export const ownershipMove: Rule<{ place: Place }> = {
  name: "Ownership-Move",
  group,
  fromPaper: true,
  before: "$X = $Y;",
  after: "$Rest",
  cells: [
    ["store", "$Whole |-> (_ => $V)"],
    ["moved", "$Moved |-> (0 => 1)"],
  ],
  premises: [isOwner("Y"), hasValue("Y"), isNotBorrowed("Y"), ...MAY_ASSIGN_X],
  sentence: "The value of `$Y` moves to `$X`, its new owner$Spent.",
  otherwise: {
    before: "$Y",
    after: "$V",
    sentence: "`$T2` is not `Copy`, so the value moves out of `$Y`, which can no longer be used.",
  },
  apply({ place }, { k, store, moved }) {
    k.produce(store.read(place));
    moved.mark(place);
  },
};

export const structInstance: Rule<{ variable: Variable }> = {
  name: "Declaration-of-Struct-Instance",
  group,
  fromPaper: true,
  before: "let $Mut$X = $T { $Vs };",
  after: "F2(F1($TIDs), $X, ($Vs))",
  cells: [
    ["env", "$X => $L"],
    ["typeEnv", "$L => $T"],
    ["mutType", "$L => $M"],
    ["moved", "$L => 0"],
    ["nextLoc", "$L => $L3"],
  ],
  sentence: "`$X` is declared at location $L with the type `$T`, and its fields take the locations after it.",
  apply({ variable }, { store, mutType, moved }) {
    store.allocate(variable);
    mutType.set(variable, variable.local.mutable);
    moved.clear(variable);
  },
};

export const fieldInitialisation: Rule<{ field: Place; value: Term }> = {
  name: "F1-F2-Helper-Function",
  group,
  fromPaper: true,
  before: "F2(F1($P: $T, $TIDs), $X, ($P: $V, $Vs))",
  after: "F2(F1($TIDs), $X, ($Vs))",
  cells: [
    ["env", "$X.$P |-> $L"],
    ["store", "$L |-> (⊥ => $V)"],
  ],
  sentence: "The field `$X.$P`, at location $L, gets the value `$V`.",
  apply({ field, value }, { store }) {
    store.write(field, value);
  },
};

export const fieldMove: Rule<{ from: Place; to: Place }> = {
  name: "F3-Helper-Function",
  group,
  fromPaper: true,
  before: "F3($X, $Y, ($P: $T, $TIDs))",
  front: "F3($X, $Y, ($P: $T, $TIDs)) ~> F4($Y)",
  after: "F3($X, $Y, ($TIDs))",
  cells: [["store", "$L |-> (_ => $V)"]],
  sentence: "The field `$P` goes from `$Y` to `$X`.",
  apply({ from, to }, { store }) {
    store.write(to, store.read(from));
  },
};

export const markAsMoved: Rule<{ from: Place; to: Place }> = {
  name: "F4-Helper-Function",
  group,
  fromPaper: true,
  before: "F4($Y)",
  after: ".",
  cells: [["moved", "$Moved |-> (0 => 1)"]],
  sentence: "`$Y` is marked as moved: it cannot be used, and it will not be dropped.",
  apply({ from, to }, { moved }) {
    moved.mark(from);
    moved.clear(to);
  },
};
