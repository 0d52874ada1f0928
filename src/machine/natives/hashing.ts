/** The quick 30-bit hash behind `HashMap`, which stays within JavaScript's small integers. */
import type { Layout } from "../state/layout";
import { COMPARING } from "../state/limits";
import type { Integer, Pointer } from "../state/slots";
import type { Host, Native } from "./native";
import { isRecord } from "./plain-order";
import { contents, inner, isReference, isScalar, isString } from "./values";

/** What `str` feeds a hasher after its bytes. */
const END_OF_TEXT = 0xff;

function mixWord(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x2c1b3c6d) + 0x3779b9;
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

export function mixInteger(state: number, value: Integer): number {
  if (typeof value === "bigint") return mixInteger(state, Number(value % 0x1fffffffffffd3n));
  const mixed = mixWord(state, value | 0);
  return value === (value | 0) ? mixed : mixWord(mixed, (value / 2 ** 32) | 0);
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
  if (!isString(layout) && isRecord(layout, ["hash"]))
    return layout.variants[0].every((field) => isPlainKey(field.layout));
  return isScalar(layout) || layout.kind === "str" || isString(layout);
}

/** Mixes in the key that lies at `offset` among the slots of `key`. */
type Mixer = (state: number, key: Pointer, offset: number, host: Host) => number;

/** It mixes in just what the key's `Hash` impl would, since a key may be looked up by a type that borrows as it. */
export function mixerOf(layout: Layout): Mixer {
  if (isScalar(layout)) return (state, { slots }, offset) => mixInteger(state, slots[offset] as Integer);
  if (layout.kind === "str") return (state, text, _, host) => mixInteger(mixBytes(state, text, host), END_OF_TEXT);
  if (isString(layout))
    return (state, { slots }, offset, host) => mixInteger(mixBytes(state, contents(slots, offset), host), END_OF_TEXT);
  if (isReference(layout)) {
    const mixTarget = mixerOf(inner(layout));
    return (state, { slots }, offset, host) => {
      const target = host.memory.readable(slots[offset], inner(layout));
      return mixTarget(state, target, target.offset, host);
    };
  }
  const fields = layout.variants[0].map((field) => ({ at: field.offset, mix: mixerOf(field.layout) }));
  return (state, key, offset, host) => {
    let mixed = state;
    for (const { at, mix } of fields) mixed = mix(mixed, key, offset + at, host);
    return mixed;
  };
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
    const mix = mixerOf(inner(layout));
    return (slots, host) => {
      const key = host.memory.readable(slots[reference], inner(layout));
      slots[result] = mix(0, key, key.offset, host);
    };
  },
};
