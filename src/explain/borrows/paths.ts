/** What may follow what in a body, so that a story tells things in an order in which they can happen. */
import { type Body, successorsOf } from "../../cfg/body";

function nextPoints({ instructions }: Body, point: number): number[] {
  return successorsOf(instructions[point], point).filter((next) => !instructions[next].cleanup);
}

/** Whether some path goes on from one point to another, and passes none of the `avoided` on its way. */
export function leadsTo(body: Body, from: number, to: number, avoided: number[] = []): boolean {
  const reached = new Set(nextPoints(body, from));
  for (const point of reached) {
    if (point === to) return true;
    if (!avoided.includes(point)) for (const next of nextPoints(body, point)) reached.add(next);
  }
  return false;
}

/** Whether both points are in one loop, and the way from the first to the second goes round it. */
export function needsAnotherRound(body: Body, from: number, to: number): boolean {
  const isInOneLoop = body.instructions.some(
    (jump, point) =>
      jump.kind === "goto" && !jump.cleanup && jump.target <= Math.min(from, to) && Math.max(from, to) <= point,
  );
  if (!isInOneLoop) return false;
  const ahead = new Set([from]);
  for (const point of ahead) for (const next of nextPoints(body, point)) if (next > point) ahead.add(next);
  return from === to || !ahead.has(to);
}
