/** Numbers, characters and text as a placeholder such as `{:>8.2}` shows them. */
import type { FormatPlaceholder, FormatTrait } from "../../syntax/ast";
import type { Layout } from "../state/layout";
import type { Integer, Pointer } from "../state/slots";
import { formatIntegerExponent, formatMagnitude, hasMinusSign } from "./float-format";
import type { Host } from "./native";
import { contents, floatBits, followText, inner, isReference, isScalar, isString } from "./values";

/** A placeholder's options, with its width and precision looked up. */
export interface Options extends Pick<
  FormatPlaceholder,
  "fill" | "align" | "plus" | "alternate" | "zero" | "debugHex"
> {
  width?: number;
  precision?: number;
}

export const NO_OPTIONS: Options = { fill: " ", plus: false, alternate: false, zero: false };

const ESCAPES: Record<string, string> = { "\0": "\\0", "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\" };
const UNPRINTABLE = /[\p{C}\p{Z}\p{Grapheme_Extend}]/u;

export function escapeChar(character: string, quotes: string): string {
  if (character in ESCAPES) return ESCAPES[character];
  if (quotes.includes(character)) return `\\${character}`;
  if (character === " " || !UNPRINTABLE.test(character)) return character;
  return `\\u{${(character.codePointAt(0) as number).toString(16)}}`;
}

function quote(text: string, mark: string): string {
  return mark + Array.from(text, (character) => escapeChar(character, mark)).join("") + mark;
}

function align(text: string, options: Options, usually: "<" | ">"): string {
  if (options.width === undefined) return text;
  const room = Math.max(0, options.width - Array.from(text).length);
  const before = { "<": 0, "^": Math.floor(room / 2), ">": room }[options.align ?? usually];
  return options.fill.repeat(before) + text + options.fill.repeat(room - before);
}

export function padText(text: string, options: Options): string {
  const shown = options.precision === undefined ? text : Array.from(text).slice(0, options.precision).join("");
  return align(shown, options, "<");
}

export function padNumber(isNegative: boolean, prefix: string, digits: string, options: Options): string {
  const sign = isNegative ? "-" : options.plus ? "+" : "";
  const lead = options.alternate ? sign + prefix : sign;
  if (options.zero) return lead + digits.padStart((options.width ?? 0) - lead.length, "0");
  return align(lead + digits, options, ">");
}

const RADIXES: Partial<Record<FormatTrait, { radix: number; prefix: string }>> = {
  LowerHex: { radix: 16, prefix: "0x" },
  UpperHex: { radix: 16, prefix: "0x" },
  Octal: { radix: 8, prefix: "0o" },
  Binary: { radix: 2, prefix: "0b" },
};

function renderInteger(value: Integer, bits: number, trait: FormatTrait, options: Options): string {
  if (options === NO_OPTIONS && (trait === "Display" || trait === "Debug")) return String(value);
  if (trait === "Debug" && options.debugHex) {
    return renderInteger(value, bits, options.debugHex === "x" ? "LowerHex" : "UpperHex", options);
  }
  const base = RADIXES[trait];
  if (base) {
    const digits = BigInt.asUintN(bits, BigInt(value)).toString(base.radix);
    return padNumber(false, base.prefix, trait === "UpperHex" ? digits.toUpperCase() : digits, options);
  }
  const magnitude = value < 0 ? -value : value;
  if (trait === "Display" || trait === "Debug") return padNumber(value < 0, "", String(magnitude), options);
  const digits = formatIntegerExponent(BigInt(magnitude), options.precision);
  return padNumber(value < 0, "", trait === "UpperExp" ? digits.toUpperCase() : digits, options);
}

function renderFloat(value: number, bits: 32 | 64, trait: FormatTrait, options: Options): string {
  const style = trait === "Display" ? "display" : trait === "Debug" ? "debug" : "exponent";
  const digits = formatMagnitude(value, bits, style, options.precision);
  const shown = trait === "UpperExp" ? digits.replace("e", "E") : digits;
  return padNumber(hasMinusSign(value), "", shown, Number.isNaN(value) ? { ...options, plus: false } : options);
}

/** Whether `render` can show this type: a scalar or text, behind any number of references. */
export function isRenderable(layout: Layout): boolean {
  if (isReference(layout)) return isRenderable(inner(layout));
  return isScalar(layout) || layout.kind === "str" || isString(layout);
}

export function render(pointer: Pointer, layout: Layout, trait: FormatTrait, options: Options, host: Host): string {
  host.memory.readable(pointer, layout);
  const value = pointer.slots[pointer.offset];
  switch (layout.kind) {
    case "pointer":
      return render(value as Pointer, inner(layout), trait, options, host);
    case "integer":
      return renderInteger(value as Integer, layout.integer?.bits ?? 64, trait, options);
    case "float":
      return renderFloat(value as number, floatBits(layout), trait, options);
    case "bool":
      return padText(value ? "true" : "false", options);
    case "char": {
      const character = String.fromCodePoint(value as number);
      return trait === "Debug" ? quote(character, "'") : padText(character, options);
    }
    default: {
      const text = followText(layout.kind === "str" ? pointer : contents(pointer.slots, pointer.offset), host);
      return trait === "Debug" ? quote(text, '"') : padText(text, options);
    }
  }
}
