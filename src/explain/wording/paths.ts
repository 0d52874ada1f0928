import type { PathProblems } from "../../types/problems";
import { type Wording, count, headOf, quoted } from "./phrases";
import { tellNotAValue, tellUnknownName } from "./unknown-names";

export const pathWording: Wording<PathProblems> = {
  "unknown-name": ["E0425", tellUnknownName],
  "unknown-trait": ["E0405", tellUnknownName],
  "unknown-struct": ["E0422", (name, site) => tellUnknownName("struct or variant", name, site)],
  "unknown-pattern": ["E0531", (name, site) => tellUnknownName("variant or constant", name, site)],
  "unknown-label": ["E0426", (name) => `no enclosing loop has the label \`${name}\``],
  "undeclared-lifetime": ["E0261", (name) => `the lifetime \`${name}\` is not declared on this item`],
  "missing-lifetime": ["E0106", () => "this reference needs a named lifetime: nothing here says what it borrows from"],
  "function-captures": [
    "E0434",
    (name) => `a nested \`fn\` cannot use the variable \`${name}\` of the function around it; a closure can`,
  ],
  "outer-generic": ["E0401", (name) => `a nested item cannot use \`${name}\` of the item around it`],
  "self-type-outside-impl": ["E0411", () => "`Self` means something only in an impl, a trait or a type's definition"],
  "self-outside-method": [
    "E0424",
    (site) => ({
      message: "there is no `self` here",
      notes: [site.fn && [headOf(site, site.fn.span), `\`${site.fn.name}\` has no \`self\` parameter`]],
      why: "A method gets its value only through a `self` among its parameters. Nothing is passed unseen.",
    }),
  ],
  "macro-without-bang": [
    "E0423",
    (name) => `\`${name}\` is a macro, not a function, and the call of a macro has a \`!\``,
  ],
  "not-a-value": ["E0423", tellNotAValue],
  "private-constructor": ["E0423", (name) => `\`${name}\` has private fields, so it cannot be built here`],
  "not-a-type": ["E0573", (sort, name) => `\`${name}\` is a ${sort}, but a type is needed here`],
  "not-a-trait": ["E0404", (sort, name) => `\`${name}\` is a ${sort}, but a trait is needed here`],
  "not-a-struct": ["E0574", (what) => `${what} has no named fields, so it cannot be written with braces`],
  "not-in-trait": ["E0576", (name, trait) => `the trait \`${trait}\` has nothing named \`${name}\``],
  "trait-without-dyn": [
    "E0782",
    (name) => ({
      message: `\`${name}\` is a trait, not a type`,
      why: "Many types may have one trait. `impl Trait` stands for one of them, and `dyn Trait` for any, chosen at run time.",
    }),
  ],
  "placeholder-in-signature": ["E0121", () => "`_` cannot stand in an item's signature: write the type out"],
  "uncaptured-type": [null, (name) => `\`use<..>\` must list every type parameter, and it lacks \`${name}\``],
  "impl-trait-not-allowed": ["E0562", () => "`impl Trait` may stand only in a function's parameters and result"],
  "arguments-not-allowed": ["E0109", (name) => `\`${name}\` takes no type arguments`],
  "generic-count": [
    "E0107",
    (name, wanted, given) => `\`${name}\` takes ${count(wanted, "generic argument")}, but is given ${given}`,
  ],
  "lifetime-count": [
    "E0107",
    (name, wanted, given) => `\`${name}\` takes ${count(wanted, "lifetime")}, but is given ${given}`,
  ],
  "wrong-argument-kind": ["E0747", (name, sort) => `the argument for \`${name}\` must be a ${sort}`],
  "unknown-associated-type": ["E0220", (name, owner) => `\`${owner}\` has no associated type \`${name}\``],
  "ambiguous-associated-type": [
    "E0223",
    (name, type) => `it is not clear which trait \`${name}\` comes from; write \`<${type} as Trait>::${name}\``,
  ],
  "missing-associated-type": [
    "E0191",
    (name, trait) => `\`dyn ${trait}\` must say what \`${name}\` is, as in \`${trait}<${name} = ...>\``,
  ],
  "several-object-traits": [
    "E0225",
    (trait) => `a \`dyn\` type can have only one trait with methods, so \`${trait}\` is one too many`,
  ],
  "generic-in-constant": [
    null,
    (name) => `a length or const argument cannot be computed from the parameter \`${name}\``,
  ],
  "variable-in-constant": ["E0435", () => "this must be known at compile time, so it cannot use a variable"],
  cycle: ["E0391", (name) => `\`${name}\` is defined in terms of itself`],
  "hidden-lifetime": [
    "E0106",
    () => "this type holds a reference, so it needs a named lifetime here, as in `Type<'a>`",
  ],
  "hidden-lifetime-in-impl": [
    "E0726",
    () => "this type holds a reference, so its impl must show the lifetime: write `<'_>`, or `impl<'a>` and `<'a>`",
  ],
  "elided-in-bound": ["E0637", () => "a reference in a bound needs a named lifetime, as in `&'a T`"],
  "elided-in-impl-trait": ["E0658", () => "a reference inside this `impl Trait` needs a named lifetime, as in `&'a T`"],
  "elided-in-associated-type": [
    null,
    () =>
      "a reference in an associated type needs a named lifetime, and the impl's own type must have that lifetime too",
  ],
  unstable: ["E0658", (feature) => `stable Rust does not allow ${feature}`],
  "lifetime-after-type": ["E0747", () => "lifetimes must come before the other generic arguments"],
  "late-lifetime-argument": [
    "E0794",
    (name) => `each call of \`${name}\` chooses its lifetimes itself, so they cannot be written out`,
  ],
  "parentheses-on-type": ["E0214", (name) => `the arguments of \`${name}\` go in angle brackets, as in \`${name}<T>\``],
  "constraint-not-allowed": [
    "E0229",
    (name) =>
      `\`${name} = ...\` can stand only in a bound; in an impl, write \`type ${name} = ...;\` inside its braces`,
  ],
  "associated-type-in-two-bounds": [
    "E0221",
    (name, type) => `two bounds of \`${type}\` have a type \`${name}\`; write \`<${type} as Trait>::${name}\``,
  ],
  "associated-type-under-binder": [
    "E0212",
    (name, type) =>
      `\`${type}\` has a \`${name}\` for each lifetime; say which, as in \`<${type} as Trait<'a>>::${name}\``,
  ],
  "associated-type-twice": ["E0719", (name) => `this says what \`${name}\` is more than once`],
  "undecided-lifetime": ["E0582", (name) => `\`${name}\` has a lifetime that none of the trait's inputs decides`],
  "relaxed-object": [null, () => "`?Sized` can stand only on a type parameter; a `dyn` type never has a known size"],
  "object-without-trait": ["E0224", () => "`dyn` must be followed by a trait"],
  "bound-needs-itself": [
    "E0275",
    (trait) => `the search for an impl of \`${trait}\` never ends: each one found needs \`${trait}\` again`,
  ],
  "drop-in-constant": [
    "E0493",
    (type) => `this ${quoted(type)} is dropped, and a destructor cannot run at compile time`,
  ],
  "self-default-in-object": [
    "E0393",
    (trait) => `\`dyn ${trait}\` must spell out its type arguments, since their default is \`Self\``,
  ],
  "constant-of-other-type": [null, (name, type) => `\`${name}\` must have the type \`${type}\` to be used here`],
  "self-not-constructor": [
    null,
    () =>
      "`Self` can be a value only in a struct without named fields; a method's own value is `self`, and a new one is `Self { ... }`",
  ],
  "alias-not-a-struct": ["E0071", (type) => `${quoted(type)} is not a struct, so it cannot be written with braces`],
  "unreachable-label": ["E0767", (name) => `the label \`${name}\` is outside this closure, which cannot jump to it`],
  "derive-as-trait": ["E0404", (name, site) => tellUnknownName("trait", name, site)],
  "derive-as-type": ["E0573", (name, site) => tellUnknownName("type", name, site)],
  "type-named-as-variant": [
    null,
    (name, trait) =>
      `\`Self::${name}\` could mean the variant or the associated type; write \`<Self as ${trait}>::${name}\``,
  ],
};
