/**
 * Memory is arrays of slots. A scalar or pointer takes one slot and a compound value takes a run of them,
 * as its `Layout` says.
 */
import type { Layout } from "./layout";
import type { Tag } from "./memory/borrow-stack";
import type { Shadow } from "./memory/shadow";

/** An integer is a number while it is a safe integer, and a bigint only beyond that, so `===` compares any two. */
export type Integer = number | bigint;

const [LEAST_SAFE, MOST_SAFE] = [BigInt(Number.MIN_SAFE_INTEGER), BigInt(Number.MAX_SAFE_INTEGER)];

export function toInteger(value: bigint): Integer {
  return value <= MOST_SAFE && value >= LEAST_SAFE ? Number(value) : value;
}

/**
 * Floats and chars are numbers, a bool is 0 or 1, and `()` is 0. `undefined` has never been written.
 * Objects in slots are immutable, so that a checkpoint can share them.
 */
export type Slot = Integer | Pointer | object | undefined;

/** An abstract byte: never written, a number, or the `index`th piece of a pointer, which it `carries` with it. */
export type Byte = undefined | number | { value: number; index: number; carries: object };

/** What a union holds, and what stands in any other slot whose bytes are no value of its type. */
export class RawBytes {
  constructor(readonly bytes: readonly Byte[]) {}
}

/** One variable, temporary, static or heap allocation. */
export class Allocation {
  // With `declare`, a field is written once and not first as `undefined`, which matters for objects made this often.
  declare readonly kind: "stack" | "heap" | "static" | "code";
  declare slots: Slot[];
  declare readonly offset: number;
  /** It holds `count` values of this layout. Only a block from `alloc` ever changes these, and its slots with them. */
  declare layout: Layout;
  declare count: number;
  /** The number of its first location in the store, or -1 while the cells do not show it. */
  declare location: number;
  declare readonly name: string | undefined;
  /** False once it is freed or its scope has ended. */
  declare alive: boolean;
  /** 0 until it has one. */
  declare address: number;
  /** Its entry in `mutType`. */
  declare mutable: boolean;
  declare shadow: Shadow | undefined;

  constructor(
    kind: Allocation["kind"],
    slots: Slot[],
    offset: number,
    layout: Layout,
    count: number,
    location: number,
    name?: string,
  ) {
    this.kind = kind;
    this.slots = slots;
    this.offset = offset;
    this.layout = layout;
    this.count = count;
    this.location = location;
    this.name = name;
    this.alive = true;
    this.address = 0;
    this.mutable = true;
    this.shadow = undefined;
  }
}

/** A reference, box or raw pointer. */
export class Pointer {
  declare readonly slots: Slot[];
  declare readonly offset: number;
  /** A slice's or string's length, or the layout of the value behind a `dyn`. */
  declare readonly meta: number | Layout | undefined;
  /** What it points into. Absent for a local whose life the machine is not following. */
  declare readonly allocation: Allocation | undefined;
  /** Its place on the borrow stacks. With none, it has the rights of the allocation itself. */
  declare readonly tag: Tag | undefined;

  constructor(slots: Slot[], offset: number, meta: Pointer["meta"], allocation: Allocation | undefined, tag?: Tag) {
    this.slots = slots;
    this.offset = offset;
    this.meta = meta;
    this.allocation = allocation;
    this.tag = tag;
  }
}

/** A tracked pointer into the fields of an enum, which lead nowhere once the enum holds another variant. */
export class VariantPointer extends Pointer {
  constructor(
    { slots, offset, meta, allocation, tag }: Pointer,
    readonly tagOffset: number,
    readonly variant: number,
  ) {
    super(slots, offset, meta, allocation, tag);
  }
}

/** Whether what it pointed to is gone. */
export function isDangling(pointer: Pointer): boolean {
  if (pointer.allocation?.alive === false) return true;
  return pointer instanceof VariantPointer && pointer.slots[pointer.tagOffset] !== pointer.variant;
}

export function copySlots(from: Slot[], fromOffset: number, to: Slot[], toOffset: number, size: number): void {
  for (let i = 0; i < size; i++) to[toOffset + i] = from[fromOffset + i];
}

/** Copies slots between runs that may overlap. */
export function moveSlots(from: Slot[], fromOffset: number, to: Slot[], toOffset: number, size: number): void {
  if (toOffset <= fromOffset) for (let i = 0; i < size; i++) to[toOffset + i] = from[fromOffset + i];
  else for (let i = size - 1; i >= 0; i--) to[toOffset + i] = from[fromOffset + i];
}

export function advance(pointer: Pointer, slots: number, meta?: Pointer["meta"]): Pointer {
  return new Pointer(pointer.slots, pointer.offset + slots, meta, pointer.allocation, pointer.tag);
}

/** Every array of slots is made here, so that the JavaScript engine sees one kind of array. */
export function newSlots(size: number): Slot[] {
  const slots = new Array<Slot>(size);
  // A hole would read as `undefined` too, but `forEach` and its like pass over it. For a few slots, a loop is quickest.
  if (size > 32) return slots.fill(undefined);
  for (let i = 0; i < size; i++) slots[i] = undefined;
  return slots;
}
