/** The code and words of each syntax problem. */
import type { SyntaxProblems } from "../syntax";
import { lookalikeOf } from "./lookalikes";

type Wording = {
  [Kind in keyof SyntaxProblems]: [code: string | null, say: (...facts: SyntaxProblems[Kind]) => string];
};

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

const UNFIT_TESTS = {
  unsafe: "a test cannot be an `unsafe` function",
  result: "a test with `#[should_panic]` cannot return a value",
  parameters: "a test cannot have parameters, since nothing would pass them",
  generics: "a test cannot be generic, since nothing would choose its types",
};

function unknownCharacter(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (character === "`") return 'Rust does not read backticks. A string goes between `"` quotes';
  const { name, meant } = lookalikeOf(character) ?? {};
  if (meant === undefined) return `the character \`${character}\` (${code}) can appear only in strings and comments`;
  const advice = meant === "" ? "Delete it" : `Type ${meant === " " ? "a plain space" : `\`${meant}\``} in its place`;
  return `this is ${name} (${code}), which Rust does not read. ${advice}`;
}

function token(text: string): string {
  return text === "" ? "the end of the code" : `\`${text}\``;
}

function count(amount: number, noun: string): string {
  return `${amount === 0 ? "no" : amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export const syntaxWording: Wording = {
  "unknown-character": [null, unknownCharacter],
  "unknown-prefix": [
    null,
    (prefix) => `\`${prefix}\` touches the quote or \`#\` after it, and Rust has no such prefix`,
  ],
  "unterminated-string": [
    "E0765",
    (curlyQuote) => `this string has no closing \`"\`${curlyQuote ? ". A curly quote does not end a string" : ""}`,
  ],
  "unterminated-byte-string": ["E0766", () => 'this byte string has no closing `"`'],
  "unterminated-raw-string": [
    "E0748",
    () => 'this raw string never ends: it needs a `"` and as many `#` as it began with',
  ],
  "unterminated-character": ["E0762", () => "this character has no closing `'`"],
  "unterminated-comment": ["E0758", () => "this comment has no closing `*/`"],
  "unclosed-delimiter": [
    null,
    (open) => `the program ends while a \`${open}\` is still open: a \`${CLOSERS[open]}\` is missing`,
  ],
  "mismatched-delimiter": [
    null,
    (open, close) => `this \`${open}\` needs a \`${CLOSERS[open]}\`, but a \`${close}\` comes first`,
  ],
  "unopened-delimiter": [null, (close) => `this \`${close}\` has nothing to close`],
  "stray-delimiter": [
    null,
    (close, line) => `the brackets do not pair up: the \`${close}\` on line ${line} was never opened`,
  ],
  "dangling-doc-comment": [
    "E0585",
    () => "a doc comment describes what follows it, and nothing does. Use `//` for a plain comment",
  ],
  "misplaced-inner-doc-comment": [
    "E0753",
    () => "a `//!` comment belongs at the very top of a file or block. Use `//` here",
  ],

  "empty-character": [null, () => "there must be one character between the quotes"],
  "long-character": [null, () => 'single quotes hold exactly one character. Use `"` for a string'],
  "must-be-escaped": [null, (escape) => `this character must be written as \`${escape}\``],
  "bad-escape": [null, (escape) => `\`${escape}\` is not a valid escape here. For a backslash itself, write \`\\\\\``],
  "non-ascii-byte": [null, (character) => `\`${character}\` is not ASCII, so it does not fit in a byte literal`],
  "no-digits": ["E0768", () => "this number has a prefix but no digits"],
  "bad-digit": [null, (digit, base) => `\`${digit}\` is not a digit in base ${base}`],
  "empty-exponent": [null, () => "the `e` in this number needs digits after it"],
  "bad-suffix": [null, (suffix) => `this literal cannot end in \`${suffix}\``],
  "integer-too-large": [null, () => "this number is too large"],

  "missing-token": [null, (expected) => `a \`${expected}\` is missing here`],
  // What the parser would put there is only a guess, so it is left to a fix, which is checked.
  "expected-token": [null, (_, found) => `something is missing before ${token(found)}`],
  "expected-construct": [null, (construct, found) => `Rust needs ${construct} here, not ${token(found)}`],
  "wrong-token": [null, (found) => `${token(found)} cannot come here`],
  "missing-keyword": [null, (keyword, name) => `\`${keyword}\` seems to be missing before \`${name}\``],
  "unexpected-token": [null, (found) => `${token(found)} cannot come here`],
  "keyword-as-name": [null, (keyword) => `\`${keyword}\` is a keyword, so it cannot be used as a name`],
  "foreign-syntax": [null, (found, instead) => `Rust has no \`${found}\`: write \`${instead}\``],
  "foreign-construct": [null, (construct, instead) => `Rust has no ${construct}: write \`${instead}\``],
  "method-not-called": ["E0615", () => "this method is named but not called: add `()` after the `>`"],
  "statement-outside-function": [
    null,
    (found) => `\`${found}\` can be used only inside a function, such as \`fn main() { ... }\``,
  ],
  "chained-comparison": [
    null,
    () => "comparisons cannot be chained: write `a < b && b < c`, or `name::<T>` for generic arguments",
  ],
  "comparison-after-cast": [null, () => "after the type of a cast, `<` begins generic arguments and does not compare"],
  "function-in-struct": [null, () => "a struct holds only fields. Its functions go in an `impl` block of their own"],
  "chained-range": [null, () => "a range has only two ends"],
  "misplaced-let": [
    null,
    () => "`let` gives no value. It starts a statement, or is a condition of `if` or `while`, joined only by `&&`",
  ],
  "let-chain-before-2024": [null, () => "joining `let` to other conditions with `&&` needs edition 2024"],
  "let-else-after-brace": [null, () => "the value of a `let ... else` cannot end in `}`: put it in parentheses"],
  "let-else-after-logical": [
    null,
    (operator) => `a value with \`${operator}\` needs parentheses in a \`let ... else\``,
  ],
  "or-pattern-needs-parentheses": [null, () => "in a `let`, alternatives joined by `|` need parentheses around them"],
  "block-as-operand": [
    null,
    () => "the block before this operator is a whole statement. Put it in parentheses to use its value",
  ],
  "old-range-pattern": ["E0783", () => "`...` is the old way to write an inclusive range: write `..=`"],
  "misplaced-rest": [null, () => "`..` must come last, with no comma after it"],
  "ambiguous-plus": [null, () => "a type with `+` needs parentheses here, as in `&(dyn A + B)`"],
  "missing-dyn": ["E0782", () => "a trait is not a type: write `dyn` before it"],
  "misplaced-self": [null, () => "`self` can only be the first parameter of a function in an `impl` or a trait"],
  "self-outside-braces": ["E0429", () => "a `use` path can end in `self` only inside braces. Leave out the `::self`"],
  "unnamed-import": [null, (keyword) => `\`${keyword}\` cannot be the name of an import: give it one with \`as\``],
  "missing-type": [
    null,
    (item) => `the type of a \`${item}\` is never inferred: write it after the name, as in \`: i32\``,
  ],
  "missing-body": [
    null,
    (item) => `outside a trait, this \`${item}\` needs ${item === "fn" ? "a body" : "`=` and a definition"}`,
  ],
  "misplaced-item": [null, (container) => `only functions, constants and types can go inside this ${container}`],
  "misplaced-qualifier": [null, (qualifier) => `\`${qualifier}\` cannot come here`],
  "needless-visibility": ["E0449", () => "`pub` is not allowed here: this is always as visible as its trait or type"],
  "lifetime-after-type": [null, () => "lifetime parameters must come before the other generic parameters"],
  "dangling-attribute": [null, () => "an attribute applies to what follows it, and nothing does"],
  "misplaced-inner-attribute": [null, () => "a `#![...]` attribute belongs at the very top of a file or block"],
  "malformed-attribute": [null, (name) => `these are not the arguments that \`${name}\` takes`],
  "wrong-attribute-input": ["E0539", (name) => `these are not the arguments that \`${name}\` takes`],
  "needless-attribute-input": ["E0565", (name) => `\`${name}\` takes nothing of this kind`],
  "attribute-takes-one": ["E0805", (name) => `\`${name}\` takes exactly one argument here`],
  "unknown-cfg-operator": [
    "E0537",
    (name) => `conditions are joined by \`all\`, \`any\` or \`not\`, and not by \`${name}\``,
  ],
  "not-a-lint": ["E0452", (attribute) => `\`${attribute}\` takes the names of lints, such as \`unused_variables\``],
  "attribute-needs-unsafe": [
    null,
    (name) => `since edition 2024 this must stand inside \`#[unsafe(...)]\`, as \`${name}\` can break linking`,
  ],
  "null-in-export-name": ["E0648", () => "an exported name cannot contain `\\0`"],
  "misplaced-attribute": [null, (name, place) => `\`#[${name}]\` goes only on ${place}`],
  "item-attribute-inside": [
    null,
    (name) => `with the \`!\`, this applies to what is around it; \`#[${name}]\` applies to the item after it`,
  ],
  "repr-on-other-item": ["E0517", () => "`#[repr]` goes only on a struct, an enum or a union"],
  "repr-on-empty-enum": ["E0084", () => "an enum with no variants has no values, so it cannot have a `#[repr]`"],
  "left-arrow": [null, () => "`<-` is read as one symbol; to compare with a negative number, write `< -`"],
  "glob-of-nothing": [null, () => "`*` imports all that is in a module, so a module's path must come before it"],
  "path-starts-again": ["E0433", (start) => `\`${start}\` can only begin a path`],
  "arguments-in-module-path": [null, () => "this path cannot have generic arguments"],
  "unknown-macro-path": ["E0433", (path) => `there is no macro \`${path}!\``],
  "macro-not-in-module": [
    "E0432",
    (name, isExported) =>
      isExported
        ? `\`#[macro_export]\` puts \`${name}!\` at the root of the crate, so its path is \`crate::${name}\``
        : `\`${name}!\` has no path until a \`pub(crate) use ${name};\` follows its definition`,
  ],
  "forbidden-lint": ["E0453", (lint) => `\`${lint}\` is forbidden around this code, and \`forbid\` cannot be undone`],
  "unknown-attribute": [null, (name) => `there is no attribute called \`${name}\` here`],
  "misplaced-test": [null, () => "`#[test]` goes on a function, and one that is not in an `impl` or a trait"],
  "unfit-test": [null, (why) => UNFIT_TESTS[why]],

  "no-module-file": [
    "E0583",
    (name, [flat, nested]) => `the module \`${name}\` has no file. Its code belongs in \`${flat}\` or \`${nested}\``,
  ],
  "two-module-files": [
    "E0761",
    (name, [flat, nested]) => `the module \`${name}\` has two files, \`${flat}\` and \`${nested}\`. Keep one`,
  ],
  "no-such-file": [null, (name, [path]) => `\`${name}\` needs the file \`${path}\`, which the package does not have`],
  "module-cycle": [null, (files) => `these modules contain one another: ${files.map(token).join(" → ")}`],
  "path-leaves-package": [null, (path) => `the path \`${path}\` leads out of the package`],

  "unknown-macro": [
    null,
    (name, similar) =>
      `no macro called \`${name}!\` is defined above this point${similar ? `. Did you mean \`${similar}!\`?` : ""}`,
  ],
  "no-rule-matches": [
    null,
    (macro, found) =>
      found === ""
        ? `every rule of \`${macro}!\` needs more than this call gives`
        : `no rule of \`${macro}!\` accepts ${token(found)} here`,
  ],
  "ambiguous-macro-call": [null, (macro) => `a rule of \`${macro}!\` could match this token in more than one way`],
  "malformed-macro": [null, (expected) => `this macro definition needs ${expected} here`],
  "unknown-fragment": [
    null,
    (specifier) => `\`${specifier}\` is not a kind of fragment, as \`expr\`, \`ident\`, \`ty\` and \`tt\` are`,
  ],
  "duplicate-metavariable": [null, (name) => `this rule already has a \`$${name}\``],
  "empty-repetition": [null, () => "this repetition can match nothing at all, so it would never end"],
  "fragment-cannot-be-followed": [
    null,
    (fragment, follower) => `in a macro's pattern, \`${follower}\` may not follow a \`${fragment}\` fragment`,
  ],
  "still-repeating": [
    null,
    (name) => `\`$${name}\` was matched in a repetition, so it must be used inside \`$( ... )*\``,
  ],
  "nothing-repeats": [null, () => "no variable in this repetition says how often to repeat it"],
  "repetition-counts-differ": [
    null,
    (first, second) => `\`$${first}\` and \`$${second}\` repeat together, but matched different numbers of times`,
  ],
  "semicolon-ends-expression-macro": [
    null,
    (macro) => `\`${macro}!\` is used as a value, so its body cannot end in \`;\``,
  ],
  "macro-arguments": [null, (macro, expected) => `\`${macro}!\` takes ${expected}`],
  "macro-out-of-place": [null, (macro, position) => `Rust needs ${position} here, and \`${macro}!\` does not give one`],
  "fragment-needs-angle-brackets": [null, () => "a path cannot go on from a macro's type or path: write `<$t>::name`"],
  "compile-error": [null, (message) => message],

  "format-needs-literal": [
    null,
    (macro) => `\`${macro}!\` needs a string in quotes first. To show a value, write \`"{}", value\``,
  ],
  "format-unclosed-brace": [
    null,
    (found) =>
      found === ""
        ? "this format string has a `{` with no `}`. For a brace itself, write `{{`"
        : `\`${found}\` cannot come here. Braces in a format string hold a plain name or nothing; pass anything else as an argument`,
  ],
  "format-unopened-brace": [null, () => "this format string has a `}` with no `{`. For a brace itself, write `}}`"],
  "format-unknown-trait": [null, (letters) => `\`${letters}\` is not a way to format a value. Try \`{}\` or \`{:?}\``],
  "format-missing-argument": [
    null,
    (wanted, given) =>
      `this format string needs ${count(wanted, "argument")} but is given ${given === 0 ? "none" : given}`,
  ],
  "format-unused-argument": [null, () => "the format string has no `{}` for this argument"],
  "format-duplicate-name": [null, (name) => `there is already an argument called \`${name}\``],
  "format-positional-after-named": [null, () => "arguments without names must come before those with names"],
  "format-cannot-capture": [
    null,
    (name) => `a format string made by a macro cannot capture \`${name}\`: pass \`${name} = ${name}\``,
  ],

  "unknown-derive": [null, (name) => `\`${name}\` cannot be derived. If it is a trait, write an \`impl\` for it`],
  "derive-on-union": [null, (trait) => `\`${trait}\` cannot be derived for a union, which does not know what it holds`],
  "misplaced-derive": ["E0774", () => "`derive` goes only on a struct or an enum"],
  "no-default-variant": ["E0665", () => "to derive `Default` for an enum, mark one variant with `#[default]`"],
  "many-default-variants": [null, () => "only one variant can be marked `#[default]`"],
  "default-variant-has-fields": [null, () => "only a variant without fields can be marked `#[default]`"],
};
