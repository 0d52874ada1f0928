/** Made-up addresses for `{:p}`. A place keeps its address, no two share one, and each area has its usual look. */
import { WORD } from "./byte-size";
import { framesOf } from "../run/checkpoint";
import type { Layout } from "./layout";
import type { Machine } from "./machine";
import type { Pointer, Slot } from "./slots";

const STATIC_START = 0x550000000000;
const HEAP_START = 0x560000000000;
const STACK_START = 0x7ffc00000000;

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

function mappingOf(machine: Machine, slots: Slot[]): Mapping {
  const earlier = machine.registers.mappings;
  for (let known = earlier; known; known = known.earlier) if (known.slots === slots) return known;
  const used = earlier?.total ?? 0;
  const total = used + (slots.length + SPARE_SLOTS) * WORD;
  const isOnStack = framesOf(machine).some((frame) => frame.slots === slots);
  const mapping = isOnStack
    ? { slots, start: STACK_START - total, bytesPerSlot: WORD, total, earlier }
    : { slots, start: STATIC_START + used, bytesPerSlot: 1, total, earlier };
  return (machine.registers.mappings = mapping);
}

export function addressOf(machine: Machine, { slots, offset, meta, allocation }: Pointer): number {
  // A null pointer, or an empty slice that has no buffer.
  if (slots.length === 0 && !allocation) return meta === undefined ? 0 : 1;
  if (allocation?.kind === "heap") return HEAP_START + allocation.address + offset * bytesPerSlot(allocation.layout);
  const mapping = mappingOf(machine, slots);
  return mapping.start + offset * mapping.bytesPerSlot;
}
