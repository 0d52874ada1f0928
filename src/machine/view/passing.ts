/** The values that are in no variable, as they are on their way through the k cell. */
import type { Local } from "../../cfg/body";
import type { Machine } from "../state/machine";
import { isReturning, type UserFrame } from "./frames";

/** Whether the frame's instruction has begun: it is a call under way, or it has gone wrong. */
export function isMidway(machine: Machine, { frame }: UserFrame): boolean {
  const { halt } = machine;
  return frame !== machine.frame || (halt !== undefined && halt.outcome !== "stuck");
}

/** The points at which a value must be live to be there now. Liveness tells of the moment before an instruction. */
function pointsAround({ unit, frame, position: { point } }: UserFrame, hasBegun: boolean): number[] {
  const { step } = frame.op;
  const ending = step?.subject?.kind === "expiry" && !hasBegun ? step.subject.loans[0] : undefined;
  if (ending) return [unit.facts?.expiries.get(point)?.includes(ending) ? point : point + 1];
  // An instruction under way has taken its operands, and has no result yet.
  return hasBegun || step?.incidental ? [point, point + 1] : [point];
}

/** The result that is being returned, and any other that may own memory. */
export function passingValues(machine: Machine, user: UserFrame): Local[] {
  const { unit, position } = user;
  const { body, facts } = unit;
  if (!facts || position.instruction.cleanup) return [];
  const points = pointsAround(user, isMidway(machine, user)).filter((point) => point < body.instructions.length);
  return body.locals.filter((local) => {
    if (local.role !== "value" || local === body.environment || !unit.slotsOf(local)) return false;
    if (local === body.result) return isReturning(body, position.point);
    return unit.local(local).layout.needsDrop && points.every((point) => facts.isLive(local, point));
  });
}
