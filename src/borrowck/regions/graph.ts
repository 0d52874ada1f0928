/** The lifetimes of one body, and which must outlive which. */
import type { Body } from "../../cfg/body";
import type { Span } from "../../syntax/span";
import { mapFreeRegions } from "../../types/fold";
import { type Region, type Type, makeType } from "../../types/type";

/** What kind of code asked for a constraint. It decides which one an error blames. */
export type Category =
  | "return"
  | "opaque"
  | "assignment"
  | "annotation"
  | "argument"
  | "cast"
  | "unsize"
  | "capture"
  | "constant"
  | "generic-argument"
  | "bound"
  | "plain"
  // The choice of a lifetime for the type behind an `impl Trait`.
  | "hidden"
  | "internal";

export interface Cause {
  category: Category;
  span: Span;
  /** The instruction that asked for it, which may be in a closure of the body under check. A declaration has none. */
  body?: Body;
  point: number;
  /** For what a closure requires of the body around it: the chain inside the closure. */
  within?: Constraint[];
}

/** `longer` must outlive `shorter`. */
export interface Constraint extends Cause {
  longer: number;
  shorter: number;
}

/** A lifetime that the body does not choose, and that goes on after it returns. */
export interface Universal {
  id: number;
  /**
   * - `body`: the call itself, which all others outlive.
   * - `signature`: chosen by each caller.
   * - `environment`: that of the borrow by which a closure is called.
   * - `outer`: chosen by the body around this closure.
   */
  origin: "static" | "body" | "signature" | "environment" | "outer";
  /** Absent for an elided one. */
  name?: string;
  span?: Span;
  /** The first parameter or capture whose type mentions it. */
  holder?: { name?: string; span: Span; isCapture: boolean };
}

/** Stands for every lifetime at once, where a type or a trait goal must hold `for<'a>`. */
export interface Placeholder {
  within: "type" | "goal";
  cause: Cause;
}

export const STATIC_ID = 0;
export const BODY_ID = 1;

export class RegionGraph {
  readonly outgoing: Constraint[][] = [];
  readonly universals = new Map<number, Universal>();
  readonly placeholders = new Map<number, Placeholder>();
  /** The lifetime parameters that the body may name. */
  readonly named = new Map<Region, number>();
  private readonly constraints: Constraint[] = [];
  private incoming?: Constraint[][];

  constructor() {
    this.universal({ origin: "static", name: "'static" });
    this.universal({ origin: "body" });
  }

  fresh(): Type {
    return regionType(this.outgoing.push([]) - 1);
  }

  universal({ origin, name, span, holder }: Omit<Universal, "id">): Type {
    const id = this.outgoing.length;
    this.universals.set(id, { id, origin, name, span, holder });
    return this.fresh();
  }

  placeholder(within: Placeholder["within"], cause: Cause): Type {
    this.placeholders.set(this.outgoing.length, { within, cause });
    return this.fresh();
  }

  /** Gives each lifetime in a type a variable of its own. */
  renumber(type: Type): Type {
    return mapFreeRegions(type, () => this.fresh());
  }

  /** Nothing for a lifetime that was left open, or that a `for<'a>` within some type binds. */
  idOf({ kind, def }: Type): number | undefined {
    if (kind !== "region") return undefined;
    if (def.kind === "variable") return def.id;
    if (def.kind === "static") return STATIC_ID;
    return def.kind === "lifetime" ? this.named.get(def) : undefined;
  }

  require(longer: number | undefined, shorter: number | undefined, cause: Cause): void {
    if (longer === undefined || shorter === undefined || longer === shorter || longer === STATIC_ID) return;
    const { category, span, body, point, within } = cause;
    const constraint = { longer, shorter, category, span, body, point, within };
    this.constraints.push(constraint);
    this.outgoing[longer].push(constraint);
    this.incoming = undefined;
  }

  /** Returns a function that takes back all the constraints from now on. */
  mark(): () => void {
    const count = this.constraints.length;
    return () => {
      while (this.constraints.length > count) this.outgoing[(this.constraints.pop() as Constraint).longer].pop();
    };
  }

  /** The regions that one must outlive, itself included, nearest first. */
  outlivedBy(region: number): Set<number> {
    const found = new Set([region]);
    for (const each of found) for (const { shorter } of this.outgoing[each]) found.add(shorter);
    return found;
  }

  /** The regions that must outlive any of these, themselves included. */
  outliving(regions: Iterable<number>): Set<number> {
    if (!this.incoming) {
      const incoming: Constraint[][] = (this.incoming = this.outgoing.map(() => []));
      for (const constraint of this.constraints) incoming[constraint.shorter].push(constraint);
    }
    const found = new Set(regions);
    for (const each of found) for (const { longer } of this.incoming[each] ?? []) found.add(longer);
    return found;
  }

  universalsAmong(regions: Set<number>): Universal[] {
    return [...this.universals.values()].filter(({ id }) => regions.has(id));
  }

  /** The shortest chain of constraints from a region to one that passes the test. */
  pathTo(start: number, isGoal: (region: number) => boolean): Constraint[] | undefined {
    const arrivals = new Map<number, Constraint | undefined>([[start, undefined]]);
    for (const [region, arrival] of arrivals) {
      if (isGoal(region)) {
        const path: Constraint[] = [];
        for (let step = arrival; step; step = arrivals.get(step.longer)) path.push(step);
        return path.reverse();
      }
      for (const step of this.outgoing[region]) if (!arrivals.has(step.shorter)) arrivals.set(step.shorter, step);
    }
    return undefined;
  }
}

export function regionType(id: number): Type {
  return makeType("region", { kind: "variable", id });
}
