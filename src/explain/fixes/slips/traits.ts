/** Giving a type the trait that it lacks: by a derive, a bound or an impl. */
import type { AdtDef, AssocDef } from "../../../resolve/defs";
import { displayBound } from "../../../types/display";
import { substitute } from "../../../types/fold";
import { identityArgs, ownParams } from "../../../types/generics";
import { closureKindOf } from "../../../types/traits/built-in";
import { isRequired } from "../../../types/items/impls";
import { constType, fieldType, implHeader, signatureOf } from "../../../types/signatures";
import { type TraitPredicate, type Type, isUnit, sameType } from "../../../types/type";
import type { Site } from "../../sites/site";
import { ownAdtOf, peeled } from "../../sites/types";
import { listed } from "../../wording/phrases";
import { addBound, derive } from "../derives";
import { type Edit, insert } from "../edits";
import { indentAt } from "../steps";
import { type Offers, PANICS_IF_REACHED, certain, costing, fallbacks, offer } from "./offer";
import { INDENT, nameFor, spell } from "./writing";

/** Each trait that can be derived, with those that must come with it. */
const DERIVES = new Map(
  Object.entries({
    Debug: ["Debug"],
    Clone: ["Clone"],
    Copy: ["Clone", "Copy"],
    PartialEq: ["PartialEq"],
    Eq: ["PartialEq", "Eq"],
    PartialOrd: ["PartialEq", "PartialOrd"],
    Ord: ["PartialEq", "Eq", "PartialOrd", "Ord"],
    Hash: ["Hash"],
    Default: ["Default"],
  }),
);

function implementsNamed({ program }: Site, adt: AdtDef, name: string): boolean {
  return program.crate.items.some(
    (def) => def.kind === "impl" && implHeader(def).selfType.def === adt && implHeader(def).trait?.trait.name === name,
  );
}

/** Derives the traits for each of the user's types within a type, and within their fields. */
export function deriveWithin(site: Site, type: Type, traits: string[]): { edits: Edit[]; title: string } {
  const missing = new Map<AdtDef, string[]>();
  const visit = (part: Type): void => {
    part.args.forEach(visit);
    const adt = ownAdtOf(part);
    const lacking = adt && !missing.has(adt) ? traits.filter((name) => !implementsNamed(site, adt, name)) : [];
    if (!adt || lacking.length === 0) return;
    missing.set(adt, lacking);
    for (const { fields } of adt.variants) fields.map(fieldType).forEach(visit);
  };
  visit(type);
  const [first = []] = missing.values();
  return {
    edits: [...missing].map(([adt, names]) => derive(site, adt, names)),
    title: `\`#[derive(${first.join(", ")})]\` to ${listed([...missing.keys()].map(({ name }) => name))}`,
  };
}

/** A trait's item as an impl must write it. */
export function signatureText(site: Site, declared: AssocDef, { args }: TraitPredicate): string {
  const isGeneric = declared.kind === "fn" && ownParams(declared).length > 0;
  if (!declared.crate.library && (args.length === 1 || isGeneric)) {
    const end = declared.kind === "fn" ? declared.item.body?.().span.from : undefined;
    return site.source.slice(declared.span.from, end ?? declared.span.to - 1).trim();
  }
  const [self] = identityArgs(declared);
  const written = (type: Type) =>
    spell(site, substitute(type, [self, ...args.slice(1).map((arg) => (sameType(arg, args[0]) ? self : arg))])).replace(
      /Result<\(\), (std::fmt::)?Error>/,
      "std::fmt::Result",
    );
  if (declared.kind === "type") return `type ${declared.name}`;
  if (declared.kind !== "fn") return `const ${declared.name}: ${written(constType(declared))}`;
  const { params, result } = signatureOf(declared);
  const parameters = declared.item.params.map(({ pattern }, index) => {
    const name = pattern.kind === "binding" ? pattern.ident.name : "_";
    return name === "self" ? written(params[index]).replace("Self", "self") : `${name}: ${written(params[index])}`;
  });
  return `fn ${declared.name}(${parameters.join(", ")})${isUnit(result) ? "" : ` -> ${written(result)}`}`;
}

