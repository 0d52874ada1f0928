/** Structs and moves. As in the paper, a struct is built and moved one field at a time. */
import { type Local, type Operand, type Place, placeOf } from "../../cfg/body";
import type { Bindings, Effect } from "../state/code";
import { type Address, both, copyWithin, load, partOf, pointerAt, pointTo, type Value } from "../compile/address";
import { INITIALISED, MOVED } from "../compile/move-flags";
import type { Unit } from "../compile/unit";
import type { FieldLayout } from "../state/layout";
import type { Slot, Allocation } from "../state/slots";
import { fieldLocations } from "../view/locations";
import { showValue } from "../view/values";
import { allocate } from "./declarations";
import { hasValue, isNotBorrowed, isOwner } from "./premises";
import type { Evaluation } from "./reading";
import type { Rule } from "./rule";

const group = "Structs and ownership";

/** With the premises off, a place that may not be moved from keeps its value, which then has two owners. */
function markMoved(unit: Unit, place: Place): Effect | undefined {
  const isForbidden = unit.facts?.accesses[unit.point]?.some((access) => access.movable === false);
  return isForbidden ? undefined : unit.moves.mark(place, MOVED);
}

export const ownershipMove: Rule<Evaluation<"move">> = {
  name: "Ownership-Move",
  group,
  fromPaper: true,
  before: "$X = $Y;",
  after: "$Rest",
  cells: [
    ["store", "$Whole |-> (_ => $V)"],
    ["moved", "$Moved |-> (0 => 1)"],
  ],
  premises: [isOwner, hasValue, isNotBorrowed],
  sentence: "The value of `$Y` moves to `$X`, its new owner, and `$Y` can no longer be used.",
  otherwise: {
    before: "$Y",
    after: "$V",
    sentence: "`$T2` is not `Copy`, so the value moves out of `$Y`, which can no longer be used.",
  },
  effect(unit, { value, to }) {
    const source = unit.address(value.place);
    // The size of a `dyn` value is not known, so it stays where it is until the call that takes it.
    const take = source.layout.kind === "dyn" ? pointTo(source, to.offset) : load(source, to.offset);
    return both(take, markMoved(unit, value.place));
  },
};

export const structInstance: Rule<Local> = {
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
  sentence: "`$X` is declared at location $L as a `$T`, and its fields take the locations after it.",
  effect: (unit, local) => both(allocate(unit, local), unit.moves.mark(placeOf(local), INITIALISED)),
};

export const fieldInitialisation: Rule<{ from: Value; to: Value }> = {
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
  effect: (_, { from, to }) => copyWithin(from.offset, to.offset, to.layout.size),
};

export const fieldMove: Rule<{ from: Address; to: Value }> = {
  name: "F3-Helper-Function",
  group,
  fromPaper: true,
  before: "F3($X, $Y, ($P: $T, $TIDs))",
  front: "F3($X, $Y, ($P: $T, $TIDs)) ~> F4($Y)",
  after: "F3($X, $Y, ($TIDs))",
  cells: [["store", "$L |-> (_ => $V)"]],
  sentence: "The field `$P` goes from `$Y` to `$X`.",
  effect: (_, { from, to }) => load(from, to.offset),
};

export const markAsMoved: Rule<{ from: Place; to: Place }> = {
  name: "F4-Helper-Function",
  group,
  fromPaper: true,
  before: "F4($Y)",
  after: ".",
  cells: [["moved", "$Moved |-> (0 => 1)"]],
  sentence: "`$Y` is marked as moved: it cannot be used, and it will not be dropped.",
  effect: (unit, { from, to }) => both(markMoved(unit, from), unit.moves.mark(to, INITIALISED)),
};

function typedNames(fields: FieldLayout[]): string {
  return fields.map((field) => `${field.name}: ${field.layout.name}`).join(", ");
}

/** The metavariables that describe field `index` of the struct in `local`. */
function fieldBindings(unit: Unit, slots: Slot[], local: Local, index: number): Bindings {
  const { layout } = unit.local(local);
  const fields = layout.variants[0];
  const allocation = slots[unit.allocationSlots.get(local) as number] as Allocation;
  return {
    P: fields[index].name,
    T: fields[index].layout.name,
    TIDs: typedNames(fields.slice(index + 1)),
    L: String(allocation.location + fieldLocations(layout)[index]),
  };
}

/** `let x = S { .. };` */
export function assembleStructInstance(unit: Unit, local: Local, operands: Operand[]): void {
  const struct = unit.local(local);
  const fields = struct.layout.variants[0];
  const values = operands.map((operand) => unit.operand(operand));
  const shown = (slots: Slot[], index: number): string => showValue(slots, values[index].offset, values[index].layout);
  const namedValues = (slots: Slot[], from: number): string =>
    fields.flatMap(({ name }, index) => (index < from ? [] : `${name}: ${shown(slots, index)}`)).join(", ");

  unit.apply(structInstance, local, { bind: (slots) => ({ TIDs: typedNames(fields), Vs: namedValues(slots, 0) }) });
  fields.forEach((field, index) => {
    const bind = (slots: Slot[]): Bindings => ({
      ...fieldBindings(unit, slots, local, index),
      V: shown(slots, index),
      Vs: namedValues(slots, index + 1),
    });
    unit.apply(fieldInitialisation, { from: values[index], to: partOf(struct, field.offset, field.layout) }, { bind });
  });
  if (fields.length === 0) unit.assembler.effect(copyWithin(unit.assembler.constant(0), struct.offset, 1));
}

/** `x = y;` where both are structs of the user's. */
export function assembleStructMove(unit: Unit, local: Local, from: Place): void {
  const source = unit.address(from);
  const struct = unit.local(local);
  const fields = struct.layout.variants[0];
  const Rest = `F3($X, $Y, (${typedNames(fields)})) ~> F4($Y)`;
  const start = unit.step(ownershipMove, { bind: () => ({ Rest, Whole: undefined, Moved: undefined }) });
  unit.assembler.effect(unit.tracked ? unit.moves.mark(placeOf(local), INITIALISED) : undefined, start);
  fields.forEach((field, index) => {
    const parts = { from: partOf(source, field.offset, field.layout), to: partOf(struct, field.offset, field.layout) };
    const bind = (slots: Slot[]): Bindings => {
      const at = pointerAt(parts.from, slots);
      return { ...fieldBindings(unit, slots, local, index), V: showValue(at.slots, at.offset, field.layout) };
    };
    unit.apply(fieldMove, parts, { bind });
  });
  if (fields.length === 0) unit.assembler.effect(load(source, struct.offset));
  unit.apply(markAsMoved, { from, to: placeOf(local) });
}
