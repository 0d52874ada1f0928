/** How rustc tells an enum's variants apart: by a tag before the fields, or by the values that one field never has. */
import { afterTag, asDeclared, compactly, type Extent, type Niche, roundUp, spareValues } from "./fields";

export interface VariantTag {
  offset: number;
  size: number;
  /** By variant. Nothing for one that cannot exist, or for the one that any other value stands for. */
  values: (bigint | undefined)[];
  untagged?: number;
}

export interface Variants extends Extent {
  /** By variant and field. */
  offsets: number[][];
  tag: VariantTag;
}

export interface Variant {
  fields: Extent[];
  discriminant: bigint;
  /** It has no value, and needs no room. */
  isAbsent: boolean;
}

/** What `#[repr(..)]` asks of an enum. */
export interface TagRepr {
  bytes?: number;
  isC: boolean;
}

function sizeToHold(values: bigint[]): number {
  const isSigned = values.some((value) => value < 0n);
  const fits = (bits: number, value: bigint): boolean =>
    (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) === value;
  return [1, 2, 4, 8].find((size) => values.every((value) => fits(size * 8, value))) ?? 16;
}

function withTag(variants: Variant[], { bytes, isC }: TagRepr): Variants {
  const isFixed = isC || bytes !== undefined;
  const numbers = variants.filter(({ isAbsent }) => isFixed || !isAbsent).map(({ discriminant }) => discriminant);
  const all = variants.flatMap(({ fields }) => fields);
  const aligns = all.filter((field) => field.size > 0 || field.align > 1).map((field) => field.align);
  const least = bytes ?? Math.max(sizeToHold(numbers), isC ? 4 : 1);
  // Under `repr(C)` the fields of every variant begin together, as those of a union do.
  const prefix = { size: isC ? roundUp(least, Math.max(1, ...aligns)) : least, align: least };
  const laidOut = variants.map(({ fields }) => (isFixed ? asDeclared(fields, prefix) : afterTag(fields, prefix)));
  // A tag that is free to grow takes the padding after it.
  const size = isFixed || aligns.length === 0 ? least : Math.max(least, Math.min(16, ...aligns));
  const unsigned = (value: bigint): bigint => BigInt.asUintN(size * 8, value);
  const sorted = numbers.toSorted((a, b) => (a < b ? -1 : 1));
  const align = Math.max(...laidOut.map((variant) => variant.align));
  return {
    size: roundUp(Math.max(...laidOut.map((variant) => variant.size)), align),
    align,
    niche: { offset: 0, size, start: unsigned(sorted[0]), end: unsigned(sorted[sorted.length - 1]) },
    offsets: laidOut.map((variant) => variant.offsets),
    tag: { offset: 0, size, values: variants.map(({ discriminant }) => unsigned(discriminant)) },
  };
}

/** Takes `count` spare values, as near to zero as may be. Gives the first, and the niche that is left. */
function reserve(niche: Niche, count: bigint): { first: bigint; rest: Niche } {
  const { start, end, size } = niche;
  const wrapped = (value: bigint): bigint => BigInt.asUintN(size * 8, value);
  const most = wrapped(-1n);
  const overshoots = wrapped(end + count) >= 1n && wrapped(end + count) <= start;
  const goesBefore = start <= end && (start <= most - end ? count <= start : overshoots);
  if (goesBefore) return { first: wrapped(start - count), rest: { ...niche, start: wrapped(start - count) } };
  return { first: wrapped(end + 1n), rest: { ...niche, end: wrapped(end + count) } };
}

/** Nothing unless the largest variant has a niche that all the others fit beside. */
function withNiche(variants: Variant[]): Variants | undefined {
  const laidOut = variants.map(({ fields }) => compactly(fields, false));
  const untagged = laidOut.reduce((best, { size }, index) => (size >= laidOut[best].size ? index : best), 0);
  const { niche } = laidOut[untagged];
  const others = [...variants.keys()].filter((index) => index !== untagged && !variants[index].isAbsent);
  const count = BigInt(others[others.length - 1] - others[0] + 1);
  if (!niche || spareValues(niche) < count) return undefined;

  const align = Math.max(...laidOut.map((variant) => variant.align));
  const size = roundUp(laidOut[untagged].size, align);
  const starts = laidOut.map((variant, index) =>
    index === untagged || variant.size <= niche.offset ? 0 : roundUp(niche.offset + niche.size, variant.align),
  );
  if (laidOut.some((variant, index) => starts[index] + variant.size > size)) return undefined;

  const { first, rest } = reserve(niche, count);
  const values = variants.map((_, index) =>
    others.includes(index) ? BigInt.asUintN(niche.size * 8, first + BigInt(index - others[0])) : undefined,
  );
  const offsets = laidOut.map((variant, index) => variant.offsets.map((offset) => starts[index] + offset));
  return { size, align, niche: rest, offsets, tag: { offset: niche.offset, size: niche.size, values, untagged } };
}

export function arrangeVariants(variants: Variant[], repr: TagRepr): Variants {
  const isFixed = repr.isC || repr.bytes !== undefined;
  const present = variants.filter(({ isAbsent }) => !isAbsent);
  if (variants.length === 0 || (present.length <= 1 && !isFixed)) {
    const only = compactly(present[0]?.fields ?? [], false);
    const offsets = variants.map(({ fields, isAbsent }) => (isAbsent ? fields.map(() => 0) : only.offsets));
    const untagged = present.length === 0 ? undefined : variants.indexOf(present[0]);
    return { ...only, offsets, tag: { offset: 0, size: 0, values: [], untagged } };
  }
  const tagged = withTag(variants, repr);
  const niched = isFixed ? undefined : withNiche(variants);
  if (!niched || niched.size > tagged.size) return tagged;
  return niched.size < tagged.size || spareValues(niched.niche) > spareValues(tagged.niche) ? niched : tagged;
}
