/** Made-up addresses for `{:p}`, where no program computes with them. A place keeps its address, no two share one, and each area has its usual look. */
import { WORD } from "../bytes/byte-layout";
import type { Layout } from "../layout";
import type { Allocation, Slot } from "../slots";

/** Where each area of memory begins. */
export const AREAS = { static: 0x550000000000, heap: 0x560000000000, stack: 0x7ffc00000000 };

const ALIGNMENT = 16;
/** A frame may yet grow, when a call is inlined into it. */
const SPARE_SLOTS = 1024;

/** A frame, static or literal that has been given addresses. The list never changes, so a checkpoint may share it. */
export interface Mapping {
  slots: Slot[];
  start: number;
  bytesPerSlot: number;
  /** The bytes that this and all earlier mappings take. */
  total: number;
  earlier: Mapping | undefined;
}

function bytesPerSlot({ integer }: Layout): number {
  return integer ? integer.bits / 8 : WORD;
}

/** The addresses that a heap allocation uses up. */
export function heapBytes(element: Layout, slotCount: number): number {
  return (Math.floor((slotCount * bytesPerSlot(element)) / ALIGNMENT) + 1) * ALIGNMENT;
}

/** The mapping of these slots among `latest` and those before it, or else a new one that follows `latest`. */
export function mappingOf(slots: Slot[], latest: Mapping | undefined, isOnStack: () => boolean): Mapping {
  for (let known = latest; known; known = known.earlier) if (known.slots === slots) return known;
  const used = latest?.total ?? 0;
  const total = used + (slots.length + SPARE_SLOTS) * WORD;
  return isOnStack()
    ? { slots, start: AREAS.stack - total, bytesPerSlot: WORD, total, earlier: latest }
    : { slots, start: AREAS.static + used, bytesPerSlot: 1, total, earlier: latest };
}

export function heapAddress({ address, layout }: Allocation, offset: number): number {
  return address + offset * bytesPerSlot(layout);
}
