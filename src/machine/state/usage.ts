/** Where a body writes and reads each local. It depends on no type, so all instances of a generic body share it. */
import { type Body, type Instruction, type Local, type Place, valuesUsedBy } from "../../cfg/body";
import { memoize } from "../../types/memo";

export interface LocalUsage {
  /** The points that assign to it, or to a part of it. */
  writes: number[];
  /** The last point that reads it, leaving unwinding aside. */
  lastRead: number;
  borrowedMutably: boolean;
}

export interface Usage {
  locals: LocalUsage[];
  /** The points that can be reached other than from the point before. */
  jumpTargets: Set<number>;
}

/** Whether the place lies within its local's own slots. */
export function isOwnPart({ projections }: Place): boolean {
  return projections.every((projection) => projection.kind !== "deref");
}

export function jumpsOf(instruction: Instruction): number[] | undefined {
  switch (instruction.kind) {
    case "goto":
      return [instruction.target];
    case "branch":
    case "test":
      return [instruction.then, instruction.otherwise];
    case "return":
    case "resume":
    case "unreachable":
      return [];
    default:
      return undefined;
  }
}

function localsRead(instruction: Instruction): Local[] {
  const locals = valuesUsedBy(instruction);
  const readPlace = (place: Place, includingBase: boolean): void => {
    if (includingBase) locals.push(place.local);
    for (const projection of place.projections) if (projection.kind === "index") locals.push(projection.index);
  };
  if (instruction.kind === "assign") {
    readPlace(instruction.place, !isOwnPart(instruction.place));
    if ("place" in instruction.value) readPlace(instruction.value.place, true);
  } else if ("place" in instruction) {
    readPlace(instruction.place, true);
  }
  if (instruction.kind === "checkBounds") locals.push(instruction.index);
  return locals;
}

function analyse(body: Body): Usage {
  const locals = body.locals.map((): LocalUsage => ({ writes: [], lastRead: -1, borrowedMutably: false }));
  const jumpTargets = new Set<number>();
  body.instructions.forEach((instruction, point) => {
    for (const target of jumpsOf(instruction) ?? []) jumpTargets.add(target);
    if (instruction.unwind !== undefined) jumpTargets.add(instruction.unwind);
    if (instruction.cleanup) return;
    for (const local of localsRead(instruction)) locals[local.index].lastRead = point;
    if (instruction.kind === "return") locals[body.result.index].lastRead = point;
    if (instruction.kind === "call") locals[instruction.destination.index].writes.push(point);
    if (instruction.kind !== "assign") return;
    const { place, value } = instruction;
    if (isOwnPart(place)) locals[place.local.index].writes.push(point);
    if (value.kind === "borrow" && value.mode !== "shared" && value.mode !== "fake" && isOwnPart(value.place)) {
      locals[value.place.local.index].borrowedMutably = true;
    }
  });
  return { locals, jumpTargets };
}

export const usageOf = memoize(analyse);

/** Whether control goes from `point` to the next point and can reach that one in no other way. */
export function fallsThrough(body: Body, point: number): boolean {
  return jumpsOf(body.instructions[point]) === undefined && !usageOf(body).jumpTargets.has(point + 1);
}
