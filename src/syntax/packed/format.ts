/**
 * The packed form of an AST, in which the standard library is shipped so that nothing parses it at run time.
 *
 * A tree is written in prefix order as a run of symbols, and each symbol as its place in a table. A symbol's first
 * character is its tag. What need not be read at once is a section: its length, and then its symbols.
 * A span keeps only its line, as both `from` and `to`.
 */
export interface PackedFiles {
  /** The commonest first, since small numbers are shorter. */
  symbols: string[];
  /** Each file's items, by the file's name. */
  files: Record<string, string>;
}

export const TAG = {
  /** Then its text. */
  string: '"',
  /** Then a number or a boolean, as JSON. */
  plain: "=",
  bigint: "n",
  /** Then its length. The elements follow. */
  array: "[",
  /** Then `kind|keys|lazy keys`. The values of the keys follow, and then a section with those of any lazy keys. */
  node: "{",
  /** Then the distance in lines from the last span, and perhaps a space and the name of a macro. */
  span: "@",
  /** Then `macro:number` for a mark and for each of its parents, parted by spaces. */
  hygiene: "#",
  /** A function that gives a body. A section with the body follows. */
  body: "(",
} as const;

/**
 * A number is written in printable ASCII from `FIRST_DIGIT` on. The first `LAST_DIGITS` characters end a number,
 * and the next `LEADING_DIGITS` come before its end.
 */
export const FIRST_DIGIT = "#".charCodeAt(0);
export const LAST_DIGITS = 68;
export const LEADING_DIGITS = 24;
