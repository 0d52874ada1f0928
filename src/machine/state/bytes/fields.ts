/** Where rustc puts the fields of a struct or variant, in bytes, on a 64-bit target. */

/** A scalar within a value that has bit patterns to spare: it is valid from `start` up to `end`, wrapping round. */
export interface Niche {
  offset: number;
  size: number;
  start: bigint;
  end: bigint;
}

export interface Extent {
  size: number;
  align: number;
  niche?: Niche;
}

export interface Arrangement extends Extent {
  /** In the order of declaration. */
  offsets: number[];
}

export function roundUp(size: number, align: number): number {
  return Math.ceil(size / align) * align;
}

export function spareValues(niche: Niche | undefined): bigint {
  return niche ? BigInt.asUintN(niche.size * 8, niche.start - niche.end - 1n) : 0n;
}

/** Lays the fields out in this order after a `prefix`, such as a tag. Of equal niches, it keeps the first or the last. */
function inOrder(fields: Extent[], order: number[], prefix: Extent | undefined, keepsLast = false): Arrangement {
  const offsets: number[] = [];
  let { size, align } = prefix ?? { size: 0, align: 1 };
  let niche: Niche | undefined;
  for (const index of order) {
    const field = fields[index];
    offsets[index] = roundUp(size, field.align);
    size = offsets[index] + field.size;
    align = Math.max(align, field.align);
    const [spare, best] = [spareValues(field.niche), spareValues(niche)];
    if (field.niche && (spare > best || (keepsLast && spare === best))) {
      niche = { ...field.niche, offset: offsets[index] + field.niche.offset };
    }
  }
  return { size: roundUp(size, align), align, niche, offsets };
}

/** As `repr(C)` has it. */
export function asDeclared(fields: Extent[], prefix?: Extent): Arrangement {
  return inOrder(fields, [...fields.keys()], prefix);
}

/** An array of bytes goes with the fields that are aligned as its size is, as it leaves no gap among them. */
function groupOf({ size, align }: Extent): number {
  let group = align;
  while (size > 0 && size % (2 * group) === 0) group *= 2;
  return group;
}

function byNiche(left: Extent, right: Extent): number {
  return Math.sign(Number(spareValues(left.niche) - spareValues(right.niche)));
}

/** The smallest first, so that they fill the room after the tag. */
export function afterTag(fields: Extent[], tag: Extent): Arrangement {
  const order = [...fields.keys()].sort((a, b) => fields[a].align - fields[b].align);
  return inOrder(fields, order, tag);
}

/** The most aligned first, with the best niche near one end, where it leaves most room for an enum's other variants. */
export function compactly(fields: Extent[], keepsLastInPlace: boolean): Arrangement {
  const movable = [...fields.keys()];
  const fixed = keepsLastInPlace ? movable.splice(-1) : [];
  const largest = Math.max(1, ...fields.map((field) => field.align));
  const hasNiche = fields.some((field) => field.niche);
  const early = (field: Extent): number => (hasNiche ? Math.min(largest, groupOf(field)) : groupOf(field));
  const nicheFirst = movable.toSorted((a, b) => early(fields[b]) - early(fields[a]) || byNiche(fields[b], fields[a]));
  const first = inOrder(fields, [...nicheFirst, ...fixed], undefined);
  if (!first.niche || first.niche.offset === 0) return first;

  const best = spareValues(first.niche);
  const late = (field: Extent): number => (spareValues(field.niche) === best ? field.align : groupOf(field));
  const nicheLast = movable.toSorted((a, b) => late(fields[b]) - late(fields[a]) || byNiche(fields[a], fields[b]));
  const last = inOrder(fields, [...nicheLast, ...fixed], undefined, true);
  const roomAfter = first.size - first.niche.offset - first.niche.size;
  return (last.niche as Niche).offset > Math.max(first.niche.offset, roomAfter) ? last : first;
}
