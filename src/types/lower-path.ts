/** Paths that name types. */
import type { Def, ItemDef, Namespace, TraitDef } from "../resolve/defs";
import { type Resolution, resolvePath } from "../resolve/lookup";
import { mentionsName } from "../resolve/walk";
import { isRealStdMember } from "../std";
import type { Path, PathSegment, TraitBound } from "../syntax/ast";
import { unsupported } from "../syntax/problem";
import { displayType } from "./display";
import { substitute } from "./fold";
import { declaredGenerics, ownerOf } from "./generics";
import { lowerArgs } from "./lower-args";
import { boundsWrittenOn, findAssocType, lowerTraitPath, traitDeclaringType, traitOfPath } from "./lower-bounds";
import type { TypeLowering } from "./lower-type";
import { programOf } from "./program";
import { aliasType, implHeader } from "./signatures";
import {
  type GenericParam,
  type TraitPredicate,
  type Type,
  ERROR,
  PRIMITIVES,
  implementing,
  makeType,
  paramType,
} from "./type";
import { reportUnresolved } from "./unresolved";

export function describeDef(def: Def | GenericParam): string {
  const words = {
    mod: "module",
    block: "block",
    fn: "function",
    const: "constant",
    type: "type alias",
    primitive: "type",
  };
  return words[def.kind as keyof typeof words] ?? def.kind;
}

/** Resolves a path, and reports the faults that leave it a meaning: privacy and ambiguity. */
export function resolveReporting(lowering: TypeLowering, path: Path, namespace: Namespace): Resolution {
  const found = resolvePath(lowering.scope, path, namespace);
  if (found.def && found.privateAt !== undefined) {
    const { name, span } = path.segments[found.privateAt].ident;
    const isConstructor = found.def.kind === "variant" && path.segments.length === 1;
    lowering.report(isConstructor ? "private-constructor" : "private-item", span, name);
  }
  // What stands before the item, or before a variant's enum, is a module.
  const modules = found.def ? found.next - (found.def.kind === "variant" ? 2 : 1) : 0;
  for (let index = 0; index < modules; index++) refuseArguments(lowering, path.segments[index]);
  if (found.def && found.ambiguous) lowering.report("ambiguous-name", path.span, path.segments[0].ident.name);
  return found;
}

export function selfTypeOf(def: ItemDef): Type | undefined {
  const owner = ownerOf(def) ?? def;
  if (owner.kind === "impl") return implHeader(owner).selfType;
  if (owner.kind !== "struct" && owner.kind !== "enum") return undefined;
  return makeType("adt", owner, declaredGenerics(owner).params.map(paramType));
}

/** The type that a path's first segment names without any lookup in scopes: a type parameter, or `Self`. */
export function typeParamNamed(lowering: TypeLowering, path: Path): Type | undefined {
  if (path.qualifier || path.global) return undefined;
  const { name } = path.segments[0].ident;
  const param = lowering.paramNamed(name);
  if (param?.kind === "type") return paramType(param);
  return name === "Self" ? selfTypeOf(lowering.owner) : undefined;
}

/** With `inferArgs`, as in expressions, a type may leave out all its arguments. */
export function lowerTypePath(lowering: TypeLowering, path: Path, inferArgs = false): Type {
  const { segments, qualifier } = path;
  let type = typeParamNamed(lowering, path);
  let next = 1;
  if (qualifier) {
    type = lowering.lower(qualifier.type);
    next = qualifier.trait && segments.length > 0 ? 1 : 0;
    if (qualifier.trait && next > 0) {
      refuseConstraints(lowering, qualifier.trait);
      const trait = lowerTraitPath(lowering, qualifier.trait, type);
      type = trait ? projectionOn(lowering, trait, segments[0]) : ERROR;
    }
  } else if (type) {
    refuseArguments(lowering, segments[0]);
  } else {
    const found = resolveReporting(lowering, path, "types");
    if (!found.def) {
      const value = resolvePath(lowering.scope, path, "values").def ?? lowering.paramNamed(segments[0].ident.name);
      if (value) lowering.report("not-a-type", path.span, describeDef(value), value.name);
      else reportUnresolved(lowering, path, found.failedAt, "type");
      return ERROR;
    }
    next = found.next;
    if (found.def.kind === "trait" && next < segments.length) {
      lowering.report("ambiguous-associated-type", path.span, segments[next].ident.name, "Type");
      return ERROR;
    }
    type = typeOfDef(lowering, found.def, segments[next - 1], inferArgs);
  }
  for (const segment of segments.slice(next)) type = associatedType(lowering, type, segment);
  return type;
}

