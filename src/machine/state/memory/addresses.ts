/**
 * The addresses of a program that has raw pointers, which it may compute with. Each allocation is aligned as it must
 * be and no better, so that a program that needs more fails every time, and not only when it is unlucky.
 */
import { roundUp } from "../bytes/fields";
import { runOf } from "../bytes/shapes";
import type { Layout } from "../layout";
import { Allocation, type Integer, Pointer, type Slot, toInteger } from "../slots";
import { AREAS } from "./display-addresses";
import { byteOf, isUnfollowed, shadowOf } from "./positions";

/** So that a pointer just past one allocation is not at the start of another. */
const GAP = 16;

/** Gives the allocation the first address that suits it from `free` on, and returns the next that is free. */
export function placeAt(allocation: Allocation, free: number): number {
  const { size, align } = shadowOf(allocation);
  allocation.address = roundUp(free, 2 * align) + align;
  return allocation.address + size + GAP;
}

/** It holds the addresses of what lasts for the whole run, so going back leaves it as it is. */
export class Addresses {
  private free = AREAS.static;
  private readonly functions = new Map<Layout, Allocation>();
  /** With the trait that each is for. */
  private readonly vtables = new Map<Allocation, unknown>();
  private readonly adopted = new WeakMap<Slot[], Allocation[]>();

  /** The address of a pointer that has been `followed`. */
  of(pointer: Pointer, target: Layout): Integer {
    const { allocation } = pointer;
    if (allocation?.address === 0) this.free = placeAt(allocation, this.free);
    return toInteger(BigInt.asUintN(64, BigInt(allocation?.address ?? 0) + byteOf(pointer, target)));
  }

  /** The same pointer, with an allocation if it leads to something. */
  followed(pointer: Pointer, target: Layout): Pointer {
    if (!isUnfollowed(pointer)) return pointer;
    const { slots, offset, meta } = pointer;
    const { element, count } = runOf(target, meta);
    const known = this.adopted.get(slots) ?? [];
    const covers = (other: Allocation): boolean =>
      other.offset <= offset && offset + element.size * count <= other.offset + other.layout.size * other.count;
    let allocation = known.find(covers);
    if (!allocation) {
      allocation = new Allocation("static", slots, offset, element, count, -1);
      this.adopted.set(slots, [...known, allocation]);
    }
    return new Pointer(slots, offset, meta, allocation);
  }

  ofFunction(callee: Layout): Allocation {
    const allocation = this.functions.get(callee) ?? this.newCode(callee);
    this.functions.set(callee, allocation);
    return allocation;
  }

  ofVtable(implementer: Layout, trait: unknown): Allocation {
    const known = [...this.vtables].find(([{ layout }, of]) => layout === implementer && of === trait);
    const allocation = known?.[0] ?? this.newCode(implementer);
    this.vtables.set(allocation, trait);
    return allocation;
  }

  isVtable(allocation: Allocation, trait: unknown): boolean {
    return this.vtables.has(allocation) && this.vtables.get(allocation) === trait;
  }

  functionAt(address: bigint): Layout | undefined {
    const found = [...this.functions.values()].find((allocation) => allocation.address === Number(address));
    return found?.layout.type.kind === "fnItem" || found?.layout.type.kind === "closure" ? found.layout : undefined;
  }

  /** A function, like a vtable, has an address and no bytes. */
  private newCode(layout: Layout): Allocation {
    const allocation = new Allocation("code", [], 0, layout, 0, -1);
    this.free = placeAt(allocation, this.free);
    return allocation;
  }
}
