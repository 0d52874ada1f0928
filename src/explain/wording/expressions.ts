import type { ExpressionProblems } from "../../types/problems";
import { type Wording, count, listed, memberHint, mismatchHint, operatorHint, unmetBound } from "./phrases";

export const expressionWording: Wording<ExpressionProblems> = {
  "mismatched-types": [
    "E0308",
    (expected, found) =>
      `\`${expected}\` is needed here, but this has the type \`${found}\`${mismatchHint(expected, found)}`,
  ],
  "missing-else": [
    "E0317",
    (type) => `this \`if\` has no \`else\`, so it has no \`${type}\` to give when its condition is false`,
  ],
  "return-without-value": ["E0069", (type) => `this \`return\` needs a value of the type \`${type}\``],
  "return-outside-function": ["E0572", () => "`return` can stand only in a function or closure"],
  "type-unknown": ["E0282", () => "the type here cannot be inferred; add a type annotation"],
  "type-ambiguous": ["E0283", () => "more than one type would fit here; add a type annotation"],
  "associated-type-unknown": ["E0284", () => "it is not clear which type is wanted here; add a type annotation"],
  "trait-call-without-type": [
    "E0790",
    () => "nothing says which type's version of this function to call; write `Type::` before it",
  ],
  "ambiguous-number": [
    "E0689",
    (name, type) =>
      `\`${name}\` cannot be called until it is known which type this \`${type}\` is; add a suffix or an annotation`,
  ],
  "unmet-bound": ["E0277", (type, trait) => unmetBound(type, trait)],
  "associated-type-mismatch": [
    "E0271",
    (name, expected, found) => `\`${name}\` must be \`${expected}\`, but it is \`${found}\``,
  ],
  "closure-arity": [
    "E0593",
    (wanted, given) => `a function of ${count(wanted, "parameter")} is needed here, but this one has ${given}`,
  ],
  "closure-arguments": [
    "E0631",
    (receives, takes) => `this function will be called with \`(${receives})\`, but it takes \`(${takes})\``,
  ],
  "closure-kind": [
    "E0525",
    (trait, consumes) =>
      `this closure must be \`${trait}\`, but it ${consumes ? "gives away" : "changes"} a variable that it captures`,
  ],
  "argument-count": [
    "E0061",
    (wanted, given) => `this function takes ${count(wanted, "argument")}, but is given ${given}`,
  ],
  "closure-argument-count": [
    "E0057",
    (wanted, given) => `this closure takes ${count(wanted, "argument")}, but is given ${given}`,
  ],
  "not-callable": ["E0618", (type) => `a value of the type \`${type}\` cannot be called`],
  "unknown-method": ["E0599", (name, type, cause) => `\`${type}\` has no method \`${name}\`${memberHint(name, cause)}`],
  "unknown-member": [
    "E0599",
    (name, type, cause) => `\`${type}\` has no variant, function or constant \`${name}\`${memberHint(name, cause)}`,
  ],
  "ambiguous-member": [
    "E0034",
    (name) => `more than one \`${name}\` applies here; name the trait, as in \`Trait::${name}\``,
  ],
  "private-member": ["E0624", (name) => `\`${name}\` is private to its module; declare it \`pub\` to use it here`],
  "explicit-destructor": [
    "E0040",
    () => "`drop` cannot be called as a method, or the value would be dropped twice; write `drop(value)`",
  ],
  "needs-unsafe": ["E0133", (what) => `${what} can be used only inside \`unsafe { }\``],
  "binary-operator": [
    "E0369",
    (operator, type) => `\`${operator}\` is not defined for \`${type}\`${operatorHint(operator, type)}`,
  ],
  "compound-operator": [
    "E0368",
    (operator, type) => `\`${operator}=\` is not defined for \`${type}\`${operatorHint(operator, type)}`,
  ],
  "unary-operator": ["E0600", (operator, type) => `\`${operator}\` cannot be applied to \`${type}\``],
  "invalid-assignment-target": ["E0070", () => "the left side of `=` must be a place, such as a variable or a field"],
  "invalid-compound-target": [
    "E0067",
    () => "the left side of this assignment must be a place, such as a variable or a field",
  ],
  "underscore-expression": [null, () => "`_` has no value; it can stand only on the left of `=`"],
  "cannot-dereference": [
    "E0614",
    (type) => `\`${type}\` is not a reference or pointer, so \`*\` cannot be applied to it`,
  ],
  "cannot-index": ["E0608", (type) => `\`${type}\` cannot be indexed with \`[ ]\``],
  "unknown-field": ["E0609", (name, type) => `\`${type}\` has no field \`${name}\``],
  "primitive-field": ["E0610", (name, type) => `\`${type}\` is a primitive type, so it has no field \`${name}\``],
  "method-as-field": [
    "E0615",
    (name, type) => `\`${name}\` is a method of \`${type}\`, not a field; call it with \`()\``,
  ],
  "method-as-private-field": [
    "E0616",
    (name, type) => `the field \`${name}\` of \`${type}\` is private; call the method instead, as \`${name}()\``,
  ],
  "denied-warning": [
    null,
    (lint, name) => `this \`${name}\` is never used, and a \`deny\` attribute makes the warning \`${lint}\` an error`,
  ],
  "private-field": ["E0616", (name, type) => `the field \`${name}\` of \`${type}\` is private to its module`],
  "private-field-in-literal": [
    "E0451",
    (name, type) => `the field \`${name}\` of \`${type}\` is private to its module`,
  ],
  "unknown-struct-field": ["E0560", (name, type) => `\`${type}\` has no field \`${name}\``],
  "unknown-variant-field": ["E0559", (name, type) => `\`${type}\` has no field \`${name}\``],
  "field-given-twice": ["E0062", (name) => `the field \`${name}\` is given twice`],
  "missing-fields": ["E0063", (names, type) => `\`${type}\` also needs a value for ${listed(names)}`],
  "update-of-variant": ["E0436", () => "`..` can fill in the fields of a struct only, not of an enum's variant"],
  "struct-variant-as-value": ["E0533", (name) => `\`${name}\` has named fields, which must be written in braces`],
  "cast-to-unsized": ["E0620", (type) => `nothing can be cast to \`${type}\`, which has no fixed size`],
  "cast-to-bool": ["E0054", (type) => `\`${type}\` cannot be cast to \`bool\`; compare it instead`],
  "cast-to-char": ["E0604", (type) => `only a \`u8\` can be cast to \`char\`, and this is \`${type}\``],
  "invalid-cast": ["E0606", (from, to) => `\`${from}\` cannot be cast to \`${to}\``],
  "non-primitive-cast": [
    "E0605",
    (from, to) => `\`as\` converts only between primitive types, not from \`${from}\` to \`${to}\``,
  ],
  "jump-outside-loop": ["E0268", (keyword) => `\`${keyword}\` can stand only inside a loop`],
  "jump-out-of-closure": ["E0267", (keyword) => `\`${keyword}\` cannot leave a closure`],
  "unlabelled-jump-in-block": ["E0695", (keyword) => `inside a labelled block, \`${keyword}\` needs a label`],
  "continue-to-block": ["E0696", () => "`continue` needs a loop, and this label is a block's"],
  "break-with-value": ["E0571", () => "only a `loop` can be left with a value, not a `while` or `for`"],
  "call-in-constant": ["E0015", (name) => `\`${name}\` is not a \`const fn\`, so it cannot run at compile time`],
  "constant-fails": ["E0080", (reason) => `this constant cannot be computed: ${reason}`],
  "literal-out-of-range": [null, (type) => `this number does not fit in \`${type}\``],
  "always-overflows": [null, (operator) => `this \`${operator}\` will always overflow`],
  "always-panics": [null, (reason) => `this will always panic: ${reason}`],
  "reference-to-static-mut": [
    null,
    (name) => `a reference to the mutable static \`${name}\` is not allowed; copy its value instead`,
  ],
  "mismatched-arguments": [
    "E0308",
    (expected, found) =>
      `several arguments have the wrong type: ${listed(expected)} are needed, but ${listed(found)} are given`,
  ],
  "unsized-receiver": [
    "E0161",
    (type) =>
      `this method takes \`self\` by value, but a \`${type}\` has no fixed size; take \`self: Box<Self>\` or \`&self\``,
  ],
  "method-needs-sized": [
    null,
    (name, type) => `\`${name}\` requires \`Self: Sized\`, so it cannot be called on a \`${type}\``,
  ],
  "update-without-base": ["E0797", () => "`..` must be followed by a value to take the other fields from"],
  "private-fields-left-out": [
    null,
    (type) =>
      `\`${type}\` has private fields, so only its own module can build one; look for a function such as \`new\``,
  ],
  "negative-index": [null, () => "an index cannot be negative; the last element is at `len() - 1`"],
  "jump-in-condition": ["E0590", (keyword) => `in the condition of a \`while\`, \`${keyword}\` needs a label`],
  "cast-of-dropped-enum": [null, (type) => `\`${type}\` implements \`Drop\`, so it cannot be cast to a number`],
  "lock-dropped-at-once": [
    null,
    () => "`let _` drops the guard at once, so the lock is not held; give it a name such as `_guard`",
  ],
  "drop-does-nothing": [null, () => "dropping a `ManuallyDrop` leaves the value inside it alone"],
  "mutable-borrow-in-constant": ["E0764", () => "a constant or static cannot keep a `&mut` to a temporary value"],
  "assignment-as-condition": [
    "E0308",
    (isPattern) =>
      `a \`bool\` is needed here, but \`=\` assigns; ${isPattern ? "put `let` first to match a pattern, or " : ""}write \`==\` to compare`,
  ],
};
