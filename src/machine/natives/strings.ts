/** `str` and `char`. */
import { COMPARING } from "../state/limits";
import { invalidValue } from "../state/memory/faults";
import { advance, type Pointer } from "../state/slots";
import { decodeChar, isCharacter, isContinuationByte, looseText, utf8Length } from "../state/text";
import type { Host, Native } from "./native";
import { compareTexts } from "./plain-order";
import { escapeChar } from "./render";
import { elementOfVec, followText, NONE, SOME, writeString } from "./values";

const MOST_BYTES_IN_CHAR = 4;

function matchesAt(text: Pointer, needle: Pointer, start: number, host: Host): boolean {
  const length = needle.meta as number;
  let matched = 0;
  while (matched < length && text.slots[text.offset + start + matched] === needle.slots[needle.offset + matched])
    matched++;
  if (matched > 0) host.spend(matched);
  return matched === length;
}

function search(direction: 1 | -1): Native {
  return ({ args: [haystack, sought], result }) =>
    (slots, host) => {
      const text = host.memory.readableText(slots[haystack]);
      const needle = host.memory.readableText(slots[sought]);
      const last = (text.meta as number) - (needle.meta as number);
      const first = direction === 1 ? 0 : last;
      const isInside = (start: number) => start >= 0 && start <= last;
      let start = first;
      while (isInside(start) && !matchesAt(text, needle, start, host)) start += direction;
      host.spend(Math.abs(start - first) * COMPARING);
      slots[result] = isInside(start) ? SOME : NONE;
      if (isInside(start)) slots[result + 1] = start;
    };
}

/** Takes a character off one end of the `&str` that a `Chars` holds. */
function takeChar(end: "front" | "back"): Native {
  return ({ args: [self], targets, result }) =>
    (slots, host) => {
      const chars = host.memory.writable(slots[self], targets[0]);
      const text = chars.slots[chars.offset] as Pointer;
      const length = text.meta as number;
      const edge = Math.min(length, MOST_BYTES_IN_CHAR);
      host.memory.readableText(text, end === "front" ? 0 : length - edge, edge);
      if (length === 0) {
        slots[result] = NONE;
        return;
      }
      let start = end === "front" ? 0 : length - 1;
      while (start > 0 && isContinuationByte(text.slots[text.offset + start])) start--;
      const codePoint = decodeChar(text.slots, text.offset + start);
      const width = utf8Length(codePoint);
      if (host.memory.watch && (width > length || !isCharacter(codePoint)))
        throw invalidValue("these bytes are not UTF-8, and spell no `char`");
      chars.slots[chars.offset] = advance(text, end === "front" ? width : 0, length - width);
      slots[result] = SOME;
      slots[result + 1] = codePoint;
    };
}

function convertText(convert: (text: string) => string): Native {
  return ({ args: [self], returns, result }) =>
    (slots, host) =>
      writeString(slots, result, elementOfVec(returns), convert(followText(slots[self], host)), host);
}

function charToText(convert: (character: string) => string): Native {
  return ({ args: [self], result }) =>
    (slots) => {
      slots[result] = looseText(convert(String.fromCodePoint(slots[self] as number)));
    };
}

/** Whether a character has any of these Unicode properties. Their tables are slow to load, so that waits for a use. */
function charProperty(...names: string[]): Native {
  return ({ args: [self], result }) => {
    const property = new RegExp(names.map((name) => `\\p{${name}}`).join("|"), "u");
    return (slots) => {
      slots[result] = Number(property.test(String.fromCodePoint(slots[self] as number)));
    };
  };
}

export const STRING_NATIVES: Record<string, Native> = {
  str_eq:
    ({ args: [self, other], result }) =>
    (slots, host) => {
      const left = host.memory.readableText(slots[self]);
      const right = host.memory.readableText(slots[other]);
      slots[result] = Number(left.meta === right.meta && matchesAt(left, right, 0, host));
    },

  /** The variants of `Ordering` are numbered from 0. */
  str_cmp:
    ({ args: [self, other], result }) =>
    (slots, host) => {
      slots[result] = compareTexts(slots[self] as Pointer, slots[other] as Pointer, host.memory) + 1;
    },

  str_is_char_boundary:
    ({ args: [self, index], result }) =>
    (slots, host) => {
      const text = slots[self] as Pointer;
      const at = slots[index] as number;
      const isInside = at < (text.meta as number);
      if (isInside) host.memory.readableText(text, at, 1);
      slots[result] = Number(isInside ? !isContinuationByte(text.slots[text.offset + at]) : at === text.meta);
    },

  str_find: search(1),
  str_rfind: search(-1),
  str_to_lowercase: convertText((text) => text.toLowerCase()),
  str_to_uppercase: convertText((text) => text.toUpperCase()),
  chars_next: takeChar("front"),
  chars_next_back: takeChar("back"),

  char_text: charToText((character) => character),
  char_lowercase: charToText((character) => character.toLowerCase()),
  char_uppercase: charToText((character) => character.toUpperCase()),
  char_escape_debug: charToText((character) => escapeChar(character, `'"`)),
  char_is_alphabetic: charProperty("Alphabetic"),
  char_is_numeric: charProperty("N"),
  char_is_alphanumeric: charProperty("Alphabetic", "N"),
  char_is_lowercase: charProperty("Lowercase"),
  char_is_uppercase: charProperty("Uppercase"),
  char_is_whitespace: charProperty("White_Space"),
  char_is_control: charProperty("Cc"),
};
