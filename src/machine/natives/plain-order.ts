/** Comparing and copying values whose `Ord` and `Clone` no program can change. */
import type { Layout } from "../state/layout";
import { isSized } from "../state/layouts";
import { COMPARING } from "../state/limits";
import type { Memory } from "../state/memory/memory";
import type { Pointer, Slot } from "../state/slots";
import { contents, inner, isReference, isScalar, isString, isTuple } from "./values";

/** Gives -1, 0 or 1 for the values at two places. */
export type Comparator = (
  left: Slot[],
  leftOffset: number,
  right: Slot[],
  rightOffset: number,
  memory: Memory,
) => number;

const compareScalars: Comparator = (left, leftOffset, right, rightOffset) => {
  const a = left[leftOffset] as number;
  const b = right[rightOffset] as number;
  if (a === b) return 0;
  return a < b ? -1 : 1;
};

/** Both must have been found readable. */
export function compareSlices(
  left: Pointer,
  right: Pointer,
  size: number,
  compare: Comparator,
  memory: Memory,
): number {
  const shared = Math.min(left.meta as number, right.meta as number);
  let order = 0;
  let i = 0;
  for (; i < shared && order === 0; i++) {
    order = compare(left.slots, left.offset + i * size, right.slots, right.offset + i * size, memory);
  }
  memory.surroundings.spend(i * COMPARING);
  return order || Math.sign((left.meta as number) - (right.meta as number));
}

export function compareTexts(left: Pointer, right: Pointer, memory: Memory): number {
  const shared = Math.min(left.meta as number, right.meta as number);
  memory.readableText(left, 0, shared);
  memory.readableText(right, 0, shared);
  let i = 0;
  while (i < shared && left.slots[left.offset + i] === right.slots[right.offset + i]) i++;
  memory.surroundings.spend(i * COMPARING);
  if (i === shared) return Math.sign((left.meta as number) - (right.meta as number));
  return compareScalars(left.slots, left.offset + i, right.slots, right.offset + i, memory);
}

/** The traits behind an order, and behind equality alone. */
const ORDER = ["partial_eq", "partial_ord", "ord"];
export const EQUALITY = ["partial_eq"];

function refersToStruct(layout: Layout, isBehindReference: boolean): boolean {
  if (isReference(layout)) return refersToStruct(inner(layout), true);
  if (layout.kind !== "struct" || isString(layout)) return false;
  if (isBehindReference && !isTuple(layout)) return true;
  return layout.variants[0].some((field) => refersToStruct(field.layout, isBehindReference));
}

/** A tuple, or a struct that derives these traits, and so treats its fields as a tuple does. None leads back to itself. */
export function isRecord(layout: Layout, traits: string[]): boolean {
  if (isTuple(layout)) return true;
  const isDerived = layout.kind === "struct" && traits.every((trait) => layout.derives?.(trait));
  return isDerived && isSized(layout) && !refersToStruct(layout, false);
}

function referenceComparator(target: Layout, traits: string[]): Comparator | undefined {
  if (target.kind === "str") {
    return (left, i, right, j, memory) => compareTexts(left[i] as Pointer, right[j] as Pointer, memory);
  }
  const compare = plainComparator(target, traits);
  if (!compare) return undefined;
  return (left, i, right, j, memory) => {
    const a = memory.readable(left[i], target);
    const b = memory.readable(right[j], target);
    return compare(a.slots, a.offset, b.slots, b.offset, memory);
  };
}

function tupleComparator(layout: Layout, traits: string[]): Comparator | undefined {
  const fields: { offset: number; compare: Comparator }[] = [];
  for (const field of layout.variants[0] ?? []) {
    const compare = plainComparator(field.layout, traits);
    if (!compare) return undefined;
    fields.push({ offset: field.offset, compare });
  }
  return (left, i, right, j, memory) => {
    for (const { offset, compare } of fields) {
      const order = compare(left, i + offset, right, j + offset, memory);
      if (order !== 0) return order;
    }
    return 0;
  };
}

function reverseComparator(layout: Layout, traits: string[]): Comparator | undefined {
  const compare = tupleComparator(layout, traits);
  return compare && ((left, i, right, j, memory) => compare(right, j, left, i, memory));
}

/** The order of integers, characters, text, and records of and references to those. Floats have no total order. */
export function plainComparator(layout: Layout, traits = ORDER): Comparator | undefined {
  if (isScalar(layout)) return layout.kind === "float" ? undefined : compareScalars;
  if (isString(layout))
    return (left, i, right, j, memory) => compareTexts(contents(left, i), contents(right, j), memory);
  if (isReference(layout)) return referenceComparator(inner(layout), traits);
  if (layout.type.kind === "adt" && layout.type.def.lang === "reverse") return reverseComparator(layout, traits);
  return isRecord(layout, traits) ? tupleComparator(layout, traits) : undefined;
}

/** Whether cloning a value of this `Clone` type is sure to be a copy of its slots. */
export function clonesByCopy(layout: Layout): boolean {
  if (isScalar(layout) || isReference(layout)) return true;
  if (layout.kind === "array") return clonesByCopy(inner(layout));
  const areFieldsCopied = layout.variants.every((fields) => fields.every((field) => clonesByCopy(field.layout)));
  return areFieldsCopied && (isTuple(layout) || (layout.kind !== "union" && layout.derives?.("clone") === true));
}
