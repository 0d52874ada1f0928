/** Characters that word processors and web pages put in place of the ones that Rust wants. */
export interface Lookalike {
  characters: string;
  name: string;
  meant: string;
}

const LOOKALIKES: Lookalike[] = [
  { characters: "\u201c\u201d\u201e\uff02", name: "a curly double quote", meant: '"' },
  { characters: "\u2018\u2019\u00b4", name: "a curly single quote", meant: "'" },
  { characters: "\u00a0\u202f", name: "a no-break space", meant: " " },
  { characters: "\u2002\u2003\u2009\u3000", name: "a typographic space", meant: " " },
  { characters: "\u00ad\u200b\u2060\ufeff", name: "an invisible character", meant: "" },
  { characters: "\u2013\u2014\u2212", name: "a long dash", meant: "-" },
  { characters: "\u2026", name: "an ellipsis", meant: ".." },
  { characters: "\u2192", name: "an arrow", meant: "->" },
  { characters: "\u21d2", name: "an arrow", meant: "=>" },
  { characters: "\u2260", name: "a mathematical sign", meant: "!=" },
  { characters: "\u2264", name: "a mathematical sign", meant: "<=" },
  { characters: "\u2265", name: "a mathematical sign", meant: ">=" },
  { characters: "\u00d7", name: "a mathematical sign", meant: "*" },
  { characters: "\u037e", name: "a Greek question mark", meant: ";" },
];

const FULL_WIDTH = /^[\uff01-\uff5e]$/;

export function lookalikeOf(character: string): Lookalike | undefined {
  const listed = LOOKALIKES.find(({ characters }) => characters.includes(character));
  if (listed || !FULL_WIDTH.test(character)) return listed;
  return { characters: character, name: "a full-width character", meant: character.normalize("NFKC") };
}

/** What must stay as it is: comments, raw strings, strings and characters. */
const KEPT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|\b[bc]?r(#*)"[^]*?(?:"\1|$)|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\.)'/u;
/** A string that opens with a curly quote. What lies between its quotes stays too. */
const CURLY_STRING = /[\u201c\u201d\u201e](?<inside>(?:[^"\u201c\u201d\\\n]|\\.)*)["\u201c\u201d]/u;
const PIECE = new RegExp(`${KEPT.source}|${CURLY_STRING.source}|(?<other>[^\\0-\\x7f])`, "gu");

/** The program with every lookalike in its code replaced, since a paste seldom brings just one. */
export function withoutLookalikes(source: string): string {
  return source.replace(PIECE, (piece, ...rest) => {
    const { inside, other } = rest.at(-1) as { inside?: string; other?: string };
    if (inside !== undefined) return `"${inside}"`;
    return other === undefined ? piece : (lookalikeOf(other)?.meant ?? other);
  });
}
