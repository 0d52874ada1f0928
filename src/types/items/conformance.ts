/** Each item of an impl must have the shape that its trait declares. */
import type { AliasDef, AssocDef, ConstDef, FnDef, ImplDef } from "../../resolve/defs";
import { mapPredicate, replaceOpaques, rewrite, substitute, substitutePredicate } from "../fold";
import { genericsOf, identityArgs, ownParams } from "../generics";
import { refinedOpaques } from "../instances";
import { spanOfBound } from "../lower-bounds";
import { aliasType, assocTypeBounds, constType, ownPredicates, signatureOf } from "../signatures";
import { elaborate, environmentOf } from "../traits/environment";
import { Solver } from "../traits/solver";
import { resolved } from "../traits/table";
import {
  type TraitPredicate,
  type Type,
  ERASED,
  HAS_ERROR,
  flagsOf,
  paramType,
  HAS_PROJECTION,
  makeType,
  sameType,
} from "../type";
import { ItemCheck } from "./item-check";
import { privateTypesIn } from "./lints";

/** The arguments that turn the trait's item into the impl's. Nothing if their parameters differ in number. */
function correspondingArgs(own: AssocDef, declared: AssocDef, trait: TraitPredicate): Type[] | undefined {
  const types = ownParams(own).filter(({ kind }) => kind !== "lifetime");
  const lifetimes = ownParams(own)
    .filter(({ kind }) => kind === "lifetime")
    .map(paramType);
  const expected = ownParams(declared);
  if (expected.filter(({ kind }) => kind !== "lifetime").length !== types.length) return undefined;
  return [
    ...trait.args,
    ...expected.map(({ kind }) =>
      kind === "lifetime" ? (lifetimes.shift() ?? ERASED) : paramType(types.shift() ?? expected[0]),
    ),
  ];
}

export function compareMethod(own: FnDef, declared: FnDef, trait: TraitPredicate): void {
  const check = new ItemCheck(own);
  const { report, solver } = check;
  const args = correspondingArgs(own, declared, trait);
  const { params, result, hasSelf } = own.item;
  if (hasSelf !== declared.item.hasSelf) return report(hasSelf ? "extra-self" : "missing-self", own.span, declared);
  if (!args) return report("method-generics-differ", own.item.ident.span, own.name);
  if (params.length !== declared.item.params.length) {
    return report("method-parameters-differ", params[0]?.span ?? own.span, declared);
  }
  if (own.item.isUnsafe !== declared.item.isUnsafe)
    return report("method-safety-differs", own.span, own.name, declared.item.isUnsafe);
  const countImplTraits = (def: FnDef) => ownParams(def).filter(({ implTrait }) => implTrait).length;
  if (countImplTraits(own) !== countImplTraits(declared))
    return report("method-impl-trait-differs", own.span, own.name);
  const [ours, theirs] = [signatureOf(own), signatureOf(declared)];
  const refined = new Map(theirs.opaques.map((opaque) => [opaque, solver.table.fresh(own.span)]));
  const adapt = (type: Type) => substitute(replaceOpaques(type, refined), args);
  const wanted = [...theirs.params, theirs.result].map((type) => solver.normalizeFully(adapt(type)));
  const given = [...ours.params, ours.result].map((type) => solver.normalizeFully(type));
  if (flagsOf([...given, ...wanted]) & HAS_ERROR) return;
  const differing = given.findIndex((type, index) => !solver.table.unify(type, wanted[index]));
  if (differing >= 0) {
    const span = (params[differing]?.type ?? result ?? params.at(-1) ?? own.item.ident).span;
    return report("method-type-differs", span, declared, wanted[differing], given[differing]);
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
  if (stricter) report("method-bounds-stricter", spanOfBound.get(stricter) ?? own.span, own.name);
}

export function compareType(own: AliasDef, declared: AliasDef, trait: TraitPredicate): void {
  const check = new ItemCheck(own);
  const args = [...trait.args, ...identityArgs(own).slice(genericsOf(own).parentCount)];
  if (args.length !== genericsOf(declared).params.length)
    return check.report("method-generics-differ", own.span, own.name);
  const span = own.item.type?.span ?? own.span;
  check.wellFormed(aliasType(own), span);
  const hidden = privateTypesIn(aliasType(own)).at(0);
  const isPublic = !trait.trait.visibleIn && trait.args.flatMap(privateTypesIn).length === 0;
  if (hidden && isPublic) check.solver.program.reportLate("private-type-in-impl", own.span, hidden.name);
  // Left as `Self::Name`, the type would be assumed to have the very bounds that are in question.
  const itself = makeType("projection", declared, args);
  const spellOut = (type: Type) =>
    rewrite(type, HAS_PROJECTION, (part) => (sameType(part, itself) ? aliasType(own) : undefined));
  for (const bound of assocTypeBounds(declared))
    check.obligations.add(mapPredicate(substitutePredicate(bound, args), spellOut), span);
  check.obligations.advance();
}

export function compareConstant(
  { solver, report }: ItemCheck,
  own: ConstDef,
  declared: ConstDef,
  trait: TraitPredicate,
): void {
  const wanted = solver.normalizeFully(substitute(constType(declared), trait.args));
  const given = solver.normalizeFully(constType(own));
  if (!solver.table.unify(wanted, given)) report("constant-type-differs", own.item.type.span, own.name, wanted);
}
