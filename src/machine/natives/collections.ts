/** The hot paths of the maps and of `BinaryHeap`, for keys whose `Hash` and `Ord` no program can change. */
import type { Layout } from "../state/layout";
import type { Memory } from "../state/memory/memory";
import { advance, type Integer, type Pointer, type Slot } from "../state/slots";
import { isPlainKey, mixerOf, mixInteger } from "./hashing";
import type { Host, Native } from "./native";
import { compareTexts, EQUALITY, plainComparator } from "./plain-order";
import { swapSlots } from "./raw";
import { BUFFER, contents, elementOfVec, inner, isReference, isString, LENGTH } from "./values";
import { push } from "./vectors";

/** The variant indices of `Result`. */
export const OK = 0;
export const ERR = 1;

/** Where the fields of `HashTable` lie, and those of one of its links. The count of its buckets is a power of two. */
const TABLE = { entries: 0, links: 4, buckets: 8 };
const LINK = { hash: 0, next: 1, size: 2 };

/** The same for `SortedTable` and its pages. `stride` is its `STRIDE`. */
const SORTED = { pages: 1, stride: 256 };
const PAGE = { start: 0, length: 1, size: 2 };

/** Orders the key that is sought against the one that is stored at a place. */
type KeyComparator = (sought: Pointer, slots: Slot[], offset: number, memory: Memory) => number;

function keyComparator(sought: Layout, stored: Layout, traits?: string[]): KeyComparator | undefined {
  if (sought.kind === "str") {
    if (isString(stored)) return (text, slots, offset, memory) => compareTexts(text, contents(slots, offset), memory);
    if (!isReference(stored) || inner(stored) !== sought) return undefined;
    return (text, slots, offset, memory) => compareTexts(text, slots[offset] as Pointer, memory);
  }
  const compare = sought === stored && plainComparator(stored, traits);
  return compare ? (key, slots, offset, memory) => compare(key.slots, key.offset, slots, offset, memory) : undefined;
}

/** No program can point into a table, so the only thing that can be wrong with its buffers is that they are gone. */
function bufferAt(slots: Slot[], offset: number, { memory }: Host): Pointer {
  return memory.present(slots[offset + BUFFER]);
}

function contentsBehind(reference: Slot, host: Host): Pointer {
  const vec = host.memory.present(reference);
  return contents(vec.slots, vec.offset);
}

/** For a key that is one number. Gives the index of its entry, or else the complement of its hash. */
export function findNumber(fields: Slot[], offset: number, key: Integer, entrySize: number): number {
  const hash = mixInteger(0, key);
  if (fields[offset + TABLE.entries + LENGTH] === 0) return ~hash;
  const entries = fields[offset + TABLE.entries + BUFFER] as Pointer;
  const links = fields[offset + TABLE.links + BUFFER] as Pointer;
  const buckets = fields[offset + TABLE.buckets + BUFFER] as Pointer;
  const bucket = hash & ((fields[offset + TABLE.buckets + LENGTH] as number) - 1);
  let index = (buckets.slots[buckets.offset + bucket] as number) - 1;
  while (index >= 0 && entries.slots[entries.offset + index * entrySize] !== key)
    index = (links.slots[links.offset + index * LINK.size + LINK.next] as number) - 1;
  return index >= 0 ? index : ~hash;
}

const findInHashTable: Native = ({ args: [self, reference], params, result }) => {
  const [table, sought] = params.map(inner);
  const entry = elementOfVec(table);
  const compare = keyComparator(sought, entry.variants[0][0].layout, EQUALITY);
  if (!compare || !isPlainKey(sought)) return undefined;
  const mix = mixerOf(sought);
  return (slots, host) => {
    const { slots: fields, offset } = host.memory.readable(slots[self], table);
    const key = host.memory.readable(slots[reference], sought);
    const hash = mix(0, key, key.offset, host);
    slots[result] = ERR;
    slots[result + 1] = hash;
    if (fields[offset + TABLE.entries + LENGTH] === 0) return;

    const entries = bufferAt(fields, offset + TABLE.entries, host);
    const links = bufferAt(fields, offset + TABLE.links, host);
    const buckets = bufferAt(fields, offset + TABLE.buckets, host);
    const bucketCount = fields[offset + TABLE.buckets + LENGTH] as number;
    let index = (buckets.slots[buckets.offset + (hash & (bucketCount - 1))] as number) - 1;
    while (index >= 0) {
      const link = links.offset + index * LINK.size;
      const hasSameHash = links.slots[link + LINK.hash] === hash;
      if (hasSameHash && compare(key, entries.slots, entries.offset + index * entry.size, host.memory) === 0) {
        slots[result] = OK;
        slots[result + 1] = index;
        return;
      }
      index = (links.slots[link + LINK.next] as number) - 1;
    }
  };
};

