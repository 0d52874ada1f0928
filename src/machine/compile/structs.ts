/** Moves, and the paper's steps that build or move a struct one field at a time. */
import type { Local, Operand, Place } from "../../cfg/body";
import { fieldInitialisation, fieldMove, markAsMoved, ownershipMove, structInstance } from "../rules/ownership";
import type { Place as RulePlace } from "../rules/rule";
import { type Address, partOf } from "../state/address";
import type { FieldLayout } from "../state/layout";
import { INITIALISED } from "../state/move-flags";
import { setSlots } from "./shape";
import type { BodyUnit } from "./unit";

/** With the premises off, a place that may not be moved from keeps its value, which then has two owners. */
export function placeToMove(unit: BodyUnit, place: Place): RulePlace {
  const isForbidden = unit.facts?.accesses[unit.point]?.some((access) => access.movable === false);
  return isForbidden ? { ...unit.address(place), moveFlags: [] } : unit.place(place);
}

function fieldOf(struct: Address, { offset, layout }: FieldLayout): RulePlace {
  return { ...partOf(struct, offset, layout), moveFlags: [] };
}

/** `let x = S { .. };` */
export function assembleStructInstance(unit: BodyUnit, local: Local, operands: Operand[]): void {
  const variable = unit.variable(local);
  const fields = variable.layout.variants[0];
  const values = operands.map((operand) => unit.operand(operand));
  const subject = { kind: "struct-instance", local, values } as const;
  unit.apply(structInstance, { variable }, { subject });
  fields.forEach((field, index) => {
    const args = { field: fieldOf(variable, field), value: values[index] };
    unit.apply(fieldInitialisation, args, { subject: { ...subject, field: index } });
  });
  if (fields.length === 0) unit.assembler.effect(setSlots([variable.offset], 0));
}

/** `x = y;` where both are structs of the user's. Ownership-Move hands its work to F3 and F4. */
export function assembleStructMove(unit: BodyUnit, local: Local, from: Place): void {
  const source = placeToMove(unit, from);
  const struct = unit.variable(local);
  const fields = struct.layout.variants[0];
  const subject = { kind: "struct-move", local, source } as const;
  // The cells show each field as it arrives.
  const begin = unit.tracked ? setSlots(struct.moveFlags, INITIALISED) : undefined;
  unit.assembler.effect(begin, unit.step(ownershipMove, { subject }));
  fields.forEach((field, index) => {
    const args = { from: fieldOf(source, field), to: fieldOf(struct, field) };
    unit.apply(fieldMove, args, { subject: { ...subject, field: index } });
  });
  if (fields.length === 0) unit.assembler.effect(setSlots([struct.offset], 0));
  unit.apply(markAsMoved, { from: source, to: struct });
}
