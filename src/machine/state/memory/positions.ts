/**
 * Where a pointer leads, in bytes. Mostly it leads to slots of its allocation that hold just the type that it expects.
 * Any other pointer leads into a view: an array of its own, which is filled from the allocation's bytes on each use.
 */
import { byteLayoutOf } from "../bytes/byte-layout";
import { type ByteRange, bytesAt, bytesOf, type Run, runOf, slotAround, slotAt } from "../bytes/shapes";
import type { Layout } from "../layout";
import { Allocation, type Integer, newSlots, Pointer, type Slot, toInteger } from "../slots";
import type { Tag } from "./borrow-stack";
import type { Shadow } from "./shadow";

interface View {
  /** From the start of the allocation. With no allocation, it is a bare address. */
  byte: Integer;
  element: Layout;
}

const views = new WeakMap<Slot[], View>();

/** What a pointer may reach, wherever it happens to lead. */
export interface Provenance {
  allocation: Allocation | undefined;
  tag: Tag | undefined;
}

export const NO_PROVENANCE: Provenance = { allocation: undefined, tag: undefined };

export function viewOf({ slots, allocation }: Pointer): View | undefined {
  return slots === allocation?.slots ? undefined : views.get(slots);
}

export function markAsView(slots: Slot[], view: View): void {
  views.set(slots, view);
}

export function contentsOf({ layout, count }: Allocation): Run {
  return { element: layout, count };
}

export function shadowOf(allocation: Allocation): Shadow {
  return (allocation.shadow ??= {
    size: bytesOf(contentsOf(allocation)),
    align: byteLayoutOf(allocation.layout).align,
  });
}

/** The library's null pointer, which is also what an empty vector or string points to. */
export function leadsNowhere(pointer: Pointer): boolean {
  return !pointer.allocation && pointer.slots.length === 0 && !viewOf(pointer);
}

/** Whether it leads to a literal or a local of the library's, which have no allocation until one is needed. */
export function isUnfollowed(pointer: Pointer): boolean {
  return !pointer.allocation && pointer.slots.length > 0 && !viewOf(pointer);
}

/** The pointer must have an allocation. Far out of bounds, the numbers are only near. */
export function rangeOf(pointer: Pointer, wanted: Run): ByteRange {
  const { slots, offset } = pointer;
  const view = viewOf(pointer);
  const allocation = pointer.allocation as Allocation;
  if (!view) return bytesAt(allocation.layout, slots, allocation.offset, offset, wanted);
  const { from, to } = bytesAt(view.element, slots, 0, offset, wanted);
  return { from: Number(view.byte) + from, to: Number(view.byte) + to };
}

/** How many bytes into its allocation the pointer leads, or with none its address. */
export function byteOf(pointer: Pointer, target: Layout): bigint {
  const wanted = runOf(target, pointer.meta);
  const view = viewOf(pointer);
  if (view) return BigInt(view.byte) + BigInt(bytesAt(view.element, pointer.slots, 0, pointer.offset, wanted).from);
  if (pointer.allocation) return BigInt(rangeOf(pointer, wanted).from);
  return BigInt(pointer.meta === undefined ? 0 : byteLayoutOf(wanted.element).align);
}

/** A pointer to a `target` at this byte. */
export function pointerToByte(
  { allocation, tag }: Provenance,
  byte: bigint,
  target: Layout,
  meta?: Pointer["meta"],
): Pointer {
  const wanted = runOf(target, meta);
  const position = toInteger(allocation ? BigInt.asIntN(64, byte) : BigInt.asUintN(64, byte));
  const slot = allocation && slotAt(contentsOf(allocation), Number(position), wanted);
  if (allocation && slot !== undefined) {
    return new Pointer(allocation.slots, allocation.offset + slot, meta, allocation, tag);
  }
  const slots = newSlots(0);
  views.set(slots, { byte: position, element: wanted.element });
  return new Pointer(slots, 0, meta, allocation, tag);
}

/** The same pointer, to a literal or a promoted constant that is all of its slots, with a read-only allocation. */
export function constantPointer({ slots, meta }: Pointer, target: Layout): Pointer {
  const { element, count } = runOf(target, meta);
  const allocation = new Allocation("static", slots, 0, element, count, -1);
  allocation.mutable = false;
  return new Pointer(slots, 0, meta, allocation);
}

export function isNull(pointer: Pointer, target: Layout): boolean {
  return !pointer.allocation && (leadsNowhere(pointer) || (!isUnfollowed(pointer) && byteOf(pointer, target) === 0n));
}

/** A pointer with an address and no right to any memory. */
export function barePointer(address: Integer, target: Layout): Pointer {
  return pointerToByte(NO_PROVENANCE, BigInt(address), target);
}

/** The slot of the allocation in which a pointer's target begins, even if it sees that as another type. */
export function ownSlotOf(pointer: Pointer, target: Layout): number {
  const { allocation, offset } = pointer;
  return allocation && viewOf(pointer) ? slotOfByte(allocation, Number(byteOf(pointer, target))) : offset;
}

export function slotOfByte(allocation: Allocation, byte: number): number {
  const inside = Math.max(0, Math.min(byte, shadowOf(allocation).size - 1));
  return allocation.offset + slotAround(allocation.layout, inside);
}
