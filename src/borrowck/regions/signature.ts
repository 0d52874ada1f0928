/** What a body's signature gives it: the lifetimes that others choose, its parameters' types, and what it may assume. */
import type { Body } from "../../cfg/body";
import type { ConstDef, FnDef } from "../../resolve/defs";
import { boundRegionChooser, freeRegionsOf, mapFreeRegions } from "../../types/fold";
import { genericsOf } from "../../types/generics";
import { constType, implHeader, signatureOf } from "../../types/signatures";
import { environmentOf } from "../../types/traits/environment";
import {
  type BoundRegion,
  type GenericParam,
  type Type,
  closureCaptures,
  closureSignature,
  refTo,
  sameType,
  withArgs,
} from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import { type Outlives, outlivesComponents, wellFormedness } from "./components";
import { BODY_ID, type Cause, type RegionGraph, STATIC_ID, type Universal, regionType } from "./graph";
import type { Relations } from "./relations";

export function itemOf({ owner }: Body): FnDef | ConstDef {
  return owner.kind === "closure" ? owner.owner : owner;
}

/** The lifetimes of a closure's type that the body around it chooses. */
export function outerRegionsOf(closure: Type): Type[] {
  return closure.args.slice(-2).flatMap(freeRegionsOf);
}

export class Signature {
  readonly params: Type[];
  readonly result: Type;
  /** For a closure: the ids of its `outerRegionsOf`. The item's own lifetimes have the same ids in all its bodies. */
  readonly outerRegions: number[] = [];
  private readonly knownToOutlive = new Map<number, Set<number>>();
  private readonly typeBounds: { type: Type; region: number }[] = [];

  constructor(
    private readonly body: Body,
    private readonly graph: RegionGraph,
    private readonly relations: Relations,
  ) {
    const ofItem = this.enterItem(itemOf(body));
    const parts = body.owner.kind === "closure" ? this.enterClosure(body.owner) : ofItem;
    this.params = parts.slice(0, -1);
    this.result = parts[parts.length - 1];
    this.nameHolders();
  }

  /** Replaces the function's late-bound lifetimes, which only its own body may take for fixed. */
  readonly fixLifetimes = (type: Type): Type =>
    mapFreeRegions(type, (region) => {
      const id = this.graph.named.get(region.def);
      return id === undefined ? region : regionType(id);
    });

  private get cause(): Cause {
    return { category: "internal", span: this.body.span, body: this.body, point: 0 };
  }

  private enterItem(item: FnDef | ConstDef): Type[] {
    const origin = item === this.body.owner ? "signature" : "outer";
    const signature = item.kind === "fn" ? signatureOf(item) : { params: [], result: constType(item), binds: [] };
    const early = genericsOf(item).params.filter(({ kind }) => kind === "lifetime");
    for (const region of [...early, ...signature.binds]) {
      this.graph.named.set(region, this.graph.idOf(this.declare(region, origin)) as number);
    }
    for (const bound of environmentOf(item)) if (bound.kind === "outlives") this.assume(bound);
    if (item.owner?.kind === "impl") {
      const { selfType, trait } = implHeader(item.owner);
      for (const type of trait?.args ?? [selfType]) this.assumeWellFormed(type);
    }
    return [...signature.params, signature.result].map((type) => this.assumeWellFormed(this.fixLifetimes(type)));
  }

  private enterClosure({ type: erased, closureKind }: ClosureDef): Type[] {
    const { graph } = this;
    const outer = (part: Type) => mapFreeRegions(part, () => graph.universal({ origin: "outer" }));
    const type = withArgs(erased, [...erased.args.slice(0, -2), ...erased.args.slice(-2).map(outer)]);
    this.outerRegions.push(...outerRegionsOf(type).map((region) => graph.idOf(region) as number));
    const parts = closureSignature(type).args.map(boundRegionChooser((region) => this.declare(region, "signature")));
    const self =
      closureKind === "fn_once"
        ? type
        : refTo(type, closureKind === "fn_mut", graph.universal({ origin: "environment" }));
    return [self, ...parts].map((part) => this.assumeWellFormed(part));
  }

  private declare({ name, span }: GenericParam | BoundRegion, origin: Universal["origin"]): Type {
    return this.graph.universal({ origin, name: name === "'_" ? undefined : name, span });
  }

  private nameHolders(): void {
    const { body, graph } = this;
    const give = (type: Type, holder: Universal["holder"]) => {
      for (const region of freeRegionsOf(type)) {
        const universal = graph.universals.get(graph.idOf(region) ?? STATIC_ID);
        if (universal && universal.id !== STATIC_ID) universal.holder ??= holder;
      }
    };
    this.params.forEach((type, index) => {
      if (body.owner.kind === "closure" && index === 0) {
        const captured = closureCaptures(type.kind === "ref" ? type.args[1] : type).args;
        body.owner.captures.forEach(({ name, variable }, position) => {
          give(captured[position], { name, span: variable.span, isCapture: true });
        });
        return;
      }
      const name = body.locals.find(({ parameter }) => parameter === index)?.name;
      give(type, { name, span: body.params[index].span, isCapture: false });
    });
  }

  /** Returns the type, normalised. */
  private assumeWellFormed(type: Type): Type {
    const normal = this.relations.normalize(type, this.cause);
    for (const each of new Set([type, normal])) wellFormedness(each).forEach((bound) => this.assume(bound));
    return normal;
  }

  private assume({ longer, shorter }: Outlives): void {
    const isForAll = shorter.kind === "region" && shorter.def.kind === "bound" && longer.kind !== "region";
    const region = isForAll ? STATIC_ID : this.graph.idOf(shorter);
    if (region === undefined) return;
    for (const part of outlivesComponents(longer)) {
      const id = this.graph.idOf(part);
      if (id !== undefined) this.knownToOutlive.set(id, (this.knownToOutlive.get(id) ?? new Set<number>()).add(region));
      else if (part.kind !== "region") this.typeBounds.push({ type: part, region });
    }
  }

  /** Whether the signature promises that one universal lifetime outlives another. */
  promises(longer: number, shorter: number): boolean {
    const outlived = new Set([longer, BODY_ID]);
    for (const region of outlived) for (const next of this.knownToOutlive.get(region) ?? []) outlived.add(next);
    return outlived.has(shorter) || outlived.has(STATIC_ID);
  }

  /** The lifetimes that it promises an abstract type to outlive. */
  lifetimesOutlivedBy(type: Type): number[] {
    return this.typeBounds.filter((bound) => sameType(bound.type, type)).map(({ region }) => region);
  }
}
