/** One operation may copy a whole array, so a large one counts for more against the limit on operations. */
import { type Instruction, typeOfPlace } from "../../cfg/body";
import { MAKING } from "../state/limits";
import { using } from "./shape";
import type { BodyUnit } from "./unit";

const MOST_SLOTS_UNCOUNTED = 512;
const COPYING = ["copy", "move", "repeat", "namedConstant"];

export function assembleBulkOfAssignment(unit: BodyUnit, instruction: Instruction): void {
  if (instruction.kind !== "assign" || !COPYING.includes(instruction.value.kind)) return;
  const { size } = unit.layoutOf(typeOfPlace(instruction.place));
  if (size > MOST_SLOTS_UNCOUNTED) unit.assembler.effect(using([], [], (_, machine) => machine.spend(size)));
}

export function hasBulkyFrame(unit: BodyUnit): boolean {
  return unit.body.locals.some(
    ({ type, role }) => type.kind === "array" && role !== "static" && unit.layoutOf(type).size > MOST_SLOTS_UNCOUNTED,
  );
}

/** A call makes room for all its variables at once, even those that it never reaches. */
export function assembleBulkOfFrame(unit: BodyUnit): void {
  const { assembler } = unit;
  if (hasBulkyFrame(unit))
    assembler.effect(using([], [], (_, machine) => machine.spend(assembler.code.template.length * MAKING)));
}
