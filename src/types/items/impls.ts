/** An impl must give what its trait asks for, in the shape that the trait declares. */
import type { AliasDef, AssocDef, ConstDef, FnDef, ImplDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { isRealStdMember } from "../../std";
import { unsupported } from "../../syntax/problem";
import { displayType } from "../display";
import { mapPredicate, replaceOpaques, someType, substitute, substitutePredicate } from "../fold";
import { genericsOf, identityArgs, ownParams } from "../generics";
import { Obligations } from "../infer/obligations";
import { refinedOpaques } from "../instances";
import { dropImplOf } from "../properties";
import {
  aliasType,
  assocTypeBounds,
  constType,
  fieldTypesOf,
  implHeader,
  ownPredicates,
  signatureOf,
} from "../signatures";
import { closureKindOf } from "../traits/built-in";
import { elaborate, environmentOf } from "../traits/environment";
import { Solver } from "../traits/solver";
import { resolved } from "../traits/table";
import { type TraitPredicate, type Type, ERASED, HAS_ERROR, implementing, paramType } from "../type";
import { checkCoherence } from "./coherence";
import { ItemCheck } from "./item-check";

export function checkImpl(check: ItemCheck, def: ImplDef): void {
  const { selfType, trait } = implHeader(def);
  if (def.item.negative) unsupported("negative impls", def.span);
  if (selfType.flags & HAS_ERROR || (def.item.trait && !trait)) return;
  check.wellFormed(selfType, def.item.selfType.span);
  checkParametersConstrained(check, def, trait?.args ?? [selfType]);
  checkCoherence(check, def);
  if (!trait) return;
  if (closureKindOf(trait.trait) || trait.trait.lang === "try")
    unsupported(`impls of \`${trait.trait.name}\``, def.span);
  if (trait.trait.item.isUnsafe !== def.item.isUnsafe)
    check.report(def.item.isUnsafe ? "needless-unsafe-impl" : "missing-unsafe-impl", def.span);
  checkTraitImpl(check, def);
  if (trait.trait.lang === "copy") checkCopy(check, def, selfType);
  if (trait.trait.lang === "drop") checkDrop(check, def, selfType);
}

export function checkTraitImpl(check: ItemCheck, def: ImplDef): void {
  const trait = implHeader(def).trait as TraitPredicate;
  for (const bound of ownPredicates(trait.trait))
    check.obligations.add(substitutePredicate(bound, trait.args), def.item.selfType.span);
  checkItems(check, def, trait);
  check.obligations.advance();
}

function checkParametersConstrained(check: ItemCheck, def: ImplDef, header: Type[]): void {
  const byBounds = ownPredicates(def).flatMap((bound) => (bound.kind === "projection" ? [bound.type] : []));
  for (const param of ownParams(def)) {
    const isConstrained = [...header, ...byBounds].some((type) => someType(type, (part) => part.def === param));
    if (!isConstrained && param.kind !== "lifetime") check.report("unconstrained-parameter", param.span, param.name);
  }
}

function isRequired(item: AssocDef): boolean {
  if (item.kind === "fn") return !item.item.body && !item.item.attributes.some(({ name }) => name === "native");
  return item.kind === "type" ? !item.item.type : !item.item.value;
}

function checkItems(check: ItemCheck, impl: ImplDef, trait: TraitPredicate): void {
  const { name, items, crate } = trait.trait;
  for (const item of impl.items) {
    const declared = items.find((other) => other.name === item.name && other.kind === item.kind);
    if (item.item.visibility !== "private") check.report("visibility-in-trait-impl", item.span);
    if (impl.items.find((other) => other.name === item.name && other.kind === item.kind) !== item) {
      check.report("duplicate-impl-item", item.span, item.name);
    } else if (!declared) {
      if (crate.library && isRealStdMember(name, item.name)) unsupported(`\`${name}::${item.name}\``, item.span);
      if (!impl.item.derived)
        check.report(`${item.kind === "static" ? "const" : item.kind}-not-in-trait`, item.span, item.name, name);
    } else if (item.kind === "fn") compareMethod(item, declared as FnDef, trait);
    else if (item.kind === "type") compareType(item, declared as AliasDef, trait);
    else compareConstant(check, item, declared as ConstDef, trait);
  }
  const missing = items.filter((item) => isRequired(item) && !impl.items.some((other) => other.name === item.name));
  if (missing.length > 0)
    check.report(
      "missing-trait-items",
      impl.span,
      missing.map((item) => item.name),
      name,
    );
}

/** The arguments that turn the trait's item into the impl's. Nothing if their parameters differ in number. */
function correspondingArgs(own: AssocDef, declared: AssocDef, trait: TraitPredicate): Type[] | undefined {
  const types = ownParams(own).filter(({ kind }) => kind !== "lifetime");
  const expected = ownParams(declared);
  if (expected.filter(({ kind }) => kind !== "lifetime").length !== types.length) return undefined;
  return [
    ...trait.args,
    ...expected.map(({ kind }) => (kind === "lifetime" ? ERASED : paramType(types.shift() ?? expected[0]))),
  ];
}

function compareMethod(own: FnDef, declared: FnDef, trait: TraitPredicate): void {
  const check = new ItemCheck(own);
  const { report, solver } = check;
  const args = correspondingArgs(own, declared, trait);
  const { params, result, hasSelf } = own.item;
  if (hasSelf !== declared.item.hasSelf) return report(hasSelf ? "extra-self" : "missing-self", own.span, own.name);
  if (!args) return report("method-generics-differ", own.item.ident.span, own.name);
  if (params.length !== declared.item.params.length) {
    return report("method-parameters-differ", params[0]?.span ?? own.span, own.name, declared.item.params.length);
  }
  const [ours, theirs] = [signatureOf(own), signatureOf(declared)];
  const refined = new Map(theirs.opaques.map((opaque) => [opaque, solver.table.fresh(own.span)]));
  const adapt = (type: Type) => substitute(replaceOpaques(type, refined), args);
  const wanted = [...theirs.params, theirs.result].map((type) => solver.normalizeFully(adapt(type)));
  const given = [...ours.params, ours.result].map((type) => solver.normalizeFully(type));
  const differing = given.findIndex((type, index) => !solver.table.unify(type, wanted[index]));
  if (differing >= 0) {
    const span = (params[differing]?.type ?? result ?? params.at(-1) ?? own.item.ident).span;
    return report("method-type-differs", span, own.name, displayType(wanted[differing]), displayType(given[differing]));
  }
  for (const [opaque, type] of refined) {
    refined.set(opaque, resolved(type));
    for (const bound of opaque.bounds) check.obligations.add(mapPredicate(bound, adapt), result?.span ?? own.span);
  }
  refinedOpaques.set(own, refined);
  check.obligations.advance();
  const promised = elaborate(ownPredicates(declared).map((bound) => substitutePredicate(bound, args)));
  const normal = promised.map((bound) => solver.normalizePredicate(bound, []));
  const underTrait = new Solver(solver.program, [...environmentOf(own.owner as ImplDef), ...normal]);
  const stricter = ownPredicates(own).find((bound) => underTrait.evaluate(bound) === "no");
  if (stricter) report("method-bounds-stricter", own.span, own.name);
}

function compareType(own: AliasDef, declared: AliasDef, trait: TraitPredicate): void {
  const check = new ItemCheck(own);
  const args = [...trait.args, ...identityArgs(own).slice(genericsOf(own).parentCount)];
  if (args.length !== genericsOf(declared).params.length)
    return check.report("method-generics-differ", own.span, own.name);
  const span = own.item.type?.span ?? own.span;
  check.wellFormed(aliasType(own), span);
  for (const bound of assocTypeBounds(declared)) check.obligations.add(substitutePredicate(bound, args), span);
  check.obligations.advance();
}

function compareConstant(
  { solver, report }: ItemCheck,
  own: ConstDef,
  declared: ConstDef,
  trait: TraitPredicate,
): void {
  const wanted = solver.normalizeFully(substitute(constType(declared), trait.args));
  const given = solver.normalizeFully(constType(own));
  if (!solver.table.unify(wanted, given))
    report("constant-type-differs", own.item.type.span, own.name, displayType(wanted));
}

function checkCopy({ solver, report }: ItemCheck, def: ImplDef, type: Type): void {
  if (type.kind !== "adt") return;
  const at = def.item.derived ? type.def.item.ident.span : def.item.selfType.span;
  if (dropImplOf(solver.program, type))
    return report("copy-with-destructor", def.item.derived ? def.span : at, type.def.name);
  const fields = type.def.variants.flatMap((variant) => fieldTypesOf(variant, type.args));
  const notCopy = fields.find((field) => solver.evaluate(implementing(langTrait("copy"), field)) === "no");
  if (notCopy) report("copy-with-owning-field", at, type.def.name, displayType(notCopy));
}

/** A destructor must exist for every form of its type, under no bounds but the type's own. */
function checkDrop({ solver, report }: ItemCheck, def: ImplDef, type: Type): void {
  if (type.kind !== "adt") return report("drop-for-non-adt", def.item.selfType.span);
  const isGeneric = (arg: Type) => arg.kind === "param" || (arg.kind === "region" && arg.def.kind === "lifetime");
  if (!type.args.every(isGeneric)) return report("specialised-drop", def.span);
  const assumed = elaborate(ownPredicates(type.def).map((bound) => substitutePredicate(bound, type.args)));
  const obligations = new Obligations(new Solver(solver.program, assumed), () =>
    report("drop-bounds-stricter", def.span),
  );
  for (const bound of ownPredicates(def)) obligations.add(bound, def.span);
  obligations.advance();
}
