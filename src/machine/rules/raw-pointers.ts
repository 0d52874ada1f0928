/**
 * Raw pointers, and the borrow stacks that say which pointer may use a location. The checker knows nothing of these:
 * a pointer that is not on the stack does not make the machine stuck, but makes the run undefined.
 */
import type { Use } from "../state/memory/borrow-stack";
import type { Occasion } from "../state/memory/retagging";
import { hasValue, isMutable, isNotBorrowed } from "./premises";
import type { Place, Rule } from "./rule";

const group = "Unsafe code";

export interface StackCells {
  stacks: {
    /** Gives each reference in the place a new tag, which goes on the stacks of the locations that it leads to. */
    pushTagsFor(place: Place, occasion: Occasion): void;
    /** Takes their rights from the pointers above the one through which the place is reached. */
    popAbove(place: Place, use: Use): void;
  };
}

export const rawPointer: Rule<{ place: Place }> = {
  name: "Raw-Pointer",
  group,
  before: "$OP$Y",
  after: "$V",
  premises: [hasValue("Y"), isMutable("Y", "the pointer is a `*mut`"), isNotBorrowed("Y")],
  sentence: "A raw pointer to `$Y` is made. It holds no loan, so nothing keeps `$Y` from changing or going away.",
  apply({ place }, { k, ref }) {
    k.produce(ref.raw(place));
  },
};

export const stackPush: Rule<{ place: Place; occasion: Occasion }, StackCells> = {
  name: "Borrow-Stack-Push",
  group,
  before: "push($E)",
  after: ".",
  cells: [["borrow", "$Stack"]],
  sentence: "$Pushed goes on the borrow stack of $Owner, above the pointer that it was made from.$Popped",
  apply({ place, occasion }, { stacks }) {
    stacks.pushTagsFor(place, occasion);
  },
};

export const stackPop: Rule<{ place: Place; use: Use }, StackCells> = {
  name: "Borrow-Stack-Pop",
  group,
  before: "pop($E)",
  after: ".",
  cells: [["borrow", "$Stack"]],
  sentence: "$Owner is about to be $Used through $Through, which is not on top of its borrow stack.$Popped",
  apply({ place, use }, { stacks }) {
    stacks.popAbove(place, use);
  },
};
