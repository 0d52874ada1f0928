/** `fmt::Arguments`, printing, panics and standard input. */
import type { FormatCount, FormatPiece, FormatPlaceholder, FormatTrait } from "../../syntax/ast";
import { COMPARING } from "../state/limits";
import type { Pointer, Slot } from "../state/slots";
import { looseText } from "../state/text";
import type { FormatValue } from "./format-value";
import type { Host, Native } from "./native";
import { isRenderable, NO_OPTIONS, type Options, padNumber, padText, render } from "./render";
import { elementOfVec, followText, inner, NONE, SOME, writeString } from "./values";

/** These follow the order of the variants of `Style`, `Alignment` and `Piece` in `fmt/formatter.rs`. */
const STYLES: FormatTrait[] = ["Display", "Debug", "LowerHex", "UpperHex", "Binary", "Octal", "LowerExp", "UpperExp"];
const ALIGNMENTS = ["<", ">", "^"] as const;
const PIECE = { end: 0, text: 1, value: 2 };

/** Where the fields of `fmt::Options` lie. Each `Option` takes two slots. */
const FIELD = { fill: 0, align: 1, plus: 3, alternate: 4, zero: 5, debugHex: 6, width: 8, precision: 10 };

function readOptional(slots: Slot[], offset: number): number | undefined {
  return slots[offset] === SOME ? (slots[offset + 1] as number) : undefined;
}

function writeOptional(slots: Slot[], offset: number, value: Slot): void {
  slots[offset] = value === undefined ? NONE : SOME;
  slots[offset + 1] = value;
}

/** The options are the library's own, and no program can point to them. */
function readOptions({ slots, offset }: Pointer): Options {
  const alignment = readOptional(slots, offset + FIELD.align);
  const debugHex = readOptional(slots, offset + FIELD.debugHex);
  return {
    fill: String.fromCodePoint(slots[offset + FIELD.fill] as number),
    align: alignment === undefined ? undefined : ALIGNMENTS[alignment],
    plus: slots[offset + FIELD.plus] === 1,
    alternate: slots[offset + FIELD.alternate] === 1,
    zero: slots[offset + FIELD.zero] === 1,
    debugHex: debugHex === undefined ? undefined : (String.fromCharCode(debugHex) as "x" | "X"),
    width: readOptional(slots, offset + FIELD.width),
    precision: readOptional(slots, offset + FIELD.precision),
  };
}

function writeOptions(slots: Slot[], offset: number, options: Options): void {
  slots[offset + FIELD.fill] = options.fill.codePointAt(0);
  slots[offset + FIELD.plus] = Number(options.plus);
  slots[offset + FIELD.alternate] = Number(options.alternate);
  slots[offset + FIELD.zero] = Number(options.zero);
  writeOptional(slots, offset + FIELD.align, options.align && ALIGNMENTS.indexOf(options.align));
  writeOptional(slots, offset + FIELD.debugHex, options.debugHex?.charCodeAt(0));
  writeOptional(slots, offset + FIELD.width, options.width);
  writeOptional(slots, offset + FIELD.precision, options.precision);
}

function lookUpCount(count: FormatCount | undefined, format: FormatValue, host: Host): number | undefined {
  if (count === undefined) return undefined;
  if ("literal" in count) return count.literal;
  const { slots, offset } = host.memory.readable(format.args[count.argument], format.layouts[count.argument]);
  const value = slots[offset] as number;
  return value > 0xffff ? host.panic("Formatting argument out of range") : value;
}

function optionsOf(placeholder: FormatPlaceholder, format: FormatValue, host: Host): Options {
  const { fill, align, plus, alternate, zero, debugHex } = placeholder;
  const isPlain = placeholder.width === undefined && placeholder.precision === undefined;
  if (isPlain && !align && !plus && !alternate && !zero && !debugHex) return NO_OPTIONS;
  const width = lookUpCount(placeholder.width, format, host);
  const precision = lookUpCount(placeholder.precision, format, host);
  return { fill, align, plus, alternate, zero, debugHex, width, precision };
}

/** A piece's text, unless Rust code must run to make it. */
function renderPiece(piece: FormatPiece, format: FormatValue, host: Host): string | undefined {
  if (typeof piece === "string") return piece;
  const layout = format.layouts[piece.argument];
  if (piece.trait === "Pointer" || !isRenderable(layout)) return undefined;
  const text = render(format.args[piece.argument], layout, piece.trait, optionsOf(piece, format, host), host);
  host.spend(text.length * COMPARING * COMPARING);
  return text;
}

