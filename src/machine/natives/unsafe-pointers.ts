/** The natives behind `std::ptr`, `std::alloc` and `transmute`, where a program's own promises are put to the test. */
import { byteLayoutOf } from "../state/bytes/byte-layout";
import { bytesOf, sized } from "../state/bytes/shapes";
import type { Layout } from "../state/layout";
import { isSized, targetOf } from "../state/layouts";
import type { Use } from "../state/memory/borrow-stack";
import { brokenPromise, pastTheEnd } from "../state/memory/faults";
import type { Memory } from "../state/memory/memory";
import { barePointer, byteOf, isUnfollowed, pointerToByte } from "../state/memory/positions";
import { castPointer, decodeValue, encodeValue, movePointer, watchOf } from "../state/memory/raw-pointers";
import { stopUnsupported } from "../state/signals";
import { type Allocation, copySlots, type Integer, type Pointer, type Slot, toInteger } from "../state/slots";
import type { Native } from "./native";
import { followText } from "./values";

const MOST_BYTES = 2n ** 63n - 1n;

function moving(wraps: boolean): Native {
  return ({ args: [pointer, distance], targets: [target], result }) =>
    (slots, { memory }) => {
      const bytes = BigInt(slots[distance] as Integer);
      if (!wraps && BigInt.asIntN(64, bytes) !== bytes)
        throw brokenPromise("a pointer is moved by more bytes than an `isize` can count");
      slots[result] = movePointer(memory, slots[pointer] as Pointer, target, bytes, wraps);
    };
}

/** What every use of `count` values through a raw pointer needs. Gives the count. */
function demandUsable(memory: Memory, pointer: Slot, element: Layout, count: Slot, use: Use): number {
  const bytes = BigInt(byteLayoutOf(element).size) * BigInt(count as Integer);
  if (bytes > MOST_BYTES) throw brokenPromise("this covers more bytes than an `isize` can count");
  const watch = watchOf(memory);
  if (bytes > 0n && !isUnfollowed(pointer as Pointer))
    watch.reach(pointer as Pointer, { element, count: Number(count) }, use);
  watch.demandAligned(pointer as Pointer, element);
  return bytes === 0n ? 0 : Number(count);
}

function reading(isAligned: boolean): Native {
  return ({ args: [source], returns, result }) =>
    (slots, { memory }) => {
      if (isAligned) demandUsable(memory, slots[source], returns, 1, "read");
      if (byteLayoutOf(returns).size === 0) return decodeValue(memory, returns, [], slots, result);
      copySlots(memory.load(slots[source] as Pointer, returns), 0, slots, result, returns.size);
    };
}

function writing(isAligned: boolean): Native {
  return ({ args: [target, value], params: [, layout] }) =>
    (slots, { memory }) => {
      if (isAligned) demandUsable(memory, slots[target], layout, 1, "write");
      if (byteLayoutOf(layout).size > 0)
        memory.store(slots[target] as Pointer, layout, slots.slice(value, value + layout.size));
    };
}

function copying(mayOverlap: boolean): Native {
  return ({ args: [source, target, written], targets: [element] }) =>
    (slots, { memory }) => {
      const [from, to] = [slots[source], slots[target]] as Pointer[];
      const count = demandUsable(memory, from, element, slots[written], "read");
      if (demandUsable(memory, to, element, slots[written], "write") === 0) return;
      const gap = Number(memory.addressOf(from, element)) - Number(memory.addressOf(to, element));
      if (!mayOverlap && Math.abs(gap) < bytesOf({ element, count })) {
        throw brokenPromise("`copy_nonoverlapping` is given a source and a target that overlap");
      }
      memory.copy(from, to, element, count);
    };
}

/** The `size` and `align` of the `Layout` at this slot. */
function layoutAt(slots: Slot[], offset: number): { size: number; align: number } {
  return { size: Number(slots[offset]), align: Number(slots[offset + 1]) };
}

function allocateBytes(memory: Memory, size: number, align: number): Pointer {
  if (size === 0) throw brokenPromise("the allocator is asked for 0 bytes");
  return memory.allocate(memory.settings.byte, size, align);
}

function allocating(fill: number | undefined): Native {
  return ({ args: [layout], result }) =>
    (slots, { memory }) => {
      const { size, align } = layoutAt(slots, layout);
      const block = allocateBytes(memory, size, align);
      block.slots.fill(fill);
      slots[result] = block;
    };
}

/** Copies a block's first bytes to a new one. They keep their type if they are whole values of it. */
function moveContents(memory: Memory, old: Pointer, block: Pointer, bytes: number): void {
  const { layout, shadow } = old.allocation as Allocation;
  const { byte } = memory.settings;
  const stride = byteLayoutOf(layout).size;
  const element = stride > 0 && bytes % stride === 0 && !shadow?.bytes ? layout : byte;
  const [from, to] = [old, block].map((pointer) => castPointer(memory, pointer, byte, element));
  memory.copy(from, to, element, bytes / byteLayoutOf(element).size);
}

