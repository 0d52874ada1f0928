import type { PatternProblems } from "../../types/problems";
import type { Type } from "../../types/type";
import { isOwn } from "../sites/destination";
import { ownAdtOf, peeled } from "../sites/types";
import { tellForeignField } from "./members";
import { type Note, type Wording, count, listed, quoted } from "./phrases";

function variantNotes(missed: string[], type: Type): Note[] {
  const names = missed.map((pattern) => /^&*\w+::(\w+)(\([_, ]*\)| \{ \.\. \})?$/.exec(pattern)?.[1]);
  const variants = ownAdtOf(peeled(type))?.variants.filter(({ name }) => names.includes(name)) ?? [];
  return variants.map(({ node }) => [node.ident.span, "no arm matches this variant"]);
}

export const patternWording: Wording<PatternProblems> = {
  "match-not-exhaustive": [
    "E0004",
    (missed, type) => ({
      message: `this \`match\` has no arm for ${missed.some((each) => /^&*_$/.test(each)) ? `all the other values of ${quoted(type)}` : listed(missed, "or")}`,
      notes: variantNotes(missed, type),
      why: "A `match` must say what happens for every value that the type allows, whether or not the program makes it.",
    }),
  ],
  "refutable-pattern": ["E0005", (missed) => `this pattern must always match, but it misses \`${missed}\``],
  "pattern-arity": [
    "E0023",
    (variant, given) => ({
      message: `\`${variant.name}\` has ${count(variant.fields.length, "field")}, but this pattern has ${given || "none"}`,
      notes: [isOwn(variant) && [variant.span, "it is declared here"]],
    }),
  ],
  "field-matched-twice": ["E0025", (name) => `the field \`${name}\` is matched twice`],
  "unknown-pattern-field": ["E0026", tellForeignField],
  "pattern-missing-fields": ["E0027", (names) => `this pattern leaves out ${listed(names)}`],
  "range-of-non-numbers": ["E0029", () => "only numbers and characters can be matched by a range"],
  "range-backwards": ["E0030", () => "this range starts after it ends"],
  "range-empty": ["E0579", () => "this range holds no value"],
  "variable-in-range": ["E0080", () => "the ends of a range pattern must be constants"],
  "generic-constant-pattern": ["E0158", () => "a constant that depends on a generic parameter cannot be a pattern"],
  "constant-not-matchable": [
    null,
    (type) => `a constant of ${quoted(type)} can be a pattern only if that type derives \`PartialEq\``,
  ],
  "not-bound-in-all": ["E0408", (name) => `\`${name}\` must be bound by every alternative of this pattern`],
  "bound-twice": ["E0416", (name) => `\`${name}\` is bound twice in this pattern`],
  "binding-shadows-item": [
    "E0530",
    (name) => `a variable cannot be named \`${name}\`, since an item of that name is in scope`,
  ],
  "not-a-unit-pattern": ["E0532", (name) => `\`${name}\` is neither a constant nor a variant without fields`],
  "not-a-tuple-pattern": ["E0532", (name) => `\`${name}\` is not a tuple struct or tuple variant`],
  "not-a-slice": ["E0529", (type) => `a \`[ ]\` pattern matches an array or slice, not ${quoted(type)}`],
  "array-pattern-length": [
    "E0527",
    (given, length) => `this pattern has ${count(given, "element")}, but the array has ${length}`,
  ],
  "array-pattern-too-long": [
    "E0528",
    (given, length) => `this pattern needs at least ${count(given, "element")}, but the array has ${length}`,
  ],
  "array-pattern-of-open-length": [
    "E0730",
    (length) => `this array's length is \`${length}\`, which may be any, so a pattern cannot count its elements`,
  ],
  "object-in-pattern": ["E0033", () => "this would move a `dyn` value out of its reference, but it has no known size"],
  "misplaced-rest": [null, () => "`..` can stand only once, in a tuple, slice or struct pattern"],
  "modifier-in-default-mode": [
    null,
    () => "`&`, `ref` and `mut` cannot be written where the pattern already looks through a reference",
  ],
  "binding-named-as-variant": [
    "E0170",
    (name, type) => `\`${name}\` here is a new variable that matches everything, not the variant \`${type}::${name}\``,
  ],
  "bound-differently": [
    "E0409",
    (name) => `\`${name}\` must be bound in the same way by every alternative of this pattern`,
  ],
  "member-not-tuple-pattern": [
    "E0164",
    (name) => `\`${name}\` is not a tuple variant, so it cannot be matched with \`( )\``,
  ],
  "member-not-unit-pattern": ["E0533", (name) => `\`${name}\` is neither a constant nor a variant without fields`],
  "tuple-variant-with-braces": [
    "E0769",
    (name) => `the fields of \`${name}\` have no names, so they are matched with \`( )\``,
  ],
  "pattern-hides-private-fields": [
    null,
    (type) => `\`${type}\` has private fields, so this pattern must end with \`..\``,
  ],
  "nan-pattern": [null, () => "NaN equals nothing, so it cannot be a pattern; use `is_nan()`"],
  "bindings-conflict": [
    null,
    (outer, inner) => `\`${outer}\` and \`${inner}\` overlap, so neither may move or change what the other borrows`,
  ],
};
