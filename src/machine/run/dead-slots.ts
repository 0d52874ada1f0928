/** The slots of a frame that hold only what is left over from earlier, and will not be read again. */
import type { Body, Local } from "../../cfg/body";
import { memoize } from "../../types/memo";
import type { Op, Position } from "../state/code";
import { isOwnPart } from "../state/usage";

const everBorrowed = memoize((body: Body): Set<Local> => {
  const places = body.instructions.flatMap((instruction) =>
    instruction.kind === "assign" && instruction.value.kind === "borrow" ? instruction.value.place : [],
  );
  return new Set(places.filter(isOwnPart).map(({ local }) => local));
});

function findDeadSlots({ unit, point }: Position): Set<number> {
  const { body, facts } = unit;
  const dead = new Set<number>();
  const needed: number[] = [];
  for (const local of body.locals) {
    const value = unit.slotsOf(local);
    if (!facts || !value) continue;
    const isLive = facts.isLive(local, point) || local === body.result || local === body.environment;
    const isNeeded = isLive || value.layout.needsDrop || everBorrowed(body).has(local);
    for (let slot = value.offset; slot < value.offset + value.layout.size; slot++) {
      if (isNeeded) needed.push(slot);
      else dead.add(slot);
    }
  }
  // Locals may share slots.
  for (const slot of needed) dead.delete(slot);
  return dead;
}

const known = new WeakMap<Op, Set<number>>();

/** For a frame that is in the middle of a call. Only the user's own code has any. */
export function deadSlotsAt(op: Op): Set<number> | undefined {
  if (op.position?.instruction.kind !== "call" && op.position?.instruction.kind !== "drop") return undefined;
  if (op.position.instruction.cleanup) return undefined;
  if (!known.has(op)) known.set(op, findDeadSlots(op.position));
  return known.get(op);
}
