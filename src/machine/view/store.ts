/** The entries of the store: one for each location of a variable, and one for each heap allocation. */
import { isUserStruct, targetOf } from "../state/layouts";
import { isDangling, type Allocation } from "../state/slots";
import type { CellEntry, EntryState } from "./cell";
import {
  allocationsOf,
  channelIn,
  countedIn,
  describeChannel,
  elementAt,
  type Filled,
  type Held,
  heldBy,
  isBookkeeping,
  joinableIn,
  spotOf,
  targetSpot,
} from "./holdings";
import { showBuffer, showFilled } from "./library-values";
import { fieldLocations, locationCount, locationOf } from "./locations";
import { type At, fieldAt } from "./at";
import { guessFilled, looksLikeText } from "./unowned";
import { Printer, UNDEFINED } from "./values";

const MOST_ELEMENTS = 32;
const MOST_POINTERS = 24;

/** A part of a variable that has a location of its own. */
export interface Part extends At {
  location: number;
  name: string;
  /** The keys that lead to it from the variable's move path. */
  path: string[];
  /** Set on the one part that stands for the rest of a long array. */
  lastLocation?: number;
}

export function partsOf(whole: Part): Part[] {
  const { layout, location, name, path } = whole;
  if (isUserStruct(layout)) {
    const locations = fieldLocations(layout);
    const fields = layout.variants[0].flatMap((field, index) =>
      partsOf({
        ...fieldAt(whole, field),
        location: location + locations[index],
        name: `${name}.${field.name}`,
        path: [...path, `0.${index}`],
      }),
    );
    return [whole, ...fields];
  }
  if (layout.kind !== "array" || !layout.length) return [whole];
  const element = targetOf(layout);
  const stride = locationCount(element);
  const parts: Part[] = [];
  for (let index = 0; index < layout.length; index++) {
    const part = {
      ...fieldAt(whole, { name: "", offset: index * element.size, layout: element }),
      location: location + index * stride,
      name: `${name}[${index}]`,
      path: [...path, `[${index}]`],
    };
    if (parts.length < MOST_ELEMENTS) parts.push(...partsOf(part));
    else
      return [...parts, { ...part, name: `${name}[${index}..]`, lastLocation: location + layout.length * stride - 1 }];
  }
  return parts;
}

export class StoreView {
  readonly entries: CellEntry[] = [];
  /** The allocations that the entries so far point to, each with its first owner and what that keeps in it. */
  private readonly reached = new Map<Allocation, { filled?: Filled; owner?: string; isText: boolean; unsized?: At }>();
  /** Allocations that a library value points to. Unless they are reached, they are the library's own business. */
  private readonly internal = new Set<Allocation | undefined>();
  /** By the location of a lock: the variables that hold its guards. */
  private readonly guards = new Map<number | undefined, string[]>();

  /** `state` is what the move flags say of the part. */
  addPart(part: Part, state: EntryState | undefined, span?: CellEntry["span"]): void {
    const { location, lastLocation, layout, name } = part;
    const isGone = state === "moved" || state === "freed";
    const isStruct = isUserStruct(layout);
    const links = isGone || isStruct || lastLocation ? [] : heldBy(part);
    if (links.length > 0) for (const each of allocationsOf(part)) this.internal.add(each);
    let value = isStruct ? `${layout.name} { .. }` : new Printer().show(part);
    if (state === "uninitialised" || state === "freed") value = UNDEFINED;
    // The bits of a moved value stay behind, but what they point to is no longer theirs.
    if (state === "moved" && (heldBy(part).length > 0 || joinableIn(part))) value = isStruct ? value : "<moved>";
    this.entries.push({
      id: String(location),
      key: lastLocation ? `${location}..${lastLocation}` : String(location),
      value: lastLocation ? "…" : value,
      note: name,
      state:
        links.some(({ pointer }) => isDangling(pointer)) && !isGone
          ? "dangling"
          : (state ?? (value === UNDEFINED ? "uninitialised" : undefined)),
      locations: [location, ...this.follow(links, name)],
      span,
    });
  }

  /** For a value that has no location, such as the closure of a thread. */
  addOwner(value: At, name?: string): void {
    this.follow(heldBy(value), name);
  }