function chain(index: number, links: Pointer, buckets: Pointer): void {
  const link = links.offset + index * LINK.size;
  const bucket = buckets.offset + ((links.slots[link + LINK.hash] as number) & ((buckets.meta as number) - 1));
  links.slots[link + LINK.next] = buckets.slots[bucket];
  buckets.slots[bucket] = index + 1;
}

const linkEntries: Native =
  ({ args: [linkVec, bucketVec] }) =>
  (slots, host) => {
    const links = contentsBehind(slots[linkVec], host);
    const buckets = contentsBehind(slots[bucketVec], host);
    for (let index = 0; index < (links.meta as number); index++) chain(index, links, buckets);
  };

const isTableFull: Native =
  ({ args: [self], targets: [table], result }) =>
  (slots, host) => {
    const { slots: fields, offset } = host.memory.readable(slots[self], table);
    const capacity = Math.floor(((fields[offset + TABLE.buckets + LENGTH] as number) * 7) / 8);
    slots[result] = Number((fields[offset + TABLE.entries + LENGTH] as number) >= capacity);
  };

const appendToTable: Native =
  ({ args: [self, entry, link], targets, params }) =>
  (slots, host) => {
    const table = host.memory.writable(slots[self], targets[0]);
    push(advance(table, TABLE.entries), params[1], slots, entry, host);
    push(advance(table, TABLE.links), params[2], slots, link, host);
    const links = contents(table.slots, table.offset + TABLE.links);
    chain((links.meta as number) - 1, links, contents(table.slots, table.offset + TABLE.buckets));
  };

const findInSortedTable: Native = ({ args: [self, reference], targets, result }) => {
  const entry = elementOfVec(targets[0]);
  const compare = keyComparator(targets[1], entry.variants[0][0].layout);
  if (!compare) return undefined;
  const pagesAt = targets[0].variants[0][SORTED.pages].offset;
  return (slots, host) => {
    const table = host.memory.readable(slots[self], targets[0]);
    const key = host.memory.readable(slots[reference], targets[1]);
    const pageCount = table.slots[table.offset + pagesAt + LENGTH] as number;
    slots[result] = ERR;
    slots[result + 1] = 0;
    if (pageCount === 0) return;

    const entries = bufferAt(table.slots, table.offset, host);
    const pages = bufferAt(table.slots, table.offset + pagesAt, host);
    let page = 0;
    for (let last = pageCount - 1; page < last;) {
      const middle = (page + last + 1) >>> 1;
      const start = pages.slots[pages.offset + middle * PAGE.size + PAGE.start] as number;
      if (compare(key, entries.slots, entries.offset + start * entry.size, host.memory) >= 0) page = middle;
      else last = middle - 1;
    }
    const start = pages.slots[pages.offset + page * PAGE.size + PAGE.start] as number;
    let low = 0;
    let high = pages.slots[pages.offset + page * PAGE.size + PAGE.length] as number;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(key, entries.slots, entries.offset + (start + middle) * entry.size, host.memory);
      if (order === 0) slots[result] = OK;
      if (order > 0) low = middle + 1;
      else high = middle;
    }
    slots[result + 1] = page * SORTED.stride + low;
  };
};

const riseInHeap: Native = ({ args: [heap, start], types: [element] }) => {
  const compare = plainComparator(element);
  if (!compare) return undefined;
  const { size } = element;
  return (slots, host) => {
    const { slots: items, offset } = host.memory.present(slots[heap]);
    for (let index = slots[start] as number; index > 0; index = (index - 1) >> 1) {
      const child = offset + index * size;
      const parent = offset + ((index - 1) >> 1) * size;
      if (compare(items, child, items, parent, host.memory) <= 0) return;
      swapSlots(items, child, items, parent, size);
    }
  };
};

const plungeInHeap: Native = ({ args: [heap], types: [element], result }) => {
  const compare = plainComparator(element);
  if (!compare) return undefined;
  const { size } = element;
  return (slots, host) => {
    const { slots: items, offset, meta } = host.memory.present(slots[heap]);
    let index = 0;
    for (let child = 1; child < (meta as number); child = index * 2 + 1) {
      const left = offset + child * size;
      if (child + 1 < (meta as number) && compare(items, left, items, left + size, host.memory) <= 0) child++;
      swapSlots(items, offset + index * size, items, offset + child * size, size);
      index = child;
    }
    slots[result] = index;
  };
};

export const COLLECTION_NATIVES: Record<string, Native> = {
  table_find: findInHashTable,
  table_link: linkEntries,
  table_is_full: isTableFull,
  table_append: appendToTable,
  sorted_find: findInSortedTable,
  heap_rise: riseInHeap,
  heap_plunge: plungeInHeap,
};
