/** From written types to `Type`s. */
import { freshId } from "../resolve/crate";
import type { ItemDef, Scope } from "../resolve/defs";
import type { Bound, Ident, TypeNode } from "../syntax/ast";
import type { Span } from "../syntax/span";
import { lowerConstArgument } from "./constants";
import { freeRegionsOf, typesOfPredicate } from "./fold";
import { declaredGenerics, isTraitMember } from "./generics";
import { lowerBounds, lowerDyn } from "./lower-bounds";
import { lowerTypePath } from "./lower-path";
import type { Report } from "./problems";
import { programOf } from "./program";
import {
  arrayOf,
  type BoundRegion,
  ERASED,
  ERROR,
  type GenericParam,
  makeType,
  NEVER,
  type OpaqueDef,
  paramType,
  pointerTo,
  refTo,
  sliceOf,
  STATIC,
  tupleOf,
  type Type,
  UNIT,
  UNSAFE,
  USIZE,
} from "./type";
import { isOuterGeneric } from "./unresolved";

/** What an elided lifetime means here. Nothing, where one must be written. */
export type Elision = (span: Span, isHidden: boolean) => Type | undefined;

type ElisionProblem = "missing-lifetime" | "elided-in-bound" | "elided-in-impl-trait" | "elided-in-associated-type";

export interface LoweredSignature {
  params: Type[];
  result: Type;
  /** One lifetime for each that the parameters elide. */
  elided: BoundRegion[];
}

export class TypeLowering {
  readonly report: Report;
  elision: Elision = () => undefined;
  /** What to report of a `&` or `'_` that has no meaning here. */
  elisionProblem: ElisionProblem = "missing-lifetime";
  /** Set in a body: whether a name is that of a variable in scope. */
  isVariable?: (ident: Ident) => boolean;
  /** Set in a body, where `_` and left-out arguments are inferred. */
  infer?: (span: Span, isConstant: boolean) => Type;
  /** Set in a function's return type: the `impl Trait`s found, and the lifetimes that its parameters elide. */
  returning?: { opaques: OpaqueDef[]; elided: BoundRegion[] };
  /** The lifetimes that a `for<>` or a finished signature has bound, in order. */
  readonly introduced: BoundRegion[] = [];
  private binders: BoundRegion[] = [];
  /** The lifetimes met in the parameter being lowered. */
  private met?: Type[];

  constructor(
    readonly owner: ItemDef,
    public scope: Scope = owner.scope,
  ) {
    this.report = programOf(owner).report;
  }

  paramNamed(name: string): GenericParam | undefined {
    return declaredGenerics(this.owner).params.findLast((param) => param.name === name);
  }

  /** `objectLifetime` is the one that a `dyn` here gets unless it names its own. */
  lower(node: TypeNode, objectLifetime?: Type): Type {
    switch (node.kind) {
      case "path":
        return lowerTypePath(this, node.path);
      case "ref": {
        const region = this.lifetime(node.lifetime, node.span);
        return refTo(this.lower(node.target, region), node.mutable, region);
      }
      case "pointer":
        return pointerTo(this.lower(node.target), node.mutable);
      case "tuple":
        return tupleOf(node.elements.map((element) => this.lower(element)));
      case "array":
        return arrayOf(this.lower(node.element), lowerConstArgument(this, node.length, USIZE));
      case "slice":
        return sliceOf(this.lower(node.element));
      case "fn":
        return this.underBinder(node.binder, (named) => {
          const { params, result, elided } = this.signature(node.params, node.result);
          return makeType("fnPointer", node.isUnsafe ? UNSAFE : undefined, [...params, result], [...named, ...elided]);
        });
      case "dyn":
        return lowerDyn(this, node.bounds, node.span, objectLifetime ?? (this.infer ? ERASED : STATIC));
      case "impl":
        return this.implTrait(node);
      case "never":
        if (!this.owner.crate.library) this.report("unstable", node.span, "`!` other than as a function's result");
        return NEVER;
      case "infer":
        return this.inferred(node.span);
    }
  }

  lowerResult(node: TypeNode): Type {
    return node.kind === "never" ? NEVER : this.lower(node);
  }

  inferred(span: Span, isConstant = false): Type {
    if (this.infer) return this.infer(span, isConstant);
    this.report("placeholder-in-signature", span);
    return ERROR;
  }

  /** A lifetime `isHidden` where a path such as `Ref<T>` shows no sign of it. */
  lifetime(ident: Ident | undefined, span: Span, isHidden = false): Type {
    const region = ident && ident.name !== "'_" ? this.namedLifetime(ident) : this.elision(span, isHidden);
    if (region) {
      const isInner = region.kind === "region" && this.binders.includes(region.def as BoundRegion);
      if (!isInner || this.binders.length === this.outerBinders) this.met?.push(region);
      return region;
    }
    this.report(isHidden ? "hidden-lifetime" : this.elisionProblem, ident?.span ?? span);
    return ERROR;
  }

  /** How many binders were open where the current signature began. */
  private outerBinders = 0;

