/** The hot paths of `Vec`, which `String` shares, as it lies in memory the same way. */
import { byteLayoutOf } from "../state/bytes/byte-layout";
import type { Layout } from "../state/layout";
import { advance, copySlots, type Integer, moveSlots, type Pointer, type Slot } from "../state/slots";
import { encodeChar, utf8Length } from "../state/text";
import type { Host, Native } from "./native";
import { clonesByCopy } from "./plain-order";
import { checkIndex } from "./slices";
import { BUFFER, CAPACITY, contents, elementOfVec, inner, LENGTH, NONE, nullPointer, SOME, writeVec } from "./values";

function checkCapacity(capacity: Integer, host: Host): number {
  if (capacity >= 2 ** 63) host.panic("capacity overflow");
  return Number(capacity);
}

/** Moves the elements to a new buffer. The old one is freed, which is what leaves references into it dangling. */
function reallocate({ slots, offset }: Pointer, element: Layout, capacity: number, host: Host): void {
  const old = slots[offset + BUFFER] as Pointer;
  const buffer = capacity === 0 ? nullPointer() : host.memory.allocate(element, capacity);
  if (slots[offset + CAPACITY] !== 0) {
    host.memory.copy(old, buffer, element, slots[offset + LENGTH] as number);
    host.memory.free(old, element, slots[offset + CAPACITY] as number);
  }
  slots[offset + BUFFER] = buffer;
  slots[offset + CAPACITY] = capacity;
}

/** Makes room for `additional` more elements, at least doubling if it must grow, and returns the buffer. */
function reserve(vec: Pointer, element: Layout, additional: number, host: Host): Pointer {
  const capacity = vec.slots[vec.offset + CAPACITY] as number;
  const needed = (vec.slots[vec.offset + LENGTH] as number) + additional;
  if (needed > capacity) {
    const smallest = element.integer?.bits === 8 || element.kind === "bool" ? 8 : 4;
    reallocate(vec, element, checkCapacity(Math.max(needed, capacity * 2, smallest), host), host);
  }
  return vec.slots[vec.offset + BUFFER] as Pointer;
}

/** Makes room for `count` more elements, and returns the buffer once they may be written. */
function roomFor(vec: Pointer, element: Layout, count: number, host: Host): Pointer {
  const buffer = reserve(vec, element, count, host);
  return host.memory.writableElements(buffer, element, vec.slots[vec.offset + LENGTH] as number, count);
}

/** Adds to the length, and returns what it was. */
function lengthen({ slots, offset }: Pointer, count: number): number {
  const length = slots[offset + LENGTH] as number;
  slots[offset + LENGTH] = length + count;
  return length;
}

/** Pushes the value that lies at `offset` among `slots`. */
export function push(vec: Pointer, element: Layout, slots: Slot[], offset: number, host: Host): void {
  const buffer = roomFor(vec, element, 1, host);
  copySlots(slots, offset, buffer.slots, buffer.offset + lengthen(vec, 1) * element.size, element.size);
}

/** The adaptors that never give more items than they have taken. Each begins with the iterator that it wraps. */
const IN_PLACE = new Set(
  "Map Filter FilterMap Inspect Enumerate Scan MapWhile SkipWhile TakeWhile Skip Take".split(" "),
);

/** The `vec::IntoIter` at the start of a chain of such adaptors. */
function consumedVector(iterator: Layout): Layout | undefined {
  const { type, variants } = iterator;
  if (type.kind !== "adt" || !type.def.crate.library) return undefined;
  if (IN_PLACE.has(type.def.name)) return consumedVector(variants[0][0].layout);
  return type.def.name === "IntoIter" && type.def.scope.name === "vec" ? iterator : undefined;
}