export const UNSAFE_NATIVES: Record<string, Native> = {
  stride:
    ({ types: [layout], result }) =>
    (slots) => {
      slots[result] = byteLayoutOf(layout).size;
    },

  alignment:
    ({ types: [layout], result }) =>
    (slots) => {
      slots[result] = byteLayoutOf(layout).align;
    },

  dangling: ({ types: [layout], result }) => {
    const pointer = barePointer(byteLayoutOf(layout).align, layout);
    return (slots) => {
      slots[result] = pointer;
    };
  },

  bare_pointer:
    ({ args: [address], types: [layout], result }) =>
    (slots) => {
      slots[result] = barePointer(slots[address] as Integer, layout);
    },

  raw_slice:
    ({ args: [start, length], types: [element], returns, result }) =>
    (slots, { memory }) => {
      slots[result] = castPointer(memory, slots[start] as Pointer, element, targetOf(returns), slots[length] as number);
    },

  same_extent:
    ({ args: [left, right], targets: [target], result }) =>
    (slots) => {
      slots[result] = Number(isSized(target) || (slots[left] as Pointer).meta === (slots[right] as Pointer).meta);
    },

  move_within: moving(false),
  move_wrapping: moving(true),

  distance:
    ({ args: [origin, end], targets, result }) =>
    (slots, { memory }) => {
      const [from, to] = [origin, end].map((slot, index) =>
        memory.settings.addresses.followed(slots[slot] as Pointer, targets[index]),
      );
      const bytes = BigInt(memory.addressOf(to, targets[1])) - BigInt(memory.addressOf(from, targets[0]));
      if (bytes !== 0n && from.allocation !== to.allocation) {
        throw brokenPromise("a distance is measured between pointers into different allocations");
      }
      if (bytes !== 0n) watchOf(memory).demandInBounds(from, targets[0], bytes);
      slots[result] = toInteger(bytes);
    },

  /** From a pointer to the value in an `Rc`'s allocation to one to the whole of it. */
  counts_before:
    ({ args: [value], targets: [target], returns, result }) =>
    (slots, { memory }) => {
      const pointer = slots[value] as Pointer;
      const counted = targetOf(returns);
      const offset = BigInt(byteLayoutOf(sized(counted, pointer.meta)).offsets[0].at(-1) as number);
      watchOf(memory).demandInBounds(pointer, target, -offset);
      slots[result] = pointerToByte(pointer, byteOf(pointer, target) - offset, counted, pointer.meta);
    },

  read_aligned: reading(true),
  read_unaligned: reading(false),
  write_aligned: writing(true),
  write_unaligned: writing(false),
  copy_overlapping: copying(true),
  copy_nonoverlapping: copying(false),

  write_bytes:
    ({ args: [target, value, written], targets: [element] }) =>
    (slots, { memory }) => {
      const count = bytesOf({ element, count: demandUsable(memory, slots[target], element, slots[written], "write") });
      const { byte } = memory.settings;
      const start = memory.writableElements(
        castPointer(memory, slots[target] as Pointer, element, byte),
        byte,
        0,
        count,
      );
      for (let index = 0; index < count; index++) start.slots[start.offset + index] = slots[value];
    },

  alloc: allocating(undefined),
  alloc_zeroed: allocating(0),

  dealloc:
    ({ args: [pointer, layout] }) =>
    (slots, { memory }) =>
      memory.freeBytes(slots[pointer] as Pointer, layoutAt(slots, layout)),

  realloc:
    ({ args: [pointer, layout, wanted], result }) =>
    (slots, { memory }) => {
      const old = slots[pointer] as Pointer;
      const claimed = layoutAt(slots, layout);
      const size = Number(slots[wanted]);
      watchOf(memory).follow(old, "read");
      watchOf(memory).demandBlock(old, claimed);
      const block = allocateBytes(memory, size, claimed.align);
      moveContents(memory, old, block, Math.min(size, claimed.size));
      memory.freeBytes(old, claimed);
      slots[result] = block;
    },

  reinterpret:
    ({ args: [value], params: [from], returns, result }) =>
    (slots, { memory }) => {
      if (byteLayoutOf(from).size !== byteLayoutOf(returns).size)
        stopUnsupported("this `transmute` between generic types");
      decodeValue(memory, returns, encodeValue(memory, from, slots, value), slots, result);
    },

  validated:
    ({ args: [value], returns, result }) =>
    (slots, { memory }) => {
      memory.validate({ element: returns, count: 1 }, slots, value);
      copySlots(slots, value, slots, result, returns.size);
    },

  uninit:
    ({ returns, result }) =>
    (slots, { memory }) =>
      decodeValue(memory, returns, [], slots, result),

  zeroed:
    ({ returns, result }) =>
    (slots, { memory }) =>
      decodeValue(memory, returns, new Array<number>(byteLayoutOf(returns).size).fill(0), slots, result),

  truncate_unchecked:
    ({ args: [value], returns: { name, integer }, result }) =>
    (slots) => {
      const whole = Math.trunc(slots[value] as number);
      const fits = integer && whole >= integer.min && whole <= integer.max;
      if (!fits) throw brokenPromise(`\`to_int_unchecked\` is given ${whole}, which no \`${name}\` can hold`);
      slots[result] = toInteger(BigInt(whole));
    },

  broken_promise:
    ({ args: [text] }) =>
    (slots, host) => {
      throw brokenPromise(followText(slots[text], host));
    },

  past_the_end:
    ({ args: [length] }) =>
    (slots) => {
      throw pastTheEnd(slots[length] as number);
    },
};
