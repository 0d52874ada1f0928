/**
 * The one way to memory for a stepped run. Each variable, static and heap block is an allocation, and whatever can be
 * wrong with a use of one is found here. A run that cannot go wrong asks for no checks, and pays for none.
 */
import type { Layout } from "../layout";
import { LIMITS } from "../limits";
import { stopOutOfMemory } from "../signals";
import { Allocation, copySlots, isDangling, moveSlots, newSlots, Pointer, type Slot, VariantPointer } from "../slots";
import { heapAddress, heapBytes, type Mapping, mappingOf } from "./addresses";
import { misuseOfDead, replacedVariant } from "./faults";

export interface Checks {
  /** That what is used is still there. */
  validity: boolean;
  /** Except that what was freed may be used and freed again, which a what-if may need to get past another error. */
  forgivesFreeing?: boolean;
}

/** What memory asks of the machine. */
export interface Surroundings {
  isOnStack(slots: Slot[]): boolean;
  /** Whether the user's innermost operation is a drop. */
  isDropping(): boolean;
}

/** What the objects around one allocation take, in slots. */
const ALLOCATION_OVERHEAD = 24;

export class Memory {
  /** The live heap blocks, when they are tracked. */
  heap = new Set<Allocation>();
  /** The blocks of this step. Only those that outlive it take a location. */
  fresh: Allocation[] = [];
  /** The heap's addresses are never used again. */
  private usage = { heapSize: 0, nextAddress: 0, mappings: undefined as Mapping | undefined };
  private readonly isWatched: boolean;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly isTracked: boolean,
    private readonly checks: Checks,
  ) {
    this.isWatched = checks.validity;
  }

  /** Whether any heap block has yet to be freed. */
  get hasBlocks(): boolean {
    return this.usage.heapSize > 0;
  }

  /** A new heap block of `count` values, none of them written yet. */
  allocate(element: Layout, count: number): Pointer {
    const { usage } = this;
    const size = element.size * Number(count);
    if (usage.heapSize + size > LIMITS.memory) stopOutOfMemory();
    usage.heapSize += size + ALLOCATION_OVERHEAD;
    const allocation = new Allocation("heap", newSlots(size), 0, element, count, -1);
    allocation.address = usage.nextAddress;
    usage.nextAddress += heapBytes(element, size);
    if (this.isTracked) {
      this.heap.add(allocation);
      this.fresh.push(allocation);
    }
    return new Pointer(allocation.slots, 0, undefined, allocation);
  }

  /** A variable or temporary, which lies among its frame's slots. */
  allocateLocal(slots: Slot[], offset: number, layout: Layout, location: number, name?: string): Allocation {
    for (let index = 0; index < layout.size; index++) slots[offset + index] = undefined;
    return new Allocation("stack", slots, offset, layout, 1, location, name);
  }

  free({ allocation }: Pointer): void {
    if (allocation?.kind !== "heap") return;
    if (!allocation.alive && this.checks.forgivesFreeing) return;
    if (!allocation.alive) throw misuseOfDead(allocation, true);
    allocation.alive = false;
    this.usage.heapSize -= allocation.slots.length + ALLOCATION_OVERHEAD;
    if (this.isTracked) this.heap.delete(allocation);
  }

  freeLocal(allocation: Allocation): void {
    allocation.alive = false;
  }

  load(pointer: Pointer, layout: Layout): Slot[] {
    const { slots, offset } = this.readable(pointer, layout);
    return layout.size === 1 ? [slots[offset]] : slots.slice(offset, offset + layout.size);
  }

  store(pointer: Pointer, layout: Layout, value: Slot[]): void {
    const { slots, offset } = this.writable(pointer, layout);
    copySlots(value, 0, slots, offset, layout.size);
  }

  /** Checks a read of what the pointer leads to, for a native that then reads the slots where they lie. */
  readable(pointer: Slot, _target: Layout): Pointer {
    if (this.isWatched) this.follow(pointer as Pointer);
    return pointer as Pointer;
  }

  writable(pointer: Slot, _target: Layout): Pointer {
    if (this.isWatched) this.follow(pointer as Pointer);
    return pointer as Pointer;
  }

  /** The same for `count` elements, of which the first is `first` elements after the pointer. */
  readableElements(pointer: Slot, _element: Layout, _first: number, _count: number): Pointer {
    if (this.isWatched) this.follow(pointer as Pointer);
    return pointer as Pointer;
  }

  writableElements(pointer: Slot, _element: Layout, _first: number, _count: number): Pointer {
    if (this.isWatched) this.follow(pointer as Pointer);
    return pointer as Pointer;
  }

  /** Copies `count` values, whether or not they have been written, between places that may overlap. */
  copy(from: Pointer, to: Pointer, element: Layout, count: number): void {
    this.present(from);
    this.present(to);
    moveSlots(from.slots, from.offset, to.slots, to.offset, count * element.size);
  }

  /** For the library's private memory, which can only be gone. */
  present(pointer: Slot): Pointer {
    if (this.isWatched) this.follow(pointer as Pointer);
    return pointer as Pointer;
  }

  readableText(pointer: Slot, _first = 0, _count?: number): Pointer {
    if (this.isWatched) this.follow(pointer as Pointer);
    return pointer as Pointer;
  }

  /** Checks that a pointer still leads somewhere. */
  follow(pointer: Pointer): void {
    const { allocation } = pointer;
    if (allocation?.alive === false && this.checks.forgivesFreeing && !(pointer instanceof VariantPointer)) return;
    if (allocation !== undefined && !allocation.alive) throw misuseOfDead(allocation, this.surroundings.isDropping());
    if (isDangling(pointer)) throw replacedVariant(allocation);
  }

  addressOf({ slots, offset, meta, allocation }: Pointer): number {
    // A null pointer, or an empty slice that has no buffer.
    if (slots.length === 0 && !allocation) return meta === undefined ? 0 : 1;
    if (allocation?.kind === "heap") return heapAddress(allocation, offset);
    const { usage } = this;
    const mapping = mappingOf(slots, usage.mappings, () => this.surroundings.isOnStack(slots));
    if (mapping.earlier === usage.mappings) usage.mappings = mapping;
    return mapping.start + offset * mapping.bytesPerSlot;
  }

  /** Returns what brings these allocations, which are all the live ones, back to how they are now. */
  save(live: Allocation[]): (liveThen: Allocation[]) => void {
    const usage = { ...this.usage };
    return (liveThen) => {
      for (const allocation of liveThen) allocation.alive = false;
      for (const allocation of live) allocation.alive = true;
      this.heap = new Set(live.filter((allocation) => allocation.kind === "heap"));
      this.fresh = [];
      this.usage = { ...usage };
    };
  }
}
