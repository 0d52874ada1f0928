/** Reading and writing the few kinds of value that many natives share. */
import type { Layout } from "../state/layout";
import { libraryNameOf } from "../state/layouts";
import { COMPARING } from "../state/limits";
import { advance, Pointer, type Slot } from "../state/slots";
import { encodeText, readText, utf8LengthOf } from "../state/text";
import type { Host } from "./native";

/** The variant indices of `Option`. */
export const NONE = 0;
export const SOME = 1;

/** Where the fields of a `Vec` or `String` lie. */
export const BUFFER = 0;
export const CAPACITY = 1;
export const LENGTH = 2;

/** The layout of what a pointer points to, or of a slice's element. */
export function inner(layout: Layout): Layout {
  if (!layout.element) throw new Error(`${layout.name} has no element`);
  return layout.element;
}

export function followText(slot: Slot, host: Host): string {
  host.spend(((slot as Pointer).meta as number) * COMPARING * COMPARING);
  return readText(host.memory.readableText(slot));
}

/** What an empty vector holds in place of a buffer. */
export function nullPointer(): Pointer {
  return new Pointer([], 0, undefined, undefined);
}

export function isScalar({ kind }: Layout): boolean {
  return kind === "integer" || kind === "float" || kind === "bool" || kind === "char";
}

export function isReference({ type }: Layout): boolean {
  return type.kind === "ref";
}

export function isTuple({ type }: Layout): boolean {
  return type.kind === "tuple";
}

export function isString(layout: Layout): boolean {
  return libraryNameOf(layout) === "String";
}

export function floatBits(layout: Layout): 32 | 64 {
  return layout.name === "f32" ? 32 : 64;
}

/** The slice that the `Vec` or `String` at this place holds. */
export function contents(slots: Slot[], offset: number): Pointer {
  return advance(slots[offset + BUFFER] as Pointer, 0, slots[offset + LENGTH] as number);
}

/** The layout of a `Vec`'s elements, or of a `String`'s bytes. */
export function elementOfVec(layout: Layout): Layout {
  const first = layout.variants[0][0].layout;
  return first.kind === "pointer" ? inner(first) : elementOfVec(first);
}

/** Writes a `Vec` of `length` elements that are yet to be filled in, and returns its buffer. */
export function writeVec(slots: Slot[], offset: number, element: Layout, length: number, host: Host): Pointer {
  const buffer = length === 0 ? nullPointer() : host.memory.allocate(element, length);
  slots[offset + BUFFER] = buffer;
  slots[offset + CAPACITY] = length;
  slots[offset + LENGTH] = length;
  return buffer;
}

/** The string has at least the capacity `room`. */
export function writeString(slots: Slot[], offset: number, byte: Layout, text: string, host: Host, room = 0): void {
  const length = utf8LengthOf(text);
  const buffer = writeVec(slots, offset, byte, Math.max(length, room), host);
  slots[offset + LENGTH] = length;
  encodeText(text, buffer.slots, buffer.offset);
}
