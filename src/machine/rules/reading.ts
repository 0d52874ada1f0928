/** Reading a `Copy` value out of a place, and reading a constant. */
import { captureOf } from "../../cfg";
import type { Body, Place, Projection, Rvalue } from "../../cfg/body";
import type { Effect } from "../state/code";
import { copyWithin, load, type Value } from "../compile/address";
import { slotOf, type Unit } from "../compile/unit";
import { Stop } from "../state/signals";
import { hasValue, isNotBorrowed } from "./premises";
import type { Rule } from "./rule";

const group = "Reading and assigning";
const premises = [hasValue, isNotBorrowed];

/** An rvalue, and the slots that its result goes to. */
export interface Evaluation<Kind extends Rvalue["kind"]> {
  value: Rvalue & { kind: Kind };
  to: Value;
}

function copyOut(unit: Unit, { value, to }: Evaluation<"copy">): Effect | undefined {
  return load(unit.address(value.place), to.offset);
}

export const lookupOfVariable: Rule<Evaluation<"copy">> = {
  name: "Lookup-of-Variable",
  group,
  fromPaper: true,
  before: "$Y",
  after: "$V",
  cells: [
    ["env", "$Y |-> $L2"],
    ["store", "$L2 |-> $V"],
  ],
  premises,
  sentence: "`$Y` holds `$V`, which is copied out.",
  effect: copyOut,
};

export const evaluationOfArrayElement: Rule<Evaluation<"copy">> = {
  name: "Evaluation-of-Array-Element",
  group,
  fromPaper: true,
  before: "$B[$I]",
  after: "$V",
  cells: [["store", "$L2 |-> $V"]],
  when: "0 <= $I < $N",
  premises,
  sentence: "Element $I of `$B` is `$V`, which is copied out.",
  effect: copyOut,
};

export const evaluationOfStructField: Rule<Evaluation<"copy">> = {
  name: "Evaluation-of-Struct-Field",
  group: "Structs and ownership",
  fromPaper: true,
  before: "$Y",
  after: "$V",
  cells: [["store", "$L2 |-> $V"]],
  premises,
  sentence: "The field `$Y` holds `$V`, which is copied out.",
  effect: copyOut,
};

export const dereference: Rule<Evaluation<"copy">> = {
  name: "Dereference",
  group: "References",
  fromPaper: true,
  before: "$Y",
  after: "$V",
  cells: [
    ["ref", "$L1 |-> $L2"],
    ["store", "$L2 |-> $V"],
  ],
  premises,
  sentence: "`$Y` follows the pointer to the value `$V`, which is copied out.",
  effect: copyOut,
};

/** How the user's code ends the place. In a closure, a captured variable is still written as a variable. */
export function lastWrittenStep(body: Body, place: Place): Projection["kind"] | undefined {
  const captured = captureOf(body, place);
  if (!captured) return place.projections.at(-1)?.kind;
  return captured.rest.at(-1)?.kind ?? (captured.capture.path.length > 0 ? "field" : undefined);
}

export function readingRule(body: Body, place: Place): Rule<Evaluation<"copy">> {
  const last = lastWrittenStep(body, place);
  if (last === undefined) return lookupOfVariable;
  if (last === "deref") return dereference;
  return last === "index" || last === "element" ? evaluationOfArrayElement : evaluationOfStructField;
}

export const lookupOfConstant: Rule<Evaluation<"namedConstant" | "constParam">> = {
  name: "Lookup-of-Constant",
  group,
  before: "$E",
  after: "$V",
  sentence: "The constant `$E` is `$V`.",
  effect(unit, { value, to }) {
    const { assembler } = unit;
    const { program, constants } = assembler.loader;
    if (value.kind === "constParam") {
      return copyWithin(assembler.constant(slotOf(unit.concrete(value.param).def as bigint, to.layout)), to.offset, 1);
    }
    const { def, args } = program.resolveConstant(
      value.def,
      value.args.map((arg) => unit.concrete(arg)),
    );
    try {
      return copyWithin(assembler.preload(constants.valueOf(def, args)), to.offset, to.layout.size);
    } catch (signal) {
      if (!(signal instanceof Stop)) throw signal;
      // A constant with no value matters only to a run that reaches it.
      return () => {
        throw signal;
      };
    }
  },
};
