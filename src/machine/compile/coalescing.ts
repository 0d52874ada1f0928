/**
 * Where nobody looks at the frame, a local may share the slots of the place that it is copied from or to,
 * and the copy then has no effect. `x = x + 1` becomes one operation.
 */
import type { Body, Instruction, InstructionOf, Local, Operand, Place } from "../../cfg/body";
import { memoize } from "../../types/memo";
import { fallsThrough, isOwnPart, usageOf } from "../state/usage";

/** What a local shares its slots with. */
export type Alias = { kind: "place"; place: Place } | { kind: "constant"; operand: Operand };

/** Values live for a few instructions, and looking further would cost more than it saves. */
const FURTHEST = 40;

function isFixedPart({ local, projections }: Place): boolean {
  return local.role !== "static" && projections.every((projection) => projection.kind === "field");
}

/** Whether it reads all that it needs before it writes anything. */
function readsFirst(instruction: Instruction): boolean {
  return instruction.kind === "assign" && ["use", "binary", "unary", "cast"].includes(instruction.value.kind);
}

function mayChange(body: Body, instruction: Instruction, local: Local): boolean {
  const { borrowedMutably } = usageOf(body).locals[local.index];
  if (instruction.kind === "call" || instruction.kind === "drop") return borrowedMutably;
  if (instruction.kind !== "assign") return false;
  return isOwnPart(instruction.place) ? instruction.place.local === local : borrowedMutably;
}

function neverChanges(body: Body, local: Local): boolean {
  const { writes, borrowedMutably } = usageOf(body).locals[local.index];
  return writes.length <= 1 && !borrowedMutably;
}

/** Whether `source` stays as it is for as long as the value made at `point` is needed. */
function outlasts(body: Body, source: Local, value: Local, point: number): boolean {
  if (neverChanges(body, source)) return true;
  const { lastRead } = usageOf(body).locals[value.index];
  if (lastRead <= point || lastRead - point > FURTHEST) return false;
  for (let at = point + 1; at <= lastRead; at++) {
    const instruction = body.instructions[at];
    if (!fallsThrough(body, at - 1)) return false;
    if (mayChange(body, instruction, source) && !(at === lastRead && readsFirst(instruction))) return false;
  }
  return true;
}

function sourceOf(body: Body, local: Local, { value }: InstructionOf<"assign">, point: number): Alias | undefined {
  if (value.kind === "use" && value.operand.kind === "constant") return { kind: "constant", operand: value.operand };
  if (value.kind !== "copy" && value.kind !== "move") return undefined;
  const { place } = value;
  const isShareable = place.local.role !== "value" && isFixedPart(place) && outlasts(body, place.local, local, point);
  return isShareable ? { kind: "place", place } : undefined;
}

/** The place that the value made at `point` is assigned to at once, if it may as well be made there. */
function destinationOf(body: Body, local: Local, point: number): Alias | undefined {
  const next = body.instructions[point + 1];
  if (next?.kind !== "assign" || !fallsThrough(body, point) || !isFixedPart(next.place)) return undefined;
  if (next.value.kind !== "use" || next.value.operand.kind !== "value" || next.value.operand.local !== local) {
    return undefined;
  }
  const isFresh = next.declares || next.place.local.role === "value";
  return isFresh || readsFirst(body.instructions[point]) ? { kind: "place", place: next.place } : undefined;
}

function findAliases(body: Body): Map<Local, Alias> {
  const aliases = new Map<Local, Alias>();
  const usage = usageOf(body);
  for (const local of body.locals) {
    const { writes } = usage.locals[local.index];
    if (local.role !== "value" || local === body.result || writes.length !== 1) continue;
    const [point] = writes;
    const instruction = body.instructions[point];
    const source = instruction.kind === "assign" ? sourceOf(body, local, instruction, point) : undefined;
    const alias = source ?? destinationOf(body, local, point);
    if (alias) aliases.set(local, alias);
  }
  return aliases;
}

export const aliasesOf = memoize(findAliases);
