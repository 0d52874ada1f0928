/** Which lifetimes a type holds, for each purpose. */
import type { AdtDef } from "../../resolve/defs";
import type { GenericParamNode } from "../../syntax/ast";
import { substitute } from "../../types/fold";
import { memoize } from "../../types/memo";
import type { Program } from "../../types/program";
import { componentsOf, dropImplOf } from "../../types/properties";
import { fieldType, ownPredicates } from "../../types/signatures";
import { boundsOf } from "../../types/traits/environment";
import { type Type, HAS_PARAM, HAS_REGION, closureCaptures, isLang, sameType } from "../../types/type";

/** `longer`, a type or a lifetime, outlives the lifetime `shorter`. */
export interface Outlives {
  longer: Type;
  shorter: Type;
}

/** The arguments that a value of this type may hold something of. */
export function heldArgs(type: Type): Type[] {
  if (type.kind === "closure") return [closureCaptures(type)];
  if (type.kind !== "opaque") return type.args;
  return type.args.filter((_, index) => !type.def.excluded.has(type.def.captured[index]));
}

/** The lifetimes and abstract types that must all outlive a lifetime for the type to do so. */
export function outlivesComponents(type: Type): Type[] {
  if (!(type.flags & (HAS_REGION | HAS_PARAM))) return [];
  const isAtom =
    type.kind === "region" || type.kind === "param" || type.kind === "projection" || type.kind === "opaque";
  return isAtom ? [type] : heldArgs(type).flatMap(outlivesComponents);
}

/** The lifetimes that an associated type or `impl Trait` is declared to outlive. */
export function declaredLifetimes(type: Type): Type[] {
  return boundsOf(type).flatMap((bound) =>
    bound.kind === "outlives" && sameType(bound.longer, type) ? [bound.shorter] : [],
  );
}

/** What must hold for the type to make sense: `&'a T` wants `T: 'a`. A signature implies it, and a caller proves it. */
export function wellFormedness(type: Type, into: Outlives[] = []): Outlives[] {
  if (!(type.flags & (HAS_REGION | HAS_PARAM))) return into;
  if (type.kind === "ref") into.push({ longer: type.args[1], shorter: type.args[0] });
  if (type.kind === "adt") {
    for (const { longer, shorter } of requirementsOf(type.def)) {
      into.push({ longer: substitute(longer, type.args), shorter: substitute(shorter, type.args) });
    }
  }
  for (const arg of heldArgs(type)) wellFormedness(arg, into);
  return into;
}

/** The bounds that a struct or enum declares, and those that its fields imply. */
const requirementsOf = memoize(
  (def: AdtDef): Outlives[] => {
    const fields = def.variants.flatMap((variant) => variant.fields.map(fieldType));
    const implied = fields.flatMap((field) => wellFormedness(field)).filter(({ shorter }) => shorter.flags & HAS_PARAM);
    return [...ownPredicates(def).filter((predicate) => predicate.kind === "outlives"), ...implied];
  },
  () => [],
);

/** The lifetimes that must go on while a value of the type may still be used. */
export function regionsForUse(type: Type, into: Type[] = []): Type[] {
  if (!(type.flags & HAS_REGION)) return into;
  const [declared] = type.kind === "opaque" || type.kind === "projection" ? declaredLifetimes(type) : [];
  if (type.kind === "region" || declared) into.push(declared ?? type);
  else for (const arg of type.kind === "closure" ? type.args.slice(-2) : heldArgs(type)) regionsForUse(arg, into);
  return into;
}

/** Those that must go on until it is dropped: the ones that a destructor may look at. */
export function regionsForDrop(
  program: Program,
  normalize: (type: Type) => Type,
  type: Type,
  outer: Type[] = [],
): Type[] {
  if (!(type.flags & HAS_REGION)) return [];
  const within = (parts: Type[]) => parts.flatMap((part) => regionsForDrop(program, normalize, part, [...outer, type]));
  switch (type.kind) {
    case "dyn":
    case "opaque":
    case "projection":
      return regionsForUse(type);
    case "array":
    case "slice":
      return type.args[1]?.def === 0n ? [] : within([type.args[0]]);
    case "tuple":
    case "closure":
      return within(componentsOf(type));
    case "adt": {
      const isRecursive = outer.filter((other) => other.def === type.def).length > 2;
      if (isRecursive || isLang(type, "manually_drop")) return [];
      const destructor = dropImplOf(program, type);
      if (destructor?.item.generics.params.some(mayDangle)) {
        return type.args.flatMap((arg) => (arg.kind === "region" ? [arg] : within([arg])));
      }
      if (isLang(type, "box") || isLang(type, "phantom_data")) return within(type.args);
      if (destructor) return regionsForUse(type);
      return within(type.def.variants.flatMap(({ index }) => componentsOf(type, index)).map(normalize));
    }
    default:
      return [];
  }
}

/** The library's containers promise, with this mark, to do nothing with their elements but drop them. */
function mayDangle(param: GenericParamNode): boolean {
  return param.kind === "type" && param.attributes.some(({ name }) => name === "may_dangle");
}
