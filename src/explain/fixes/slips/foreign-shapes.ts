/** Types, signatures, calls and arms that have the shape of another language's. */

/** `groups[0]` is all that the pattern matched. Each text that comes back is a way to write it in Rust. */
export type Rewrite = [title: string, pattern: RegExp, rewrite: (groups: string[]) => string | string[]];

const ARM_START = String.raw`(?<=(?:^|[{,])\s*)`;

export const SHAPE_REWRITES: Rewrite[] = [
  [
    "Write the array's type as `[element; length]`",
    /(?<=(?::|->)\s*)(?:(\w+)\[(\d+|[A-Z_]{2,})\]|\[(\w+),\s*(\w+)\])/,
    ([, before, length, inside, count]) => `[${before ?? inside}; ${length ?? count}]`,
  ],
  ["Put the type's arguments in `< >`", /(?<=(?::|->)\s*&?[A-Z]\w*)\[([\w&, ]+)\]/, ([, types]) => `<${types}>`],
  ["Return a tuple", /(?<=\)\s*->\s*)[^\s(){}][^(){}]*,[^(){}]*?(?=\s*\{)/, ([types]) => `(${types})`],
  ["Return a tuple", /(?<=\breturn\s+)[^\s;][^;]*,[^;]+(?=;)/, ([values]) => `(${values})`],
  ["Put the values in a tuple", /(?<=\blet\s+\([^=]*\)\s*=\s*)[^\s;][^;]*,[^;]+(?=;)/, ([values]) => `(${values})`],
  [
    "Join the conditions with `&&` or `||`",
    /(?<=[<>=] [^&|<>=]*\s)[&|](?=\s[^&|<>=]*\s[<>=!])/,
    ([operator]) => operator.repeat(2),
  ],
  ["Add the `()` of its parameters", /(?<=\bfn\s+\w+)(?=\s*(?:\{|->))/, () => "()"],
  [
    "Pass the arguments without their names",
    /(?<=(?<!\bfn\s+\w*)\b[a-z_]\w*\()\w+\s*:(?!:)[^()]*(?=\))/,
    ([list]) => list.replace(/(?<=^|,\s*)\w+\s*:(?!:)\s*/g, ""),
  ],
  ["Remove the `:`", /(?<=\b(?:if|else|while|for|loop|match|fn)\b[^{]*):(?=\s*\{)/, () => ""],
  ["Match everything else with `_`", /\belse(?=\s*=>)/, () => "_"],
  [
    "Part the alternatives with `|`",
    new RegExp(String.raw`${ARM_START}[\w"':]+(?:\s*(?:,|\|\|)\s*[\w"':]+)+(?=\s*=>)`),
    ([patterns]) => patterns.replace(/\s*(?:,|\|\|)\s*/g, " | "),
  ],
  [
    "Put the comparison in a guard",
    new RegExp(String.raw`${ARM_START}([a-z_]\w*)?\s*((?:[<>]=?|[=!]=)\s*[\w.-]+)(?=\s*=>)`),
    ([, name = "value", test]) => `${name} if ${name} ${test}`,
  ],
  ["Put the traits in parentheses", /(?<=#\[derive)\s+([\w, ]+)(?=\])/, ([, traits]) => `(${traits})`],
  ["Write `!`, which also flips bits", /~/, () => "!"],
];
