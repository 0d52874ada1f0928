import type { ExpressionProblems } from "../../types/problems";
import { flowOf } from "../sites/destination";
import { NO_POWERS, tellOperator, tellUnmetBound } from "./bounds";
import {
  rangeEndingInCall,
  tellCallOnRangeEnd,
  tellForeignField,
  tellMissingFields,
  tellPrivateField,
  tellUnknownField,
  tellUnknownMember,
  tellUnknownMethod,
} from "./members";
import { tellArgumentCount, tellMisfits, tellMismatch, tellUndecided } from "./mismatch";
import { expectationOf, originOf, resultNote } from "./origins";
import { type Wording, count, hasType, joined, named, quoted } from "./phrases";
import { tellPrivate } from "./unknown-names";

export const expressionWording: Wording<ExpressionProblems> = {
  "mismatched-types": ["E0308", tellMismatch],
  "missing-else": [
    "E0317",
    (type, site) => ({
      message: `this \`if\` has no \`else\`, so it has no value of the type ${quoted(type)} when its condition is false`,
      notes: [site.expr && expectationOf(site, flowOf(site, site.expr), type)],
      why: "Every path must give a value. The compiler does not work out whether the conditions cover all cases.",
    }),
  ],
  "return-without-value": [
    "E0069",
    (type, site) => ({
      message: `this \`return\` needs a value of the type ${quoted(type)}`,
      notes: [!site.around("closure") && resultNote(site)],
    }),
  ],
  "return-outside-function": ["E0572", () => "`return` can stand only in a function or closure"],
  "type-unknown": ["E0282", tellUndecided],
  "type-ambiguous": ["E0283", tellUndecided],
  "associated-type-unknown": ["E0284", tellUndecided],
  "trait-call-without-type": [
    "E0790",
    () => "nothing says which type's version of this function to call; write `Type::` before it",
  ],
  "ambiguous-number": [
    "E0689",
    (name, type, site) =>
      rangeEndingInCall(site)
        ? tellCallOnRangeEnd(name)
        : {
            message: `\`${name}\` cannot be called on this ${type === "{float}" ? "float" : "integer"} until it is known which type of number it is`,
            notes: [originOf(site, site.around("methodCall")?.receiver)],
            why: "Each type of number has its own methods, and a literal gets its default type only after the whole function is read.",
          },
  ],
  "unmet-bound": ["E0277", tellUnmetBound],
  "associated-type-mismatch": [
    "E0271",
    (projection, expected, found, site) => {
      const name = projection.kind === "projection" ? projection.def.name : "";
      const subject = named(site, projection.args[0]);
      if (name === "Item")
        return `items of the type ${quoted(expected)} are needed here, but these have the type ${quoted(found)}`;
      if (!name.startsWith("Output") || projection.args[0].kind === "adt")
        return `the \`${name}\` of ${subject} must be ${quoted(expected)}, but it is ${quoted(found)}`;
      return `${subject} must give ${named(site, expected)} here, but it gives ${named(site, found)}`;
    },
  ],
  "closure-arity": [
    "E0593",
    (wanted, given) => `a function of ${count(wanted, "parameter")} is needed here, but this one has ${given}`,
  ],
  "closure-arguments": [
    "E0631",
    (receives, takes) =>
      `this function will be called with ${joined(receives.map(quoted))}, but it takes ${joined(takes.map(quoted))}`,
  ],
  "closure-kind": [
    "E0525",
    (trait, consumes) =>
      `this closure must be \`${trait}\`, but it ${consumes ? "gives away" : "changes"} a variable that it captures`,
  ],
  "argument-count": ["E0061", tellArgumentCount],
  "closure-argument-count": ["E0057", tellArgumentCount],
  "not-callable": [
    "E0618",
    (type, site) => ({
      message: `this ${hasType(site, type)}, so it cannot be called`,
      notes: [originOf(site, site.expr)],
    }),
  ],
  "unknown-method": ["E0599", tellUnknownMethod],
  "unknown-member": ["E0599", tellUnknownMember],
  "ambiguous-member": [
    "E0034",
    (name) => `more than one \`${name}\` applies here; name the trait, as in \`Trait::${name}\``,
  ],
  "private-member": ["E0624", tellPrivate],
  "private-library-method": ["E0624", (name, type, site) => tellUnknownMethod(name, type, undefined, site)],
  "unstable-method": [
    "E0658",
    (name, type) => `${quoted(type)} has no method \`${name}\` in stable Rust: it is a string slice already`,
  ],
  "explicit-destructor": ["E0040", () => "`drop` cannot be called as a method, or the value would be dropped twice"],
  "binary-operator": ["E0369", tellOperator],
  "compound-operator": ["E0368", (operator, ...rest) => tellOperator(`${operator}=`, ...rest)],
  "unary-operator": ["E0600", (operator, type, site) => `\`${operator}\` cannot be applied to ${named(site, type)}`],
  "invalid-assignment-target": [
    "E0070",
    () => "the left side of `=` must be a place, such as a variable or a field, but this is a passing value",
  ],
  "invalid-compound-target": [
    "E0067",
    () => "the left side of this assignment must be a place, such as a variable or a field",
  ],
  "underscore-expression": [null, () => "`_` has no value; it can stand only on the left of `=`"],
  "cannot-dereference": [
    "E0614",
    (type, site) => ({
      message: `${named(site, type)} is not a reference or pointer, so \`*\` has nothing to follow`,
      notes: [originOf(site, site.expr)],
      why: /[\w)\]] ?\*\*$/.test(site.source.slice(0, site.span.from + 1).slice(-4)) ? NO_POWERS : undefined,
    }),
  ],
  "cannot-index": [
    "E0608",
    (type, site) => ({
      message: `${named(site, type)} cannot be indexed with \`[ ]\``,
      notes: [originOf(site, site.around("index")?.base)],
    }),
  ],
  "unknown-field": ["E0609", tellUnknownField],
  "primitive-field": [
    "E0610",
    (name, type, site) => `${named(site, type)} is a primitive type, so it has no field \`${name}\``,
  ],
  "method-as-field": [
    "E0615",
    (name, type, site) => `\`${name}\` is a method of ${named(site, type)}, not a field, and nothing here calls it`,
  ],
  "method-as-private-field": [
    "E0616",
    (name, type) => `the field \`${name}\` of ${quoted(type)} is private, though a method of that name is public`,
  ],
  "denied-warning": [null, (lint, warning) => `${warning}; an attribute makes an error of the lint \`${lint}\``],
  "private-field": ["E0616", tellPrivateField],
  "private-field-in-literal": [
    "E0451",
    (name, type) => `the field \`${name}\` of \`${type}\` is private to its module`,
  ],
  "unknown-struct-field": ["E0560", tellForeignField],
  "unknown-variant-field": ["E0559", tellForeignField],
  "field-given-twice": ["E0062", (name) => `the field \`${name}\` is given twice`],
  "open-ended-literal": [
    "E0639",
    (name) => `\`${name}\` is \`#[non_exhaustive]\`, so only its own crate can build one from its fields`,
  ],
  "open-ended-pattern": [
    "E0638",
    (name) => `\`${name}\` is \`#[non_exhaustive]\` and may gain fields, so a pattern for it must end in \`..\``,
  ],
  "missing-fields": ["E0063", tellMissingFields],
  "update-of-variant": ["E0436", () => "`..` can fill in the fields of a struct only, not of an enum's variant"],
  "struct-variant-as-value": ["E0533", (name) => `\`${name}\` has named fields, which must be written in braces`],
  "cast-to-unsized": ["E0620", (type) => `nothing can be cast to ${quoted(type)}, which has no fixed size`],
  "cast-to-bool": ["E0054", (type) => `${quoted(type)} cannot be cast to \`bool\``],
  "cast-to-char": ["E0604", (type) => `only a \`u8\` can be cast to \`char\`, and this is ${quoted(type)}`],
  "invalid-cast": ["E0606", (from, to) => `${quoted(from)} cannot be cast to ${quoted(to)}`],
  "non-primitive-cast": [
    "E0605",
    (from, to) => `\`as\` converts only between primitive types, not from ${quoted(from)} to ${quoted(to)}`,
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
  "mismatched-arguments": ["E0308", tellMisfits],
  "unsized-receiver": [
    "E0161",
    (type) =>
      `this method takes \`self\` by value, but a ${quoted(type)} has no fixed size; take \`self: Box<Self>\` or \`&self\``,
  ],
  "method-needs-sized": [
    null,
    (name, type) => `\`${name}\` requires \`Self: Sized\`, so it cannot be called on a ${quoted(type)}`,
  ],
  "update-without-base": ["E0797", () => "`..` must be followed by a value to take the other fields from"],
  "private-fields-left-out": [
    null,
    (type) =>
      `\`${type}\` has private fields, so only its own module can build one; look for a function such as \`new\``,
  ],
  "negative-index": [null, () => "an index cannot be negative: it always counts from the start"],
  "jump-in-condition": ["E0590", (keyword) => `in the condition of a \`while\`, \`${keyword}\` needs a label`],
  "cast-of-dropped-enum": [null, (type) => `${quoted(type)} implements \`Drop\`, so it cannot be cast to a number`],
  "lock-dropped-at-once": [
    null,
    () => "`let _` drops the guard at once, so the lock is not held; give it a name such as `_guard`",
  ],
  "drop-does-nothing": [null, () => "dropping a `ManuallyDrop` leaves the value inside it alone"],
  "mutable-borrow-in-constant": ["E0764", () => "a constant or static cannot keep a `&mut` to a temporary value"],
  "assignment-as-condition": [
    "E0308",
    () => ({
      message: "a `bool` is needed here, but `=` assigns and gives no value",
      why: "One `=` stores a value, and two compare.",
    }),
  ],
};