  /** Adds what the entries so far lead to, nearest first, and then any other allocation. Returns how many are left. */
  addHeap(heap: Set<Allocation>, most: number): number {
    const met = new Set<Allocation>();
    const add = (allocation: Allocation): void => {
      if (met.has(allocation) || allocation.location < 0) return;
      met.add(allocation);
      if (met.size <= most)
        this.entries.push(allocation.alive ? this.allocationEntry(allocation) : freedEntry(allocation));
    };
    for (const allocation of this.reached.keys()) add(allocation);
    // Bytes come last, as what comes before may tell that they are a text.
    for (const allocation of [...heap].sort((a, b) => Number(isBytes(a)) - Number(isBytes(b)))) {
      if (this.reached.has(allocation) || !(this.internal.has(allocation) || isBookkeeping(allocation)))
        add(allocation);
    }
    for (const entry of this.entries) {
      const guards = this.guards.get(entry.locations[0]);
      if (guards) entry.note += `, locked by ${guards.join(" and ")}`;
    }
    return Math.max(0, met.size - most);
  }

  private follow(links: Held[], holder: string | undefined): number[] {
    return links.flatMap((link) => {
      const { kind, pointer, target, filled, locks } = link;
      const { allocation } = pointer;
      if (allocation && (allocation.kind === "heap" || !allocation.alive)) {
        const known = this.reached.get(allocation);
        const isText = known?.isText || target.kind === "str";
        const owner = known?.owner ?? (kind === "owning" ? holder : undefined);
        // The value in an `Rc<str>` or its like has its true layout only from a pointer to it.
        const unsized = known?.unsized ?? (pointer.meta === undefined ? undefined : countedIn(targetSpot(link))?.value);
        this.reached.set(allocation, { filled: known?.filled ?? filled, owner, isText, unsized });
      }
      const location = locationOf(pointer, target);
      if (locks && holder) this.guards.set(location, [...(this.guards.get(location) ?? []), holder]);
      return location ?? [];
    });
  }

  private allocationEntry(allocation: Allocation): CellEntry {
    const { count, location } = allocation;
    const { filled, owner, unsized, isText = looksLikeText(allocation) } = this.reached.get(allocation) ?? {};
    const first = spotOf(allocation);
    const isSingle = !filled && count === 1;
    const [channel, counted] = isSingle ? [channelIn(first), countedIn(first)] : [];
    const printer = new Printer();
    const notes = [owner ? `heap, of ${owner}` : "heap"];
    let value: string;
    let contents: At[];
    if (channel) {
      this.internal.add(channel.queue.pointer.allocation);
      value = showBuffer(printer, channel.queue);
      contents = elementsOf(targetSpot(channel.queue), channel.queue.filled as Filled);
      notes.push(describeChannel(channel));
    } else if (isSingle) {
      contents = counted?.strong === 0 ? [] : [unsized ?? counted?.value ?? first];
      value = contents.length > 0 ? printer.show(contents[0]) : UNDEFINED;
      if (counted) notes.push(`${counted.strong} strong`);
    } else {
      const elements = filled ?? guessFilled(allocation, isText && isBytes(allocation));
      value = showFilled(printer, first, elements);
      contents = elementsOf(first, elements);
      if (filled?.capacity !== undefined) notes.push(`capacity ${filled.capacity}`);
    }
    for (const each of contents.flatMap(allocationsOf)) this.internal.add(each);
    const links = contents.flatMap((content) => heldBy(content)).slice(0, MOST_POINTERS);
    const locations = [location, ...this.follow(links, undefined)];
    return { id: String(location), key: String(location), value, note: notes.join(", "), locations };
  }
}

function isBytes({ layout }: Allocation): boolean {
  return layout.name === "u8";
}

function elementsOf(first: At, { from, to, arrangement }: Filled): At[] {
  const start = { ...first, arrangement };
  return Array.from({ length: Math.min(to - from, MOST_POINTERS) }, (_, index) => elementAt(start, from + index));
}

/** Shown for as long as something still points to it. */
function freedEntry({ location, kind, name }: Allocation): CellEntry {
  const note = kind === "heap" ? "heap, freed" : `${name ?? "temporary"}, out of scope`;
  return { id: String(location), key: String(location), value: UNDEFINED, note, state: "freed", locations: [location] };
}
