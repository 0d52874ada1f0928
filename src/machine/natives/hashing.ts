/** The quick 30-bit hash behind `HashMap`, which stays within JavaScript's small integers. */
import type { Layout } from "../state/layout";
import { COMPARING } from "../state/limits";
import type { Integer, Pointer } from "../state/slots";
import type { Host, Native } from "./native";
import { contents, inner, isReference, isScalar, isString, isTuple } from "./values";

/** What `str` feeds a hasher after its bytes. */
const END_OF_TEXT = 0xff;

function mixWord(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x2c1b3c6d) + 0x3779b9;
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

function mixInteger(state: number, value: Integer): number {
  if (typeof value === "bigint") return mixInteger(state, Number(value % 0x1fffffffffffd3n));
  return mixWord(mixWord(state, value | 0), (value / 2 ** 32) | 0);
}

function mixBytes(state: number, bytes: Pointer, host: Host): number {
  host.memory.readableText(bytes);
  host.spend((bytes.meta as number) * COMPARING);
  let mixed = state;
  for (let i = 0; i < (bytes.meta as number); i++) mixed = mixWord(mixed, bytes.slots[bytes.offset + i] as number);
  return mixed;
}

export function isPlainKey(layout: Layout): boolean {
  if (isReference(layout)) return isPlainKey(inner(layout));
  if (isTuple(layout)) return (layout.variants[0] ?? []).every((field) => isPlainKey(field.layout));
  return isScalar(layout) || layout.kind === "str" || isString(layout);
}

/** Mixes in just what the key's `Hash` impl would, since a key may be looked up by a type that borrows as it. */
export function mixKey(state: number, key: Pointer, offset: number, layout: Layout, host: Host): number {
  if (isScalar(layout)) return mixInteger(state, key.slots[offset] as Integer);
  if (layout.kind === "pointer") {
    const target = host.memory.readable(key.slots[offset], inner(layout));
    return mixKey(state, target, target.offset, inner(layout), host);
  }
  if (isTuple(layout)) {
    let mixed = state;
    for (const field of layout.variants[0] ?? []) mixed = mixKey(mixed, key, offset + field.offset, field.layout, host);
    return mixed;
  }
  const text = layout.kind === "str" ? key : contents(key.slots, offset);
  return mixInteger(mixBytes(state, text, host), END_OF_TEXT);
}

export const HASHING_NATIVES: Record<string, Native> = {
  hash_integer:
    ({ args: [state, value], result }) =>
    (slots) => {
      slots[result] = mixInteger(slots[state] as number, slots[value] as Integer);
    },

  hash_bytes:
    ({ args: [state, bytes], result }) =>
    (slots, host) => {
      slots[result] = mixBytes(slots[state] as number, slots[bytes] as Pointer, host);
    },

  hash_key: ({ args: [reference], params: [layout], result }) => {
    if (!isReference(layout) || !isPlainKey(layout)) return undefined;
    return (slots, host) => {
      const key = host.memory.readable(slots[reference], inner(layout));
      slots[result] = mixKey(0, key, key.offset, inner(layout), host);
    };
  },
};
