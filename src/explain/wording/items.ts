import type { AssocDef } from "../../resolve/defs";
import type { Obstacle } from "../../types/items/objects";
import type { ItemProblems } from "../../types/problems";
import type { Site } from "../sites/site";
import { type Note, type Wording, count, headOf, listed, quoted } from "./phrases";

const OBSTACLES: Record<Obstacle, string> = {
  sized: "requires `Sized`",
  "self-in-supertrait": "passes `Self` to a supertrait",
  constant: "is an associated constant",
  "no-self": "has no `self` parameter",
  generic: "is generic",
  "mentions-self": "takes or returns another `Self`",
};

function inTrait(site: Site, declared: AssocDef, message = "the trait declares it here"): Note {
  return [declared.crate.library ? undefined : headOf(site, declared.span), message];
}

export const itemWording: Wording<ItemProblems> = {
  "missing-main": ["E0601", () => "the program has no `main` function; it starts with `fn main() { ... }`"],
  "generic-main": ["E0131", () => "`main` cannot have generic parameters"],
  "main-with-parameters": ["E0580", () => "`main` takes no parameters; `std::env::args()` gives the command line"],
  "missing-body": [null, (name) => `\`${name}\` needs a body`],
  "self-outside-impl": [null, () => "only a function in an impl or trait can take `self`"],
  "duplicate-parameter": ["E0415", (name) => `two parameters are named \`${name}\``],
  "duplicate-generic": ["E0403", (name) => `two generic parameters are named \`${name}\``],
  "lifetime-shadowed": ["E0496", (name) => `the lifetime \`${name}\` is already declared`],
  "unused-parameter": ["E0392", (name) => `no field uses the parameter \`${name}\``],
  "unconstrained-parameter": ["E0207", (name) => `\`${name}\` appears in neither the type nor the trait of this impl`],
  "infinite-type": [
    "E0072",
    (name) => ({
      message: `\`${name}\` contains itself, so its size would be infinite`,
      why: "A field is stored inside its owner. Only a pointer, such as a `Box`, has one size whatever it leads to.",
    }),
  ],
  "duplicate-discriminant": ["E0081", (value) => `two variants have the value ${value}`],
  "missing-trait-items": [
    "E0046",
    (items, trait, site) => ({
      message: `this impl of \`${trait}\` lacks ${listed(items.map(({ name }) => name))}`,
      notes: items.map((item) => inTrait(site, item, "the trait asks for this")),
      why: "An impl promises the whole trait, so it must give every item that has no default.",
    }),
  ],
  "fn-not-in-trait": ["E0407", (name, trait) => `the trait \`${trait}\` has no method \`${name}\``],
  "type-not-in-trait": ["E0437", (name, trait) => `the trait \`${trait}\` has no type \`${name}\``],
  "const-not-in-trait": ["E0438", (name, trait) => `the trait \`${trait}\` has no constant \`${name}\``],
  "duplicate-impl-item": ["E0201", (name) => `this impl defines \`${name}\` twice`],
  "duplicate-method": ["E0592", (name) => `\`${name}\` is defined twice for this type`],
  "visibility-in-trait-impl": [
    "E0449",
    () => "the items of a trait's impl are as public as the trait, so they take no `pub`",
  ],
  "extra-self": [
    "E0185",
    (declared, site) => ({
      message: `\`${declared.name}\` takes \`self\` here, but not in the trait`,
      notes: [inTrait(site, declared)],
    }),
  ],
  "missing-self": [
    "E0186",
    (declared, site) => ({
      message: `\`${declared.name}\` takes \`self\` in the trait, but not here`,
      notes: [inTrait(site, declared)],
    }),
  ],
  "method-generics-differ": [
    "E0049",
    (name) => `\`${name}\` has a different number of generic parameters in the trait`,
  ],
  "method-parameters-differ": [
    "E0050",
    (declared, site) => ({
      message: `in the trait, \`${declared.name}\` has ${count(declared.item.params.length, "parameter")}`,
      notes: [inTrait(site, declared)],
    }),
  ],
  "method-type-differs": [
    "E0053",
    (declared, expected, found, site) => ({
      message: `the trait's \`${declared.name}\` has ${quoted(expected)} here, not ${quoted(found)}`,
      notes: [inTrait(site, declared)],
      why: "Callers know only the trait, so every impl must have exactly its signature.",
    }),
  ],
  "method-bounds-stricter": ["E0276", (name) => `\`${name}\` demands more of its parameters than the trait does`],
  "constant-type-differs": ["E0326", (name, expected) => `in the trait, \`${name}\` has the type ${quoted(expected)}`],
  "needless-unsafe-impl": ["E0199", () => "this trait is not `unsafe`, so its impl must not be"],
  "missing-unsafe-impl": ["E0200", () => "this trait needs an `unsafe impl`"],
  "copy-with-owning-field": [
    "E0204",
    (name, field) => `\`${name}\` cannot be \`Copy\`, because it holds a ${quoted(field)}, which is not`,
  ],
  "copy-with-destructor": ["E0184", (name) => `\`${name}\` cannot be \`Copy\`, because it implements \`Drop\``],
  "drop-for-non-adt": ["E0120", () => "only a struct or enum can implement `Drop`"],
  "specialised-drop": ["E0366", () => "`Drop` must be implemented for all of a type's arguments at once"],
  "drop-bounds-stricter": ["E0367", () => "an impl of `Drop` can have only the bounds that its type has"],
  "overlapping-impls": ["E0119", (trait, type) => `\`${trait}\` is implemented more than once for ${quoted(type)}`],
  "orphan-impl": [
    "E0117",
    (trait, type) =>
      `neither \`${trait}\` nor ${quoted(type)} is defined in this program; wrap the type in a struct of your own`,
  ],
  "uncovered-parameter": ["E0210", (name) => `a trait from elsewhere cannot be implemented for every \`${name}\``],
  "foreign-inherent-impl": [
    "E0116",
    (type) => `methods cannot be added to ${quoted(type)}, which is defined elsewhere; use a trait`,
  ],
  "primitive-inherent-impl": [
    "E0390",
    (type) => `methods cannot be added to the built-in type ${quoted(type)}; use a trait`,
  ],
  "parameter-inherent-impl": ["E0118", (type) => `methods cannot be added to every ${quoted(type)}; use a trait`],
  "trait-not-object": [
    "E0038",
    (trait, obstacle, item) => `there can be no \`dyn ${trait}\`, because \`${item}\` ${OBSTACLES[obstacle]}`,
  ],
  "recursive-opaque": [
    "E0720",
    () => "the type behind this `impl Trait` would contain itself; return a `Box<dyn Trait>` instead",
  ],
  "unsized-result": ["E0746", (type) => `${quoted(type)} has no fixed size, so it cannot be returned`],
  "main-with-where": ["E0646", () => "`main` cannot have a `where` clause"],
  "const-parameter-type": [null, () => "a const parameter must be an integer, a `bool` or a `char`"],
  "static-as-parameter": ["E0262", () => "`'static` is always in scope, and cannot be declared as a parameter"],
  "default-not-allowed": [
    null,
    (name) => `\`${name}\` cannot have a default: only the parameters of types and traits can`,
  ],
  "default-looks-ahead": ["E0128", (name) => `the default of \`${name}\` can use only the parameters before it`],
  "default-not-last": [
    null,
    (name) => `\`${name}\` has a default, so it must come after the parameters that have none`,
  ],
  "nested-impl-trait": [
    "E0666",
    () => "one `impl Trait` cannot be an argument of another; name a type parameter for the inner one",
  ],
  "const-fn-in-trait": ["E0379", () => "a trait's functions cannot be `const`"],
  "pattern-without-body": [
    "E0642",
    () => "a function without a body can only name its parameters, not take them apart",
  ],
  "mut-without-body": [null, () => "`mut` on a parameter belongs to the impl that has the body, not to the trait"],
  "invalid-receiver": [
    "E0307",
    (type) =>
      `\`self\` cannot have the type ${quoted(type)}; it must be \`Self\`, or a reference, \`Box\`, \`Rc\`, \`Arc\` or \`Pin\` of it`,
  ],
  "unused-alias-parameter": ["E0091", (name) => `this alias never uses its parameter \`${name}\``],
  "discriminant-overflows": [
    "E0370",
    (type) => `this variant's number, one more than the last, does not fit in \`${type}\``,
  ],
  "discriminants-need-repr": ["E0732", () => "an enum with both fields and written numbers needs a `#[repr(...)]`"],
  "fn-for-other-item": ["E0324", (name) => `in the trait, \`${name}\` is not a function`],
  "const-for-other-item": ["E0323", (name) => `in the trait, \`${name}\` is not a constant`],
  "type-for-other-item": ["E0325", (name) => `in the trait, \`${name}\` is not a type`],
  "impl-denied-to-reference": [
    "E0751",
    (trait) => `\`${trait}\` for this kind of reference would let two writers share one value`,
  ],
  "conflicting-reprs": ["E0566", () => "an enum can be stored as only one integer type"],
  "transparent-with-several": ["E0690", () => "a `transparent` struct can have only one field that takes any room"],
  "cell-borrowed-in-constant": [
    "E0492",
    () => "this temporary would last for ever and could be changed; give it a `static` of its own",
  ],
  "impl-of-sized": ["E0322", () => "the compiler alone decides which types are `Sized`"],
  "copy-for-non-adt": ["E0206", () => "only a struct or enum can implement `Copy`"],
  "impl-for-own-object": ["E0371", (trait) => `this \`dyn\` type implements \`${trait}\` already`],
  "method-impl-trait-differs": [
    "E0643",
    (name) => `\`${name}\` must use \`impl Trait\` for exactly the parameters for which the trait does`,
  ],
  "private-type-in-impl": [
    "E0446",
    (type) => `\`${type}\` is private, so it cannot be an associated type of a public impl`,
  ],
  "private-type-used": [null, (type) => `this value has the type \`${type}\`, which is private to its module`],
  "associated-type-needs-bound": [
    null,
    (name, lifetime) =>
      `\`${name}\` borrows from \`self\` wherever it is used, so it must be declared \`where Self: ${lifetime}\``,
  ],
};
