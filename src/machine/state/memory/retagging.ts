/** Finds the pointers within a value that get tags of their own when it is made, copied, passed or returned. */
import { memoize } from "../../../types/memo";
import type { Layout } from "../layout";
import { langOf, libraryNameOf, targetOf } from "../layouts";
import { Pointer, type Slot } from "../slots";
import type { PointerKind } from "./borrow-stack";

/**
 * - `value`: it has been made or copied.
 * - `reserved`: it is a `&mut` that waits for its call, and may be read past until then.
 * - `raw`: it is a raw pointer that has just been made from a place.
 * - `argument`: a function begins with it, and may count on it until it returns.
 */
export type Occasion = "value" | "reserved" | "raw" | "argument";

export interface FoundPointer {
  /** Its slot. */
  offset: number;
  pointer: Pointer;
  target: Layout;
  kind: PointerKind;
}

/** Rust's own iterators and guards are built on raw pointers, so the references in ours don't count. */
const SEE_THROUGH = new Set(["Option", "Result", "ControlFlow", "Pin", "Bound", "Cow", "Reverse"]);

export const holdsReferences: (layout: Layout) => boolean = memoize((layout: Layout): boolean => {
  if (layout.type.kind === "ref" || langOf(layout) === "box") return true;
  if (layout.kind === "array") return layout.length !== 0 && holdsReferences(targetOf(layout));
  const name = libraryNameOf(layout);
  if (name !== undefined && !SEE_THROUGH.has(name)) return false;
  return layout.variants.flat().some((field) => holdsReferences(field.layout));
});

function kindOf({ type }: Layout, occasion: Occasion): PointerKind {
  if (type.kind === "pointer") return type.def.mutable ? "raw-mutable" : "raw-const";
  if (type.kind !== "ref") return "box";
  if (!type.def.mutable) return "shared";
  return occasion === "reserved" ? "reserved" : "mutable";
}

export function pointersIn(
  layout: Layout,
  slots: Slot[],
  offset: number,
  occasion: Occasion,
  found: FoundPointer[] = [],
): FoundPointer[] {
  if (occasion !== "raw" && !holdsReferences(layout)) return found;
  const first = slots[offset];
  if (layout.kind === "pointer" || langOf(layout) === "box") {
    if (first instanceof Pointer)
      found.push({ offset, pointer: first, target: targetOf(layout), kind: kindOf(layout, occasion) });
  } else if (layout.kind === "array") {
    const element = targetOf(layout);
    for (let index = 0; index < (layout.length as number); index++) {
      pointersIn(element, slots, offset + index * element.size, occasion, found);
    }
  } else {
    const fields = layout.variants[layout.kind === "enum" ? (first as number) : 0] ?? [];
    for (const field of fields) pointersIn(field.layout, slots, offset + field.offset, occasion, found);
  }
  return found;
}
