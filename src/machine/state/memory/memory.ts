/**
 * The one way to memory for a stepped run: allocate, free, load, store and retag. Each variable, static and heap block
 * is an allocation, and whatever can be wrong with a use of one is found behind this interface, by a `Watch`.
 * A run that cannot go wrong has none, and pays for no checks.
 */
import { byteLayoutOf } from "../bytes/byte-layout";
import { bytesOf, type Run, runOf } from "../bytes/shapes";
import type { Layout } from "../layout";
import { LIMITS, MAKING } from "../limits";
import { stopOutOfMemory } from "../signals";
import { advance, Allocation, copySlots, moveSlots, newSlots, Pointer, type Slot, toInteger } from "../slots";
import { type Addresses, placeAt } from "./addresses";
import type { PointerKind, Use } from "./borrow-stack";
import { AREAS, heapAddress, heapBytes, type Mapping, mappingOf } from "./display-addresses";
import { flawedValue } from "./faults";
import { byteOf, leadsNowhere, shadowOf, viewOf } from "./positions";
import { saveShadow } from "./shadow";
import { flawOf, flawOfFirstSlot } from "./validity";
import { type Checks, type Surroundings, Watch } from "./watch";

/** What the objects around one allocation take, in slots. */
const ALLOCATION_OVERHEAD = 24;

export interface MemorySettings {
  /** Whether the cells show the heap. */
  tracked: boolean;
  checks: Checks;
  addresses: Addresses;
  /** The layout of `u8`. */
  byte: Layout;
}

/** A story calls a pointer after the first variable that held it. */
function noteHolder({ name, kind, layout: whole }: Allocation, layout: Layout, value: Slot[]): void {
  const isVariable = layout === whole && layout.size === 1;
  for (const slot of value) {
    const tag = slot instanceof Pointer ? slot.tag : undefined;
    if (!tag) continue;
    if (isVariable) tag.name ??= name;
    if (tag.name && tag.name !== name && (name !== undefined || kind === "heap")) tag.isCopied = true;
  }
}

export class Memory {
  readonly watch: Watch | undefined;
  /** The live heap blocks, when they are tracked. */
  heap = new Set<Allocation>();
  /** The blocks of this step. Only those that outlive it take a location. */
  fresh: Allocation[] = [];
  hasShownAddress = false;
  /** No address is ever used again. */
  private usage = {
    heapSize: 0,
    nextOnHeap: AREAS.heap,
    nextOnStack: AREAS.stack,
    mappings: undefined as Mapping | undefined,
  };

  constructor(
    readonly surroundings: Surroundings,
    readonly settings: MemorySettings,
  ) {
    this.watch = settings.checks.validity ? new Watch(surroundings, settings.checks, settings.addresses) : undefined;
  }

  /** Whether any heap block has yet to be freed. */
  get hasBlocks(): boolean {
    return this.usage.heapSize > 0;
  }

  /** A new heap block of `count` values, none of them written yet. With `align`, it is bytes that have no type yet. */
  allocate(element: Layout, count: number, align?: number): Pointer {
    const { usage, settings } = this;
    const size = element.size * Number(count);
    if (usage.heapSize + size > LIMITS.memory) stopOutOfMemory();
    this.surroundings.spend(size * MAKING);
    usage.heapSize += size + ALLOCATION_OVERHEAD;
    const allocation = new Allocation("heap", newSlots(size), 0, element, count, -1);
    if (this.watch) {
      Object.assign(shadowOf(allocation), { born: this.surroundings.now() }, align && { align, isUntyped: true });
    }
    if (settings.checks.rawPointers) {
      usage.nextOnHeap = placeAt(allocation, usage.nextOnHeap);
    } else {
      allocation.address = usage.nextOnHeap;
      usage.nextOnHeap += heapBytes(element, size);
    }
    if (settings.tracked) {
      this.heap.add(allocation);
      this.fresh.push(allocation);
    }
    return new Pointer(allocation.slots, 0, undefined, allocation);
  }