  private namedLifetime({ name, span }: Ident): Type {
    if (name === "'static") return STATIC;
    const bound = [...declaredGenerics(this.owner).lateBound, ...this.binders].findLast(
      (region) => region.name === name,
    );
    if (bound) return makeType("region", bound);
    const param = this.paramNamed(name);
    if (param) return paramType(param);
    this.report(isOuterGeneric(this, name) ? "outer-generic" : "undeclared-lifetime", span, name);
    return ERROR;
  }

  underBinder<T>(names: Ident[], lower: (regions: BoundRegion[]) => T): T {
    const outer = this.binders;
    const regions = names.map(({ name, span }): BoundRegion => ({ kind: "bound", name, span }));
    this.binders = [...outer, ...regions];
    this.introduced.push(...regions);
    const result = lower(regions);
    this.binders = outer;
    return result;
  }

  /** Applies the elision rules of functions. `opaques` collects the `impl Trait`s of an item's result. */
  signature(paramNodes: TypeNode[], resultNode?: TypeNode, hasSelf = false, opaques?: OpaqueDef[]): LoweredSignature {
    const { elision, elisionProblem, met, returning, outerBinders } = this;
    this.elisionProblem = "missing-lifetime";
    const elided: BoundRegion[] = [];
    this.outerBinders = this.binders.length;
    this.elision = (span) => makeType("region", elided[elided.push({ kind: "bound", name: "'_", span }) - 1]);
    this.returning = undefined;
    const lifetimes: Type[][] = [];
    const params = paramNodes.map((node) => {
      lifetimes.push((this.met = []));
      return this.lower(node);
    });
    const fromSelf = hasSelf ? selfReferenceLifetime(params[0]) : undefined;
    const candidates = lifetimes.slice(hasSelf ? 1 : 0).filter((regions) => regions.length > 0);
    const isUnique = candidates.length === 1 && candidates[0].every((region) => region.def === candidates[0][0].def);
    this.elision = () => fromSelf ?? (isUnique ? candidates[0][0] : undefined);
    this.met = undefined;
    this.returning = opaques && { opaques, elided };
    const result = resultNode ? this.lowerResult(resultNode) : UNIT;
    Object.assign(this, { elision, elisionProblem, met, returning, outerBinders });
    this.introduced.push(...elided);
    return { params, result, elided };
  }

  private implTrait(node: TypeNode & { kind: "impl" }): Type {
    const { params, lateBound } = declaredGenerics(this.owner);
    const param = params.find(({ implTrait }) => implTrait === node);
    if (param) return paramType(param);
    if (!this.returning || this.owner.kind !== "fn") {
      if (this.owner.kind === "type") this.report("unstable", node.span, "`impl Trait` in a type alias");
      else this.report("impl-trait-not-allowed", node.span);
      return ERROR;
    }
    const late = [...lateBound, ...this.returning.elided].map((region) => makeType("region", region));
    const captured = [...params.map(paramType), ...late];
    const def: OpaqueDef = { id: freshId(), owner: this.owner, node, captured, excluded: new Set(), bounds: [] };
    const type = makeType("opaque", def, captured);
    this.returning.opaques.push(def);
    def.bounds = lowerBounds(this, type, node.bounds, true);
    def.excluded = this.uncapturedLifetimes(def, node.bounds);
    return type;
  }

  /** Edition 2024 captures every lifetime in scope, and 2021 only those that the bounds name. */
  private uncapturedLifetimes(def: OpaqueDef, bounds: Bound[]): Set<Type> {
    const precise = bounds.find((bound) => bound.kind === "use");
    if (!precise && (programOf(this.owner).edition >= 2024 || isTraitMember(this.owner))) {
      return new Set();
    }
    const isLeftOut = ({ kind, name }: GenericParam) =>
      kind !== "lifetime" && precise?.captured.every((ident) => ident.name !== name);
    const leftOut = declaredGenerics(this.owner).params.find(isLeftOut);
    if (leftOut) this.report("uncaptured-type", def.node.span, leftOut.name);
    const named = precise
      ? precise.captured.filter(({ name }) => name.startsWith("'")).map((ident) => this.lifetime(ident, ident.span))
      : def.bounds.flatMap(typesOfPredicate).flatMap(lifetimesOutsideOpaques);
    return new Set(def.captured.filter((arg) => arg.kind === "region" && !named.some(({ def }) => def === arg.def)));
  }
}

function lifetimesOutsideOpaques(type: Type): Type[] {
  if (type.kind === "opaque") return [];
  return type.kind === "region" || type.binds ? freeRegionsOf(type) : type.args.flatMap(lifetimesOutsideOpaques);
}

/** The `'a` of `&'a self`, also under a wrapper such as `Box<&'a Self>`. */
function selfReferenceLifetime(type: Type): Type | undefined {
  if (type.kind === "ref") return type.args[0];
  return isReceiverWrapper(type) ? selfReferenceLifetime(type.args[0]) : undefined;
}

/** Whether a method may take `self` inside this type. */
export function isReceiverWrapper(type: Type): boolean {
  return type.kind === "adt" && type.def.crate.library && ["Box", "Rc", "Arc", "Pin"].includes(type.def.name);
}
