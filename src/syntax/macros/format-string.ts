/** The syntax of format strings. */
import type { FormatPlaceholder, FormatTrait } from "../ast";
import { fail } from "../errors";
import { patternsByText } from "../name-patterns";
import type { Span } from "../span";

/** An argument as the string refers to it: by position or by name. */
export interface Reference {
  target: number | string;
  /** It takes the next argument, as `{}` does. */
  isImplicit?: boolean;
  span: Span;
}

export type Count = { literal: number } | Reference;

export interface Placeholder {
  argument: Reference;
  width?: Count;
  precision?: Count;
  style: Omit<FormatPlaceholder, "argument" | "width" | "precision">;
}

const TRAITS = new Map<string, FormatTrait>([
  ["", "Display"],
  ["?", "Debug"],
  ["x?", "Debug"],
  ["X?", "Debug"],
  ["x", "LowerHex"],
  ["X", "UpperHex"],
  ["b", "Binary"],
  ["o", "Octal"],
  ["e", "LowerExp"],
  ["E", "UpperExp"],
  ["p", "Pointer"],
]);

const TEXT = /[^{}]+|\{\{|\}\}/y;
const SPACE = /\s*/y;
const FILL = /.(?=[<^>])/suy;
const patternsFor = patternsByText((start, rest) => ({
  argument: new RegExp(String.raw`\d+|[${start}][${rest}]*`, "uy"),
  countArgument: new RegExp(String.raw`(?:\d+|[${start}][${rest}]*)(?=\$)`, "uy"),
  trait: new RegExp(String.raw`[xX]?\?|[${start}][${rest}]*`, "uy"),
}));
const LARGEST_COUNT = 0xffff;

/** `spanOf` gives the place in the source of a stretch of the text. */
export function readFormatString(text: string, spanOf: (from: number, to: number) => Span): (string | Placeholder)[] {
  return new FormatReader(text, spanOf).read();
}

class FormatReader {
  private at = 0;
  private nextPosition = 0;
  private readonly patterns;

  constructor(
    private readonly text: string,
    private readonly spanOf: (from: number, to: number) => Span,
  ) {
    this.patterns = patternsFor(text);
  }

  read(): (string | Placeholder)[] {
    const pieces: (string | Placeholder)[] = [];
    while (this.at < this.text.length) {
      const text = this.take(TEXT);
      if (text !== undefined) pieces.push(text === "{{" || text === "}}" ? text[0] : text);
      else if (this.text[this.at] === "{") pieces.push(this.readPlaceholder());
      else fail("format-unopened-brace", this.spanOf(this.at, this.at + 1));
    }
    return pieces;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private skip(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private readReference(pattern: RegExp): Reference | undefined {
    const from = this.at;
    const name = this.take(pattern);
    if (name === undefined) return undefined;
    if (name === "_") fail("format-unclosed-brace", this.spanOf(from, this.at), name);
    return { target: /^\d/.test(name) ? Number(name) : name, span: this.spanOf(from, this.at) };
  }

  private readPlaceholder(): Placeholder {
    const from = this.at++;
    this.take(SPACE);
    const explicit = this.readReference(this.patterns.argument);
    this.take(SPACE);
    const plain: Placeholder["style"] = { trait: "Display", fill: " ", plus: false, alternate: false, zero: false };
    const specification = this.skip(":") ? this.readSpecification(plain) : { style: plain };
    this.take(SPACE);
    if (!this.skip("}")) {
      const found = [...this.text.slice(this.at, this.at + 2)][0] ?? "";
      fail("format-unclosed-brace", this.spanOf(this.at, this.at + found.length), found);
    }
    const argument = explicit ?? { target: this.nextPosition++, isImplicit: true, span: this.spanOf(from, this.at) };
    return { argument, ...specification };
  }

  private readSpecification(style: Placeholder["style"]): Omit<Placeholder, "argument"> {
    style.fill = this.take(FILL) ?? " ";
    style.align = (["<", "^", ">"] as const).find((align) => this.skip(align));
    style.plus = this.skip("+");
    if (!style.plus) this.skip("-");
    style.alternate = this.skip("#");
    // In `0$`, the zero is an argument's position.
    style.zero = this.text[this.at + 1] !== "$" && this.skip("0");
    const width = this.readCount();
    const precision = this.skip(".") ? this.readPrecision() : undefined;

    const from = this.at;
    const letters = this.take(this.patterns.trait) ?? "";
    style.trait = TRAITS.get(letters) ?? fail("format-unknown-trait", this.spanOf(from, this.at), letters);
    if (letters === "x?" || letters === "X?") style.debugHex = letters === "x?" ? "x" : "X";
    return { style, width, precision };
  }

  private readPrecision(): Count | undefined {
    if (!this.skip("*")) return this.readCount();
    return { target: this.nextPosition++, isImplicit: true, span: this.spanOf(this.at - 2, this.at) };
  }

  private readCount(): Count | undefined {
    const reference = this.readReference(this.patterns.countArgument);
    if (reference && this.skip("$")) return reference;
    const from = this.at;
    const digits = this.take(/\d+/y);
    if (Number(digits) > LARGEST_COUNT) fail("integer-too-large", this.spanOf(from, this.at));
    return digits === undefined ? undefined : { literal: Number(digits) };
  }
}
