/** The generic arguments of path segments. */
import type { FnDef, ItemDef } from "../resolve/defs";
import { resolvePath } from "../resolve/lookup";
import type { GenericArg, Path, PathSegment, TypeNode } from "../syntax/ast";
import { lowerConstArgument } from "./constants";
import { substitute } from "./fold";
import { declaredGenerics, ownParams } from "./generics";
import { typeParamNamed } from "./lower-path";
import { TypeLowering } from "./lower-type";
import { constParamType, paramDefault, signatureOf } from "./signatures";
import { type GenericParam, type Type, ERROR } from "./type";

/** `Ref<'a, dyn Trait>` means `dyn Trait + 'a`, because `Ref` declares `T: 'a`. */
function objectLifetimeFor(def: ItemDef, param: GenericParam, args: Type[]): Type | undefined {
  const bound = param.node?.kind === "type" ? param.node.bounds.find(({ kind }) => kind === "lifetime") : undefined;
  if (bound?.kind !== "lifetime") return undefined;
  const lifetime = declaredGenerics(def).params.find(({ name }) => name === bound.lifetime.name);
  return lifetime && args[lifetime.index];
}

function namesType(lowering: TypeLowering, path: Path): boolean {
  if (path.qualifier || typeParamNamed(lowering, path)) return true;
  const isConstParam = lowering.paramNamed(path.segments[0].ident.name) !== undefined;
  return !isConstParam && resolvePath(lowering.scope, path, "types").def !== undefined;
}

function namesOnlyValue(lowering: TypeLowering, type: TypeNode): boolean {
  if (type.kind !== "path" || type.path.segments.length > 1 || lowering.owner.crate.library) return false;
  if (type.path.segments[0]?.args || namesType(lowering, type.path)) return false;
  const value = resolvePath(lowering.scope, type.path, "values").def;
  return value !== undefined && value.kind !== "variant";
}

function lowerArgument(
  lowering: TypeLowering,
  def: ItemDef,
  param: GenericParam,
  arg: Exclude<GenericArg, { kind: "lifetime" }>,
  args: Type[],
): Type {
  if (param.kind === "type" && arg.kind === "type" && !namesOnlyValue(lowering, arg.type))
    return lowering.lower(arg.type, objectLifetimeFor(def, param, args));
  if (param.kind === "const" && arg.kind === "const") {
    return lowerConstArgument(lowering, arg.value, constParamType(def, param));
  }
  if (arg.kind === "type" && arg.type.kind === "infer") return lowering.inferred(arg.type.span);
  if (
    arg.kind === "type" &&
    arg.type.kind === "path" &&
    param.kind === "const" &&
    !namesType(lowering, arg.type.path)
  ) {
    return lowerConstArgument(
      lowering,
      { kind: "path", path: arg.type.path, span: arg.type.span },
      constParamType(def, param),
    );
  }
  lowering.report("wrong-argument-kind", arg.kind === "const" ? arg.value.span : arg.type.span, param.name, param.kind);
  return ERROR;
}

function isExplicit(param: GenericParam): boolean {
  return param.kind !== "lifetime" && !param.implTrait;
}

function hasDefault({ node }: GenericParam): boolean {
  return node !== undefined && "default" in node && node.default !== undefined;
}

function checkWritten(
  lowering: TypeLowering,
  def: ItemDef,
  segment: PathSegment,
  params: GenericParam[],
  inferAll: boolean,
): void {
  const { span } = segment.ident;
  const written = segment.args?.args ?? [];
  const lifetimes = written.filter((arg) => arg.kind === "lifetime");
  const given = written.length - lifetimes.length;
  const explicit = params.filter(isExplicit);
  const required = explicit.filter((param) => !hasDefault(param)).length;
  const wantedLifetimes = params.filter((param) => param.kind === "lifetime").length;
  const mustNameLifetimes = lifetimes.length > 0 || (def.kind === "type" && def.owner && !lowering.infer);
  const misplaced = written.slice(lifetimes.length).find((arg) => arg.kind === "lifetime");
  const [constraint] = def.kind === "trait" ? [] : (segment.args?.constraints ?? []);
  if (segment.args?.parenthesized) {
    lowering.report("parentheses-on-type", span, def.name);
  } else if (constraint) {
    lowering.report("constraint-not-allowed", constraint.ident.span, constraint.ident.name);
  } else if (given > explicit.length || (!inferAll && given < required)) {
    lowering.report("generic-count", span, def.name, given > required ? explicit.length : required, given);
  } else if (misplaced) {
    lowering.report("lifetime-after-type", misplaced.lifetime.span);
  } else if (mustNameLifetimes && lifetimes.length !== wantedLifetimes) {
    const isLateBound = def.kind === "fn" && signatureOf(def).binds.length > 0;
    if (!isLateBound) lowering.report("lifetime-count", span, def.name, wantedLifetimes, lifetimes.length);
    else if (!def.item.hasSelf) refuseLateLifetimes(lowering, def, segment);
  }
}

export function refuseLateLifetimes({ report }: TypeLowering, def: FnDef, { args }: PathSegment): void {
  const written = args?.args.filter((arg) => arg.kind === "lifetime") ?? [];
  if (written.length === 0 || signatureOf(def).binds.length === 0) return;
  const early = ownParams(def).filter(({ kind }) => kind === "lifetime");
  if (written.length !== early.length) report("late-lifetime-argument", written[0].lifetime.span, def.name);
}

/** All the arguments of `def`: the `known` ones of its parent or `Self`, then those that the segment gives or implies. */
export function lowerArgs(
  lowering: TypeLowering,
  def: ItemDef,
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
  const inferAll = inferArgs && others.length === 0;
  if (segment.args || !inferAll) checkWritten(lowering, def, segment, params, inferAll);
  for (const param of params) {
    const arg = isExplicit(param) ? others.shift() : undefined;
    if (param.kind === "lifetime") {
      const ident = lifetimes.shift()?.lifetime;
      args.push(lowering.lifetime(ident, span, !ident));
    } else if (arg) args.push(lowerArgument(lowering, def, param, arg, args));
    else if (inferAll || param.implTrait) args.push(lowering.inferred(span, param.kind === "const"));
    else args.push(substitute(paramDefault(def, param) ?? ERROR, args));
  }
  return args;
}
