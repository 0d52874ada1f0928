/** What an item may take for granted about its lifetime and type parameters. */
import type { ItemDef } from "../../resolve/defs";
import { mapFreeRegions } from "../../types/fold";
import { genericsOf, ownerOf } from "../../types/generics";
import { implHeader } from "../../types/signatures";
import { environmentOf } from "../../types/traits/environment";
import { type BoundRegion, type GenericParam, type Type, sameType } from "../../types/type";
import { type Outlives, declaredLifetimes, heldArgs, outlivesComponents, wellFormedness } from "./components";
import { BODY_ID, type Cause, type RegionGraph, STATIC_ID, type Universal, regionType } from "./graph";
import type { Relations } from "./relations";

/** What is declared to outlive every lifetime, as in `for<'a> T: 'a`, outlives `'static`. A type implies no such thing. */
function withoutBinder(bound: Outlives): Outlives {
  const { longer, shorter } = bound;
  const isForAll = shorter.kind === "region" && shorter.def.kind === "bound" && longer.kind !== "region";
  return isForAll ? { longer, shorter: regionType(STATIC_ID) } : bound;
}

export class Assumptions {
  private readonly knownToOutlive = new Map<number, Set<number>>();
  private readonly typeBounds: { type: Type; region: number }[] = [];

  constructor(
    protected readonly graph: RegionGraph,
    private readonly relations: Relations,
    private readonly cause: Cause,
  ) {}

  /** Takes on the item's lifetime parameters, its bounds, and what its impl's header implies. */
  enter(item: ItemDef, origin: Universal["origin"], bounds = environmentOf(item)): void {
    for (const param of genericsOf(item).params) if (param.kind === "lifetime") this.fix(param, origin);
    for (const bound of bounds) if (bound.kind === "outlives") this.assume(withoutBinder(bound));
    const impl = ownerOf(item) ?? item;
    if (impl.kind !== "impl") return;
    const { selfType, trait } = implHeader(impl);
    for (const type of trait?.args ?? [selfType]) this.assumeWellFormed(type);
  }

  declare({ name, span }: GenericParam | BoundRegion, origin: Universal["origin"]): Type {
    return this.graph.universal({ origin, name: name === "'_" ? undefined : name, span });
  }

  /** Declares a lifetime that the code under check may name. */
  fix(region: GenericParam | BoundRegion, origin: Universal["origin"]): void {
    this.graph.named.set(region, this.graph.idOf(this.declare(region, origin)) as number);
  }

  /** Replaces the function's late-bound lifetimes, which only its own body may take for fixed. */
  fixLifetimes(type: Type): Type {
    return mapFreeRegions(type, (region) => {
      const id = this.graph.named.get(region.def);
      return id === undefined ? region : regionType(id);
    });
  }

  normalize(type: Type): Type {
    return this.relations.normalize(type, this.cause);
  }

  /** Returns the type, normalised. */
  assumeWellFormed(type: Type): Type {
    const normal = this.normalize(type);
    for (const each of new Set([type, normal])) wellFormedness(each).forEach((bound) => this.assume(bound));
    return normal;
  }

  private assume({ longer, shorter }: Outlives): void {
    const region = this.graph.idOf(shorter);
    if (region === undefined) return;
    for (const part of outlivesComponents(longer)) {
      const id = this.graph.idOf(part);
      if (id !== undefined) this.knownToOutlive.set(id, (this.knownToOutlive.get(id) ?? new Set<number>()).add(region));
      else if (part.kind !== "region") this.typeBounds.push({ type: part, region });
    }
  }

  /** Whether one universal lifetime is promised to outlive another. */
  promises(longer: number, shorter: number): boolean {
    const outlived = new Set([longer, BODY_ID]);
    for (const region of outlived) for (const next of this.knownToOutlive.get(region) ?? []) outlived.add(next);
    return outlived.has(shorter) || outlived.has(STATIC_ID);
  }

  /** The lifetimes that an abstract type is promised to outlive. */
  lifetimesOutlivedBy(type: Type): number[] {
    return this.typeBounds.filter((bound) => sameType(bound.type, type)).map(({ region }) => region);
  }

  /** The universal lifetimes that the region must outlive, but the abstract type is not known to. */
  unmetBy(type: Type, region: number): Universal[] {
    return this.graph.universalsAmong(this.graph.outlivedBy(region)).filter(({ id }) => !this.outlives(type, id));
  }

  private outlives(type: Type, shorter: number): boolean {
    if (type.kind === "region") return this.comesToOutlive(this.graph.idOf(type) ?? STATIC_ID, shorter);
    if (shorter === BODY_ID || (type.kind === "param" && type.def.kind === "const")) return true;
    if (this.lifetimesOutlivedBy(type).some((bound) => this.comesToOutlive(bound, shorter))) return true;
    if (type.kind === "param") return false;
    const holds = (part: Type) => this.outlives(part, shorter);
    return declaredLifetimes(type).some(holds) || heldArgs(type).flatMap(outlivesComponents).every(holds);
  }

  /** By promise or by requirement. A requirement that is not promised has an error of its own. */
  private comesToOutlive(longer: number, shorter: number): boolean {
    return this.graph.universalsAmong(this.graph.outlivedBy(longer)).some(({ id }) => this.promises(id, shorter));
  }
}

export function codeForShortType(shorter: Universal): string {
  if (shorter.id === STATIC_ID) return "E0310";
  return shorter.name ? "E0309" : "E0311";
}
