/** Slices, their iterators and integer ranges. */
import { COMPARING } from "../state/limits";
import { advance, copySlots, type Integer, type Pointer, type Slot, toInteger } from "../state/slots";
import { exactSum } from "./integers";
import type { Host, Native } from "./native";
import { clonesByCopy, compareSlices, compareTexts, EQUALITY, plainComparator } from "./plain-order";
import { RAW_NATIVES, swapSlots } from "./raw";
import { inner, isScalar, NONE, SOME } from "./values";

export function checkIndex(index: Slot, length: number, host: Host): number {
  if ((index as number) >= length) host.panic(`index out of bounds: the len is ${length} but the index is ${index}`);
  return index as number;
}

/** Rearranges a slice so that position `i` gets the element that was at `order[start + i]`. */
function rearrange({ slots, offset }: Pointer, size: number, order: Slot[], start: number, count: number): void {
  const before = slots.slice(offset, offset + count * size);
  for (let i = 0; i < count; i++)
    copySlots(before, (order[start + i] as number) * size, slots, offset + i * size, size);
}

/** Making a typed array costs more than sorting this many. */
const FEW = 8;

/** Equal integers cannot be told apart, so the engine's own sort will do. It fails for bigints. */
function sortNumbers({ slots, offset, meta }: Pointer): boolean {
  const numbers = new Float64Array(meta as number);
  for (let i = 0; i < numbers.length; i++) {
    if (typeof slots[offset + i] !== "number") return false;
    numbers[i] = slots[offset + i] as number;
  }
  numbers.sort();
  // Flooring gives a small integer back the form that it had.
  for (let i = 0; i < numbers.length; i++) slots[offset + i] = Math.floor(numbers[i]);
  return true;
}

function successor(value: Integer): Integer {
  return typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : toInteger(BigInt(value) + 1n);
}

/** Where the fields of `slice::Iter`, `slice::IterMut` and `vec::IntoIter` lie. */
export const ITEMS = 0;
export const FRONT = 1;
export const BACK = 2;

/** One step of such an iterator, which gives either a reference to the element or the element itself. */
function iteratorStep(end: "front" | "back", gives: "reference" | "value"): Native {
  return ({ args: [self], targets, types: [element], result }) =>
    (slots, host) => {
      const { size } = element;
      const { slots: fields, offset } = host.memory.writable(slots[self], targets[0]);
      const front = fields[offset + FRONT] as number;
      const back = fields[offset + BACK] as number;
      if (front >= back) {
        slots[result] = NONE;
        return;
      }
      if (end === "front") fields[offset + FRONT] = front + 1;
      else fields[offset + BACK] = back - 1;
      const index = end === "front" ? front : back - 1;
      const distance = index * size;
      const items = fields[offset + ITEMS] as Pointer;
      slots[result] = SOME;
      if (gives === "reference") slots[result + 1] = advance(items, distance);
      else
        copySlots(
          host.memory.readableElements(items, element, index, 1).slots,
          items.offset + distance,
          slots,
          result + 1,
          size,
        );
    };
}

