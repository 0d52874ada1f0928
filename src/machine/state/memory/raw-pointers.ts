/** What a program does with a raw pointer without following it: casts, arithmetic and addresses. */
import { byteLayoutOf } from "../bytes/byte-layout";
import { bytesOf, runOf } from "../bytes/shapes";
import type { Layout } from "../layout";
import { isSized } from "../layouts";
import { stopUnsupported } from "../signals";
import { type Allocation, type Byte, type Integer, newSlots, Pointer, type Slot } from "../slots";
import type { PointerKind, Tag } from "./borrow-stack";
import type { Memory } from "./memory";
import { byteOf, contentsOf, isUnfollowed, markAsView, pointerToByte, shadowOf } from "./positions";
import type { Watch } from "./watch";

/** Only a run that is watched has raw pointers. */
export function watchOf(memory: Memory): Watch {
  return memory.watch ?? stopUnsupported("this use of a raw pointer");
}

/** A block from `alloc` becomes an array of what it is first cast to, so that using it as that needs no bytes. */
function adoptType(memory: Memory, allocation: Allocation, element: Layout, byte: bigint): void {
  const shadow = shadowOf(allocation);
  const { size } = byteLayoutOf(element);
  if (size === 0 || size > shadow.size || element === allocation.layout || byte % BigInt(size) !== 0n) return;
  const old = allocation.slots;
  const count = Math.floor(shadow.size / size);
  if (!shadow.bytes && old.some((slot) => slot !== undefined)) {
    shadow.bytes = [];
    watchOf(memory).encoding.encode(contentsOf(allocation), old, 0, shadow.bytes, 0);
  }
  markAsView(old, { byte: 0, element: allocation.layout });
  Object.assign(allocation, { slots: newSlots(count * element.size), layout: element, count });
  if (shadow.bytes) watchOf(memory).encoding.decode({ element, count }, shadow.bytes, 0, allocation.slots, 0);
  shadow.isUntyped = false;
  memory.resize(old.length, allocation.slots.length);
}

/** The same address, as a pointer to `to`. */
export function castPointer(
  memory: Memory,
  original: Pointer,
  from: Layout,
  to: Layout,
  meta = original.meta,
): Pointer {
  const pointer = memory.settings.addresses.followed(original, from);
  const { allocation } = pointer;
  const byte = byteOf(pointer, from);
  const kept = isSized(to) ? undefined : meta;
  if (allocation?.shadow?.isUntyped && allocation.alive) adoptType(memory, allocation, runOf(to, kept).element, byte);
  return pointerToByte(pointer, byte, to, kept);
}

/** Moves a pointer by some bytes. Unless it `wraps`, it must stay within its allocation. */
export function movePointer(memory: Memory, original: Pointer, target: Layout, bytes: bigint, wraps: boolean): Pointer {
  if (bytes === 0n) return original;
  const pointer = memory.settings.addresses.followed(original, target);
  if (!wraps) watchOf(memory).demandInBounds(pointer, target, bytes);
  if (wraps && pointer.tag?.kind === "wildcard") {
    return pointerFromAddress(
      memory,
      BigInt.asUintN(64, BigInt(memory.addressOf(pointer, target)) + bytes),
      target,
      pointer,
    );
  }
  return pointerToByte(pointer, byteOf(pointer, target) + bytes, target, pointer.meta);
}

/** `pointer as usize`. From now on, an integer may be made into a pointer with this one's rights. */
export function exposeAddress(memory: Memory, original: Pointer, target: Layout): Integer {
  const pointer = memory.settings.addresses.followed(original, target);
  const { allocation, tag } = pointer;
  const { exposed } = watchOf(memory);
  if (allocation?.alive) {
    const source = tag?.kind === "owner" ? undefined : tag;
    const known = exposed.get(allocation) ?? [];
    if (!known.includes(source)) exposed.set(allocation, [...known, source]);
  }
  return memory.addressOf(pointer, target);
}

/** `address as *const T`. It leads into whichever exposed allocation is at that address, wherever it is moved to. */
export function pointerFromAddress(memory: Memory, address: Integer, target: Layout, moved?: Pointer): Pointer {
  const holds = (known: Allocation): boolean =>
    known.address <= address && address <= known.address + shadowOf(known).size;
  const allocation = [...watchOf(memory).exposed.keys()].find(holds);
  const tag: Tag = moved?.tag ?? { kind: "wildcard", made: memory.surroundings.now() };
  return pointerToByte({ allocation, tag }, BigInt(address) - BigInt(allocation?.address ?? 0), target, moved?.meta);
}

const REFERENCES: PointerKind[] = ["shared", "mutable", "reserved", "box"];

/** Notes where the library has handed out a raw pointer with no tag of its own, for the story of a fault. */
export function noteRawPointer(memory: Memory, pointer: Pointer, kind: PointerKind): Pointer {
  const { slots, offset, meta, allocation, tag } = pointer;
  if (!allocation || allocation.kind === "code") return pointer;
  shadowOf(allocation).hasRawPointer = true;
  if (tag && !tag.name && REFERENCES.includes(tag.kind)) tag.shownAs ??= kind;
  return new Pointer(slots, offset, meta, allocation, tag ?? { kind: "owner", made: memory.surroundings.now() });
}

export function encodeValue(memory: Memory, layout: Layout, slots: Slot[], offset: number): Byte[] {
  const bytes: Byte[] = [];
  watchOf(memory).encoding.encode({ element: layout, count: 1 }, slots, offset, bytes, 0);
  return bytes;
}

/** Writes the value that the bytes stand for, which must be a valid one. */
export function decodeValue(memory: Memory, layout: Layout, bytes: Byte[], slots: Slot[], offset: number): void {
  for (let index = 0; index < layout.size; index++) slots[offset + index] = undefined;
  watchOf(memory).encoding.decode({ element: layout, count: 1 }, bytes, 0, slots, offset);
  memory.validate({ element: layout, count: 1 }, slots, offset);
}

/** Checks `(*base).part`, which is at `place`. Even if it is only named, the way to it must be within bounds. */
export function checkPlace(
  memory: Memory,
  base: Pointer,
  whole: Layout,
  place: Pointer,
  part: Layout,
  isUsed: boolean,
): void {
  const watch = watchOf(memory);
  if (isUnfollowed(base)) return;
  const run = runOf(part, place.meta);
  if (isUsed && bytesOf(run) > 0) watch.reach(place, run, "read");
  const distance = whole === part ? 0n : byteOf(place, part) - byteOf(base, whole);
  if (distance !== 0n) watch.demandInBounds(base, whole, distance);
  if (isUsed) watch.demandAligned(base, whole);
}
