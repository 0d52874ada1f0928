/** The goals that a body has raised and not yet proved. */
import type { ItemDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { isRealStdMember } from "../../std";
import { pastLimit, unsupported } from "../../syntax/problem";
import type { Span } from "../../syntax/span";
import { displayBound, displayType } from "../display";
import { mapPredicate, substitutePredicate, typesOfPredicate } from "../fold";
import type { Report } from "../problems";
import { isAutoTrait } from "../lower-bounds";
import { implHeader, predicatesOf } from "../signatures";
import { callableSignature, closureKindOf } from "../traits/built-in";
import { type Solver, familyOfImpl } from "../traits/solver";
import { resolved, unsolvedVariables } from "../traits/table";
import {
  type InferVar,
  type Predicate,
  type TraitPredicate,
  type Type,
  ERROR,
  HAS_ERROR,
  implementing,
  sameType,
} from "../type";

const MOST_DEPTH = 100;

export interface Obligation {
  goal: Predicate;
  span: Span;
  /** The goal that this one helps to prove. */
  parent?: Obligation;
  depth: number;
  /** There is no use in trying again before one of these is solved. */
  waitsFor?: InferVar[];
}

export class Obligations {
  pending: Obligation[] = [];

  constructor(
    private readonly solver: Solver,
    private readonly report: Report,
  ) {}

  add(goal: Predicate, span: Span): void {
    if (goal.kind !== "outlives") this.pending.push({ goal, span, depth: 0 });
  }

  require(lang: string, span: Span, ...args: Type[]): void {
    this.add(implementing(langTrait(lang), ...args), span);
  }

  /** Demands the bounds of an item for one use of it. */
  addBoundsOf(def: ItemDef, args: Type[], span: Span): void {
    for (const bound of predicatesOf(def)) this.add(substitutePredicate(bound, args), span);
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
    for (let before = -1; before !== table.progress && this.pending.length > 0;) {
      before = table.progress;
      const queue = this.pending;
      this.pending = [];
      for (const obligation of queue) this.attempt(obligation);
    }
  }

  /** Tries every goal again, after something other than a variable has been learned. */
  retryAll(): void {
    for (const obligation of this.pending) obligation.waitsFor = undefined;
    this.advance();
  }

  private attempt(obligation: Obligation): void {
    const { goal, span, depth, waitsFor } = obligation;
    if (waitsFor?.every((variable) => !variable.value)) {
      this.pending.push(obligation);
      return;
    }
    if (depth > MOST_DEPTH) pastLimit(`trait bounds that nest more than ${MOST_DEPTH} deep`, span);
    this.solver.span = span;
    const rest = this.solver.step(goal);
    if (rest === "no") {
      this.reportFailure(obligation);
    } else if (rest === "unknown") {
      obligation.waitsFor = [];
      for (const type of typesOfPredicate(goal)) unsolvedVariables(type, obligation.waitsFor);
      this.pending.push(obligation);
    } else {
      for (const part of rest) {
        const child = { goal: part, span, parent: obligation, depth: depth + 1 };
        if (!repeatsAncestor(child)) this.attempt(child);
      }
    }
  }

  private reportFailure(obligation: Obligation): void {
    const { span } = obligation;
    const goal = mapPredicate(obligation.goal, resolved);
    if (typesOfPredicate(goal).some((type) => type.flags & HAS_ERROR) || goal.kind === "outlives") return;
    if (goal.kind === "trait") return this.reportUnmetBound(goal, obligation);
    const actual = this.solver.table.probe(() => {
      const value = this.solver.project(goal.projection, []);
      return typeof value === "string" ? undefined : displayType(value);
    });
    const { def, args } = goal.projection;
    if (actual !== undefined) {
      this.report("associated-type-mismatch", span, displayType(goal.projection), displayType(goal.type), actual);
    } else if (def.owner?.kind === "trait") {
      this.reportUnmetBound(implementing(def.owner, ...args), obligation);
    }
    this.solver.table.unify(goal.type, ERROR);
  }

  private reportUnmetBound(goal: TraitPredicate, obligation: Obligation): void {
    const [self, inputs] = goal.args;
    const signature = closureKindOf(goal.trait) && callableSignature(self);
    if (signature) {
      const [given, wanted] = [signature.args.slice(0, -1), inputs.args];
      if (given.length !== wanted.length)
        return this.report("closure-arity", obligation.span, wanted.length, given.length);
      if (self.kind === "closure" && this.solver.mayImplement("fn_once", ...goal.args)) {
        return this.report("closure-kind", self.def.head, goal.trait.name, self.def.closureKind === "fn_once");
      }
      const [takes, receives] = [given, wanted].map((types) => types.map(displayType).join(", "));
      return this.report("closure-arguments", obligation.span, receives, takes);
    }
    const shown = mapPredicate(mostTelling(obligation) ?? goal, resolved);
    refuseIfRealImpl(shown, obligation.span, this.solver);
    this.report("unmet-bound", obligation.span, displayType(shown.args[0]), displayBound(shown));
  }
}

/** The innermost failed goal that a user could have written: the library's private traits explain nothing. */
function mostTelling(obligation: Obligation | undefined): TraitPredicate | undefined {
  if (!obligation) return undefined;
  const { goal, parent } = obligation;
  const isPublic = goal.kind === "trait" && !(goal.trait.crate.library && goal.trait.visibleIn);
  return isPublic ? goal : mostTelling(parent);
}

/** A library type that really has the trait's methods must really implement it, whatever our library lacks. */
function refuseIfRealImpl({ trait, args }: TraitPredicate, span: Span, solver: Solver): void {
  const [self] = args;
  if (self.kind !== "adt" || !self.def.crate.library || !trait.crate.library || solver.program.crate.library) return;
  const method = trait.items.find((item) => item.kind === "fn" && !item.item.body);
  const hasSomeImpl = solver.program.implsOf(trait).some((impl) => implHeader(impl).selfType.def === self.def);
  if (!method || method.name === "fmt" || hasSomeImpl || trait.lang === "from" || trait.name === "Into") return;
  const isBlanket = solver.program
    .implsOf(trait)
    .some((impl) => implHeader(impl).selfType.kind === "param" && !familyOfImpl(impl));
  if (!isBlanket && isRealStdMember(self.def.name, method.name))
    unsupported(`\`${trait.name}\` for \`${self.def.name}\``, span);
}

/** A goal that meets itself again, as `Send` does for a recursive type, holds. */
function repeatsAncestor({ goal, parent }: Obligation): boolean {
  if (goal.kind !== "trait" || !isAutoTrait(goal.trait)) return false;
  for (let ancestor = parent; ancestor; ancestor = ancestor.parent) {
    const other = ancestor.goal;
    if (
      other.kind === "trait" &&
      other.trait === goal.trait &&
      sameType(resolved(other.args[0]), resolved(goal.args[0]))
    )
      return true;
  }
  return false;
}
