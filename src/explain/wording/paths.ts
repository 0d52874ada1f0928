import type { PathProblems } from "../../types/problems";
import { type Wording, count } from "./phrases";

export const pathWording: Wording<PathProblems> = {
  "unknown-name": ["E0425", (sort, name) => `no ${sort} named \`${name}\` is in scope here`],
  "unknown-trait": ["E0405", (sort, name) => `no ${sort} named \`${name}\` is in scope here`],
  "unknown-struct": ["E0422", (name) => `no struct or variant named \`${name}\` is in scope here`],
  "unknown-pattern": ["E0531", (name) => `no variant or constant named \`${name}\` is in scope here`],
  "unknown-label": ["E0426", (name) => `no enclosing loop has the label \`${name}\``],
  "undeclared-lifetime": [
    "E0261",
    (name) => `the lifetime \`${name}\` is not declared; add it to the item, as in \`<${name}>\``,
  ],
  "missing-lifetime": ["E0106", () => "this reference needs a named lifetime: nothing here says what it borrows from"],
  "function-captures": [
    "E0434",
    (name) => `a nested \`fn\` cannot use the variable \`${name}\` of the function around it; a closure can`,
  ],
  "outer-generic": ["E0401", (name) => `a nested item cannot use \`${name}\` of the item around it`],
  "self-type-outside-impl": ["E0411", () => "`Self` means something only in an impl, a trait or a type's definition"],
  "self-outside-method": ["E0424", () => "there is no `self` here: only a method with a `self` parameter has one"],
  "macro-without-bang": ["E0423", (name) => `\`${name}\` is a macro: write \`${name}!\``],
  "not-a-value": ["E0423", (sort, name) => `\`${name}\` is a ${sort}, but a value is needed here`],
  "private-constructor": ["E0423", (name) => `\`${name}\` has private fields, so it cannot be built here`],
  "not-a-type": ["E0573", (sort, name) => `\`${name}\` is a ${sort}, but a type is needed here`],
  "not-a-trait": ["E0404", (sort, name) => `\`${name}\` is a ${sort}, but a trait is needed here`],
  "not-a-struct": ["E0574", (what) => `${what} has no named fields, so it cannot be written with braces`],
  "not-in-trait": ["E0576", (name, trait) => `the trait \`${trait}\` has nothing named \`${name}\``],
  "trait-without-dyn": [
    "E0782",
    (name) => `\`${name}\` is a trait, not a type; write \`dyn ${name}\` or \`impl ${name}\``,
  ],
  "placeholder-in-signature": ["E0121", () => "`_` cannot stand in an item's signature: write the type out"],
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
  "variable-in-constant": [
    "E0435",
    () => "an array's length must be known at compile time, so it cannot be a variable; use a `const` or `vec!`",
  ],
  cycle: ["E0391", (name) => `\`${name}\` is defined in terms of itself`],
};
