/** What the picture must know of the standard library: which values own memory, and which only wrap another. */
import type { Layout } from "../layout";
import { targetOf } from "../layouts";
import { Pointer } from "../memory";
import { CAPACITY, LENGTH } from "../natives/values";
import type { Link, Spot } from "./sketch";

export type Held = Omit<Link, "from">;

const MOST_POINTERS = 4;
const OWNERS = new Set(["Box", "Rc", "Arc"]);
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

/** A library value in a word or two, for a tile whose arrows tell the rest. */
export function summarise({ slots, offset }: Spot, name: string): string {
  if (name !== "Vec" && name !== "String") return name;
  return `${name} len ${slots[offset + LENGTH]}, cap ${slots[offset + CAPACITY]}`;
}

/** The pointers within a value whose fields are private. A raw one counts only where its meaning is known. */
export function pointersIn(spot: Spot, found: Held[] = []): Held[] {
  const { layout, slots, offset } = spot;
  const { type } = layout;
  const name = libraryName(layout) ?? "";
  const pointer = slots[offset];
  if (found.length >= MOST_POINTERS) return found;
  if (pointer instanceof Pointer) {
    const held = (kind: Held["kind"]): Held => ({ kind, pointer, target: targetOf(layout) });
    const [front, back] = [numberIn(spot, "front"), numberIn(spot, "back")];
    if (type.kind === "ref") return [...found, held(type.def.mutable ? "mutable" : "shared")];
    if (OWNERS.has(name)) return [...found, held("owning")];
    if (name === "Weak") return [...found, held("weak")];
    if (name === "Vec" || name === "String") {
      const filled = { from: 0, to: slots[offset + LENGTH] as number, isText: name === "String" };
      return [...found, { ...held("owning"), filled }];
    }
    if (name === "IntoIter" && front !== undefined && back !== undefined) {
      return [...found, { ...held("owning"), filled: { from: front, to: back } }];
    }
  }
  if (layout.kind === "array" && layout.length) return pointersIn({ ...spot, layout: targetOf(layout) }, found);
  return fieldsOf(spot).reduce((sofar, field) => pointersIn(field, sofar), found);
}
