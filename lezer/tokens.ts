/** The tokens that need counting, lookahead or the parser's state. */
import { ExternalTokenizer, type InputStream, type Stack } from "@lezer/lr";
import { BlockComment, Number as NumberTerm, Operator, openAngle, rawString, shebang } from "./rust.grammar.terms";

const END = -1;
const BYTE_ORDER_MARK = 0xfeff;

function isAt(input: InputStream, text: string, offset = 0): boolean {
  for (let index = 0; index < text.length; index++) {
    if (input.peek(offset + index) !== text.charCodeAt(index)) return false;
  }
  return true;
}

function peek(input: InputStream, offset = 0): string {
  const code = input.peek(offset);
  return code === END ? "" : String.fromCharCode(code);
}

function isDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

function isLetter(character: string): boolean {
  const isAsciiLetter = (character >= "a" && character <= "z") || (character >= "A" && character <= "Z");
  return isAsciiLetter || character === "_" || character >= "\u00aa";
}

function skipDigits(input: InputStream): void {
  while (isDigit(peek(input)) || peek(input) === "_") input.advance();
}

function readNumber(input: InputStream): void {
  // In `pair.0.1`, the `0.1` is two fields.
  const isField = peek(input, -1) === "." && peek(input, -2) !== ".";
  skipDigits(input);
  if (!isField && peek(input) === "." && peek(input, 1) !== "." && !isLetter(peek(input, 1))) {
    input.advance();
    skipDigits(input);
  }
  if (/^[eE][+-]$/.test(peek(input) + peek(input, 1))) input.advance(2);
  while (isDigit(peek(input)) || isLetter(peek(input))) input.advance();
  input.acceptToken(NumberTerm);
}

function readBlockComment(input: InputStream): void {
  let depth = 0;
  do {
    const change = isAt(input, "/*") ? 1 : isAt(input, "*/") ? -1 : 0;
    depth += change;
    input.advance(change === 0 ? 1 : 2);
  } while (depth > 0 && input.next !== END);
  input.acceptToken(BlockComment);
}

function readRawString(input: InputStream, prefixLength: number): void {
  let hashes = 0;
  while (peek(input, prefixLength + hashes) === "#") hashes++;
  if (peek(input, prefixLength + hashes) !== '"') return;
  input.advance(prefixLength + hashes + 1);
  const closing = '"' + "#".repeat(hashes);
  while (input.next !== END && !isAt(input, closing)) input.advance();
  if (input.next !== END) input.advance(closing.length);
  input.acceptToken(rawString);
}

function readShebang(input: InputStream): void {
  const isFirst = input.pos === 0 || (input.pos === 1 && input.peek(-1) === BYTE_ORDER_MARK);
  if (!isFirst || !isAt(input, "#!")) return;
  let offset = 2;
  while (/\s/.test(peek(input, offset))) offset++;
  if (peek(input, offset) === "[") return;
  while (input.next !== END && peek(input) !== "\n") input.advance();
  input.acceptToken(shebang);
}

/** Both tokenizers are tried several times at each token, so they first rule most characters out by their code. */
function codesOf(characters: string): boolean[] {
  return Array.from({ length: 128 }, (_, code) => characters.includes(String.fromCharCode(code)));
}

const STARTS_LITERAL = codesOf("0123456789/rbc#");

export const literals = new ExternalTokenizer((input) => {
  if (!STARTS_LITERAL[input.next]) return;
  const first = peek(input);
  if (isDigit(first)) readNumber(input);
  else if (first === "/" && peek(input, 1) === "*") readBlockComment(input);
  else if (first === "r") readRawString(input, 1);
  else if ((first === "b" || first === "c") && peek(input, 1) === "r") readRawString(input, 2);
  else if (first === "#") readShebang(input);
});

/** By first character, longest first. The operators `+ - * & | =` have other uses, so they are the grammar's. */
const OPERATORS: Record<string, string[] | undefined> = {
  "<": ["<<=", "<<", "<=", "<"],
  ">": [">>=", ">>", ">=", ">"],
  "&": ["&&", "&="],
  "|": ["||", "|="],
  "/": ["/=", "/"],
  "%": ["%=", "%"],
  "^": ["^=", "^"],
  "+": ["+="],
  "-": ["-="],
  "*": ["*="],
  "=": ["=="],
  "!": ["!="],
};

const STARTS_OPERATOR = codesOf(Object.keys(OPERATORS).join(""));

/** Whether the operator's characters start generic arguments, a double borrow or a closure here. */
function startsSomethingElse(operator: string, stack: Stack): boolean {
  if (operator === "<" || operator === "<<") return stack.canShift(openAngle);
  if (operator === "&&" || operator === "||") return stack.canShift(NumberTerm);
  return false;
}

/** Reads an operator only where one can stand, so that `>>` may also close two lists of generic arguments. */
export const operators = new ExternalTokenizer(
  (input, stack) => {
    if (!STARTS_OPERATOR[input.next]) return;
    const operator = OPERATORS[peek(input)]?.find((candidate) => isAt(input, candidate));
    if (operator === undefined || isAt(input, "//")) return;
    if (stack.canShift(Operator) && !startsSomethingElse(operator, stack)) input.acceptToken(Operator, operator.length);
  },
  { contextual: true },
);
