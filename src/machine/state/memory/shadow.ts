/** What is kept beside an allocation's slots when memory is watched. */
import type { Moment } from "../signals";
import type { Allocation, Byte } from "../slots";
import type { Stack } from "./borrow-stack";
import type { Deed } from "./faults";
import type { RangeMap } from "./range-map";

/** A use of memory that a later one may race with. */
export interface Access {
  thread: number;
  epoch: number;
  isWrite: boolean;
  /** For an atomic access, its size in bytes, and otherwise 0. */
  atomicSize: number;
  how: Deed;
  moment: Moment;
}

export interface Shadow {
  /** In bytes. */
  size: number;
  align: number;
  born?: Moment;
  died?: Moment;
  /** Absent while only the allocation's own item is on them. */
  stacks?: RangeMap<Stack>;
  /** Present once it has been used in a run that has several threads. */
  accesses?: RangeMap<Access[]>;
  /** Present once the program has looked at it as another type. From then on, each write is made here too. */
  bytes?: Byte[];
  /** A block from `alloc`, which takes the type of the first pointer that is cast to one. */
  isUntyped?: boolean;
  /** Whether a raw pointer has led here, which is when its stacks are worth showing. */
  hasRawPointer?: boolean;
}

/** Returns what undoes every later change to the allocation, but for the contents of its slots. */
export function saveShadow(allocation: Allocation): () => void {
  const { slots, layout, count } = allocation;
  const copyOf = (shadow: Shadow | undefined): Shadow | undefined =>
    shadow && {
      ...shadow,
      stacks: shadow.stacks?.copy(),
      accesses: shadow.accesses?.copy(),
      bytes: shadow.bytes?.slice(),
    };
  const kept = copyOf(allocation.shadow);
  return () => Object.assign(allocation, { slots, layout, count, shadow: copyOf(kept) });
}
