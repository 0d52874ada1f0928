/** Reading a `Copy` value out of a place, and reading a constant. */
import { hasValue, isAssignable, isMutable, isNotBorrowed, MAY_READ_Y } from "./premises";
import type { Place, Rule, RuleText, Term } from "./rule";

const group = "Reading and assigning";

export interface Read {
  place: Place;
}

export const lookupOfVariable: Rule<Read> = {
  name: "Lookup-of-Variable",
  group,
  fromPaper: true,
  before: "$Y",
  after: "$V",
  cells: [
    ["env", "$Y |-> $L2"],
    ["store", "$L2 |-> $V"],
  ],
  premises: MAY_READ_Y,
  sentence: "`$Y` holds `$V`, which is copied out.",
  apply({ place }, { k, store }) {
    k.produce(store.read(place));
  },
};

export const evaluationOfArrayElement: Rule<Read> = {
  name: "Evaluation-of-Array-Element",
  group,
  fromPaper: true,
  before: "$B[$I]",
  after: "$V",
  cells: [["store", "$L2 |-> $V"]],
  when: "0 <= $I < $N",
  premises: MAY_READ_Y,
  sentence: "Element $I of `$B` is `$V`, which is copied out.",
  apply({ place }, { k, store }) {
    k.produce(store.read(place));
  },
};

export const evaluationOfStructField: Rule<Read> = {
  name: "Evaluation-of-Struct-Field",
  group: "Structs and ownership",
  fromPaper: true,
  before: "$Y",
  after: "$V",
  cells: [["store", "$L2 |-> $V"]],
  premises: MAY_READ_Y,
  sentence: "The field `$Y` holds `$V`, which is copied out.",
  apply({ place }, { k, store }) {
    k.produce(store.read(place));
  },
};

export const dereference: Rule<Read> = {
  name: "Dereference",
  group: "References",
  fromPaper: true,
  before: "$Y",
  after: "$V",
  cells: [
    ["ref", "$L1 |-> $L2"],
    ["store", "$L2 |-> $V"],
  ],
  premises: MAY_READ_Y,
  sentence: "`$Y` follows the pointer to the value `$V`, which is copied out.",
  apply({ place }, { k, store }) {
    k.produce(store.read(place));
  },
};

export const lookupOfConstant: Rule<{ value: Term }> = {
  name: "Lookup-of-Constant",
  group,
  before: "$E",
  after: "$V",
  sentence: "The constant `$E` is `$V`.",
  apply({ value }, { k }) {
    k.produce(value);
  },
};

/** The rule of an instruction that has premises and otherwise does nothing, such as `let _ = x`. */
export const placeInspection: RuleText = {
  name: "Inspection-of-Place",
  group,
  before: "$E",
  after: ".",
  premises: [
    hasValue("Y"),
    isMutable("Y", "`Y` is about to be overwritten"),
    isAssignable("Y", "`Y` is about to be overwritten"),
    isNotBorrowed("Y"),
  ],
  sentence: "`$E` is checked without being used. This is a step only when a premise fails.",
};
