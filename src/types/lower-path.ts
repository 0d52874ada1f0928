/** Paths that name types, and the generic arguments of path segments. */
import type { AliasDef, Def, ItemDef, Namespace, TraitDef } from "../resolve/defs";
import { looksLikeCrate } from "../resolve/imports";
import { type Resolution, resolvePath } from "../resolve/lookup";
import { mentionsName } from "../resolve/walk";
import { isRealStdMember } from "../std";
import type { GenericArg, Path, PathSegment } from "../syntax/ast";
import { unsupported } from "../syntax/problem";
import { lowerConstArgument } from "./constants";
import { displayType } from "./display";
import { substitute } from "./fold";
import { declaredGenerics, genericsNodeOf, ownerOf } from "./generics";
import { boundsWrittenOn, declaresAssocType, findAssocType, lowerTraitPath, traitOfPath } from "./lower-bounds";
import type { TypeLowering } from "./lower-type";
import { aliasType, constParamType, implHeader, paramDefault } from "./signatures";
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

export function describeDef(def: Def): string {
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
  if (found.def && found.ambiguous) lowering.report("ambiguous-name", path.span, path.segments[0].ident.name);
  return found;
}

/** Reports a path that led nowhere. */
export function reportUnresolved(lowering: TypeLowering, path: Path, failedAt: number, wanted: string): void {
  const { name, span } = path.segments[failedAt].ident;
  const outer = failedAt === 0 ? enclosingItems(lowering) : [];
  if (outer.some((item) => declaredGenerics(item).params.some((param) => param.name === name))) {
    lowering.report("outer-generic", span, name);
  } else if (name === "Self") {
    lowering.report(outer.some(ownerOf) ? "outer-generic" : "self-type-outside-impl", span, name);
  } else if (failedAt < path.segments.length - 1) {
    if (failedAt === 0 && looksLikeCrate(lowering.scope, name) && /^(rand|serde|regex|tokio|trpl|chrono)/.test(name)) {
      unsupported(`outside crates, such as \`${name}\``, span);
    }
    lowering.report("unresolved-prefix", span, name);
  } else if (wanted === "struct") {
    lowering.report("unknown-struct", span, name);
  } else if (wanted === "value" && outer.some((item) => declaresVariable(item, name, span.from))) {
    lowering.report("function-captures", span, name);
  } else {
    lowering.report(wanted === "trait" ? "unknown-trait" : "unknown-name", span, wanted, name);
  }
}

function enclosingItems({ owner }: TypeLowering): ItemDef[] {
  const items: ItemDef[] = [];
  for (let scope = owner.scope; scope.kind === "block" && scope.parent; scope = scope.parent) {
    const item = owner.crate.enclosingItem.get(scope);
    if (item) items.push(item);
  }
  return items;
}

function declaresVariable(def: ItemDef, name: string, before: number): boolean {
  if (def.kind !== "fn") return false;
  const lets = def.item
    .body?.()
    .statements.filter((statement) => statement.kind === "let" && statement.span.to <= before);
  const declarations = [...def.item.params, ...(lets ?? [])];
  return declarations.some((declaration) => "pattern" in declaration && mentionsName(declaration.pattern, name));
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
      const trait = lowerTraitPath(lowering, qualifier.trait, type);
      type = trait ? projectionOn(lowering, trait, segments[0]) : ERROR;
    }
  } else if (!type) {
    const found = resolveReporting(lowering, path, "types");
    if (!found.def) {
      const value = resolvePath(lowering.scope, path, "values").def;
      if (value) lowering.report("not-a-type", path.span, describeDef(value), value.name);
      else reportUnresolved(lowering, path, found.failedAt, "type");
      return ERROR;
    }
    next = found.next;
    type = typeOfDef(lowering, found.def, segments[next - 1], inferArgs);
  }
  for (const segment of segments.slice(next)) type = associatedType(lowering, type, segment);
  return type;
}

