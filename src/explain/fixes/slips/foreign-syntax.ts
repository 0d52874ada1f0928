/** Repairs of a line that does not parse because it is written as in another language, or lacks a sign. */
import type { Span } from "../../../syntax/span";
import { type Edit, remove } from "../edits";
import type { Proposal } from "../repair";
import { type Rewrite, SHAPE_REWRITES } from "./foreign-shapes";
import { foreignNames } from "./habits";
import { certain, costing, offer, type Offers } from "./offer";

function rustType(written: string): string {
  const type = written
    .replace(/\b(std::|const\s+|final\s+)/g, "")
    .replace(/\w+/g, (word) => foreignNames(word)[0] ?? word);
  return type.replace(/^(.*?)\s*\[\]$/, "Vec<$1>").replace(/^(.*?)\s*&$/, "&$1");
}

const TYPE = String.raw`(?:const\s+|final\s+)?(?:unsigned\s+)?[\w:]+(?:<[^=()]*>)?(?:\[\])?&?`;
const NOT_KEYWORD = String.raw`(?!(?:let|mut|fn|pub|return|if|else|for|while|match|use|struct|enum|impl|ref|dyn|in|as|type|mod)\b)`;

function rustParameters(list: string): string {
  return list.replace(
    new RegExp(String.raw`(?<=^|,\s*)${NOT_KEYWORD}(${TYPE})\s+(\w+)(?=\s*(,|$))`, "g"),
    (_, type: string, name: string) => `${name}: ${rustType(type)}`,
  );
}