export const SLICE_NATIVES: Record<string, Native> = {
  slice_len:
    ({ args: [self], result }) =>
    (slots) => {
      slots[result] = (slots[self] as Pointer).meta;
    },

  slice_part: ({ args: [self, start, end], params, result }) => {
    const target = inner(params[0]);
    const size = target.kind === "str" ? 1 : inner(target).size;
    return (slots) => {
      const first = slots[start] as number;
      slots[result] = advance(slots[self] as Pointer, first * size, (slots[end] as number) - first);
    };
  },

  slice_iter:
    ({ args: [self], result }) =>
    (slots) => {
      slots[result + ITEMS] = slots[self];
      slots[result + FRONT] = 0;
      slots[result + BACK] = (slots[self] as Pointer).meta;
    },

  slice_iter_next: iteratorStep("front", "reference"),
  slice_iter_next_back: iteratorStep("back", "reference"),
  owning_iter_next: iteratorStep("front", "value"),
  owning_iter_next_back: iteratorStep("back", "value"),

  slice_swap:
    ({ args: [self, first, second], types: [element] }) =>
    (slots, host) => {
      const { slots: items, offset, meta } = slots[self] as Pointer;
      const { size } = element;
      const a = checkIndex(slots[first], meta as number, host);
      const b = checkIndex(slots[second], meta as number, host);
      host.memory.writableElements(slots[self], element, a, 1);
      host.memory.writableElements(slots[self], element, b, 1);
      swapSlots(items, offset + a * size, items, offset + b * size, size);
    },

  slice_reverse:
    ({ args: [self], targets, types: [{ size }] }) =>
    (slots, host) => {
      const { slots: items, offset, meta } = host.memory.writable(slots[self], targets[0]);
      host.spend((meta as number) * size);
      for (let low = 0, high = (meta as number) - 1; low < high; low++, high--) {
        swapSlots(items, offset + low * size, items, offset + high * size, size);
      }
    },

  slice_rearrange:
    ({ args: [self, positions], targets, types: [{ size }] }) =>
    (slots, host) => {
      const order = host.memory.readable(slots[positions], targets[1]);
      rearrange(host.memory.writable(slots[self], targets[0]), size, order.slots, order.offset, order.meta as number);
    },

  slice_sort: ({ args: [self], targets, types: [element] }) => {
    const compare = plainComparator(element);
    if (!compare) return undefined;
    const { size } = element;
    return (slots, host) => {
      const slice = host.memory.writable(slots[self], targets[0]);
      const { slots: items, offset } = slice;
      const length = slice.meta as number;
      host.spend(length * Math.log2(length + 1) * COMPARING);
      if (isScalar(element) && length > FEW && sortNumbers(slice)) return;
      const order = Array.from({ length }, (_, index) => index);
      order.sort((a, b) => compare(items, offset + a * size, items, offset + b * size, host.memory));
      rearrange(slice, size, order, 0, length);
    };
  },

  slice_eq: ({ args: [self, other], targets, types: [element, otherElement], result }) => {
    const compare = element === otherElement && plainComparator(element, EQUALITY);
    if (!compare) return undefined;
    return (slots, { memory }) => {
      const left = slots[self] as Pointer;
      const right = slots[other] as Pointer;
      slots[result] = 0;
      if (left.meta !== right.meta) return;
      memory.readable(left, targets[0]);
      memory.readable(right, targets[1]);
      slots[result] = Number(compareSlices(left, right, element.size, compare, memory) === 0);
    };
  },

  /** Bytes are compared all at once, so even those after the first that differ are read. `Ordering` counts from 0. */
  bytes_cmp: ({ args: [self, other], types: [element], result }) => {
    if (element.name !== "u8") return undefined;
    return (slots, { memory }) => {
      slots[result] = compareTexts(slots[self] as Pointer, slots[other] as Pointer, memory) + 1;
    };
  },

  slice_contains: ({ args: [self, sought], targets, types: [element], result }) => {
    const compare = plainComparator(element, EQUALITY);
    if (!compare) return undefined;
    return (slots, host) => {
      const slice = host.memory.readable(slots[self], targets[0]);
      const value = host.memory.readable(slots[sought], element);
      let isFound = false;
      let i = 0;
      for (; i < (slice.meta as number) && !isFound; i++) {
        isFound = compare(slice.slots, slice.offset + i * element.size, value.slots, value.offset, host.memory) === 0;
      }
      host.spend(i * COMPARING);
      slots[result] = Number(isFound);
    };
  },

  slice_fill: ({ args: [self, value], targets, types: [element] }) => {
    if (!clonesByCopy(element)) return undefined;
    return (slots, host) => {
      const slice = host.memory.writable(slots[self], targets[0]);
      host.spend((slice.meta as number) * element.size);
      for (let i = 0; i < (slice.meta as number); i++) {
        copySlots(slots, value, slice.slots, slice.offset + i * element.size, element.size);
      }
    };
  },

  array_clone: (site) => (clonesByCopy(site.returns) ? RAW_NATIVES.read(site) : undefined),

  range_next: ({ args: [self], targets, types: [index], result }) => {
    if (index.kind !== "integer") return undefined;
    return (slots, host) => {
      const { slots: fields, offset } = host.memory.writable(slots[self], targets[0]);
      const start = fields[offset] as Integer;
      if (start < (fields[offset + 1] as Integer)) {
        fields[offset] = successor(start);
        slots[result] = SOME;
        slots[result + 1] = start;
      } else {
        slots[result] = NONE;
      }
    };
  },

  range_next_back: ({ args: [self], targets, types: [index], result }) => {
    if (index.kind !== "integer") return undefined;
    return (slots, host) => {
      const { slots: fields, offset } = host.memory.writable(slots[self], targets[0]);
      const end = fields[offset + 1] as Integer;
      const hasItem = (fields[offset] as Integer) < end;
      slots[result] = hasItem ? SOME : NONE;
      if (hasItem) slots[result + 1] = fields[offset + 1] = exactSum(end, -1);
    };
  },

  range_nth: ({ args: [self, skipped], targets, types: [index], result }) => {
    if (index.kind !== "integer") return undefined;
    return (slots, host) => {
      const { slots: fields, offset } = host.memory.writable(slots[self], targets[0]);
      const item = exactSum(fields[offset] as Integer, slots[skipped] as Integer);
      const isInside = item < (fields[offset + 1] as Integer);
      fields[offset] = isInside ? successor(item) : fields[offset + 1];
      slots[result] = isInside ? SOME : NONE;
      slots[result + 1] = item;
    };
  },

  range_inclusive_next: ({ args: [self], targets, types: [index], result }) => {
    if (index.kind !== "integer") return undefined;
    return (slots, host) => {
      const { slots: fields, offset } = host.memory.writable(slots[self], targets[0]);
      const start = fields[offset] as Integer;
      const end = fields[offset + 1] as Integer;
      const exhausted = offset + 2;
      if (fields[exhausted] === 1 || start > end) {
        slots[result] = NONE;
        return;
      }
      if (start === end) fields[exhausted] = 1;
      else fields[offset] = successor(start);
      slots[result] = SOME;
      slots[result + 1] = start;
    };
  },
};
