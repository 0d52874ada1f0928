/** Translates between a place among a value's slots and the same place among its bytes. */
import { memoize } from "../../../types/memo";
import type { FieldLayout, Layout } from "../layout";
import { isSized, tailOf, targetOf } from "../layouts";
import type { Pointer, Slot } from "../slots";
import { byteLayoutOf } from "./byte-layout";

/** `count` values of one sized layout, side by side. */
export interface Run {
  element: Layout;
  count: number;
}

export interface ByteRange {
  from: number;
  to: number;
}

export function bytesOf({ element, count }: Run): number {
  const { size } = byteLayoutOf(element);
  return size === 0 ? 0 : size * Number(count);
}

/** The layout of one value of a type whose tail is unsized, given what a pointer to it carries. */
export function sized(layout: Layout, meta: Pointer["meta"]): Layout {
  if (isSized(layout)) return layout;
  if (layout.kind === "dyn") return meta as Layout;
  const { type, name, needsDrop } = layout;
  if (layout.kind !== "struct") {
    const [element, length] = [targetOf(layout), Number(meta)];
    return {
      type,
      name,
      needsDrop,
      kind: "array",
      size: Math.max(1, length * element.size),
      element,
      length,
      variants: [],
    };
  }
  const last = tailOf(layout) as FieldLayout;
  const tail = { ...last, layout: sized(last.layout, meta) };
  const variants = [[...layout.variants[0].slice(0, -1), tail]];
  return { type, name, needsDrop, kind: "struct", size: tail.offset + tail.layout.size, variants, isUnsized: true };
}

/** What a pointer with this `meta` leads to. */
export function runOf(target: Layout, meta: Pointer["meta"]): Run {
  if (target.kind === "slice" || target.kind === "str") return { element: targetOf(target), count: meta as number };
  return { element: sized(target, meta), count: 1 };
}

/** Looks through arrays, and through structs that only wrap one field, since those lie as their contents do. */
const unwrapped: (layout: Layout) => Run = memoize((layout: Layout): Run => {
  if (layout.kind === "array" && layout.length) {
    const { element, count } = unwrapped(targetOf(layout));
    return { element, count: count * layout.length };
  }
  const [only, other] = layout.kind === "struct" ? layout.variants[0] : [];
  const own = only && !other ? byteLayoutOf(layout) : undefined;
  const isWrapper = own && !own.isOpaque && own.size === byteLayoutOf(only.layout).size;
  return isWrapper ? unwrapped(only.layout) : { element: layout, count: 1 };
});

function areAlike(left: Layout, right: Layout): boolean {
  if (left === right) return true;
  if (left.kind === "pointer") return right.kind === "pointer" && left.element === right.element;
  if (!(left.isUnsized || right.isUnsized) || left.type.def !== right.type.def) return false;
  return left.variants[0].every((field, index) => {
    const [mine, theirs] = [unwrapped(field.layout), unwrapped(right.variants[0][index].layout)];
    return mine.count === theirs.count && areAlike(mine.element, theirs.element);
  });
}

/** The slot at which `wanted` lies in `whole`, if what is at that byte really is such a run. */
export function slotAt(whole: Run, byte: number, wanted: Run): number | undefined {
  const [outer, inner] = [unwrapped(whole.element), unwrapped(wanted.element)];
  const { element } = outer;
  const { size, offsets, isOpaque } = byteLayoutOf(element);
  const count = outer.count * whole.count;
  const index = size === 0 ? 0 : Math.floor(byte / size);
  const rest = byte - index * size;
  if (byte < 0) return undefined;
  if (rest === 0 && areAlike(element, inner.element)) {
    return index + inner.count * Number(wanted.count) <= count ? index * element.size : undefined;
  }
  if (index >= count || element.kind !== "struct" || isOpaque) return undefined;
  for (const [position, { layout, offset }] of element.variants[0].entries()) {
    const within = rest - offsets[0][position];
    if (within < 0 || within > byteLayoutOf(layout).size) continue;
    const found = slotAt({ element: layout, count: 1 }, within, wanted);
    if (found !== undefined) return index * element.size + offset + found;
  }
  return undefined;
}

