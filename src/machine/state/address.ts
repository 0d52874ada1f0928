/** Where a place is, as far as compiling can tell. */
import type { Layout } from "./layout";
import { isSized } from "./layouts";
import { type Allocation, Pointer, type Slot, VariantPointer } from "./slots";

/** A run of slots in the frame. */
export interface Value {
  offset: number;
  layout: Layout;
}

/** The place is `offset` slots, plus `stride` for each in the slot `index`, after the frame's start or a pointer. */
export interface Address extends Value {
  /** The slot that holds the pointer. */
  pointer?: number;
  index?: number;
  stride?: number;
  /** For a place in the frame: the slot that holds its `Allocation`, if that is tracked. */
  allocation?: number;
  /** For a place among an enum's fields: the enum, and the variant that it must hold. */
  within?: { whole: Address; variant: number };
}

export function isDirect({ pointer, index }: Address): boolean {
  return pointer === undefined && index === undefined;
}

/** Whether the address is exactly where its pointer points, so that the pointer can stand for it. */
export function isWholeTarget({ pointer, offset, index }: Address): boolean {
  return pointer !== undefined && offset === 0 && index === undefined;
}

export function partOf(address: Address, offset: number, layout: Layout): Address {
  const { pointer, index, stride, allocation, within } = address;
  return { offset: address.offset + offset, layout, pointer, index, stride, allocation, within };
}

/** A pointer to the place, in a frame with these slots. */
export function pointerAt(address: Address, slots: Slot[], keepsMeta = true): Pointer {
  const { pointer, index, stride = 1, allocation } = address;
  const offset = address.offset + (index === undefined ? 0 : (slots[index] as number) * stride);
  if (pointer === undefined) {
    const own = allocation === undefined ? undefined : (slots[allocation] as Allocation);
    return new Pointer(slots, offset, undefined, own);
  }
  const base = slots[pointer] as Pointer;
  return new Pointer(base.slots, base.offset + offset, keepsMeta ? base.meta : undefined, base.allocation, base.tag);
}

/** Like `pointerAt`, but a pointer into an enum remembers the variant, and so does any that is made from it. */
export function referenceAt(address: Address, slots: Slot[]): Pointer {
  const { within, pointer } = address;
  const base = pointer === undefined ? undefined : (slots[pointer] as Pointer);
  if (base && !within && isWholeTarget(address)) return base;
  const made = pointerAt(address, slots, base?.meta !== undefined && !isSized(address.layout));
  if (within) return new VariantPointer(made, pointerAt(within.whole, slots).offset, within.variant);
  return base instanceof VariantPointer ? new VariantPointer(made, base.tagOffset, base.variant) : made;
}

/** Reads the length of the array or slice at this address. */
export function lengthReader({ pointer, layout: { length } }: Address): (slots: Slot[]) => number {
  if (length !== undefined) return () => length;
  return (slots) => (slots[pointer as number] as Pointer).meta as number;
}
