/** From written bounds to predicates and `dyn` types. */
import type { AliasDef, ItemDef, Scope, TraitDef } from "../resolve/defs";
import { langTrait } from "../resolve/library";
import { resolvePath } from "../resolve/lookup";
import type { Bound, GenericArgs, Path, PathSegment, TraitBound, TypeNode } from "../syntax/ast";
import type { Span } from "../syntax/span";
import { fnPointerOver, freeRegionsOf, someType, substitutePredicate } from "./fold";
import { declaredGenerics, genericsNodeOf, ownerOf } from "./generics";
import { lowerArgs } from "./lower-args";
import { describeDef, resolveReporting } from "./lower-path";
import { TypeLowering } from "./lower-type";
import { programOf } from "./program";
import { closureKindOf } from "./traits/built-in";
import { elaborate } from "./traits/environment";
import {
  type BoundRegion,
  type GenericParam,
  type Predicate,
  type TraitPredicate,
  type Type,
  ERROR,
  HAS_ERROR,
  STATIC,
  implementing,
  makeType,
  paramType,
  tupleOf,
} from "./type";
import { reportUnresolved } from "./unresolved";

const AUTO_TRAITS = new Set(["send", "sync", "unpin", "unwind_safe", "ref_unwind_safe"]);

export function isAutoTrait(trait: TraitDef): boolean {
  return trait.lang !== undefined && AUTO_TRAITS.has(trait.lang);
}

export function traitOfPath(scope: Scope, path: Path): TraitDef | undefined {
  const { def } = resolvePath(scope, path, "types");
  return def?.kind === "trait" ? def : undefined;
}

export function namesParam(node: TypeNode, name: string): boolean {
  return (
    node.kind === "path" &&
    !node.path.qualifier &&
    node.path.segments.length === 1 &&
    node.path.segments[0].ident.name === name
  );
}

/** The trait bounds on a parameter as written, inline or after `where`, in an item and its parent. */
export function boundsWrittenOn(def: ItemDef, param: GenericParam): TraitBound[] {
  const bounds: Bound[] = [...(param.node?.kind === "type" ? param.node.bounds : (param.implTrait?.bounds ?? []))];
  for (const item of [def, ownerOf(def)]) {
    if (item?.kind === "trait" && param.index === 0) bounds.push(...item.item.supertraits);
    for (const clause of item ? genericsNodeOf(item).where : []) {
      if (clause.kind !== "type" || !namesParam(clause.type, param.name)) continue;
      bounds.push(
        ...clause.bounds.map((bound) =>
          bound.kind === "trait" ? { ...bound, binder: [...clause.binder, ...bound.binder] } : bound,
        ),
      );
    }
  }
  return bounds.filter((bound) => bound.kind === "trait");
}

function supertraitBounds(trait: TraitDef): TraitBound[] {
  return boundsWrittenOn(trait, declaredGenerics(trait).params[0]);
}

/** A trait and all its supertraits. It reads only names, so it is safe to ask while bounds are being lowered. */
export function traitFamily(trait: TraitDef, family = new Set<TraitDef>()): Set<TraitDef> {
  if (family.has(trait)) return family;
  family.add(trait);
  for (const parent of directSupertraits(trait)) traitFamily(parent, family);
  return family;
}

export function directSupertraits(trait: TraitDef): TraitDef[] {
  return supertraitBounds(trait).flatMap((bound) => traitOfPath(trait.scope, bound.path) ?? []);
}

function ownAssocType(trait: TraitDef, name: string): AliasDef | undefined {
  return trait.items.find((item): item is AliasDef => item.kind === "type" && item.name === name);
}

export function traitDeclaringType(trait: TraitDef, name: string): TraitDef | undefined {
  return [...traitFamily(trait)].find((member) => ownAssocType(member, name));
}

/** An associated type of a trait or of a supertrait, with the arguments of the trait that declares it. */
export function findAssocType(predicate: TraitPredicate, name: string): { def: AliasDef; args: Type[] } | undefined {
  const { trait, args } = predicate;
  const def = ownAssocType(trait, name);
  if (def) return { def, args };
  for (const bound of supertraitBounds(trait)) {
    const parent = traitOfPath(trait.scope, bound.path);
    if (!parent || traitFamily(parent).has(trait) || !traitDeclaringType(parent, name)) continue;
    const lowering = new TypeLowering(trait);
    const self = paramType(declaredGenerics(trait).params[0]);
    const lowered = lowering.underBinder(bound.binder, () => lowerTraitPath(lowering, bound.path, self));
    return lowered && findAssocType(substitutePredicate(lowered, args), name);
  }
  return undefined;
}