  /** A variable or temporary, which lies among its frame's slots. */
  allocateLocal(slots: Slot[], offset: number, layout: Layout, location: number, name?: string): Allocation {
    for (let index = 0; index < layout.size; index++) slots[offset + index] = undefined;
    const allocation = new Allocation("stack", slots, offset, layout, 1, location, name);
    if (this.watch) shadowOf(allocation).born = this.surroundings.now();
    if (this.settings.checks.rawPointers) this.usage.nextOnStack = placeAt(allocation, this.usage.nextOnStack);
    return allocation;
  }

  /** Frees a heap block, which the caller takes to hold `count` values of `target`, or one with the pointer's length. */
  free(pointer: Pointer, target?: Layout, count = 1): void {
    if (!this.watch) return this.release(pointer.allocation);
    const run = target && runOf(target, pointer.meta);
    const size = run ? bytesOf(run) * count : 0;
    // A value of no size needs no memory, so what it points to may be anywhere.
    if ((size === 0 || !this.settings.checks.rawPointers) && pointer.allocation?.kind !== "heap") return;
    this.freeBytes(pointer, run && size > 0 ? { size, align: byteLayoutOf(run.element).align } : undefined);
  }

  freeBytes(pointer: Pointer, claimed: { size: number; align: number } | undefined): void {
    if (pointer.allocation?.alive === false && this.settings.checks.forgivesFreeing) return;
    this.watch?.free(pointer, claimed);
    this.release(pointer.allocation);
  }

  freeLocal(allocation: Allocation): void {
    this.watch?.end({ allocation, tag: undefined, how: "free", from: 0, to: shadowOf(allocation).size });
    allocation.alive = false;
  }

  load(pointer: Pointer, layout: Layout): Slot[] {
    const { slots, offset } = pointer;
    this.watch?.access(pointer, { element: layout, count: 1 }, "read");
    const value = layout.size === 1 ? [slots[offset]] : slots.slice(offset, offset + layout.size);
    if (this.watch) this.validate({ element: layout, count: 1 }, value, 0, pointer.allocation);
    return value;
  }

  /** Reads which variant an enum holds, and none of its fields. */
  loadVariant(pointer: Pointer, layout: Layout): Slot {
    const { slots, offset, allocation } = pointer;
    if (!this.watch) return slots[offset];
    const { tag, isUninhabited } = byteLayoutOf(layout);
    if (tag?.size === 0 && !isUninhabited) return tag.untagged;
    if (!isUninhabited) this.watch.access(pointer, { element: layout, count: 1 }, "read", tag);
    const flaw = flawOfFirstSlot(layout, slots, offset);
    if (flaw) throw flawedValue(flaw, allocation, this.surroundings.isAtDrop());
    return slots[offset];
  }

  store(pointer: Pointer, layout: Layout, value: Slot[]): void {
    if (!this.watch) return copySlots(value, 0, pointer.slots, pointer.offset, layout.size);
    const { slots, offset, allocation } = pointer;
    this.watch.access(pointer, { element: layout, count: 1 }, "write");
    copySlots(value, 0, slots, offset, layout.size);
    this.watch.commit(pointer);
    if (allocation) noteHolder(allocation, layout, value);
  }

  retag(pointer: Pointer, target: Layout, kind: PointerKind): Pointer {
    return this.watch && this.settings.checks.rawPointers ? this.watch.retag(pointer, target, kind) : pointer;
  }

  /** Copies `count` values, whether or not they have been written, between places that may overlap. */
  copy(from: Pointer, to: Pointer, element: Layout, count: number): void {
    this.surroundings.spend(count * element.size);
    if (this.watch) {
      this.watch.access(from, { element, count }, "read");
      this.watch.access(to, { element, count }, "write");
      if (byteLayoutOf(element).size === 0 && !to.allocation) return;
    }
    moveSlots(from.slots, from.offset, to.slots, to.offset, count * element.size);
    this.watch?.commit(to);
  }

