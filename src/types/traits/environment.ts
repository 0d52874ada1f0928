/** What may be assumed inside an item, and of types that carry their own bounds. */
import type { ItemDef, TraitDef } from "../../resolve/defs";
import { keyOfAll, mapPredicate, rewrite, substitutePredicate, typesOfPredicate } from "../fold";
import { identityArgs, ownerOf } from "../generics";
import { memoize } from "../memo";
import { programOf } from "../program";
import { assocTypeBounds, ownPredicates, predicatesOf, superPredicates } from "../signatures";
import {
  type Predicate,
  type Type,
  type TypeOf,
  HAS_BOUND,
  HAS_PARAM,
  HAS_REGION,
  flagsOf,
  implementing,
  makeType,
} from "../type";
import { Solver } from "./solver";

/** Far beyond any real chain of supertraits. A cycle, which is reported elsewhere, stops here. */
const MOST_IMPLIED = 400;

/** The predicates together with all that their supertraits imply. */
export function elaborate(predicates: Predicate[]): Predicate[] {
  const all = [...predicates];
  const expanded = new Set<string>();
  for (const predicate of all) {
    if (predicate.kind !== "trait" || all.length > MOST_IMPLIED) continue;
    const key = `${predicate.trait.id}:${keyOfAll(predicate.args)}`;
    if (expanded.has(key) && !(flagsOf(predicate.args) & HAS_REGION)) continue;
    expanded.add(key);
    for (const implied of superPredicates(predicate.trait)) all.push(substitutePredicate(implied, predicate.args));
  }
  return all;
}

export const environmentOf = memoize((def: ItemDef): Predicate[] => {
  const trait = [def, ownerOf(def)].find((item) => item?.kind === "trait");
  const ofTrait = trait?.kind === "trait" ? [implementing(trait, ...identityArgs(trait)), ...ownPredicates(trait)] : [];
  // A bound that mentions no parameter must hold anyway, and an impl says more about it.
  const written = elaborate([...predicatesOf(def), ...ofTrait]).filter(
    (predicate) => flagsOf(typesOfPredicate(predicate)) & (HAS_PARAM | HAS_BOUND),
  );
  const solver = new Solver(programOf(def), written);
  return written.map((predicate) => mapPredicate(predicate, (type) => solver.normalizeFully(type)));
});

/** Rewrites a type written inside an `impl Trait` for one use of it. */
export function instantiateOpaque(type: Type, { def, args }: TypeOf<"opaque">): Type {
  return rewrite(type, HAS_PARAM | HAS_BOUND, (part) => {
    const isLeaf = part.kind === "param" || part.kind === "region";
    return isLeaf ? args[def.captured.findIndex((captured) => captured.def === part.def)] : undefined;
  });
}

function objectBounds(type: TypeOf<"dyn">): Predicate[] {
  const { principal, autos, assocs } = type.def;
  const valuesFrom = type.args.length - assocs.length;
  const own = principal ? [implementing(principal, type, ...type.args.slice(1, valuesFrom))] : [];
  const implied = elaborate([...own, ...autos.map((trait) => implementing(trait, type))]);
  const values = assocs.flatMap((assoc, index): Predicate[] => {
    const owner = implied.find((predicate) => predicate.kind === "trait" && predicate.trait === assoc.owner);
    if (owner?.kind !== "trait") return [];
    return [
      {
        kind: "projection",
        projection: makeType("projection", assoc, owner.args),
        type: type.args[valuesFrom + index],
      },
    ];
  });
  return [...values, ...implied];
}

/** An object has its trait only if the types that it names meet the trait's bounds, as those of an impl must. */
export function objectDuties(type: TypeOf<"dyn">, trait: TraitDef): Predicate[] {
  if (trait !== type.def.principal || trait.crate.library || type.def.assocs.length === 0 || type.binds?.length)
    return [];
  return objectBounds(type).flatMap((bound, index) => {
    if (bound.kind !== "projection") return [];
    const { def, args } = bound.projection;
    const isWritten = index < type.def.assocs.length;
    return isWritten ? assocTypeBounds(def).map((each) => substitutePredicate(each, args)) : [bound];
  });
}

/** The bounds that come with an associated type, an `impl Trait` or a `dyn`. */
export const boundsOf = memoize((type: Type): Predicate[] => {
  switch (type.kind) {
    case "projection": {
      const [base] = type.args;
      const declared = assocTypeBounds(type.def).map((bound) => substitutePredicate(bound, type.args));
      return [...elaborate(declared), ...(base.kind === "projection" || base.kind === "opaque" ? boundsOf(base) : [])];
    }
    case "opaque":
      return elaborate(type.def.bounds.map((bound) => mapPredicate(bound, (part) => instantiateOpaque(part, type))));
    case "dyn":
      return objectBounds(type);
    default:
      return [];
  }
});