function resolveTrait(lowering: TypeLowering, path: Path): TraitDef | undefined {
  const found = resolveReporting(lowering, path, "types");
  if (found.def && found.def.kind === "trait" && found.next === path.segments.length) return found.def;
  if (found.def) lowering.report("not-a-trait", path.span, describeDef(found.def), found.def.name);
  else reportUnresolved(lowering, path, found.failedAt, "trait");
  programOf(lowering.owner).lacksTrait = true;
  return undefined;
}

/** `Fn(A, B) -> C` has a function's elision rules. */
function lowerCallableArgs(lowering: TypeLowering, { args, constraints }: GenericArgs): { inputs: Type; output: Type } {
  const [inputs] = args;
  const params = inputs?.kind === "type" && inputs.type.kind === "tuple" ? inputs.type.elements : [];
  const signature = lowering.signature(params, constraints[0]?.type);
  return { inputs: tupleOf(signature.params), output: signature.result };
}

/** The `Fn` traits take their arguments in parentheses, and no other trait does. */
function checkCallSyntax(lowering: TypeLowering, trait: TraitDef, { ident, args }: PathSegment): boolean {
  const isCallable = closureKindOf(trait) !== undefined;
  if (isCallable === (args?.parenthesized ?? false) || lowering.owner.crate.library) return true;
  const misuse = isCallable ? "without its parameters in `( )`" : "with its arguments in `( )`";
  lowering.report("unstable", ident.span, `\`${trait.name}\` ${misuse}`);
  return false;
}

export function lowerTraitPath(
  lowering: TypeLowering,
  path: Path,
  self: Type,
  inferArgs = false,
): TraitPredicate | undefined {
  const trait = resolveTrait(lowering, path);
  const segment = path.segments[path.segments.length - 1];
  if (!trait || !checkCallSyntax(lowering, trait, segment)) return undefined;
  if (segment.args?.parenthesized) return implementing(trait, self, lowerCallableArgs(lowering, segment.args).inputs);
  return implementing(trait, ...lowerArgs(lowering, trait, segment, [self], inferArgs));
}

function lowerTraitBound(lowering: TypeLowering, self: Type, { path }: TraitBound): Predicate[] {
  const { args, ident } = path.segments[path.segments.length - 1];
  if (args?.parenthesized) {
    const trait = resolveTrait(lowering, path);
    if (!trait || !checkCallSyntax(lowering, trait, { args, ident })) return [];
    const { inputs, output } = lowerCallableArgs(lowering, args);
    const projection = makeType("projection", langTrait("fn_once").items[0] as AliasDef, [self, inputs]);
    return [implementing(trait, self, inputs), { kind: "projection", projection, type: output }];
  }
  const trait = lowerTraitPath(lowering, path, self);
  if (!trait) return [];
  const predicates: Predicate[] = [trait];
  for (const constraint of args?.constraints ?? []) {
    const found = findAssocType(trait, constraint.ident.name);
    if (!found) {
      lowering.report("unknown-associated-type", constraint.ident.span, constraint.ident.name, ident.name);
      continue;
    }
    const projection = makeType("projection", found.def, lowerArgs(lowering, found.def, constraint, found.args, false));
    if (constraint.type) predicates.push({ kind: "projection", projection, type: lowering.lower(constraint.type) });
    else predicates.push(...lowerBounds(lowering, projection, constraint.bounds));
  }
  return predicates;
}

/** In `for<'a> Fn() -> &'a T`, nothing would decide `'a`. */
function checkBoundLifetimes({ report }: TypeLowering, bounds: Predicate[], binder: BoundRegion[], span: Span): void {
  for (const bound of binder.length > 0 ? bounds : []) {
    if (bound.kind !== "projection") continue;
    const decides = (type: Type, region: Type): boolean =>
      type.def === region.def || (type.kind !== "projection" && type.args.some((arg) => decides(arg, region)));
    const undecided = freeRegionsOf(bound.type).find(
      (region) =>
        binder.some((each) => each === region.def) && !bound.projection.args.some((arg) => decides(arg, region)),
    );
    if (undecided) report("undecided-lifetime", span, bound.projection.def.name);
  }
}

export const spanOfBound = new WeakMap<Predicate, Span>();

