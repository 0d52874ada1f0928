/** The entries of the store: one for each location of a variable, and one for each heap allocation. */
import type { Layout } from "../state/layout";
import { isUserStruct, langOf, targetOf } from "../state/layouts";
import { isDangling, Pointer, type Allocation } from "../state/slots";
import type { CellEntry, EntryState } from "./cell";
import { fieldLocations, locationCount, locationOf } from "./locations";
import { type At, fieldAt, Printer, UNDEFINED } from "./values";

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

/** A pointer that a value holds. For a `Vec` or `String`, `container` is that value. */
export interface Link {
  pointer: Pointer;
  target: Layout;
  container?: At;
}

/** The pointers that lie within a value, without following any. */
export function linksOf(at: At, links: Link[] = []): Link[] {
  const { layout } = at;
  const first = at.slots[at.offset];
  const lang = langOf(layout);
  if (links.length >= MOST_POINTERS) return links;
  if (layout.kind === "pointer" || lang === "vec" || lang === "string") {
    const container = layout.kind === "pointer" ? undefined : at;
    if (first instanceof Pointer) links.push({ pointer: first, target: targetOf(layout), container });
  } else if (layout.kind === "array") {
    const element = targetOf(layout);
    for (let index = 0; index < Math.min(layout.length ?? 0, MOST_POINTERS); index++) {
      linksOf({ ...at, offset: at.offset + index * element.size, layout: element }, links);
    }
  } else {
    const fields = layout.variants[layout.kind === "enum" ? (first as number) : 0] ?? [];
    for (const field of fields) linksOf(fieldAt(at, field), links);
  }
  return links;
}

export class StoreView {
  readonly entries: CellEntry[] = [];
  /** The allocations that the entries so far point to, each with the value that uses it as its buffer. */
  private readonly reached = new Map<Allocation, { container?: At; owner?: string }>();

  /** `state` is what the move flags say of the part. */
  addPart(part: Part, state: EntryState | undefined, span?: CellEntry["span"]): void {
    const { location, lastLocation, layout, name } = part;
    const isGone = state === "moved" || state === "freed";
    const isStruct = isUserStruct(layout);
    const links = isGone || isStruct || lastLocation ? [] : linksOf(part);
    let value = isStruct ? `${layout.name} { .. }` : new Printer().show(part);
    if (state === "uninitialised" || state === "freed") value = UNDEFINED;
    // The bits of a moved value stay behind, but what they point to is no longer theirs.
    if (state === "moved" && linksOf(part).length > 0) value = isStruct ? value : "<moved>";
    this.entries.push({
      id: String(location),
      key: lastLocation ? `${location}..${lastLocation}` : String(location),
      value: lastLocation ? "…" : value,
      note: name,
      state:
        links.some(({ pointer }) => isDangling(pointer)) && !isGone
          ? "dangling"
          : (state ?? (value === UNDEFINED ? "uninitialised" : undefined)),
      locations: [location, ...this.follow(links, layout.type.kind === "ref" ? undefined : name)],
      span,
    });
  }

  /** Adds what the entries so far lead to, nearest first, and then any other allocation. Returns how many are left. */
  addHeap(heap: Set<Allocation>, most: number): number {
    let shown = 0;
    const added = new Set<Allocation>();
    const add = (allocation: Allocation): void => {
      if (added.has(allocation) || allocation.location < 0) return;
      added.add(allocation);
      if (allocation.alive) shown++;
      this.entries.push(allocation.alive ? this.allocationEntry(allocation) : freedEntry(allocation));
    };
    for (const source of [this.reached.keys(), heap]) {
      for (const allocation of source) {
        if (added.size >= most) break;
        add(allocation);
      }
    }
    return added.size >= most ? heap.size - shown : 0;
  }

  private follow(links: Link[], owner: string | undefined): number[] {
    return links.flatMap(({ pointer, target, container }) => {
      const { allocation } = pointer;
      if (allocation && (allocation.kind === "heap" || !allocation.alive)) {
        const known = this.reached.get(allocation);
        this.reached.set(allocation, { container: known?.container ?? container, owner: known?.owner ?? owner });
      }
      return locationOf(pointer, target) ?? [];
    });
  }

  private allocationEntry(allocation: Allocation): CellEntry {
    const { slots, layout, count, location } = allocation;
    const { container, owner } = this.reached.get(allocation) ?? {};
    const first: At = { slots, offset: 0, layout };
    const length = container ? (container.slots[container.offset + 2] as number) : count;
    const links: Link[] = [];
    for (let index = 0; index < Math.min(length, MOST_POINTERS); index++)
      linksOf({ ...first, offset: index * layout.size }, links);

    const printer = new Printer();
    const notes = [owner ? `heap, of ${owner}` : "heap"];
    let value: string;
    if (container) {
      value = printer.show(container);
      notes.push(`capacity ${count}`);
    } else if (count === 1 && layout.variants[0]?.[0]?.name === "strong" && !isUserStruct(layout)) {
      value = slots[0] === 0 ? UNDEFINED : printer.show(fieldAt(first, layout.variants[0][2]));
      notes.push(`${slots[0]} strong`);
    } else {
      value = count === 1 ? printer.show(first) : printer.elements(first, layout, count);
    }
    const locations = [location, ...this.follow(links, undefined)];
    return { id: String(location), key: String(location), value, note: notes.join(", "), locations };
  }
}

/** Shown for as long as something still points to it. */
function freedEntry({ location, kind, name }: Allocation): CellEntry {
  const note = kind === "heap" ? "heap, freed" : `${name ?? "temporary"}, out of scope`;
  return { id: String(location), key: String(location), value: UNDEFINED, note, state: "freed", locations: [location] };
}
