/** What an operation does to the slots of its own frame, as far as its shape tells. */
import { argumentSlotsOf, type Shape, shapeOf, type Site, slotRange, slotsLeadingTo } from "../compile/shape";
import type { Condition, Effect } from "../state/code";
import { NO_EFFECT } from "../state/code";

/** A longer value stays in its frame's array, and is copied by a loop. */
export const MOST_SLOTS = 16;
const MOST_ARGUMENT_SLOTS = 128;

export interface Accesses {
  read(slot: number): void;
  write(slot: number): void;
  /** The place may be reached through a pointer or by an index. */
  expose(site: Site, size: number): void;
}

function usePlace(accesses: Accesses, how: "read" | "write", site: Site, size: number): void {
  for (const slot of slotsLeadingTo(site)) accesses.read(slot);
  if (site.pointer !== undefined) return;
  if (site.index !== undefined || size > MOST_SLOTS) return accesses.expose(site, size);
  for (let part = 0; part < size; part++) accesses[how](site.offset + part);
}

function use(accesses: Accesses, reads: number[], writes: number[] = []): boolean {
  if (reads.length > MOST_ARGUMENT_SLOTS || writes.length > MOST_ARGUMENT_SLOTS) return false;
  for (const slot of reads) accesses.read(slot);
  for (const slot of writes) accesses.write(slot);
  return true;
}

function useShape(accesses: Accesses, shape: Shape): boolean {
  switch (shape.kind) {
    case "copy":
      usePlace(accesses, "read", shape.from, shape.size);
      usePlace(accesses, "write", shape.to, shape.size);
      return true;
    case "repeat":
      if (!use(accesses, slotRange(shape.from, shape.size))) return false;
      accesses.expose({ offset: shape.to }, shape.size * shape.count);
      return true;
    case "point":
      if (shape.address.pointer === undefined) accesses.expose(shape.address, shape.address.layout.size);
      return use(accesses, slotsLeadingTo(shape.address), [shape.to]);
    case "position":
      return use(accesses, [shape.outer, shape.index], [shape.to]);
    case "set":
      return use(accesses, [], shape.targets);
    case "construct":
      // What a smaller variant leaves alone is of no use any more, and so counts as written.
      return use(accesses, shape.sources, slotRange(shape.to, shape.size));
    case "format":
      return use(accesses, shape.sources, [shape.to]);
    case "both":
      return [shape.first, shape.second].map((effect) => listAccesses(effect, accesses)).every(Boolean);
    case "compute":
    case "integer":
    case "float":
    case "narrow":
    case "truth":
      return use(accesses, [shape.left, shape.right], [shape.to]);
    case "bounds":
      return use(accesses, [shape.index, ...slotsLeadingTo(shape.address)]);
    case "native": {
      const { result, returns } = shape.site;
      // An address depends on which frames are on the stack, and a superblock leaves some out.
      return shape.name !== "address" && use(accesses, argumentSlotsOf(shape.site), slotRange(result, returns.size));
    }
    case "discriminant":
      return use(accesses, [shape.pointer], [shape.to]);
    case "free":
      return use(accesses, [shape.pointer]);
    case "opaque":
      return use(accesses, shape.reads, shape.writes);
    case "call":
      return use(accesses, shape.sources, slotRange(shape.result, shape.size));
    case "dispatch":
      return use(accesses, [shape.selector, ...shape.sources], slotRange(shape.result, shape.size));
    case "return":
      return use(accesses, slotRange(shape.from, shape.size));
    case "end":
      return true;
    case "compare":
      return use(accesses, [shape.left, shape.right]);
    case "equals":
    case "within":
      return use(accesses, [shape.slot]);
    case "allEqual":
    case "anySet":
      return use(accesses, shape.flags);
  }
}

/** Lists them in order. Returns false for an effect that a superblock cannot run, and that may read any slot. */
export function listAccesses(run: Effect | Condition, accesses: Accesses): boolean {
  const shape = shapeOf(run);
  return shape ? useShape(accesses, shape) : run === NO_EFFECT;
}
