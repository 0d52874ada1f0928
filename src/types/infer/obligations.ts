/** The goals that a body has raised and not yet proved. */
import type { ItemDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { pastLimit } from "../../syntax/problem";
import type { Span } from "../../syntax/span";
import { substitutePredicate, typesOfPredicate } from "../fold";
import type { Report } from "../problems";
import { predicatesOf } from "../signatures";
import { isPlainlyMet, isPlainlySized } from "../traits/built-in";
import { append } from "../traits/impls";
import { Solver, isCoinductive } from "../traits/solver";
import { resolved, unsolvedVariables } from "../traits/table";
import { type InferVar, type Predicate, type Type, HAS_INFER, flagsOf, implementing, sameType } from "../type";
import type { BoundedCall } from "./blame";
import { reportFailure } from "./failed-goals";

const MOST_DEPTH = 100;

export interface Obligation {
  goal: Predicate;
  span: Span;
  /** The bound as its item declares it, and the call that must meet it. */
  declared?: Predicate;
  call?: BoundedCall;
  isOperator?: boolean;
  isFormatting?: boolean;
  /** The goal that this one helps to prove. */
  parent?: Obligation;
  depth: number;
  /** Goals are tried in the order in which they were raised. */
  order: number;
}

type Origin = Pick<Obligation, "declared" | "call" | "isOperator" | "isFormatting"> & { order?: number };

function byOrder(a: Obligation, b: Obligation): number {
  return a.order - b.order;
}

export class Obligations {
  /** Raised since the last `advance`. */
  untried: Obligation[] = [];
  private readonly stalled = new Set<Obligation>();
  /** A stalled goal is tried again only when one of its variables is solved, which keeps a long body cheap. */
  private readonly waitingFor = new Map<InferVar, Obligation[]>();
  private progressSeen = 0;
  private raised = 0;

  constructor(
    private readonly solver: Solver,
    private readonly report: Report,
  ) {}

  get pending(): Obligation[] {
    return [...this.stalled, ...this.untried].sort(byOrder);
  }

  /** The unproved goals that mention an unsolved variable. */
  concerning(variable: InferVar): Obligation[] {
    this.advance();
    const waiting = new Set(this.waitingFor.get(variable));
    return [...waiting].filter((obligation) => this.stalled.has(obligation));
  }

  add(goal: Predicate, span: Span, origin?: Origin): void {
    if (goal.kind === "outlives") return;
    if (goal.kind === "trait" && goal.trait.lang === "sized" && isPlainlySized(goal.args[0])) return;
    this.untried.push(this.raise(goal, span, origin));
  }

  private raise(goal: Predicate, span: Span, origin?: Origin, parent?: Obligation): Obligation {
    return {
      goal,
      span,
      declared: origin?.declared,
      call: origin?.call,
      isOperator: origin?.isOperator,
      isFormatting: origin?.isFormatting,
      parent,
      depth: parent ? parent.depth + 1 : 0,
      order: (parent ? undefined : origin?.order) ?? this.nextOrder(),
    };
  }

  nextOrder(): number {
    return this.raised++;
  }

  /** Says which call the bounds that were just raised at its callee belong to. */
  attribute(call: BoundedCall): void {
    for (const obligation of this.untried) if (obligation.span === call.span) obligation.call = call;
  }

  require(lang: string, span: Span, ...args: Type[]): void {
    this.add(implementing(langTrait(lang), ...args), span);
  }

  /** Demands the bounds of an item for one use of it. */
  addBoundsOf(def: ItemDef, args: Type[], span: Span): void {
    for (const bound of predicatesOf(def)) {
      if (!isPlainlyMet(bound, args)) this.add(substitutePredicate(bound, args), span, { declared: bound });
    }
  }

  normalize(type: Type, span: Span): Type {
    const goals: Predicate[] = [];
    this.solver.span = span;
    const normal = this.solver.normalize(type, goals);
    for (const goal of goals) this.add(goal, span);
    return normal;
  }

  /** Proves what can be proved now, and reports what never can be. */
  advance(): void {
    const { table } = this.solver;
    while (!table.isTentative && (this.untried.length > 0 || this.progressSeen < table.progress)) {
      const woken = this.wake();
      const queue = woken.length > 0 ? woken.concat(this.untried) : this.untried;
      if (queue.length === 0) return;
      if (queue.length > 1) queue.sort(byOrder);
      this.untried = [];
      for (const obligation of queue) this.attempt(obligation);
    }
  }

  /** Tries every goal again, after something other than a variable has been learned. */
  retryAll(): void {
    this.untried = this.pending;
    this.stalled.clear();
    this.advance();
  }

  private wake(): Obligation[] {
    const { table } = this.solver;
    const woken: Obligation[] = [];
    for (const variable of this.stalled.size > 0 ? table.solvedSince(this.progressSeen) : []) {
      for (const obligation of this.waitingFor.get(variable) ?? []) {
        if (this.stalled.delete(obligation)) woken.push(obligation);
      }
    }
    this.progressSeen = table.progress;
    return woken;
  }

  private attempt(obligation: Obligation): void {
    const { goal, span, depth } = obligation;
    if (depth > MOST_DEPTH) pastLimit(`trait bounds that nest more than ${MOST_DEPTH} deep`, span);
    this.solver.span = span;
    if (this.isPlainlyTrue(goal)) return;
    const rest = this.solver.step(goal);
    if (rest === "no") return reportFailure(this.solver, this.report, obligation);
    if (rest === "unknown") return this.stall(obligation);
    for (const part of rest) {
      const child = this.raise(part, span, obligation, obligation);
      if (part.kind !== "trait" || !repeatsAncestor(child)) this.attempt(child);
      else if (!isCoinductive(part.trait)) this.report("bound-needs-itself", span, part.trait.name);
    }
  }

  /** The solver remembers its answers, whereas taking a goal apart step by step shows where it fails. */
  private isPlainlyTrue(goal: Predicate): boolean {
    if (goal.kind !== "trait") return goal.kind === "outlives";
    if (goal.trait.lang === "sized" || flagsOf(goal.args.map(resolved)) & HAS_INFER) return false;
    return this.solver.solveAll([goal]) === "yes";
  }

  private stall(obligation: Obligation): void {
    const variables: InferVar[] = [];
    for (const type of typesOfPredicate(obligation.goal)) unsolvedVariables(type, variables);
    for (const variable of variables) append(this.waitingFor, variable, obligation);
    this.stalled.add(obligation);
  }
}

function repeatsAncestor({ goal, parent }: Obligation): boolean {
  if (goal.kind !== "trait") return false;
  for (let ancestor = parent; ancestor; ancestor = ancestor.parent) {
    const other = ancestor.goal;
    if (
      other.kind === "trait" &&
      other.trait === goal.trait &&
      other.args.every((arg, index) => sameType(resolved(arg), resolved(goal.args[index])))
    )
      return true;
  }
  return false;
}