/** With `sizedByDefault`, a `Sized` bound is added unless one of the bounds is `?Sized`. */
export function lowerBounds(lowering: TypeLowering, self: Type, bounds: Bound[], sizedByDefault = false): Predicate[] {
  const predicates = bounds.flatMap((bound): Predicate[] => {
    if (bound.kind === "lifetime") {
      const { span } = bound.lifetime;
      const outlives: Predicate = { kind: "outlives", longer: self, shorter: lowering.lifetime(bound.lifetime, span) };
      spanOfBound.set(outlives, span);
      return [outlives];
    }
    if (bound.kind === "use" || bound.relaxed) return [];
    const introducedBefore = lowering.introduced.length;
    const lowered = lowering.underBinder(bound.binder, () => lowerTraitBound(lowering, self, bound));
    checkBoundLifetimes(lowering, lowered, lowering.introduced.slice(introducedBefore), bound.span);
    for (const predicate of lowered) spanOfBound.set(predicate, bound.span);
    return lowered;
  });
  const isRelaxed = bounds.some((bound) => bound.kind === "trait" && bound.relaxed);
  if (sizedByDefault && !isRelaxed) predicates.push(implementing(langTrait("sized"), self));
  return predicates;
}

export function lowerDyn(lowering: TypeLowering, bounds: Bound[], span: Span, defaultLifetime: Type): Type {
  // `Self` is dropped from the arguments below, so any type will do for it.
  const introducedBefore = lowering.introduced.length;
  const self = tupleOf([]);
  const written = lowerBounds(lowering, self, bounds);
  const traits = written.filter((predicate) => predicate.kind === "trait");
  const autos = [...new Set(traits.map(({ trait }) => trait).filter(isAutoTrait))].sort((a, b) => a.id - b.id);
  const [principal, extra] = traits.filter(({ trait }) => !isAutoTrait(trait));
  const relaxed = bounds.find((bound) => bound.kind === "trait" && bound.relaxed);
  if (relaxed?.kind === "trait") lowering.report("relaxed-object", relaxed.span);
  else if (!bounds.some(({ kind }) => kind === "trait")) lowering.report("object-without-trait", span);
  if (traits.length === 0 || traits.length < bounds.filter((bound) => bound.kind === "trait").length) return ERROR;
  if (extra) lowering.report("several-object-traits", span, extra.trait.name);
  if (principal?.args.slice(1).includes(self)) {
    lowering.report("self-default-in-object", span, principal.trait.name);
    return ERROR;
  }

  const implied = () => elaborate(written);
  const needed = principal ? [...traitFamily(principal.trait)].flatMap(({ items }) => items) : [];
  const assocs: AliasDef[] = [];
  const values: Type[] = [];
  for (const def of needed) {
    if (def.kind !== "type" || def.item.generics.where.length + def.item.generics.params.length > 0) continue;
    const isFor = (predicate: Predicate) => predicate.kind === "projection" && predicate.projection.def === def;
    const [given, again] = written.filter(isFor);
    if (again) lowering.report("associated-type-twice", span, def.name);
    // What a supertrait says of it in terms of `Self` cannot serve for an object.
    const isSettled = (bound: Predicate) =>
      isFor(bound) && bound.kind === "projection" && !someType(bound.type, (part) => part === self);
    if (given?.kind === "projection") {
      assocs.push(def);
      values.push(given.type);
    } else if (!implied().some(isSettled)) {
      lowering.report("missing-associated-type", span, def.name, principal.trait.name);
      return ERROR;
    }
  }
  if (principal && !lowering.owner.crate.library)
    programOf(lowering.owner).objectTraits.push({ trait: principal.trait, span });

  const named = written.find((predicate) => predicate.kind === "outlives")?.shorter;
  const region = named ?? (principal && requiresStatic(principal.trait) ? STATIC : defaultLifetime);
  const args = [...(principal?.args.slice(1) ?? []), ...values];
  if (args.some((arg) => arg.flags & HAS_ERROR)) return ERROR;
  const key = [principal?.trait, ...autos].map((trait) => trait?.id).join("+");
  // Lifetimes bound further out, such as a function's own, are not the object's to bind.
  const own = lowering.introduced.slice(introducedBefore);
  const binds = fnPointerOver(args).binds?.filter((bound) => own.includes(bound));
  return makeType("dyn", { key, principal: principal?.trait, autos, assocs }, [region, ...args], binds);
}

function requiresStatic(trait: TraitDef): boolean {
  const isStatic = (bound: Bound) => bound.kind === "lifetime" && bound.lifetime.name === "'static";
  return [...traitFamily(trait)].some((member) => member.item.supertraits.some(isStatic));
}
