/** The values of literal tokens. */
import type { Literal } from "./ast";
import { fail } from "./errors";
import { unsupported } from "./problem";
import type { Span } from "./span";
import type { TokenTree } from "./tokens";

const INTEGER_SUFFIX = /^[iu](8|16|32|64|128|size)$/;
const RADIXES: Record<string, number | undefined> = { "0x": 16, "0o": 8, "0b": 2 };
const SIMPLE_ESCAPES: Record<string, string | undefined> = {
  n: "\n",
  r: "\r",
  t: "\t",
  "0": "\0",
  "\\": "\\",
  "'": "'",
  '"': '"',
};
const ESCAPE = /\\(?:\r?\n[ \t\r\n]*|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F][0-9a-fA-F_]*\}|.)/suy;

/** The text between quotes, with the source offset of each of its UTF-16 units and of its end. */
export interface QuotedText {
  value: string;
  offsets: number[];
}

export function literalOf(token: TokenTree): Literal {
  if (token.kind === "number") return numberOf(token.text, token.span);
  if (token.kind === "word") return { kind: "bool", value: token.text === "true" };
  if (token.kind === "character") return characterOf(token);
  if (token.text.startsWith("c")) unsupported("C string literals", token.span);
  const { value } = unquote(token);
  if (!token.text.startsWith("b")) return { kind: "string", value };
  return { kind: "bytes", value: [...value].map((byte) => byte.charCodeAt(0)) };
}

function numberOf(written: string, span: Span): Literal {
  const text = written.replaceAll("_", "");
  const radix = RADIXES[written.slice(0, 2)];
  if (radix !== undefined) {
    const digits = (radix === 16 ? /^[0-9a-fA-F]*/ : /^\d*/).exec(text.slice(2))?.[0] ?? "";
    if (digits === "") fail("no-digits", span);
    const badDigit = [...digits].find((digit) => parseInt(digit, 16) >= radix);
    if (badDigit !== undefined) fail("bad-digit", span, badDigit, radix);
    return integerOf(text.slice(0, 2 + digits.length), text.slice(2 + digits.length), span);
  }
  const digits = /^\d+(?:\.\d*)?(?:[eE][+-]?\d*)?/.exec(text)?.[0] ?? "";
  const suffix = text.slice(digits.length);
  if (/[eE+-]$/.test(digits)) fail("empty-exponent", span);
  if (suffix === "f16" || suffix === "f128") unsupported(`the type \`${suffix}\``, span);
  if (suffix === "f32" || suffix === "f64") return { kind: "float", text: digits, suffix };
  if (/^\d+$/.test(digits)) return integerOf(digits, suffix, span);
  return suffix === "" ? { kind: "float", text: digits } : fail("bad-suffix", span, suffix);
}

function integerOf(digits: string, suffix: string, span: Span): Literal {
  if (suffix !== "" && !INTEGER_SUFFIX.test(suffix)) fail("bad-suffix", span, suffix);
  const value = BigInt(digits);
  if (value >> 128n !== 0n) fail("integer-too-large", span);
  return suffix === "" ? { kind: "int", value } : { kind: "int", value, suffix };
}

function characterOf(token: TokenTree): Literal {
  const bare = /^b?'(['\n\r\t])'$/.exec(token.text)?.[1];
  if (bare !== undefined) fail("must-be-escaped", token.span, bare === "'" ? "\\'" : JSON.stringify(bare).slice(1, -1));
  const characters = [...unquote(token).value];
  if (characters.length === 0) fail("empty-character", token.span);
  if (characters.length > 1) fail("long-character", token.span);
  const value = characters[0].codePointAt(0) ?? 0;
  return token.text.startsWith("b") ? { kind: "int", value: BigInt(value), suffix: "u8" } : { kind: "char", value };
}

export function unquote(token: TokenTree): QuotedText {
  const { text, span } = token;
  const quote = token.kind === "character" ? "'" : '"';
  const start = text.indexOf(quote) + 1;
  const end = text.lastIndexOf(quote);
  const suffix = text.slice(end + 1).replace(/^#+/, "");
  if (suffix !== "") fail("bad-suffix", span, suffix);

  const isRaw = text.slice(0, start).includes("r");
  const isBytes = text.startsWith("b");
  const offsets: number[] = [];
  let value = "";
  for (let at = start; at < end;) {
    const from = span.from + at;
    let written = text.startsWith("\r\n", at) ? "\r\n" : text[at];
    let meant = written === "\r\n" ? "\n" : written;
    if (written === "\\" && !isRaw) {
      ESCAPE.lastIndex = at;
      written = ESCAPE.exec(text)?.[0] ?? written;
      meant = unescape(written, isBytes) ?? fail("bad-escape", { from, to: from + written.length }, written);
    } else if (written === "\r") fail("must-be-escaped", { from, to: from + 1 }, "\\r");
    else if (isBytes && written > "\x7f") fail("non-ascii-byte", { from, to: from + 1 }, [...text.slice(at)][0]);
    for (let unit = 0; unit < meant.length; unit++) offsets.push(from);
    value += meant;
    at += written.length;
  }
  offsets.push(span.from + end);
  return { value, offsets };
}

function unescape(escape: string, isBytes: boolean): string | undefined {
  if (escape.includes("\n")) return "";
  if (escape.length <= 3) return SIMPLE_ESCAPES[escape.slice(1)];
  const code = parseInt(escape.slice(2).replace(/[{}_]/g, ""), 16);
  if (escape[1] === "x") return code <= (isBytes ? 0xff : 0x7f) ? String.fromCharCode(code) : undefined;
  const isScalar = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isScalar && !isBytes ? String.fromCodePoint(code) : undefined;
}
