/** What the picture must know of the standard library: which values own memory, and which only wrap another. */
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import { Pointer, type Allocation } from "../state/slots";
import { CAPACITY, LENGTH } from "../natives/values";
import type { Filled, Link, Spot } from "./sketch";

export type Held = Omit<Link, "from">;

const MOST_POINTERS = 4;
const POINTERS: Record<string, Held["kind"]> = {
  Box: "owning",
  Rc: "owning",
  Arc: "owning",
  Weak: "weak",
  Ref: "shared",
  RefMut: "mutable",
  MutexGuard: "mutable",
  RwLockWriteGuard: "mutable",
};
const COLLECTIONS = /^((Hash|BTree)(Map|Set)|VecDeque|BinaryHeap)$/;
const OPAQUE = new Set(["JoinHandle", "ScopedJoinHandle", "Scope", "Thread", "Formatter", "Arguments"]);
const WRAPPERS = new Set(["Cell", "RefCell", "Mutex", "RwLock", "UnsafeCell", "ManuallyDrop", "Reverse", "Wrapping"]);

export function libraryName({ type, kind }: Layout): string | undefined {
  return kind === "struct" && type.kind === "adt" && type.def.crate.library ? type.def.name : undefined;
}

export function fieldsOf(spot: Spot): (Spot & { name: string })[] {
  const { layout, slots, offset } = spot;
  const fields = layout.variants[layout.kind === "enum" ? (slots[offset] as number) : 0] ?? [];
  return fields.map((field) => ({ ...spot, ...field, offset: offset + field.offset }));
}

function numberIn(spot: Spot, name: string): number | undefined {
  const field = fieldsOf(spot).find((candidate) => candidate.name === name);
  const value = field && field.slots[field.offset];
  return typeof value === "number" ? value : undefined;
}

/** The value inside a `RefCell` or its like. */
export function wrappedBy(spot: Spot): Spot | undefined {
  if (!WRAPPERS.has(libraryName(spot.layout) ?? "")) return undefined;
  const fields = fieldsOf(spot);
  const content = fields.find(({ name }) => name === "value") ?? fields[fields.length - 1];
  return libraryName(content.layout) === "UnsafeCell" ? wrappedBy(content) : content;
}

/** The counts and the value in the allocation of an `Rc` or `Arc`. */
export function countedIn(spot: Spot): { strong: number; weak: number; value: Spot } | undefined {
  const strong = libraryName(spot.layout) === undefined ? undefined : numberIn(spot, "strong");
  if (strong === undefined) return undefined;
  return { strong, weak: numberIn(spot, "weak") ?? 0, value: fieldsOf(spot)[spot.layout.variants[0].length - 1] };
}

/** What a `RefCell` or a lock has lent out, which it keeps in its first slot. */
export function describeWrapper({ slots, offset }: Spot, name: string): string {
  const count = slots[offset] as number;
  if (name === "RefCell" && count !== 0) return count < 0 ? "RefCell (1 &mut)" : `RefCell (${count} &)`;
  return (name === "Mutex" || name === "RwLock") && count !== 0 ? `${name} (locked)` : name;
}

/** A library value in a word or two, for a tile whose arrows tell the rest. */
export function summarise({ slots, offset }: Spot, name: string, [{ filled }]: Held[]): string {
  if (name === "Vec" || name === "String")
    return `${name} len ${slots[offset + LENGTH]}, cap ${slots[offset + CAPACITY]}`;
  return filled && COLLECTIONS.test(name) ? `${name} len ${filled.to - filled.from}` : name;
}

/** For the values whose first slot is a pointer with a known meaning. */
function leadingPointer(spot: Spot, pointer: Pointer): Held | undefined {
  const { layout, slots, offset } = spot;
  const name = libraryName(layout) ?? "";
  const held = (kind: Held["kind"], filled?: Filled): Held => ({ kind, pointer, target: targetOf(layout), filled });
  if (layout.type.kind === "ref") return held(layout.type.def.mutable ? "mutable" : "shared");
  if (Object.hasOwn(POINTERS, name)) return held(POINTERS[name]);
  const length = slots[offset + LENGTH] as number;
  if (name === "Vec" || name === "HashSet" || name === "BTreeSet") return held("owning", { from: 0, to: length });
  if (name === "String") return held("owning", { from: 0, to: length, holds: "text" });
  if (name === "HashMap" || name === "BTreeMap") return held("owning", { from: 0, to: length, holds: "entries" });
  const from = numberIn(spot, name === "VecDeque" ? "head" : "front");
  if (from === undefined) return undefined;
  if (name === "VecDeque") return held("owning", { from, to: from + (numberIn(spot, "len") ?? 0) });
  return name === "IntoIter" ? held("owning", { from, to: numberIn(spot, "back") ?? from }) : undefined;
}

/** The pointers within a value that mean something to the user. */
export function pointersIn(spot: Spot, found: Held[] = []): Held[] {
  const { layout, slots, offset } = spot;
  const first = slots[offset];
  if (found.length >= MOST_POINTERS || OPAQUE.has(libraryName(layout) ?? "")) return found;
  const leading = first instanceof Pointer ? leadingPointer(spot, first) : undefined;
  if (leading) return [...found, leading];
  if (layout.kind === "array" && layout.length) return pointersIn({ ...spot, layout: targetOf(layout) }, found);
  return fieldsOf(spot).reduce((earlier, field) => pointersIn(field, earlier), found);
}

/** Every allocation that a library value points to, whether or not `pointersIn` gives it. */
export function allocationsOf({ slots, offset, layout }: Spot): (Allocation | undefined)[] {
  return slots
    .slice(offset, offset + layout.size)
    .flatMap((slot) => (slot instanceof Pointer ? [slot.allocation] : []));
}
