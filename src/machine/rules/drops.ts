/** What happens when an owner goes away: whatever it still owns is dropped, and its locations leave the store. */
import { hasValue, isAssignable, isMutable, isNotBorrowed } from "./premises";
import type { Place, Rule, Variable } from "./rule";

const group = "Drops";

const OVERWRITTEN = "`Y` is about to be overwritten";

/** The type's drop glue runs next, in frames of its own, so that a destructor of the user's can be stepped. */
export const drop: Rule<{ place: Place }> = {
  name: "Drop",
  group,
  before: "drop($Y)",
  after: ".",
  cells: [["store", "$L2 |-> ($V => ⊥)"]],
  premises: [
    hasValue("Y", OVERWRITTEN),
    isMutable("Y", OVERWRITTEN),
    isAssignable("Y", OVERWRITTEN),
    isNotBorrowed("Y"),
  ],
  sentence: "`$Y` $Why, so its value `$V` is dropped, along with all that it owns.",
  apply({ place }, { moved }) {
    moved.markDropped(place);
  },
};

export const endOfScope: Rule<{ variable: Variable }> = {
  name: "End-of-Scope",
  group,
  before: "release($X)",
  after: ".",
  cells: [
    ["env", "$X |-> $L => ."],
    ["store", "$Ls |-> _ => ."],
  ],
  premises: [isNotBorrowed("X")],
  sentence: "The scope of `$X` ends, and its location $L is never used again.",
  apply({ variable }, { store }) {
    store.free(variable);
  },
};
