/** Text lies in memory as UTF-8, one byte to a slot. */
import { newSlots, Pointer, type Slot } from "./slots";

export function utf8Length(codePoint: number): number {
  if (codePoint < 0x80) return 1;
  if (codePoint < 0x800) return 2;
  return codePoint < 0x10000 ? 3 : 4;
}

export function isContinuationByte(byte: Slot): boolean {
  return ((byte as number) & 0xc0) === 0x80;
}

/** Writes one character and returns how many bytes it took. */
export function encodeChar(codePoint: number, slots: Slot[], offset: number): number {
  const length = utf8Length(codePoint);
  if (length === 1) {
    slots[offset] = codePoint;
    return 1;
  }
  const marker = (0xff00 >> length) & 0xff;
  slots[offset] = marker | (codePoint >> (6 * (length - 1)));
  for (let i = 1; i < length; i++) slots[offset + i] = 0x80 | ((codePoint >> (6 * (length - 1 - i))) & 0x3f);
  return length;
}

/** The character whose first byte is at `offset`. */
export function decodeChar(slots: Slot[], offset: number): number {
  const first = slots[offset] as number;
  if (first < 0x80) return first;
  const length = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
  let codePoint = first & (0x7f >> length);
  for (let i = 1; i < length; i++) codePoint = (codePoint << 6) | ((slots[offset + i] as number) & 0x3f);
  return codePoint;
}

export function decodeText(slots: Slot[], offset: number, length: number): string {
  let text = "";
  for (let at = offset; at < offset + length;) {
    const codePoint = decodeChar(slots, at);
    if (codePoint < 0x80) text += String.fromCharCode(codePoint);
    else text += codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : "\ufffd";
    at += utf8Length(codePoint);
  }
  return text;
}

/** The text behind a `&str`. */
export function readText(pointer: Pointer): string {
  return decodeText(pointer.slots, pointer.offset, pointer.meta as number);
}

export function utf8LengthOf(text: string): number {
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const codePoint = text.codePointAt(i) as number;
    if (codePoint > 0xffff) i++;
    length += utf8Length(codePoint);
  }
  return length;
}

export function encodeText(text: string, slots: Slot[], offset: number): void {
  for (let i = 0, at = offset; i < text.length; i++) {
    const codePoint = text.codePointAt(i) as number;
    if (codePoint > 0xffff) i++;
    at += encodeChar(codePoint, slots, at);
  }
}

/** A `&'static str` that belongs to no allocation, for text that the library only passes along. */
export function looseText(text: string): Pointer {
  const bytes = newSlots(utf8LengthOf(text));
  encodeText(text, bytes, 0);
  return new Pointer(bytes, 0, bytes.length, undefined);
}

/** Whether the number is a `char`: a code point, and no half of a surrogate pair. */
export function isCharacter(codePoint: number): boolean {
  return codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint >= 0xe000);
}