/** Among values of this layout: the first slot of the scalar, enum or union that a byte lies in or after. */
export function slotAround(element: Layout, byte: number): number {
  const layout = unwrapped(element).element;
  const { size, offsets, isOpaque } = byteLayoutOf(layout);
  if (size === 0) return 0;
  const start = Math.floor(byte / size) * layout.size;
  const fields = layout.kind === "struct" && !isOpaque ? layout.variants[0] : [];
  const index = fields.findIndex((field, position) => {
    const within = (byte % size) - offsets[0][position];
    return within >= 0 && within < byteLayoutOf(field.layout).size;
  });
  return index < 0
    ? start
    : start + fields[index].offset + slotAround(fields[index].layout, (byte % size) - offsets[0][index]);
}

/** Whether a byte of a value is padding, whatever the value is. A copy does not keep such a byte. */
export function isPadding(layout: Layout, byte: number): boolean {
  const { size, offsets, isOpaque } = byteLayoutOf(layout);
  if (byte < 0 || byte >= size) return true;
  if (layout.kind === "array") return isPadding(targetOf(layout), byte % byteLayoutOf(targetOf(layout)).size);
  if (layout.members) return layout.members.every((member) => isPadding(member.layout, byte));
  if (layout.kind !== "struct" || isOpaque) return false;
  return layout.variants[0].every((field, index) => isPadding(field.layout, byte - offsets[0][index]));
}

/** The variant whose fields cover a slot: the one that the enum holds, unless a pointer has outlived that. */
function variantAt({ kind, variants }: Layout, tag: Slot, slot: number): number {
  const covers = (fields: FieldLayout[] | undefined): boolean =>
    fields?.some(({ offset, layout }) => offset <= slot && slot < offset + layout.size) ?? false;
  if (kind !== "enum") return 0;
  return covers(variants[tag as number]) ? (tag as number) : variants.findIndex(covers);
}

/** The bytes of `wanted`, which lies at `offset` among values of the layout `element` that begin at `start`. */
export function bytesAt(element: Layout, slots: Slot[], start: number, offset: number, wanted: Run): ByteRange {
  const sought = unwrapped(wanted.element).element;
  let from = 0;
  for (let [layout, base] = [element, start]; ;) {
    layout = unwrapped(layout).element;
    const { size, offsets, isOpaque } = byteLayoutOf(layout);
    const index = Math.floor((offset - base) / layout.size);
    from += index * size;
    base += index * layout.size;
    if (base === offset && areAlike(layout, sought)) break;
    if (isOpaque) return { from, to: from + size };
    const variant = variantAt(layout, slots[base], offset - base);
    const fields = layout.variants[variant] ?? [];
    let position = fields.length - 1;
    while (position >= 0 && base + fields[position].offset > offset) position--;
    if (position < 0) break;
    from += offsets[variant][position];
    base += fields[position].offset;
    layout = fields[position].layout;
  }
  return { from, to: from + bytesOf(wanted) };
}

export const holdsCell: (layout: Layout) => boolean = memoize((layout: Layout): boolean => {
  if (layout.type.kind === "adt" && layout.type.def.lang === "unsafe_cell") return true;
  if (layout.kind === "array") return holdsCell(targetOf(layout));
  return (layout.members ?? layout.variants.flat()).some((field) => holdsCell(field.layout));
});

/** The bytes of a run that lie within an `UnsafeCell`. An enum or union that may hold one counts as a whole. */
export function cellRanges({ element, count }: Run, from: number, ranges: ByteRange[] = []): ByteRange[] {
  if (!holdsCell(element)) return ranges;
  if (element.kind === "array") {
    return cellRanges({ element: targetOf(element), count: count * (element.length ?? 0) }, from, ranges);
  }
  const { size, offsets, isOpaque } = byteLayoutOf(element);
  if (element.kind !== "struct" || isOpaque || (element.type.def as { lang?: string })?.lang === "unsafe_cell") {
    ranges.push({ from, to: from + size * count });
    return ranges;
  }
  for (let start = from; start < from + size * count; start += size) {
    element.variants[0].forEach(({ layout }, index) => {
      cellRanges({ element: layout, count: 1 }, start + offsets[0][index], ranges);
    });
  }
  return ranges;
}
