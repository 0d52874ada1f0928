/** Where a place is, as far as compiling can tell, and the effects that read, write and point to it. */
import type { Effect } from "../state/code";
import type { Layout } from "../state/layout";
import { isSized } from "../state/layouts";
import { copySlots, Pointer, type Slot, type Allocation, VariantPointer } from "../state/slots";
import type { Assembler } from "./assembler";
import { shaped, type Site } from "./shape";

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

export function partOf(address: Address, offset: number, layout: Layout): Address {
  const { pointer, index, stride, allocation, within } = address;
  return { offset: address.offset + offset, layout, pointer, index, stride, allocation, within };
}

function copying(from: Site, to: Site, size: number, effect: Effect): Effect {
  return shaped({ kind: "copy", from, to, size }, effect);
}

export function copyWithin(from: number, to: number, size: number): Effect | undefined {
  if (from === to) return undefined;
  const effect: Effect =
    size === 1 ? (slots) => void (slots[to] = slots[from]) : (slots) => copySlots(slots, from, slots, to, size);
  return copying({ offset: from }, { offset: to }, size, effect);
}

/** Copies the first `size` slots of the place to `to`. */
export function load(address: Address, to: number, size = address.layout.size): Effect | undefined {
  const { pointer, offset, index, stride = 1 } = address;
  if (isDirect(address)) return copyWithin(offset, to, size);
  return copying(address, { offset: to }, size, (slots) => {
    const start = index === undefined ? offset : offset + (slots[index] as number) * stride;
    if (pointer === undefined) return copySlots(slots, start, slots, to, size);
    const base = slots[pointer] as Pointer;
    copySlots(base.slots, base.offset + start, slots, to, size);
  });
}

export function store(from: number, address: Address): Effect | undefined {
  const { pointer, offset, index, stride = 1 } = address;
  const { size } = address.layout;
  if (isDirect(address)) return copyWithin(from, offset, size);
  return copying({ offset: from }, address, size, (slots) => {
    const start = index === undefined ? offset : offset + (slots[index] as number) * stride;
    if (pointer === undefined) return copySlots(slots, from, slots, start, size);
    const base = slots[pointer] as Pointer;
    copySlots(slots, from, base.slots, base.offset + start, size);
  });
}

/** A pointer to the place, in a frame with these slots. */
export function pointerAt(address: Address, slots: Slot[], keepsMeta = true): Pointer {
  const { pointer, index, stride = 1, allocation } = address;
  const offset = address.offset + (index === undefined ? 0 : (slots[index] as number) * stride);
  if (pointer === undefined) {
    return new Pointer(
      slots,
      offset,
      undefined,
      allocation === undefined ? undefined : (slots[allocation] as Allocation),
    );
  }
  const base = slots[pointer] as Pointer;
  return new Pointer(base.slots, base.offset + offset, keepsMeta ? base.meta : undefined, base.allocation);
}

/** Whether the address is exactly where its pointer points, so that the pointer can stand for it. */
export function isWholeTarget({ pointer, offset, index }: Address): boolean {
  return pointer !== undefined && offset === 0 && index === undefined;
}

export function pointTo(address: Address, to: number): Effect | undefined {
  // The length or layout that a pointer carries is read only when its target is unsized, so it may stay.
  if (isWholeTarget(address)) return copyWithin(address.pointer as number, to, 1);
  const keepsMeta = !isSized(address.layout);
  const effect: Effect = (slots) => {
    slots[to] = pointerAt(address, slots, keepsMeta);
  };
  return keepsMeta ? effect : shaped({ kind: "point", address, to }, effect);
}

/** Like `pointTo`, but a pointer into an enum remembers the variant, and so does any that is made from it. */
export function pointWithVariant(address: Address, to: number): Effect | undefined {
  const { within, pointer } = address;
  if (!within && (pointer === undefined || isWholeTarget(address))) return pointTo(address, to);
  const keepsMeta = !isSized(address.layout);
  return (slots) => {
    const made = pointerAt(address, slots, keepsMeta);
    const base = pointer === undefined ? undefined : slots[pointer];
    if (within) slots[to] = new VariantPointer(made, pointerAt(within.whole, slots).offset, within.variant);
    else slots[to] = base instanceof VariantPointer ? new VariantPointer(made, base.tagOffset, base.variant) : made;
  };
}

/** The slot in which the first `size` slots of the place can be read, copying them there if need be. */
export function inFrame(assembler: Assembler, address: Address, size = address.layout.size): number {
  if (isDirect(address)) return address.offset;
  const scratch = assembler.reserve(size);
  assembler.effect(load(address, scratch, size));
  return scratch;
}

/** A slot that holds a pointer to the place. */
export function pointerInFrame(assembler: Assembler, address: Address): number {
  if (isWholeTarget(address)) return address.pointer as number;
  const scratch = assembler.reserve(1);
  assembler.effect(pointTo(address, scratch));
  return scratch;
}

/** The place that the pointer at `address` points to. With the premises off, following it may be a fault. */
export function follow(assembler: Assembler, address: Address, layout: Layout): Address {
  const pointer = inFrame(assembler, address, 1);
  if (assembler.loader.unchecked) assembler.effect((slots, machine) => machine.touch(slots[pointer] as Pointer));
  return { pointer, offset: 0, layout };
}

/** The element whose number is in the slot `index`. */
export function elementOf(assembler: Assembler, address: Address, index: number, layout: Layout): Address {
  const { index: outer, stride = 1 } = address;
  const { size } = layout;
  if (outer === undefined) return { ...address, index, stride: size, layout };
  const combined = assembler.reserve(1);
  assembler.effect((slots) => {
    slots[combined] = (slots[outer] as number) * stride + (slots[index] as number) * size;
  });
  return { ...address, index: combined, stride: 1, layout };
}

/** Reads the length of the array or slice at this address. */
export function lengthReader({ pointer, layout: { length } }: Address): (slots: Slot[]) => number {
  if (length !== undefined) return () => length;
  return (slots) => (slots[pointer as number] as Pointer).meta as number;
}

/** Both effects as one. */
export function both(first: Effect | undefined, second: Effect | undefined): Effect | undefined {
  if (!first || !second) return first ?? second;
  return shaped({ kind: "both", first, second }, (slots, machine) => {
    first(slots, machine);
    second(slots, machine);
  });
}
