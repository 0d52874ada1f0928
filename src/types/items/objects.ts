/** Which traits can stand behind a `dyn`. */
import type { AssocDef, TraitDef } from "../../resolve/defs";
import { ownParams } from "../generics";
import { traitFamily } from "../lower-bounds";
import { ownPredicates, signatureOf } from "../signatures";
import { elaborate } from "../traits/environment";
import type { Predicate, Type } from "../type";

export type Obstacle = "sized" | "self-in-supertrait" | "constant" | "no-self" | "generic" | "mentions-self";

function isSelf(type: Type): boolean {
  return type.kind === "param" && type.def.index === 0;
}

/** `Self::Item` is fine, since the object's type says what it is. */
function mentionsSelf(type: Type): boolean {
  return isSelf(type) || (type.kind !== "projection" && type.args.some(mentionsSelf));
}

function requiresSized(bounds: Predicate[]): boolean {
  return elaborate(bounds).some(
    (bound) => bound.kind === "trait" && bound.trait.lang === "sized" && isSelf(bound.args[0]),
  );
}

export function needsSizedSelf(item: AssocDef): boolean {
  return requiresSized(ownPredicates(item));
}

function itemObstacle(method: AssocDef): Obstacle | undefined {
  if (needsSizedSelf(method)) return undefined;
  if (method.kind === "type") return ownParams(method).length > 0 ? "generic" : undefined;
  if (method.kind !== "fn") return "constant";
  if (!method.item.hasSelf) return "no-self";
  if (ownParams(method).some(({ kind }) => kind !== "lifetime")) return "generic";
  const { params, result } = signatureOf(method);
  return [...params.slice(1), result].some(mentionsSelf) ? "mentions-self" : undefined;
}

/** Why there can be no table of methods for the trait, and the item at fault. */
export function objectObstacle(trait: TraitDef): [Obstacle, string] | undefined {
  for (const member of traitFamily(trait)) {
    const bounds = ownPredicates(member).filter(
      (bound) => bound.kind === "trait" && bound.args[0].kind !== "projection",
    );
    if (member.lang === "sized") return ["sized", trait.name];
    if (bounds.some((bound) => bound.kind === "trait" && bound.args.slice(1).some(mentionsSelf)))
      return ["self-in-supertrait", member.name];
    for (const item of member.items) {
      const obstacle = itemObstacle(item);
      if (obstacle) return [obstacle, item.name];
    }
  }
  return undefined;
}
