/**
 * The packed form of an AST, in which the standard library is shipped so that nothing parses it at run time.
 * It is made to be small after gzip, and to be read a little at a time.
 *
 * A tree is written in prefix order as a run of symbols, and each symbol as its place in a table. A symbol's first
 * character is its tag. What need not be read at once is a section, which can be skipped by finding its end.
 * A span keeps at most its line, as both `from` and `to`.
 */
export interface PackedFiles {
  /** The commonest first, since small numbers are shorter. The rest are in the order of first use, which gzip likes. */
  symbols: string[];
  /** Likewise the names, parted by spaces. They are numbered apart, since a symbol says when one follows. */
  names: string;
  /** Each file's items, by the file's name. */
  files: Record<string, string>;
}

export const TAG = {
  /** Then its text. */
  string: "'",
  /** A string that could be a name, which follows. */
  name: "N",
  /** A string of names, each with a space on either side. Then how many. The names follow. */
  words: "w",
  /** Then a number or a boolean, as JSON. */
  plain: "=",
  bigint: "n",
  /** Then its length. The elements follow. */
  array: "[",
  /**
   * Then `fields|lazy fields`, each list parted by commas. A field is a key, and after a space the first symbol of
   * its value if that is a common one. The rest of each value follows, for the lazy fields in a section.
   */
  node: "{",
  /** An `Ident` with no marks. Its name follows. */
  ident: "i",
  /** A `Path` of one such name and nothing else. The name follows. */
  path: "p",
  /** A span on the current line. Then the name of its macro, if it has one. */
  span: "s",
  /** Then how many lines further on the next value is. That value follows. */
  line: "@",
  /** Then `macro:number` for a mark and for each of its parents, parted by spaces. */
  hygiene: "#",
  /** A function that gives a body. A section with the body follows. */
  body: "(",
} as const;

/** What ends a section, by the number of sections around it. */
export const SECTION_ENDS = " !#$%&'";

/**
 * A number is written in printable ASCII from `FIRST_DIGIT` on. The first `LAST_DIGITS` characters end a number,
 * and the next `LEADING_DIGITS` come before its end.
 */
export const FIRST_DIGIT = "(".charCodeAt(0);
export const LAST_DIGITS = 64;
export const LEADING_DIGITS = 23;
