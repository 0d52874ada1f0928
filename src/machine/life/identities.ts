/** Knows each value again from one census to the next, though it has moved or been changed. */
import type { Layout } from "../state/layout";
import { Pointer, type Slot } from "../state/slots";
import { libraryName } from "../view/holdings";
import type { Sighting } from "./census";

/** A value, for as long as it exists. */
export interface Identity {
  /** Two replays of the same steps number their values alike. */
  number: number;
  /** Its latest. */
  sighting: Sighting;
  /** Set while a call into the library has it out of sight. Tells whether that call is still under way. */
  mayReturn?: () => boolean;
}

/** Whether a call may keep it for a while. A guard that waits is given up, and another thread's has the same bits. */
function canHide({ isCopy, spot }: Sighting): boolean {
  return !isCopy && libraryName(spot.layout) !== "MutexGuard";
}

export class Identities {
  private alive: Identity[] = [];
  private bySighting = new Map<Sighting, Identity>();
  private count = 0;
  private readonly objectNumbers = new WeakMap<object, number>();
  private objects = 0;

  of(sighting: Sighting | undefined): Identity | undefined {
    return sighting && this.bySighting.get(sighting);
  }

  isInSight(identity: Identity): boolean {
    return this.of(identity.sighting) === identity;
  }

  /** Gives the values that are gone. `mayReturn` is for any that have just gone out of sight. */
  update(sightings: Sighting[], mayReturn: () => boolean): Identity[] {
    const address = ({ spot, keeper }: Sighting): string =>
      `${this.keyOf(spot.allocation ?? spot.slots)}+${spot.offset}${spot.allocation ? "" : this.keyOf(keeper.identity)}`;
    const bits = ({ bits }: Sighting): string => bits.map((slot) => this.keyOf(slot)).join();
    const hidden = this.alive.filter((identity) => !this.isInSight(identity));
    const previous = this.alive.filter((identity) => this.isInSight(identity));
    this.bySighting = new Map();
    let left = this.pair(previous, sightings, (each) => `${address(each)} ${each.isCopy ? "" : bits(each)}`);
    left = this.pair([...left, ...hidden], sightings, (each) => (each.isCopy ? undefined : bits(each)));
    const inPlace = left.filter((identity) => !hidden.includes(identity));
    const unpaired = new Set([
      ...this.pair(inPlace, sightings, address),
      ...left.filter((each) => hidden.includes(each)),
    ]);
    for (const sighting of sightings) {
      if (!this.bySighting.has(sighting)) this.bySighting.set(sighting, { number: this.count++, sighting });
    }
    for (const identity of unpaired) identity.mayReturn ??= mayReturn;
    const gone = [...unpaired].filter((identity) => !canHide(identity.sighting) || !identity.mayReturn?.());
    for (const identity of gone) unpaired.delete(identity);
    this.alive = [...this.bySighting.values(), ...unpaired];
    return gone;
  }

  /** Pairs values with the sightings of their type that have the same key. Gives those that are left. */
  private pair(identities: Identity[], sightings: Sighting[], keyOf: (of: Sighting) => string | undefined): Identity[] {
    if (identities.length === 0) return [];
    const typedKey = (sighting: Sighting): string | undefined => {
      const key = keyOf(sighting);
      return key === undefined ? undefined : `${this.keyOf(sighting.spot.layout)} ${key}`;
    };
    const free = new Map<string | undefined, Sighting[]>();
    for (const sighting of sightings) {
      const key = this.bySighting.has(sighting) ? undefined : typedKey(sighting);
      if (key !== undefined) free.set(key, [...(free.get(key) ?? []), sighting]);
    }
    return identities.filter((identity) => {
      const sighting = free.get(typedKey(identity.sighting))?.shift();
      if (!sighting) return true;
      identity.sighting = sighting;
      identity.mayReturn = undefined;
      this.bySighting.set(sighting, identity);
      return false;
    });
  }

  private keyOf(value: Slot | Layout): string {
    if (typeof value !== "object") return String(value);
    // A pointer is the same wherever it has been copied to, whatever object stands for it.
    if (value instanceof Pointer) return `${this.keyOf(value.slots)}+${value.offset}`;
    if (!this.objectNumbers.has(value)) this.objectNumbers.set(value, this.objects++);
    return `#${this.objectNumbers.get(value)}`;
  }
}