export function refuseArguments(lowering: TypeLowering, { ident, args }: PathSegment): void {
  if (args?.args.length) lowering.report("arguments-not-allowed", args.span, ident.name);
}

/** `Item = T` can stand only in a bound. */
export function refuseConstraints({ report }: TypeLowering, { segments }: Path): void {
  const args = segments.at(-1)?.args;
  const [constraint] = args && !args.parenthesized ? args.constraints : [];
  if (constraint) report("constraint-not-allowed", constraint.ident.span, constraint.ident.name);
}

export function typeOfDef(lowering: TypeLowering, def: Def, segment: PathSegment, inferArgs: boolean): Type {
  switch (def.kind) {
    case "primitive":
      refuseArguments(lowering, segment);
      return PRIMITIVES[def.name];
    case "struct":
    case "enum":
      return makeType("adt", def, lowerArgs(lowering, def, segment, [], inferArgs));
    case "type":
      return substitute(aliasType(def), lowerArgs(lowering, def, segment, [], inferArgs));
    case "trait":
      lowering.report("trait-without-dyn", segment.ident.span, def.name);
      return ERROR;
    default:
      lowering.report("not-a-type", segment.ident.span, describeDef(def), def.name);
      return ERROR;
  }
}

function projectionOn(lowering: TypeLowering, trait: TraitPredicate, segment: PathSegment): Type {
  const { name, span } = segment.ident;
  const found = findAssocType(trait, name);
  if (found) return makeType("projection", found.def, lowerArgs(lowering, found.def, segment, found.args, false));
  refuseIfRealMember(trait.trait, name, segment);
  lowering.report("not-in-trait", span, name, trait.trait.name);
  return ERROR;
}

export function refuseIfRealMember(trait: TraitDef, name: string, segment: PathSegment): void {
  if (trait.crate.library && isRealStdMember(trait.name, name))
    unsupported(`\`${trait.name}::${name}\``, segment.ident.span);
}

const boundsBeingLowered = new WeakSet<Path>();

/** `T::Name`: the one bound on `T` that has such a type says which trait is meant. */
function associatedType(lowering: TypeLowering, base: Type, segment: PathSegment): Type {
  const { name, span } = segment.ident;
  const owner = ownerOf(lowering.owner) ?? lowering.owner;
  if (base.kind === "error") return ERROR;
  if (owner.kind === "impl" && owner.item.trait && base === implHeader(owner).selfType) {
    const { trait } = implHeader(owner);
    if (!trait) return ERROR;
    const isAlsoVariant =
      base.kind === "adt" && base.def.kind === "enum" && base.def.variants.some((each) => each.name === name);
    if (isAlsoVariant && traitDeclaringType(trait.trait, name)) {
      programOf(owner).lint("ambiguous_associated_items", "type-named-as-variant", span, name, trait.trait.name);
    }
    if (traitDeclaringType(trait.trait, name)) return projectionOn(lowering, trait, segment);
  }
  if (base.kind !== "param") {
    lowering.report("ambiguous-associated-type", span, name, displayType(base));
    return ERROR;
  }
  if (owner.kind === "trait" && base.def.index === 0 && traitDeclaringType(owner, name)) {
    return projectionOn(lowering, implementing(owner, ...declaredGenerics(owner).params.map(paramType)), segment);
  }
  const declaring = (bound: TraitBound) => {
    const trait = traitOfPath(lowering.owner.scope, bound.path);
    return trait && traitDeclaringType(trait, name);
  };
  const [bound, ...others] = boundsWrittenOn(lowering.owner, base.def).filter(declaring);
  if (others.some((other) => declaring(other) !== declaring(bound))) {
    lowering.report("associated-type-in-two-bounds", span, name, base.def.name);
  }
  if (bound && boundsBeingLowered.has(bound.path)) {
    lowering.report("cycle", span, `${base.def.name}::${name}`);
    return ERROR;
  }
  if (
    bound &&
    !lowering.infer &&
    bound.binder.some((lifetime) => mentionsName(bound.path.segments.at(-1)?.args?.args, lifetime.name))
  ) {
    lowering.report("associated-type-under-binder", span, name, base.def.name);
  }
  if (bound) {
    boundsBeingLowered.add(bound.path);
    const predicate = lowering.underBinder(bound.binder, () => lowerTraitPath(lowering, bound.path, base));
    boundsBeingLowered.delete(bound.path);
    return predicate ? projectionOn(lowering, predicate, segment) : ERROR;
  }
  lowering.report("unknown-associated-type", span, name, base.def.name);
  return ERROR;
}
