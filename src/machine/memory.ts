/**
 * Memory is arrays of slots. A scalar or pointer takes one slot and a compound value takes a run of them,
 * as its `Layout` says.
 */
import type { Layout } from "./layout";

/** An integer is a number while it is a safe integer, and a bigint only beyond that, so `===` compares any two. */
export type Integer = number | bigint;

/**
 * Floats and chars are numbers, a bool is 0 or 1, and `()` is 0. `undefined` has never been written.
 * Objects in slots are immutable, so that a checkpoint can share them.
 */
export type Slot = Integer | Pointer | object | undefined;

/** One variable, temporary, static or heap allocation. */
export class Storage {
  /** False once it is freed or its scope has ended. */
  alive = true;

  constructor(
    readonly kind: "stack" | "heap" | "static",
    readonly slots: Slot[],
    readonly offset: number,
    /** It holds `count` values of this layout. */
    readonly layout: Layout,
    readonly count: number,
    /** The number of its first location in the store, or -1 while the cells do not show it. */
    public location: number,
    readonly name?: string,
  ) {}
}

/** A reference, box or raw pointer. */
export class Pointer {
  constructor(
    readonly slots: Slot[],
    readonly offset: number,
    /** A slice's or string's length, or the layout of the value behind a `dyn`. */
    readonly meta: number | Layout | undefined,
    /** What it points into. Absent for a local whose life the machine is not following. */
    readonly storage: Storage | undefined,
  ) {}
}

export function copySlots(from: Slot[], fromOffset: number, to: Slot[], toOffset: number, size: number): void {
  for (let i = 0; i < size; i++) to[toOffset + i] = from[fromOffset + i];
}

/** Every array of slots is made here, so that the JavaScript engine sees one kind of array. */
export function newSlots(size: number): Slot[] {
  return new Array<Slot>(size).fill(undefined);
}
