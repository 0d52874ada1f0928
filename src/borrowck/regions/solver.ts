/** The type checker's solver, but keeping the goals about lifetimes that it would skip. */
import { boundRegionChooser, freeRegionsOf, mapPredicate, typeKey, typesOfPredicate } from "../../types/fold";
import { Solver } from "../../types/traits/solver";
import { resolved } from "../../types/traits/table";
import { type Predicate, type Type, type TypeOf, HAS_BOUND, HAS_INFER, flagsOf } from "../../types/type";
import type { Outlives } from "./components";

/** Nothing unless the types are fully known, lifetimes included. */
function exactKey(id: number, unresolved: Type[]): string | undefined {
  let key = String(id);
  for (const type of unresolved.map(resolved)) {
    if (type.flags & HAS_INFER) return undefined;
    key += `:${typeKey(type)}`;
    for (const { def } of freeRegionsOf(type)) {
      if (def.kind === "bound") return undefined;
      key += `'${def.kind === "variable" ? def.id : def.kind === "lifetime" ? `p${def.index}` : def.kind}`;
    }
  }
  return key;
}

export class RegionSolver extends Solver {
  readonly outlives: Outlives[] = [];
  /** What has been worked on. Each adaptor in a chain of iterators would otherwise double the work. */
  private readonly done = new Map<string, Type | undefined>();
  private readonly doneInOrder: string[] = [];

  /** Returns a function that forgets all that is learned from now on. */
  mark(): () => void {
    const [outlivesCount, doneCount] = [this.outlives.length, this.doneInOrder.length];
    return () => {
      this.outlives.length = outlivesCount;
      for (const key of this.doneInOrder.splice(doneCount)) this.done.delete(key);
    };
  }

  private remember(key: string | undefined, type?: Type): void {
    if (key === undefined) return;
    this.done.set(key, type);
    this.doneInOrder.push(key);
  }

  private forEveryLifetime(goal: Predicate): Predicate {
    return mapPredicate(
      goal,
      boundRegionChooser(() => this.table.regions?.placeholder() as Type),
    );
  }

  override step(goal: Predicate): Predicate[] | "unknown" | "no" {
    const opened = flagsOf(typesOfPredicate(goal)) & HAS_BOUND ? this.forEveryLifetime(goal) : goal;
    if (opened.kind === "outlives") this.outlives.push(opened);
    const key = opened.kind === "trait" ? exactKey(opened.trait.id, opened.args) : undefined;
    if (key !== undefined && this.done.has(key)) return [];
    const rest = super.step(opened);
    if (typeof rest !== "string") this.remember(key);
    return rest;
  }

  override project(projection: TypeOf<"projection">, goals: Predicate[]): Type | "unknown" | "no" {
    const key = exactKey(projection.def.id, projection.args);
    const known = key === undefined ? undefined : this.done.get(key);
    if (known) return known;
    const found = super.project(projection, goals);
    if (typeof found !== "string") this.remember(key, found);
    return found;
  }
}