/** The lines of an item whose body is left to the user. `type` is the guess for an associated type. */
export function stubOf(site: Site, declared: AssocDef, trait: TraitPredicate, type = "()"): string[] {
  const head = signatureText(site, declared, trait);
  if (declared.kind === "fn") return [`${head} {`, `${INDENT}todo!()`, "}"];
  return [declared.kind === "type" ? `type ${declared.name} = ${type};` : `${head} = todo!();`];
}

function boundText(site: Site, goal: TraitPredicate): string {
  const { trait, args } = goal;
  const hasOutput = trait.crate.library && trait.items.some(({ name }) => name === "Output") && !closureKindOf(trait);
  const [, rest = ""] = /^\w+(.*)$/.exec(displayBound(goal)) ?? [];
  return nameFor(site, trait) + (hasOutput && !rest ? `<Output = ${spell(site, args[0])}>` : rest);
}

function implStub(site: Site, adt: AdtDef, goal: TraitPredicate): Edit {
  const indent = indentAt(site.source, adt.span.from);
  const items = goal.trait.items.filter(isRequired).flatMap((item) => stubOf(site, item, goal, "Self"));
  const [, rest = ""] = /^\w+(.*)$/.exec(displayBound(goal)) ?? [];
  const head = `impl ${nameFor(site, goal.trait)}${rest} for ${adt.name} {`;
  const lines = items.length > 0 ? [head, ...items.map((line) => INDENT + line), "}"] : [`${head}}`];
  return insert(adt.span.to, `\n${lines.map((line) => `\n${indent}${line}`).join("")}`);
}

export function implementFor(site: Site, goal: TraitPredicate): Offers {
  const adt = ownAdtOf(goal.args[0]);
  if (!adt || ["sized", "send", "sync", "try", "from_residual"].includes(goal.trait.lang ?? "")) return [];
  const proposal = offer(`Implement \`${displayBound(goal)}\` for \`${adt.name}\``, implStub(site, adt, goal));
  return [goal.trait.items.some(isRequired) ? costing(PANICS_IF_REACHED, proposal) : proposal];
}

/** A key of a `HashMap` needs these together. */
const KEY_TRAITS = ["PartialEq", "Eq", "Hash"];

export function supplyTrait(site: Site, goal: TraitPredicate): Offers {
  const subject = peeled(goal.args[0]);
  const { trait } = goal;
  if (subject.kind === "param") {
    const bound = boundText(site, { ...goal, args: goal.args.map(peeled) });
    const owner = site.fn?.owner;
    if (subject.def.name === "Self" && owner?.kind === "trait") {
      const { supertraits, ident } = owner.item;
      const last = supertraits.at(-1);
      const edit = last?.kind === "trait" ? insert(last.span.to, ` + ${bound}`) : insert(ident.span.to, `: ${bound}`);
      return [offer(`Make \`${bound}\` a supertrait of \`${owner.name}\``, edit)];
    }
    const bounding = (text: string) =>
      offer(`Add the bound \`${subject.def.name}: ${text}\``, addBound(subject.def, text));
    return [certain(bounding(bound)), bound.includes("Output") && { ...bounding(`${bound} + Copy`), isFallback: true }];
  }
  const traits = trait.crate.library ? DERIVES.get(trait.name) : undefined;
  if (!traits) return fallbacks(implementFor(site, goal));
  const isKey = ["Eq", "Hash"].includes(trait.name) && /Hash(Map|Set)/.test(site.source);
  // A field needs all that its owner derives, though only the first lack is reported.
  const owner = site.item?.kind === "struct" || site.item?.kind === "enum" ? site.item : undefined;
  const ofOwner = owner ? [[...DERIVES.keys()].filter((name) => implementsNamed(site, owner, name))] : [];
  const wider = ["Eq", "Hash", "Ord"].includes(trait.name)
    ? [[...(DERIVES.get("Ord") as string[]), ...(isKey ? ["Hash"] : [])]]
    : [];
  return [...ofOwner, ...(isKey ? [KEY_TRAITS] : []), traits, ...wider].map((names, index) => {
    const { edits, title } = deriveWithin(site, subject, names);
    return edits.length > 0 && { ...certain(offer(`Add ${title}`, edits)), isFallback: index > 0 };
  });
}
