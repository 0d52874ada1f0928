/** `str` and `char`. */
import type { Layout } from "../state/layout";
import { libraryNameOf } from "../state/layouts";
import { COMPARING } from "../state/limits";
import { invalidValue } from "../state/memory/faults";
import { advance, type Pointer, type Slot } from "../state/slots";
import { decodeChar, isCharacter, isContinuationByte, looseText, utf8Length } from "../state/text";
import type { Host, Native } from "./native";
import { compareTexts } from "./plain-order";
import { escapeChar } from "./render";
import { elementOfVec, followText, NONE, SOME, writeString, writeVec } from "./values";

const MOST_BYTES_IN_CHAR = 4;
/** The characters below this take one byte. */
export const ASCII = 0x80;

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

function charAt(text: Pointer, start: number, { memory }: Host): number {
  if (!memory.watch) return decodeChar(text.slots, text.offset + start);
  const rest = (text.meta as number) - start;
  memory.readableText(text, start, Math.min(rest, MOST_BYTES_IN_CHAR));
  const codePoint = decodeChar(text.slots, text.offset + start);
  if (utf8Length(codePoint) > rest || !isCharacter(codePoint))
    throw invalidValue("these bytes are not UTF-8, and spell no `char`");
  return codePoint;
}

function startOfLastChar(text: Pointer, { memory }: Host): number {
  let start = (text.meta as number) - 1;
  const edge = Math.min(start + 1, MOST_BYTES_IN_CHAR);
  memory.readableText(text, start + 1 - edge, edge);
  while (start > 0 && isContinuationByte(text.slots[text.offset + start])) start--;
  return start;
}

/** Takes a character off one end of the `&str` that a `Chars` holds. */
function takeChar(end: "front" | "back"): Native {
  return ({ args: [self], targets, result }) =>
    (slots, host) => {
      const chars = host.memory.writable(slots[self], targets[0]);
      const text = chars.slots[chars.offset] as Pointer;
      const length = text.meta as number;
      if (length === 0) {
        host.memory.readableText(text);
        slots[result] = NONE;
        return;
      }
      const codePoint = charAt(text, end === "front" ? 0 : startOfLastChar(text, host), host);
      const width = utf8Length(codePoint);
      chars.slots[chars.offset] = advance(text, end === "front" ? width : 0, length - width);
      slots[result] = SOME;
      slots[result + 1] = codePoint;
    };
}

/** `first` is the first of the ASCII letters that change. Their other case is 32 away. */
function changeCase(convert: (text: string) => string, first: "a" | "A"): Native {
  const firstCode = first.charCodeAt(0);
  return ({ args: [self], returns, result }) => {
    const byte = elementOfVec(returns);
    return (slots, host) => {
      const text = host.memory.readableText(slots[self]);
      if (!isAscii(text)) return writeString(slots, result, byte, convert(followText(text, host)), host);
      const buffer = writeVec(slots, result, byte, text.meta as number, host);
      for (let i = 0; i < (text.meta as number); i++) {
        const code = text.slots[text.offset + i] as number;
        buffer.slots[buffer.offset + i] = code >= firstCode && code < firstCode + 26 ? code ^ 32 : code;
      }
    };
  };
}

function isAscii({ slots, offset, meta }: Pointer): boolean {
  for (let i = 0; i < (meta as number); i++) if ((slots[offset + i] as number) >= ASCII) return false;
  return true;
}

function charToText(convert: (character: string) => string): Native {
  return ({ args: [self], result }) =>
    (slots) => {
      slots[result] = looseText(convert(String.fromCodePoint(slots[self] as number)));
    };
}

/** Whether a character has any of some Unicode properties, as 1 or 0. */
export class CharProperty {
  /** By code point. */
  readonly ofAscii = new Uint8Array(ASCII);
  /** Unicode's tables are slow to load, so that waits for a use. */
  private unicode: RegExp | undefined;

  constructor(
    inAscii: RegExp,
    private readonly names: string[],
  ) {
    for (let code = 0; code < ASCII; code++) this.ofAscii[code] = Number(inAscii.test(String.fromCharCode(code)));
  }

  of(codePoint: number): number {
    if (codePoint < ASCII) return this.ofAscii[codePoint];
    this.unicode ??= new RegExp(this.names.map((name) => `\\p{${name}}`).join("|"), "u");
    return Number(this.unicode.test(String.fromCodePoint(codePoint)));
  }
}

/** By the name of its native. */
export const CHAR_PROPERTIES: Record<string, CharProperty> = {
  char_is_alphabetic: new CharProperty(/[a-z]/i, ["Alphabetic"]),
  char_is_numeric: new CharProperty(/\d/, ["N"]),
  char_is_alphanumeric: new CharProperty(/[a-z\d]/i, ["Alphabetic", "N"]),
  char_is_lowercase: new CharProperty(/[a-z]/, ["Lowercase"]),
  char_is_uppercase: new CharProperty(/[A-Z]/, ["Uppercase"]),
  char_is_whitespace: new CharProperty(/\s/, ["White_Space"]),
  char_is_control: new CharProperty(/[^ -~]/, ["Cc"]),
};

function testChar(property: CharProperty): Native {
  return ({ args: [self], result }) =>
    (slots) => {
      slots[result] = property.of(slots[self] as number);
    };
}

const VERTICAL_TAB = 11;

/** The two patterns that need no Rust code: a `char`, and the library's `Whitespace`, whose variant 0 is Unicode's. */
function charMatcher(pattern: Layout): ((wanted: Slot, codePoint: number) => boolean) | undefined {
  if (pattern.kind === "char") return (wanted, codePoint) => codePoint === wanted;
  if (libraryNameOf(pattern) !== "Whitespace") return undefined;
  const space = CHAR_PROPERTIES.char_is_whitespace;
  return (variant, codePoint) =>
    space.of(codePoint) === 1 && (variant === 0 || (codePoint < ASCII && codePoint !== VERTICAL_TAB));
}

/** Gives the start and the end of the first character that matches. */
const findChar: Native = ({ args: [pattern, haystack], types: [type], result }) => {
  const matches = charMatcher(type);
  if (!matches) return undefined;
  return (slots, host) => {
    const sought = host.memory.readable(slots[pattern], type);
    const text = slots[haystack] as Pointer;
    let end = 0;
    slots[result] = NONE;
    while (end < (text.meta as number)) {
      const start = end;
      const codePoint = charAt(text, start, host);
      end += utf8Length(codePoint);
      if (!matches(sought.slots[sought.offset], codePoint)) continue;
      slots[result] = SOME;
      slots[result + 1] = start;
      slots[result + 2] = end;
      break;
    }
    host.spend(end * COMPARING);
  };
};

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
  str_find_char: findChar,
  str_to_lowercase: changeCase((text) => text.toLowerCase(), "A"),
  str_to_uppercase: changeCase((text) => text.toUpperCase(), "a"),
  chars_next: takeChar("front"),
  chars_next_back: takeChar("back"),

  char_text: charToText((character) => character),
  char_lowercase: charToText((character) => character.toLowerCase()),
  char_uppercase: charToText((character) => character.toUpperCase()),
  char_escape_debug: charToText((character) => escapeChar(character, `'"`)),
  ...Object.fromEntries(Object.entries(CHAR_PROPERTIES).map(([name, property]) => [name, testChar(property)])),
};
