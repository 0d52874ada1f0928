/** The paper's location numbers: an array takes one for each element, and a user's struct one more than its fields. */
import type { Loan } from "../../borrowck/facts";
import { describePlace } from "../../cfg";
import type { Place, Projection } from "../../cfg/body";
import type { Layout } from "../state/layout";
import { isUserStruct, locationCount, targetOf } from "../state/layouts";
import { ownSlotOf, slotOfByte } from "../state/memory/positions";
import { advance, type Allocation, Pointer, type Slot, VariantPointer } from "../state/slots";
import type { Unit } from "../state/unit";
import { isOwnPart } from "../state/usage";

export { locationCount };

/** How far each field's location is from that of its struct. */
export function fieldLocations(struct: Layout): number[] {
  let next = 1;
  return struct.variants[0].map(({ layout }) => {
    next += locationCount(layout);
    return next - locationCount(layout);
  });
}

function locationWithin(whole: Layout, offset: number, part?: Layout): number {
  if (whole === part) return 0;
  if (whole.kind === "array" && whole.length) {
    const element = targetOf(whole);
    const index = Math.min(Math.floor(offset / element.size), whole.length - 1);
    return index * locationCount(element) + locationWithin(element, offset - index * element.size, part);
  }
  if (!isUserStruct(whole) || (part?.kind === "dyn" && offset === 0)) return 0;
  const index = whole.variants[0].findLastIndex((field) => field.offset <= offset);
  const field = whole.variants[0][index];
  return field ? fieldLocations(whole)[index] + locationWithin(field.layout, offset - field.offset, part) : 0;
}

/** The location that holds the value, of this layout, that the pointer leads to. */
export function locationOf(pointer: Pointer, layout: Layout): number | undefined {
  const { allocation } = pointer;
  if (!allocation || allocation.location < 0) return undefined;
  if (allocation.kind === "heap") return allocation.location;
  return (
    allocation.location + locationWithin(allocation.layout, ownSlotOf(pointer, layout) - allocation.offset, layout)
  );
}

/** The innermost location that holds a byte. */
export function locationAtByte(allocation: Allocation, byte: number): number {
  const { kind, layout, location, offset } = allocation;
  return kind === "heap" ? location : location + locationWithin(layout, slotOfByte(allocation, byte) - offset);
}

export interface Located {
  pointer: Pointer;
  layout: Layout;
}

export function lengthOf({ pointer, layout }: Located): number {
  return layout.length ?? (pointer.meta as number);
}

function projected(unit: Unit, slots: Slot[], base: Located, projection: Projection): Pointer | undefined {
  const { pointer } = base;
  const { size } = unit.layoutOf(projection.type);
  switch (projection.kind) {
    case "deref": {
      const target = pointer.slots[pointer.offset];
      const isReplaced = target instanceof VariantPointer && target.slots[target.tagOffset] !== target.variant;
      return target instanceof Pointer && !isReplaced ? target : undefined;
    }
    case "field": {
      if (projection.inUnion) return undefined;
      const { offset } = base.layout.variants[projection.variant][projection.index];
      return new Pointer(pointer.slots, pointer.offset + offset, pointer.meta, pointer.allocation);
    }
    case "index": {
      const index = slots[unit.local(projection.index).offset];
      return typeof index === "number" && index < lengthOf(base) ? advance(pointer, index * size) : undefined;
    }
    case "element":
      return advance(pointer, (projection.fromEnd ? lengthOf(base) - projection.offset : projection.offset) * size);
    case "subslice":
      return advance(
        pointer,
        projection.from * targetOf(base.layout).size,
        lengthOf(base) - projection.from - projection.toEnd,
      );
  }
}

/** Where a place is now, in a frame with these slots. Nothing if the way to it has not been written. */
export function locate(unit: Unit, slots: Slot[], { local, projections }: Place): Located | undefined {
  let found: Located;
  if (local.role === "static" && local.def) {
    const allocation = unit.loader.constants.allocationOf(local.def);
    found = { pointer: new Pointer(allocation.slots, 0, undefined, allocation), layout: allocation.layout };
  } else {
    const value = unit.slotsOf(local);
    if (!value) return undefined;
    const allocation = slots[unit.allocationSlots.get(local) ?? -1] as Allocation | undefined;
    found = { pointer: new Pointer(slots, value.offset, undefined, allocation), layout: value.layout };
  }
  for (const projection of projections) {
    const pointer = projected(unit, slots, found, projection);
    if (!pointer) return undefined;
    found = { pointer, layout: unit.layoutOf(projection.type) };
  }
  return found;
}

export function locationOfPlace(unit: Unit, slots: Slot[], place: Place): number | undefined {
  const found = locate(unit, slots, place);
  return found && locationOf(found.pointer, found.layout);
}

/** A place's key in the `borrow` and `moved` cells: its location, or its name if it has no location to itself. */
export function placeKey(unit: Unit, slots: Slot[], place: Place): string {
  let holder = unit.layoutOf(place.local.type);
  const hasOwnLocation = place.projections.every((projection) => {
    const isSeparate = isUserStruct(holder) || projection.kind === "element";
    holder = unit.layoutOf(projection.type);
    return isSeparate;
  });
  const location = hasOwnLocation && isOwnPart(place) ? locationOfPlace(unit, slots, place) : undefined;
  return location === undefined ? describePlace(unit.body, place) : String(location);
}

export function loanKey(unit: Unit, slots: Slot[], loan: Loan): string {
  return placeKey(unit, slots, loan.place);
}