export function typeOfDef(lowering: TypeLowering, def: Def, segment: PathSegment, inferArgs: boolean): Type {
  switch (def.kind) {
    case "primitive":
      if (segment.args?.args.length) lowering.report("arguments-not-allowed", segment.args.span, def.name);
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
  lowering.report("unknown-associated-type", span, name, trait.trait.name);
  return ERROR;
}

export function refuseIfRealMember(trait: TraitDef, name: string, segment: PathSegment): void {
  if (trait.crate.library && isRealStdMember(trait.name, name))
    unsupported(`\`${trait.name}::${name}\``, segment.ident.span);
}

/** `T::Name`: the one bound on `T` that has such a type says which trait is meant. */
function associatedType(lowering: TypeLowering, base: Type, segment: PathSegment): Type {
  const { name, span } = segment.ident;
  const owner = ownerOf(lowering.owner) ?? lowering.owner;
  if (base.kind === "error") return ERROR;
  if (owner.kind === "impl" && owner.item.trait && base === implHeader(owner).selfType) {
    const { trait } = implHeader(owner);
    if (!trait) return ERROR;
    if (declaresAssocType(trait.trait, name)) return projectionOn(lowering, trait, segment);
  }
  if (base.kind !== "param") {
    lowering.report("ambiguous-associated-type", span, name, displayType(base));
    return ERROR;
  }
  if (owner.kind === "trait" && base.def.index === 0 && declaresAssocType(owner, name)) {
    return projectionOn(lowering, implementing(owner, ...declaredGenerics(owner).params.map(paramType)), segment);
  }
  for (const bound of boundsWrittenOn(lowering.owner, base.def)) {
    const trait = traitOfPath(lowering.owner.scope, bound.path);
    if (!trait || !declaresAssocType(trait, name)) continue;
    const predicate = lowering.underBinder(bound.binder, () => lowerTraitPath(lowering, bound.path, base));
    return predicate ? projectionOn(lowering, predicate, segment) : ERROR;
  }
  lowering.report("unknown-associated-type", span, name, base.def.name);
  return ERROR;
}

/** `Ref<'a, dyn Trait>` means `dyn Trait + 'a`, because `Ref` declares `T: 'a`. */
function objectLifetimeFor(def: ItemDef, param: GenericParam, args: Type[]): Type | undefined {
  const bound = param.node?.kind === "type" ? param.node.bounds.find(({ kind }) => kind === "lifetime") : undefined;
  if (bound?.kind !== "lifetime") return undefined;
  const lifetime = declaredGenerics(def).params.find(({ name }) => name === bound.lifetime.name);
  return lifetime && args[lifetime.index];
}

function lowerArgument(lowering: TypeLowering, def: ItemDef, param: GenericParam, arg: GenericArg, args: Type[]): Type {
  if (param.kind === "type" && arg.kind === "type")
    return lowering.lower(arg.type, objectLifetimeFor(def, param, args));
  if (param.kind === "const" && arg.kind === "const") {
    return lowerConstArgument(lowering, arg.value, constParamType(def, param));
  }
  if (arg.kind === "type" && arg.type.kind === "infer") return lowering.inferred(arg.type.span);
  if (arg.kind === "type" && arg.type.kind === "path") {
    return lowerConstArgument(
      lowering,
      { kind: "path", path: arg.type.path, span: arg.type.span },
      constParamType(def, param),
    );
  }
  lowering.report("wrong-argument-kind", arg.kind === "const" ? arg.value.span : def.span, param.name, param.kind);
  return ERROR;
}

/** All the arguments of `def`: the `known` ones of its parent or `Self`, then those that the segment gives or implies. */
export function lowerArgs(
  lowering: TypeLowering,
  def: ItemDef | AliasDef,
  segment: PathSegment,
  known: Type[],
  inferArgs: boolean,
): Type[] {
  const { span } = segment.ident;
  const args = [...known];
  const params = declaredGenerics(def).params.slice(known.length);
  if (params.length === 0 && !segment.args) return args;
  const written = segment.args?.args ?? [];
  const lifetimes = written.filter((arg) => arg.kind === "lifetime");
  const others = written.filter((arg) => arg.kind !== "lifetime");
  const lifetimeCount = params.filter((param) => param.kind === "lifetime").length;
  const explicit = params.filter((param) => param.kind !== "lifetime" && !param.implTrait);
  const required = explicit.filter((param) => !(param.node && "default" in param.node && param.node.default)).length;
  const inferAll = inferArgs && others.length === 0;
  const lateCount = genericsNodeOf(def).params.length - params.filter((param) => param.node).length;
  if (others.length > explicit.length || (!inferAll && others.length < required)) {
    lowering.report(
      "generic-count",
      span,
      def.name,
      others.length > required ? explicit.length : required,
      others.length,
    );
  } else if (lifetimes.length > 0 && lifetimes.length !== lifetimeCount && lateCount <= 0) {
    lowering.report("lifetime-count", span, def.name, lifetimeCount, lifetimes.length);
  }
  for (const param of params) {
    const arg = param.kind === "lifetime" || param.implTrait ? undefined : others.shift();
    if (param.kind === "lifetime") args.push(lowering.lifetime(lifetimes.shift()?.lifetime, span));
    else if (arg) args.push(lowerArgument(lowering, def, param, arg, args));
    else if (inferAll || param.implTrait) args.push(lowering.inferred(span));
    else args.push(substitute(paramDefault(def, param) ?? ERROR, args));
  }
  return args;
}