function renderAll(format: FormatValue, host: Host): string | undefined {
  let text = "";
  for (const piece of format.pieces) {
    const rendered = renderPiece(piece, format, host);
    if (rendered === undefined) return undefined;
    text += rendered;
  }
  return text;
}

function writeOptionalText(slots: Slot[], offset: number, text: string | undefined): void {
  slots[offset] = text === undefined ? NONE : SOME;
  if (text !== undefined) slots[offset + 1] = looseText(text);
}

export const FORMATTING_NATIVES: Record<string, Native> = {
  format_piece:
    ({ args: [self, index], result }) =>
    (slots, host) => {
      const format = slots[self] as FormatValue;
      const position = slots[index] as number;
      if (position >= format.pieces.length) {
        slots[result] = PIECE.end;
        return;
      }
      const text = renderPiece(format.pieces[position], format, host);
      if (text !== undefined) {
        slots[result] = PIECE.text;
        slots[result + 1] = looseText(text);
        return;
      }
      const placeholder = format.pieces[position] as FormatPlaceholder;
      slots[result] = PIECE.value;
      slots[result + 1] = format.args[placeholder.argument];
      slots[result + 2] = format.formatters[position];
      writeOptions(slots, result + 3, optionsOf(placeholder, format, host));
    },

  format_literal:
    ({ args: [self], result }) =>
    (slots) => {
      const { pieces } = slots[self] as FormatValue;
      const isLiteral = pieces.every((piece) => typeof piece === "string");
      writeOptionalText(slots, result, isLiteral ? pieces.join("") : undefined);
    },

  format_plain:
    ({ args: [self], result }) =>
    (slots, host) =>
      writeOptionalText(slots, result, renderAll(slots[self] as FormatValue, host)),

  format_to_string: ({ args: [self], returns, result }) => {
    const byte = elementOfVec(returns.variants[SOME][0].layout);
    return (slots, host) => {
      const text = renderAll(slots[self] as FormatValue, host);
      slots[result] = text === undefined ? NONE : SOME;
      if (text !== undefined) writeString(slots, result + 1, byte, text, host);
    };
  },

  print_plain:
    ({ args: [self], result }) =>
    (slots, host) => {
      const text = renderAll(slots[self] as FormatValue, host);
      if (text !== undefined) host.print("stdout", text);
      slots[result] = Number(text !== undefined);
    },

  render:
    ({ args: [value, style, options], params, result }) =>
    (slots, host) => {
      const trait = STYLES[slots[style] as number];
      const chosen = readOptions(slots[options] as Pointer);
      slots[result] = looseText(render(slots[value] as Pointer, inner(params[0]), trait, chosen, host));
    },

  pad_text:
    ({ args: [text, options], result }) =>
    (slots, host) => {
      slots[result] = looseText(padText(followText(slots[text], host), readOptions(slots[options] as Pointer)));
    },

  pad_number:
    ({ args: [isNegative, prefix, digits, options], result }) =>
    (slots, host) => {
      const chosen = readOptions(slots[options] as Pointer);
      const lead = followText(slots[prefix], host);
      slots[result] = looseText(padNumber(slots[isNegative] === 1, lead, followText(slots[digits], host), chosen));
    },

  to_string: ({ args: [self], params, returns, result }) => {
    const layout = inner(params[0]);
    if (!isRenderable(layout)) return undefined;
    const byte = elementOfVec(returns);
    // As in Rust, a signed integer gets room for as many digits as its type can have.
    const digits = layout.integer?.signed ? String(2n ** BigInt(layout.integer.bits - 1)).length : 0;
    return (slots, host) => {
      const text = render(slots[self] as Pointer, layout, "Display", NO_OPTIONS, host);
      writeString(slots, result, byte, text, host, digits && digits + Number(text.startsWith("-")));
    };
  },

  print_text:
    ({ args: [text, isError] }) =>
    (slots, host) =>
      host.print(slots[isError] === 1 ? "stderr" : "stdout", followText(slots[text], host)),

  read_line:
    ({ result }) =>
    (slots, host) => {
      slots[result] = looseText(host.readLine());
    },

  begin_panic:
    ({ args: [message] }) =>
    (slots, host) =>
      host.panic(followText(slots[message], host)),
};
