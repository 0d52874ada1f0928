/** Turns subtyping, trait bounds and outlives bounds into constraints between lifetimes. */
import { boundRegionChooser, typesOfPredicate } from "../../types/fold";
import type { Program } from "../../types/program";
import { isFamily } from "../../types/traits/built-in";
import { Table, resolved, unsolvedVariables } from "../../types/traits/table";
import { type Predicate, type Type, HAS_PARAM, HAS_PROJECTION, HAS_REGION, sameHead } from "../../types/type";
import { type Outlives, outlivesComponents, wellFormedness } from "./components";
import type { Cause, RegionGraph } from "./graph";
import { RegionSolver } from "./solver";
import { CONTRAVARIANT, COVARIANT, INVARIANT, type Variance, compose, varianceOfArg } from "./variance";

/** An abstract type must outlive a lifetime. This can be judged only once all constraints are known. */
export interface TypeTest {
  type: Type;
  region: number;
  cause: Cause;
}

export class Relations {
  readonly typeTests: TypeTest[] = [];
  private readonly solver: RegionSolver;
  /** Why the solver is at work. */
  private cause!: Cause;

  constructor(
    private readonly graph: RegionGraph,
    program: Program,
    environment: Predicate[],
  ) {
    const table = new Table({
      fresh: () => graph.fresh(),
      placeholder: () => graph.placeholder("goal", this.cause),
      equate: (a, b) => this.relate(a, b, INVARIANT, this.cause),
      mark: () => {
        const forgetConstraints = graph.mark();
        const forgetGoals = this.solver.mark();
        return () => {
          forgetConstraints();
          forgetGoals();
        };
      },
    });
    this.solver = new RegionSolver(program, environment, table);
  }

  /** A value of type `from` goes where a `to` is wanted. */
  flow(from: Type, to: Type, cause: Cause): void {
    this.relate(from, to, COVARIANT, cause);
  }

  /** The types already agree but for their lifetimes. Where an annotation leaves a part open, that part is skipped. */
  relate(a: Type, b: Type, variance: Variance, cause: Cause): void {
    if (a === b || !(a.flags & b.flags & HAS_REGION)) return;
    const { graph } = this;
    if (a.kind === "region") {
      if (variance & COVARIANT) graph.require(graph.idOf(a), graph.idOf(b), cause);
      if (variance & CONTRAVARIANT) graph.require(graph.idOf(b), graph.idOf(a), cause);
    } else if (sameHead(a, b) && a.kind === "fnPointer" && (a.binds?.length || b.binds?.length)) {
      if (variance & COVARIANT) this.relateUnderBinders(a, b, cause);
      if (variance & CONTRAVARIANT) this.relateUnderBinders(b, a, cause);
    } else if (sameHead(a, b)) {
      for (let index = 0; index < a.args.length; index++) {
        this.relate(a.args[index], b.args[index], compose(variance, varianceOfArg(a, index)), cause);
      }
    }
  }

  /** For every choice of the lifetimes that `to` binds, some choice of those that `from` binds must do. */
  private relateUnderBinders(from: Type, to: Type, cause: Cause): void {
    const wanted = to.args.map(boundRegionChooser(() => this.graph.placeholder("type", cause)));
    const offered = from.args.map(boundRegionChooser(() => this.graph.fresh()));
    offered.forEach((part, index) => this.relate(part, wanted[index], varianceOfArg(from, index), cause));
  }

  outlives({ longer, shorter }: Outlives, cause: Cause): void {
    const region = this.graph.idOf(shorter);
    if (region === undefined) return;
    for (const part of outlivesComponents(longer)) {
      if (part.kind === "region") this.graph.require(this.graph.idOf(part), region, cause);
      else this.typeTests.push({ type: part, region, cause });
    }
  }

  wellFormed(type: Type, cause: Cause): void {
    for (const requirement of wellFormedness(type)) this.outlives(requirement, cause);
  }

  /** The goals are known to hold but for their lifetimes. */
  prove(goals: Predicate[], cause: Cause): void {
    const relevant = goals.filter(mayConstrainLifetimes);
    if (relevant.length === 0) return;
    this.cause = cause;
    this.solver.span = cause.span;
    this.solver.solveAll(relevant);
    this.takeOutlivesGoals(cause);
  }

  normalize(type: Type, cause: Cause): Type {
    if (!(type.flags & HAS_PROJECTION)) return type;
    this.cause = cause;
    this.solver.span = cause.span;
    const goals: Predicate[] = [];
    const normal = this.solver.normalize(type, goals);
    this.solver.solveAll(goals);
    this.takeOutlivesGoals(cause);
    return this.settle(normal);
  }

  private takeOutlivesGoals(cause: Cause): void {
    for (const { longer, shorter } of this.solver.outlives.splice(0)) {
      this.outlives({ longer: this.normalize(this.settle(longer), cause), shorter: this.settle(shorter) }, cause);
    }
  }

  /** Every type is known by now, so a variable that is still open is a lifetime that nothing has constrained. */
  private settle(type: Type): Type {
    for (const variable of unsolvedVariables(type, [])) variable.value ??= this.graph.fresh();
    return resolved(type);
  }
}

function mayConstrainLifetimes(goal: Predicate): boolean {
  if (goal.kind === "trait" && (goal.trait.lang === "sized" || isFamily(goal.trait))) return false;
  return typesOfPredicate(goal).some((type) => type.flags & (HAS_REGION | HAS_PARAM));
}