export const VECTOR_NATIVES: Record<string, Native> = {
  vec_new:
    ({ result }) =>
    (slots) => {
      slots[result + BUFFER] = nullPointer();
      slots[result + CAPACITY] = 0;
      slots[result + LENGTH] = 0;
    },

  vec_len:
    ({ args: [self], targets, result }) =>
    (slots, host) => {
      const vec = host.memory.readable(slots[self], targets[0]);
      slots[result] = vec.slots[vec.offset + LENGTH];
    },

  vec_contents:
    ({ args: [self], targets, result }) =>
    (slots, host) => {
      const vec = host.memory.readable(slots[self], targets[0]);
      slots[result] = contents(vec.slots, vec.offset);
    },

  vec_index: ({ args: [self, index], targets, params, types: [{ size }], result }) => {
    if (params[1].kind !== "integer") return undefined;
    return (slots, host) => {
      const { slots: fields, offset } = host.memory.readable(slots[self], targets[0]);
      const position = checkIndex(slots[index], fields[offset + LENGTH] as number, host);
      slots[result] = advance(fields[offset + BUFFER] as Pointer, position * size);
    };
  },

  vec_set_capacity:
    ({ args: [self, capacity], targets, types: [element] }) =>
    (slots, host) =>
      reallocate(
        host.memory.writable(slots[self], targets[0]),
        element,
        checkCapacity(slots[capacity] as Integer, host),
        host,
      ),

  vec_reserve:
    ({ args: [self, additional], targets, types: [element] }) =>
    (slots, host) => {
      reserve(host.memory.writable(slots[self], targets[0]), element, Number(slots[additional]), host);
    },

  vec_inherited_capacity: ({ args: [items], types: [element], targets: [iterator], result }) => {
    const buffer = consumedVector(iterator)?.variants[0].at(-1);
    if (!buffer) return undefined;
    const [old, fresh] = [elementOfVec(buffer.layout), element].map(byteLayoutOf);
    if (old.align !== fresh.align || old.size < fresh.size || fresh.size === 0) return undefined;
    return (slots, host) => {
      const { slots: fields, offset } = host.memory.present(slots[items]);
      slots[result] = Math.floor(((fields[offset + buffer.offset + CAPACITY] as number) * old.size) / fresh.size);
    };
  },

  vec_push:
    ({ args: [self, value], targets, types: [element] }) =>
    (slots, host) =>
      push(host.memory.writable(slots[self], targets[0]), element, slots, value, host),

  vec_pop:
    ({ args: [self], targets, types: [element], result }) =>
    (slots, host) => {
      const vec = host.memory.writable(slots[self], targets[0]);
      if (vec.slots[vec.offset + LENGTH] === 0) {
        slots[result] = NONE;
        return;
      }
      const last = lengthen(vec, -1) - 1;
      const buffer = host.memory.readableElements(vec.slots[vec.offset + BUFFER], element, last, 1);
      slots[result] = SOME;
      copySlots(buffer.slots, buffer.offset + last * element.size, slots, result + 1, element.size);
    },

  vec_extend_from_slice: ({ args: [self, source], targets, params }) => {
    const element = elementOfVec(inner(params[0]));
    if (!clonesByCopy(element)) return undefined;
    return (slots, host) => {
      const vec = host.memory.writable(slots[self], targets[0]);
      const count = (slots[source] as Pointer).meta as number;
      const buffer = roomFor(vec, element, count, host);
      const from = host.memory.readable(slots[source], targets[1]);
      const end = buffer.offset + lengthen(vec, count) * element.size;
      host.spend(count * element.size);
      moveSlots(from.slots, from.offset, buffer.slots, end, count * element.size);
    };
  },

  vec_from_slice: ({ args: [source], targets, returns, result }) => {
    const element = elementOfVec(returns);
    if (!clonesByCopy(element)) return undefined;
    return (slots, host) => {
      const from = host.memory.readable(slots[source], targets[0]);
      const buffer = writeVec(slots, result, element, from.meta as number, host);
      copySlots(from.slots, from.offset, buffer.slots, buffer.offset, (from.meta as number) * element.size);
    };
  },

  vec_from_array: ({ args: [array], params, returns, result }) => {
    const element = elementOfVec(returns);
    const length = params[0].length ?? 0;
    return (slots, host) => {
      const buffer = writeVec(slots, result, element, length, host);
      copySlots(slots, array, buffer.slots, buffer.offset, length * element.size);
    };
  },

  vec_repeat: ({ args: [value, count], params: [element], result }) => {
    if (!clonesByCopy(element)) return undefined;
    return (slots, host) => {
      const length = checkCapacity(slots[count] as Integer, host);
      const buffer = writeVec(slots, result, element, length, host);
      if (element.size === 1) return void buffer.slots.fill(slots[value], buffer.offset, buffer.offset + length);
      for (let i = 0; i < length; i++) {
        copySlots(slots, value, buffer.slots, buffer.offset + i * element.size, element.size);
      }
    };
  },

  vec_drop: ({ args: [self], targets, types: [element] }) => {
    if (element.needsDrop) return undefined;
    return (slots, host) => {
      const vec = host.memory.readable(slots[self], targets[0]);
      const capacity = vec.slots[vec.offset + CAPACITY] as number;
      if (capacity !== 0) host.memory.free(vec.slots[vec.offset + BUFFER] as Pointer, element, capacity);
    };
  },

  string_push: ({ args: [self, character], targets, params }) => {
    const byte = elementOfVec(inner(params[0]));
    return (slots, host) => {
      const string = host.memory.writable(slots[self], targets[0]);
      const codePoint = slots[character] as number;
      const width = utf8Length(codePoint);
      const buffer = roomFor(string, byte, width, host);
      encodeChar(codePoint, buffer.slots, buffer.offset + lengthen(string, width));
    };
  },
};
