/** Whether slots hold a value of their type. A typed read of anything else is undefined behaviour. */
import { memoize } from "../../../types/memo";
import { byteLayoutOf, WORD } from "../bytes/byte-layout";
import type { Run } from "../bytes/shapes";
import type { Layout } from "../layout";
import { libraryNameOf, targetOf } from "../layouts";
import { type Pointer, RawBytes, type Slot } from "../slots";
import { readNumber, scalarOf } from "./encoding";
import { barePointer, isNull } from "./positions";

export type Flaw =
  | { kind: "uninitialised" | "uninhabited"; layout: Layout }
  // `bits` are those that are wrong, where one number says it.
  | { kind: "invalid"; layout: Layout; bits?: bigint };

const OWNERS = new Set(["String", "Vec", "VecDeque", "Box", "Rc", "Arc", "HashMap"]);

/** Its fields are the library's own, so a student knows only the whole. */
export function isLibraryOwner(layout: Layout): boolean {
  return OWNERS.has(libraryNameOf(layout) ?? "");
}

/** Whether any bytes at all will do. */
const isAlwaysValid: (layout: Layout) => boolean = memoize((layout: Layout): boolean => {
  const { size, isUninhabited } = byteLayoutOf(layout);
  if (size === 0 || layout.kind === "union") return !isUninhabited;
  return layout.kind === "array" ? isAlwaysValid(targetOf(layout)) : libraryNameOf(layout) === "MaybeUninit";
});

function flawOfBytes(layout: Layout, { bytes }: RawBytes, slots: Slot[], offset: number): Flaw | undefined {
  const { size, tag } = byteLayoutOf(layout);
  const bits = readNumber(bytes, tag?.offset ?? 0, tag?.size ?? size);
  if (bits === undefined) return { kind: "uninitialised", layout };
  if (layout.kind === "enum") return { kind: "invalid", layout, bits };
  const isThinPointer = layout.kind === "pointer" && size === WORD;
  if (!isThinPointer && ["pointer", "function", "struct"].includes(layout.kind)) return { kind: "invalid", layout };
  // Reading pieces of a pointer forgets where it pointed.
  const value = isThinPointer ? barePointer(bits, targetOf(layout)) : scalarOf(bits, layout, size);
  if (value === undefined) return { kind: "invalid", layout, bits };
  slots[offset] = value;
  return undefined;
}

function isZero(layout: Layout, value: Slot): boolean {
  const name = libraryNameOf(layout);
  if (name !== "NonNull") return name === "NonZero" && value === 0;
  return isNull(value as Pointer, targetOf(layout));
}

/** Of an enum, it looks only at the variant. */
export function flawOfFirstSlot(layout: Layout, slots: Slot[], offset: number): Flaw | undefined {
  const value = slots[offset];
  if (byteLayoutOf(layout).isUninhabited) return { kind: "uninhabited", layout };
  if (value === undefined) return { kind: "uninitialised", layout };
  return value instanceof RawBytes ? flawOfBytes(layout, value, slots, offset) : undefined;
}

function flawOfValue(layout: Layout, slots: Slot[], offset: number): Flaw | undefined {
  const { kind } = layout;
  if (typeof slots[offset] === "number" && kind === "integer") return undefined;
  if (isAlwaysValid(layout)) return undefined;
  if (kind === "array") return flawOf({ element: targetOf(layout), count: layout.length as number }, slots, offset);
  const { isOpaque, isUninhabited } = byteLayoutOf(layout);
  const flaw = kind !== "struct" || isOpaque || isUninhabited ? flawOfFirstSlot(layout, slots, offset) : undefined;
  if (flaw || isOpaque || (kind !== "struct" && kind !== "enum")) return flaw;
  for (const field of layout.variants[kind === "enum" ? (slots[offset] as number) : 0]) {
    const inField = flawOfValue(field.layout, slots, offset + field.offset);
    if (inField) return inField.kind === "uninitialised" && isLibraryOwner(layout) ? { ...inField, layout } : inField;
  }
  return isZero(layout, slots[offset]) ? { kind: "invalid", layout, bits: 0n } : undefined;
}

export function flawOf({ element, count }: Run, slots: Slot[], offset: number): Flaw | undefined {
  if (isAlwaysValid(element)) return undefined;
  for (let index = 0; index < count; index++) {
    const flaw = flawOfValue(element, slots, offset + index * element.size);
    if (flaw) return flaw;
  }
  return undefined;
}