  // A native works on many values at once, where they lie. It asks first, and its writes are committed when it returns.

  readable(pointer: Slot, target: Layout): Pointer {
    if (this.watch) this.open(pointer as Pointer, runOf(target, (pointer as Pointer).meta), "read");
    return pointer as Pointer;
  }

  writable(pointer: Slot, target: Layout): Pointer {
    if (this.watch) this.open(pointer as Pointer, runOf(target, (pointer as Pointer).meta), "write");
    return pointer as Pointer;
  }

  /** The same for `count` elements, of which the first is `first` elements after the pointer. */
  readableElements(pointer: Slot, element: Layout, first: number, count: number): Pointer {
    if (this.watch) this.open(advance(pointer as Pointer, first * element.size), { element, count }, "read");
    return pointer as Pointer;
  }

  writableElements(pointer: Slot, element: Layout, first: number, count: number): Pointer {
    if (this.watch) this.open(advance(pointer as Pointer, first * element.size), { element, count }, "write");
    return pointer as Pointer;
  }

  readableText(pointer: Slot, first = 0, count = (pointer as Pointer).meta as number): Pointer {
    return this.readableElements(pointer, this.settings.byte, first, count);
  }

  /** For the library's private memory, which can only be gone. */
  present(pointer: Slot): Pointer {
    this.watch?.follow(pointer as Pointer, "read");
    return pointer as Pointer;
  }

  validate(run: Run, slots: Slot[], offset: number, allocation?: Allocation): void {
    const flaw = flawOf(run, slots, offset);
    if (flaw) throw flawedValue(flaw, allocation, this.surroundings.isAtDrop());
  }

  addressOf(pointer: Pointer, target: Layout): number | bigint {
    const { usage, settings } = this;
    this.hasShownAddress = true;
    if (settings.checks.rawPointers) return settings.addresses.of(settings.addresses.followed(pointer, target), target);
    const { slots, offset, meta, allocation } = pointer;
    if (leadsNowhere(pointer)) return meta === undefined ? 0 : 1;
    if (viewOf(pointer)) return toInteger(byteOf(pointer, target));
    if (allocation?.kind === "heap") return heapAddress(allocation, offset);
    const mapping = mappingOf(slots, usage.mappings, () => this.surroundings.isOnStack(slots));
    if (mapping.earlier === usage.mappings) usage.mappings = mapping;
    return mapping.start + offset * mapping.bytesPerSlot;
  }

  /** A block from `alloc` has taken a type, and so other slots. */
  resize(before: number, after: number): void {
    this.usage.heapSize += after - before;
  }

  /** Returns what brings these allocations, which are all the live ones, back to how they are now. */
  save(live: Allocation[]): (liveThen: Allocation[]) => void {
    const usage = { ...this.usage };
    const undos = this.watch ? [this.watch.save(), ...live.map(saveShadow)] : [];
    return (liveThen) => {
      for (const allocation of liveThen) allocation.alive = allocation.kind === "static";
      for (const allocation of live) allocation.alive = true;
      for (const undo of undos) undo();
      this.heap = new Set(live.filter((allocation) => allocation.kind === "heap"));
      this.fresh = [];
      this.usage = { ...usage };
    };
  }

  private open(pointer: Pointer, run: Run, use: Use): void {
    this.watch?.access(pointer, run, use);
    if (use === "read") this.validate(run, pointer.slots, pointer.offset, pointer.allocation);
  }

  private release(allocation: Allocation | undefined): void {
    if (allocation?.kind !== "heap") return;
    allocation.alive = false;
    this.usage.heapSize -= allocation.slots.length + ALLOCATION_OVERHEAD;
    if (this.settings.tracked) this.heap.delete(allocation);
  }
}
