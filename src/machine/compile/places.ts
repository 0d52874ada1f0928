/** The operations that find a place, and those that read, write and point to it as flat slots. */
import type { ConstDef } from "../../resolve/defs";
import { type Address, isDirect, isWholeTarget, pointerAt } from "../state/address";
import type { Effect } from "../state/code";
import type { Layout } from "../state/layout";
import { isSized } from "../state/layouts";
import type { Loader } from "../state/loader";
import { castPointer, checkPlace } from "../state/memory/raw-pointers";
import { copySlots, Pointer } from "../state/slots";
import type { Assembler } from "./assembler";
import { shaped, type Site, slotsLeadingTo, using } from "./shape";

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

export function pointTo(address: Address, to: number): Effect | undefined {
  // The length or layout that a pointer carries is read only when its target is unsized, so it may stay.
  if (isWholeTarget(address)) return copyWithin(address.pointer as number, to, 1);
  const keepsMeta = !isSized(address.layout);
  const effect: Effect = (slots) => {
    slots[to] = pointerAt(address, slots, keepsMeta);
  };
  return keepsMeta ? using(slotsLeadingTo(address), [to], effect) : shaped({ kind: "point", address, to }, effect);
}

/** The slot in which the first slot of the place can be read, copying it there if need be. */
export function inFrame(assembler: Assembler, address: Address): number {
  const { layout } = address;
  const { validity, rawPointers } = assembler.loader.checks;
  if (isDirect(address) && !(rawPointers && address.allocation !== undefined)) return address.offset;
  const scratch = assembler.reserve(1);
  const checked: Effect = (slots, { memory }) => {
    const at = pointerAt(address, slots);
    slots[scratch] = layout.kind === "enum" ? memory.loadVariant(at, layout) : memory.load(at, layout)[0];
  };
  assembler.effect(validity ? checked : load(address, scratch, 1));
  return scratch;
}

/** A slot that holds a pointer to the place. */
export function pointerInFrame(assembler: Assembler, address: Address): number {
  if (isWholeTarget(address)) return address.pointer as number;
  const scratch = assembler.reserve(1);
  assembler.effect(pointTo(address, scratch));
  return scratch;
}

/** The place that the pointer at `address` points to. With no raw pointers, following one that dangles is a fault. */
export function follow(assembler: Assembler, address: Address, layout: Layout): Address {
  const pointer = inFrame(assembler, address);
  const { validity, rawPointers } = assembler.loader.checks;
  if (validity && !rawPointers) assembler.effect((slots, { memory }) => void memory.present(slots[pointer]));
  return { pointer, offset: 0, layout };
}

function pointerToStatic({ constants }: Loader, def: ConstDef): Pointer {
  const allocation = constants.allocationOf(def);
  return new Pointer(allocation.slots, 0, undefined, allocation);
}

/** Each run has statics of its own, so code that runs share must ask for them as it goes. */
export function staticPlace(assembler: Assembler, def: ConstDef): Address {
  const { loader } = assembler;
  const layout = loader.constants.layoutOf(def, []);
  if (!loader.isShared) return { pointer: assembler.constant(pointerToStatic(loader, def)), offset: 0, layout };
  const pointer = assembler.reserve(1);
  const find: Effect = (slots, machine) => {
    slots[pointer] = pointerToStatic(machine.loader, def);
  };
  assembler.effect(using([], [pointer], find));
  return { pointer, offset: 0, layout };
}

/** The same place as another type, as a union's field is. */
export function reinterpret(assembler: Assembler, address: Address, layout: Layout): Address {
  const pointer = assembler.reserve(1);
  assembler.effect((slots, { memory }) => {
    slots[pointer] = castPointer(memory, pointerAt(address, slots), address.layout, layout);
  });
  return { pointer, offset: 0, layout };
}

/** Copies the place's value to `to`, through memory if that is watched. */
export function read(assembler: Assembler, address: Address, to: number): void {
  const { layout } = address;
  const checked: Effect = (slots, { memory }) =>
    copySlots(memory.load(pointerAt(address, slots), layout), 0, slots, to, layout.size);
  assembler.effect(assembler.loader.checks.validity ? checked : load(address, to));
}

/** The element whose number is in the slot `index`. */
export function elementOf(assembler: Assembler, address: Address, index: number, layout: Layout): Address {
  const { index: outer, stride = 1 } = address;
  const { size } = layout;
  if (outer === undefined) return { ...address, index, stride: size, layout };
  const combined = assembler.reserve(1);
  const combine: Effect = (slots) => {
    slots[combined] = (slots[outer] as number) * stride + (slots[index] as number) * size;
  };
  assembler.effect(shaped({ kind: "position", outer, stride, index, size, to: combined }, combine));
  return { ...address, index: combined, stride: 1, layout };
}

/** Both effects as one. */
export function both(first: Effect | undefined, second: Effect | undefined): Effect | undefined {
  if (!first || !second) return first ?? second;
  return shaped({ kind: "both", first, second }, (slots, machine) => {
    first(slots, machine);
    second(slots, machine);
  });
}

/** `place` lies in the `whole` that a raw pointer leads to. */
export function assemblePlaceCheck(assembler: Assembler, whole: Address, place: Address, isUsed: boolean): void {
  assembler.effect((slots, { memory }) => {
    checkPlace(memory, pointerAt(whole, slots), whole.layout, pointerAt(place, slots), place.layout, isUsed);
  });
}

/** Unsafe code may have written anything where a reference or box should be. */
export function assembleReferenceCheck(assembler: Assembler, { pointer, layout }: Address): void {
  assembler.effect(
    (slots, { memory }) => void memory.watch?.demandReference(slots[pointer as number] as Pointer, layout, "read"),
  );
}
