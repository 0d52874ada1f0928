/** Finds the value that a click means. */
import type { Local } from "../../cfg/body";
import { Pointer } from "../state/slots";
import { heldBy } from "../view/holdings";
import { locationCount, locationOf } from "../view/locations";
import type { Sighting } from "./census";

export type Question = { location: number; offset?: number; type?: string } | { variable: Local };

function ownsAllocationAt({ spot }: Sighting, location: number): boolean {
  return heldBy(spot).some(({ kind, pointer }) => kind === "owning" && pointer.allocation?.location === location);
}

/** A value that is `Copy` has no life of its own within another, so the answer is then the nearest around it. */
export function answer(sightings: Sighting[], question: Question): Sighting | undefined {
  if ("variable" in question) {
    return sightings.findLast(({ keeper, parent }) => keeper.local === question.variable && !parent);
  }
  const { location, offset, type } = question;
  const candidates = sightings.filter(({ spot: { allocation, slots, offset: start, layout } }) => {
    if (!allocation) return false;
    if (offset !== undefined) {
      const wanted = allocation.offset + offset;
      return allocation.location === location && start <= wanted && wanted < start + layout.size;
    }
    if (allocation.kind === "heap") return allocation.location === location && allocation.count === 1 && start === 0;
    const first = locationOf(new Pointer(slots, start, undefined, allocation), layout) ?? Infinity;
    return first <= location && location < first + locationCount(layout);
  });
  const owner = sightings.findLast((sighting) => candidates.length === 0 && ownsAllocationAt(sighting, location));
  if (offset !== undefined)
    return candidates.find(({ spot }) => spot.layout.name === type) ?? candidates.at(-1) ?? owner;
  // A location has no parts but a struct's fields and an array's elements.
  return candidates.findLast(({ whereabouts }) => !whereabouts.isInside) ?? candidates[0] ?? owner;
}
