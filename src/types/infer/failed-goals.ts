/** Turns a goal that cannot hold into a problem. */
import type { FnDef, ImplDef, VariantDef } from "../../resolve/defs";
import { isRealStdImpl } from "../../std";
import { unsupported } from "../../syntax/problem";
import type { Span } from "../../syntax/span";
import { mapPredicate, typesOfPredicate } from "../fold";
import { spanOfBound } from "../lower-bounds";
import type { Report } from "../problems";
import { implHeader, ownPredicates } from "../signatures";
import { callableSignature, closureKindOf } from "../traits/built-in";
import { familyOfImpl } from "../traits/select-impl";
import { Solver } from "../traits/solver";
import { resolved } from "../traits/table";
import { type Predicate, type TraitPredicate, ERROR, HAS_ERROR, implementing, UNSAFE } from "../type";
import { blamedArgument } from "./blame";
import { valueSpan } from "./coerce";
import type { Obligation } from "./obligations";

export interface UnmetBound {
  /** The innermost goal that failed, of those that a user could have written. */
  goal: TraitPredicate;
  /** The impls through which it was needed, from the innermost out, each with the goal that it would have met. */
  through: { impl: ImplDef; goal: TraitPredicate; bound?: Span }[];
  /** The function or type whose bound began it, and where the user wrote that bound. */
  askedBy?: FnDef | VariantDef;
  askedAt?: Span;
  /** Every goal on the way to the one that failed, from the outermost in. */
  chain?: TraitPredicate[];
}

export function reportFailure(solver: Solver, report: Report, obligation: Obligation): void {
  const span = blamedArgument(obligation)?.span ?? obligation.span;
  const goal = mapPredicate(obligation.goal, resolved);
  if (typesOfPredicate(goal).some((type) => type.flags & HAS_ERROR) || goal.kind === "outlives") return;
  const isForThreads = goal.kind === "trait" && (goal.trait.lang === "send" || goal.trait.lang === "sync");
  if (isForThreads && solver.program.crate.info.trustsThreads) return;
  if (goal.kind === "trait") return reportUnmetBound(solver, report, goal, obligation);
  const actual = solver.table.probe(() => {
    const value = solver.project(goal.projection, []);
    return typeof value === "string" ? undefined : resolved(value);
  });
  const { def, args } = goal.projection;
  if (actual !== undefined) {
    const closureBody = args[0].kind === "closure" ? args[0].def.body : undefined;
    report("associated-type-mismatch", closureBody ? valueSpan(closureBody) : span, goal.projection, goal.type, actual);
  } else if (def.owner?.kind === "trait") {
    reportUnmetBound(solver, report, implementing(def.owner, ...args), obligation);
  }
  solver.table.unify(goal.type, ERROR);
}

function reportUnmetBound(solver: Solver, report: Report, goal: TraitPredicate, obligation: Obligation): void {
  const [self, inputs] = goal.args;
  const argument = blamedArgument(obligation);
  const span = argument?.span ?? obligation.span;
  const callSpan = argument?.kind === "closure" ? obligation.span : span;
  const signature = closureKindOf(goal.trait) && callableSignature(self);
  if (signature && signature.def !== UNSAFE) {
    const [given, wanted] = [signature.args.slice(0, -1), inputs.args];
    if (given.length !== wanted.length) return report("closure-arity", callSpan, wanted.length, given.length);
    if (self.kind === "closure" && solver.mayImplement("fn_once", ...goal.args)) {
      return report("closure-kind", self.def.head, goal.trait.name, self.def.closureKind === "fn_once");
    }
    return report("closure-arguments", callSpan, asWritten(solver, goal).args[1].args, given);
  }
  const telling = mostTelling(obligation);
  const shown = asWritten(solver, (telling?.goal as TraitPredicate | undefined) ?? goal);
  refuseIfRealImpl(shown, span, solver);
  const { call, declared } = obligation;
  const askedAt = declared && userSpanOf(declared, call?.def);
  report("unmet-bound", span, {
    goal: shown,
    through: implsAbove(solver, telling),
    askedBy: call?.def,
    askedAt,
    chain: chainTo(obligation),
  });
}

function chainTo({ goal, parent }: Obligation): TraitPredicate[] {
  const outer = parent ? chainTo(parent) : [];
  return goal.kind === "trait" ? [...outer, mapPredicate(goal, resolved)] : outer;
}

/** With `&i32` in the place of `Iter<i32>::Item`. */
function asWritten(solver: Solver, goal: TraitPredicate): TraitPredicate {
  return solver.table.probe(() => {
    const goals: Predicate[] = [];
    const normal = solver.normalizePredicate(goal, goals);
    return mapPredicate(solver.solveAll(goals) === "no" ? goal : normal, resolved);
  });
}

function userSpanOf(bound: Predicate, owner: FnDef | VariantDef | ImplDef | undefined): Span | undefined {
  const isOwn = owner && !(owner.kind === "variant" ? owner.adt : owner).crate.library;
  return isOwn ? spanOfBound.get(bound) : undefined;
}

function implsAbove(solver: Solver, failed: Obligation | undefined): UnmetBound["through"] {
  const [part, goal] = [failed?.goal, failed?.parent?.goal];
  if (part?.kind !== "trait" || goal?.kind !== "trait") return [];
  const outer = implsAbove(solver, failed?.parent);
  const evidence = solver.table.probe(() => solver.select(goal));
  if (typeof evidence === "string" || evidence.kind !== "impl") return outer;
  const { impl } = evidence;
  const bound = ownPredicates(impl).find((each) => each.kind === "trait" && each.trait === part.trait);
  return [{ impl, goal: asWritten(solver, goal), bound: bound && userSpanOf(bound, impl) }, ...outer];
}

/** The innermost failed goal that a user could have written: the library's private traits explain nothing. */
function mostTelling(obligation: Obligation | undefined): Obligation | undefined {
  if (!obligation) return undefined;
  const { goal, parent } = obligation;
  const isPublic = goal.kind === "trait" && !(goal.trait.crate.library && goal.trait.visibleIn);
  return isPublic ? obligation : mostTelling(parent);
}

/** Real names are listed without their modules, so a type would be credited with these traits of its namesakes. */
export const ALL_IMPLS_KNOWN =
  "Clone Debug Default Display From Hash Iterator ExactSizeIterator Ord PartialEq PartialOrd Read Write".split(" ");

/** An impl that the real library has and ours lacks is unsupported. */
function refuseIfRealImpl({ trait, args }: TraitPredicate, span: Span, solver: Solver): void {
  const [self] = args;
  if (self.kind !== "adt" || !self.def.crate.library || !trait.crate.library || solver.program.crate.library) return;
  const hasSomeImpl = solver.program.implsOf(trait).some((impl) => implHeader(impl).selfType.def === self.def);
  if (hasSomeImpl || ALL_IMPLS_KNOWN.includes(trait.name)) return;
  const isBlanket = solver.program
    .implsOf(trait)
    .some((impl) => implHeader(impl).selfType.kind === "param" && !familyOfImpl(impl));
  if (!isBlanket && isRealStdImpl(self.def.name, trait.name))
    unsupported(`\`${trait.name}\` for \`${self.def.name}\``, span);
}