const REWRITES: Rewrite[] = [
  ["Write `&mut`", /(?<=[(,=]\s*|\bin\s+|[:>]\s+)mut\s+(?=[\w[(*])/, () => "&mut "],
  ["Write `let mut`", /\bmut\s+let\b|(?<=^\s*)mut(?=\s+\w+\s*[:=])/, () => "let mut"],
  ["Write `vec!`", /\bvec(?=\[)/, () => "vec!"],
  [
    "Add the `!` of a macro",
    /\b(e?print(?:ln)?|format|write(?:ln)?|panic|assert\w*|matches)(?=\()/,
    ([name]) => `${name}!`,
  ],
  ["Put the `!` after the macro's name", /!(\w+)(?=[([])/, ([, name]) => `${name}!`],
  [
    "Loop over a range",
    /\bfor\s*\(\s*(?:\w+\s+)*(\w+)\s*=\s*([^;]+);\s*\1\s*(<=?|>=?)\s*([^;]+);\s*(?:\1\s*(?:\+\+|--|[+-]=\s*(\w+))|(?:\+\+|--)\1)\s*\)/,
    ([, name, start, comparison, end, step = "1"]) => {
      const ranges = {
        "<": `${start}..${end}`,
        "<=": `${start}..=${end}`,
        ">": `${end} + 1..=${start}`,
        ">=": `${end}..=${start}`,
      };
      const calls = (comparison.startsWith(">") ? ".rev()" : "") + (step === "1" ? "" : `.step_by(${step})`);
      const range = ranges[comparison as keyof typeof ranges].replace(/^0 \+ 1/, "1");
      return `for ${name} in ${calls ? `(${range})${calls}` : range}`;
    },
  ],
  [
    "Write `for … in`",
    /\bfor\s*\(\s*(?:[\w<>&]+\s+)*&?(\w+)\s*(?::|\sof\s|\sin\s)\s*(.+)\)(?=\s*\{)/,
    ([, name, items]) => [`for ${name} in &${items}`, `for ${name} in ${items}`],
  ],
  ["Write `in`", /(?<=\bfor\s+\w+)\s*(?::|\sof\b)/, () => " in"],
  ["Put the names in a tuple", /(?<=\b(?:for|let)\s+)(\w+(?:\s*,\s*\w+)+)(?=\s+in\b|\s*=)/, ([names]) => `(${names})`],
  [
    "Choose with `if` and `else`",
    /(?<=[=(,]\s*|return\s+|^\s*)(?!\s|let\b|return\b)((?:[^=(),?]|[=!<>]=|\([^()]*\))+?)\s+\?\s+(.+?)\s+:\s+(.+?)(?=\)?;|$)/,
    ([, test, yes, no]) => `if ${test.replace(/^\((.*)\)$/, "$1")} { ${yes} } else { ${no} }`,
  ],
  [
    "Choose with `if` and `else`",
    /(?<==\s*)(\S.*?)\s+if\s+(.+?)\s+else\s+([^;{]+)/,
    ([, yes, test, no]) => `if ${test} { ${yes} } else { ${no} }`,
  ],
  [
    "Declare the function with `fn`",
    new RegExp(
      String.raw`(?<=^\s*)(?:public\s+|private\s+|static\s+)*${NOT_KEYWORD}(${TYPE})\s+(\w+)\s*\(([^()]*)\)(?=\s*(\{|$))`,
    ),
    ([, type, name, list]) =>
      name === "main"
        ? "fn main()"
        : `fn ${name}(${rustParameters(list)})${/^(void|def|function|func|fun)$/.test(type) ? "" : ` -> ${rustType(type)}`}`,
  ],
  ["Write each type after its name", /(?<=\bfn\s+\w+\s*\()[^()]*(?=\))/, ([list]) => rustParameters(list)],
  [
    "Give each parameter a type",
    /(?<=\bfn\s+\w+\s*\()[^()]*(?=\))/,
    ([list]) =>
      ["i32", "&str", "f64", "usize", "bool", "char"].map((type) =>
        list.replace(/(?<=^|,\s*)(?!self\b)\w+(?=\s*(,|$))/g, `$&: ${type}`),
      ),
  ],
  [
    "Declare it with `let`",
    new RegExp(String.raw`(?<=^\s*)(?:let\s+)?${NOT_KEYWORD}(${TYPE})\s+(\w+)(?=\s*[=;])`),
    ([, type, name]) =>
      ["let", "let mut"].flatMap((keywords) => [`${keywords} ${name}: ${rustType(type)}`, `${keywords} ${name}`]),
  ],
  [
    "Write the field's type after its name",
    new RegExp(String.raw`(?<=^\s*)${NOT_KEYWORD}(${TYPE})\s+(\w+)\s*[;,]`),
    ([, type, name]) => `${name}: ${rustType(type)},`,
  ],
  [
    "Declare it with `let`",
    /(?<=^\s*)(\w+)\s*(?::=|(:\s*[^=]+?)\s*=)/,
    ([, name, type = ""]) => [`let ${name}${type} =`, `let mut ${name}${type} =`],
  ],
  [
    "Call the type's `new`",
    /\bnew\s+(\w+)(?:<[^()]*>)?(?=\()/,
    ([, type]) => [`${rustType(type)}::new`, ...(type === "String" ? ["String::from"] : [])],
  ],
  ["Write the struct without `new`", /\bnew\s+(?=\w+\s*\{)/, () => ""],
  ["Write `::` in place of `.`", /(?<=\b(?:[A-Z]\w*|use \w+(?:\.\w+)*))\.(?=\w)/, () => "::"],
  ["Part the fields with `,`", /(?<=^\s*(?:pub\s+)?(?:struct \w+ \{\s*)?\w+\s*:[^=;]+);/, () => ","],
  ["Reach the field with `.`", /(?<=[\w)\]])->(?=[a-z_])/, () => "."],
  ["Write the type arguments after `::`", /(?<=[\w)])<(?=[\w&\s,<>_]+>(?:\(|::))/, () => "::<"],
  [
    "Compare twice, with `&&`",
    /(?<=[\w)]\s*[<>]=?\s*)([\w.]+)(?=\s*[<>]=?\s*[\w(])/,
    ([middle]) => `${middle} && ${middle}`,
  ],
  [
    "Convert with `as`",
    /\((i\d+|u\d+|f\d+|usize|int|long|float|double)\)\s*([\w.]+(?:\(\))?|\([^()]*\))/,
    ([, type, value]) => `${value} as ${rustType(type)}`,
  ],
  ["Remove the `f`", /(?<=!\()f(?=")/, () => ""],
  ["Make the text with `format!`", /(?<!\w)f("(?:[^"\\]|\\.)*")/, ([, text]) => `format!(${text})`],
  [
    "Put a `{}` in the text for each value",
    /(?<=\b(?:e?print|e?println|format|panic)!\()"[^"]*"(?:\s*\+\s*(?:"[^"]*"|[\w.]+(?:\(\))?))+/,
    ([sum]) => {
      const terms: string[] = sum.match(/"[^"]*"|[\w.]+(?:\(\))?/g) ?? [];
      const template = terms.map((term) => (term.startsWith('"') ? term.slice(1, -1) : "{}")).join("");
      return [`"${template}"`, ...terms.filter((term) => !term.startsWith('"'))].join(", ");
    },
  ],
  [
    "Give each field its value with `:`",
    /(?<=\b[A-Z]\w*\s*\{)[^{}]*=[^{}]*/,
    ([fields]) => fields.replace(/(?<=(?:^|,)\s*\w+)\s*=(?!=)/g, ":"),
  ],
  [
    "Write the closure with `| |`",
    /(?:\blambda\s+([\w, ]+):|\(([\w, ]*)\)\s*[=-]>|(?<=\()(\w+)\s*[=-]>)/,
    ([, ...names]) => `|${names.find((each) => each !== undefined)}|`,
  ],
  ["Begin the comment with `//`", /(?<=^|\s)#(?![[!])/, () => "//"],
  ["Add one with `+= 1`", /(?<![\w)+])\+\+(\w+)/, ([, name]) => `${name} += 1`],
  [
    "Ask with `contains`",
    /(?<=\b(?:if|while)\s+)([\w"'.]+)\s+(not\s+)?in\s+([\w.]+)/,
    ([, item, not, items]) =>
      [`.contains(&${item})`, `.contains(${item})`, `.contains_key(&${item})`, `.contains_key(${item})`].map(
        (call) => `${not ? "!" : ""}${items}${call}`,
      ),
  ],
  ["Write the range with `..`", /(?<=\w\[[\w ]*):(?=[\w ]*\])/, () => ".."],
  ["Write the range with `..=`", /\.\.\./, () => "..="],
  [
    "Write the elements in `[ ]`",
    /(?<==\s*)\{([^{}:;]*,[^{}:;]*)\}(?=;)/,
    ([, elements]) => [`[${elements}]`, `vec![${elements}]`],
  ],
  [
    "Put the body in braces",
    /(?<=^\s*(?:if|while)\s*\((?:[^()]|\([^()]*\))*\)\s+|^\s*(?:\}\s*)?else\s+)[^{};]+;/,
    ([statement]) => `{ ${statement} }`,
  ],
  [
    "Put the body in braces",
    /(?<=\b(?:if|while|for)\s[^{};]*[\w)\]]\s+)(?:\w+!\(|return\b|break\b|continue\b|\w+ [+-]?= )[^;]*;/,
    ([statement]) => `{ ${statement} }`,
  ],
  [
    "Write `=>` after the pattern",
    /(?<=(?:^|\{)\s*)(?:case\s+)?([\w"':()| ]+?):(?=\s)/,
    ([, pattern]) => `${pattern === "default" ? "_" : pattern} =>`,
  ],
  [
    "Write Rust's logical operators",
    /(?<=\b(?:if|while)\s)[^{"]*\b(?:not|and|or)\b[^{"]*/,
    ([test]) =>
      test
        .replace(/\bnot\s+/g, "!")
        .replace(/\band\b/g, "&&")
        .replace(/\bor\b/g, "||"),
  ],
  [
    "Put the cast in parentheses",
    /(?:(?<![\w)\]]\s*)[*-])?(?:[\w.]|\([^()]*\)|\[[^[\]]*\])+\s+as\s+\w+(?=\s*<)/,
    ([cast]) => `(${cast})`,
  ],
  [
    "Give each index its own `[ ]`",
    /(?<=[\w\]])\[([^[\],]+),\s*([^[\],]+)\]/,
    ([, row, column]) => `[${row}][${column}]`,
  ],
  [
    "Put both sides in tuples",
    /(?<=(?:^|[{;])\s*)([\w.[\]][^=;{}]*,[^=;{}]*?)\s*=\s*([^;]+,[^;]+)(?=;)/,
    ([, places, values]) => `(${places}) = (${values})`,
  ],
  ["Match the pattern with `=`", /(?<=\b(?:if|while) let\b[^=]*)==/, () => "="],
  ["Begin the closure with `||`", /\bmove(?=\s*\{)/, () => "move ||"],
  ["Write the `0` before the point", /(?<![\w.)\]])\.(?=\d)/, () => "0."],
  ["Remove the field's `mut`", /(?<=(?:^|[{,]|\bpub)\s*)mut\s+(?=\w+\s*:[^=]*$)/, () => ""],
  [
    "Raise it to the power with a method",
    /([\w.]+)\s*\*\*=\s*([^;]+)/,
    ([, place, power]) => ["pow", "powi", "powf"].map((method) => `${place} = ${place}.${method}(${power})`),
  ],
  ["Write `else if`", /\b(?:elseif|elsif)\b/, () => "else if"],
  ["Write `match`", /\bswitch\b/, () => "match"],
  ["Write `!=`", /<>|=\/=/, () => "!="],
  ["Write `<=`", /=</, () => "<="],
  ["Add the `->` before the return type", /(?<=\bfn\s.*\))\s*:?\s*(?=[\w&(][^{]*\{)(?!where)/, () => " -> "],
  [
    "Give the constant a type",
    /(?<=\b(?:const|static)\s+\w+)(?=\s*=)/,
    () => [": i32", ": f64", ": &str", ": usize", ": bool", ": char"],
  ],
  [
    "Make it a constant",
    /(?<=^)let\s+(\w+)\s*(:[^=]+?)?\s*=/,
    ([, name, type]) => (type ? [type] : [": i32", ": f64", ": &str"]).map((each) => `const ${name}${each} =`),
  ],
  ["Remove the `&`", /(?<=(?:#!?\[\w+|\bpub)\()&/, () => ""],
  ["Remove the `;`", /(?<=^\s*\}|^\s*#\[.*\]|\bfn\s.*\));/, () => ""],
];

const LONGEST_LINE = 300;

export function lineRewrites(source: string, { from }: Span): Offers {
  const start = source.lastIndexOf("\n", from - 1) + 1;
  const [line] = source.slice(start, start + LONGEST_LINE).split(/\r?\n/);
  const stray = /;(?=\s*(?:\/\/.*\s*)*$)/.exec(source.slice(Math.max(0, from - LONGEST_LINE), from));
  const strayAt = stray && Math.max(0, from - LONGEST_LINE) + stray.index;
  const continues = strayAt !== null && /^(\.(?!\.)|else\b|[+?]|&&|\|\|)/.test(source.slice(from, from + 5));
  const rewrites = [...REWRITES, ...SHAPE_REWRITES].map(([title, pattern, rewrite]) => {
    const matches = [...line.matchAll(new RegExp(pattern, "g"))];
    const match = matches.findLast(({ index }) => start + index <= from) ?? matches[0];
    if (!match) return undefined;
    const at = start + match.index;
    return offer(
      title,
      ...[rewrite([...match])].flat().map((text): Edit => ({ from: at, to: at + match[0].length, text })),
    );
  });
  return [
    continues && offer("Remove the `;` that ends the statement too soon", remove(strayAt, strayAt + 1)),
    ...rewrites,
  ];
}

/** An operand, then `//` or `//=`, then a term and the `;`, `)` or `{` that only code would go on with. */
const FLOOR_DIVISION =
  /^(?:[^"/]|"(?:[^"\\]|\\.)*"|\/(?!\/))*[\w)\]] *\/(?=\/=? *(?:\d+|[\w.]+(?:\(\))?|\([^()]*\))(?: *[-+*/%<>=!,)].*)? *[;{] *$)/;

/** Python's `//` makes a comment of the rest of the line. The error shows there, or on the next line. */
export function floorDivision(source: string, { from }: Span): Proposal | undefined {
  const start = source.lastIndexOf("\n", from - 1) + 1;
  const previous = source.lastIndexOf("\n", source.slice(0, start).trimEnd().length - 1) + 1;
  for (const at of [start, previous]) {
    const [line] = source.slice(at, at + LONGEST_LINE).split(/\r?\n/);
    const slash = FLOOR_DIVISION.exec(line)?.[0].length;
    if (slash === undefined) continue;
    const dividing = offer("Divide with `/`, since `//` begins a comment", remove(at + slash - 1, at + slash));
    return certain(costing("Only between integers does `/` drop the fraction, and it rounds towards zero.", dividing));
  }
  return undefined;
}
