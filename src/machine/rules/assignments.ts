/** Writing to a place. The old value has been dropped by then, in a step of its own. */
import { hasValue, isMutable, isNotBorrowed, MAY_ASSIGN_X } from "./premises";
import type { Place, Rule, RuleText, Term } from "./rule";

const group = "Reading and assigning";
const OVERWRITES: RuleText["cells"] = [["store", "$Ls |-> ($W => $V)"]];

export interface Write {
  place: Place;
  value: Term;
}

export const assignment: Rule<Write> = {
  name: "Assignment",
  group,
  fromPaper: true,
  before: "$X = $V;",
  after: ".",
  cells: [["env", "$X |-> $L"], ["typeEnv", "$L |-> $T"], ["mutType", "$L |-> $M"], ...OVERWRITES],
  premises: MAY_ASSIGN_X,
  sentence: "`$X` now holds `$V`.",
  apply({ place, value }, { store, moved }) {
    store.write(place, value);
    moved.clear(place);
  },
};

export const updatingOfArrayElement: Rule<Write> = {
  name: "Updating-of-Array-Element",
  group,
  fromPaper: true,
  before: "$B[$I] = $V;",
  after: ".",
  cells: OVERWRITES,
  when: "0 <= $I < $N",
  premises: [hasValue("X"), isMutable("X"), isNotBorrowed("X")],
  sentence: "Element $I of `$B` now holds `$V`.",
  apply({ place, value }, { store, moved }) {
    store.write(place, value);
    moved.clear(place);
  },
};

export const updatingOfStructField: Rule<Write> = {
  name: "Updating-of-Struct-Field",
  group: "Structs and ownership",
  fromPaper: true,
  before: "$X = $V;",
  after: ".",
  cells: OVERWRITES,
  premises: [hasValue("X"), isMutable("X"), isNotBorrowed("X")],
  sentence: "The field `$X` now holds `$V`.",
  apply({ place, value }, { store, moved }) {
    store.write(place, value);
    moved.clear(place);
  },
};

export const assignmentThroughReference: Rule<Write> = {
  name: "Assignment-through-Reference",
  group: "References",
  before: "$X = $V;",
  after: ".",
  cells: [["ref", "$L1 |-> $L"], ...OVERWRITES],
  premises: [hasValue("X"), isMutable("X"), isNotBorrowed("X")],
  sentence: "`$X` follows the pointer, and the place that it leads to now holds `$V`.",
  apply({ place, value }, { store, moved }) {
    store.write(place, value);
    moved.clear(place);
  },
};
