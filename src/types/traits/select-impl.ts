/** Chooses among the impls of a trait. */
import type { ImplDef, TraitDef } from "../../resolve/defs";
import { substitute, substitutePredicate } from "../fold";
import { memoize } from "../memo";
import { implHeader, ownPredicates } from "../signatures";
import { type Predicate, type TraitPredicate, type Type, HAS_ERROR, HAS_INFER, flagsOf, sameHead } from "../type";
import { familyMembership, isFamily, isPlainlyMet } from "./built-in";
import { type Evidence, Solver } from "./solver";
import { shallow } from "./table";

/** The number family that a blanket impl is for, if any: it rules most types out at a glance. */
export const familyOfImpl = memoize((impl: ImplDef): TraitDef | undefined => {
  const { selfType } = implHeader(impl);
  if (selfType.kind !== "param") return undefined;
  const isOnSelf = (bound: Predicate) =>
    bound.kind === "trait" && isFamily(bound.trait) && bound.args[0].def === selfType.def;
  return (ownPredicates(impl).find(isOnSelf) as TraitPredicate | undefined)?.trait;
});

/** A quick test that is never false for types that could unify. */
export function mayMatch(pattern: Type, actual: Type): boolean {
  const type = shallow(actual);
  if (pattern.kind === "param" || pattern.kind === "projection" || pattern.kind === "region") return true;
  if (type.kind === "infer") return type.def.sort === "any" || type.def.sort === pattern.kind;
  if (type.kind === "error" || pattern.kind === "error") return true;
  return sameHead(pattern, type) && allMayMatch(pattern.args, type.args);
}

function allMayMatch(patterns: Type[], types: Type[]): boolean {
  for (let index = 0; index < patterns.length; index++) if (!mayMatch(patterns[index], types[index])) return false;
  return true;
}

function mayApply(impl: ImplDef, goal: TraitPredicate): boolean {
  const { trait } = implHeader(impl);
  if (!trait || !allMayMatch(trait.args, goal.args)) return false;
  const family = familyOfImpl(impl);
  return !family || familyMembership(family, goal.args[0]) !== "no";
}

function hasFaultyHeader(impl: ImplDef): boolean {
  return (flagsOf(implHeader(impl).trait?.args ?? []) & HAS_ERROR) !== 0;
}

function applyImpl(solver: Solver, impl: ImplDef, goal: TraitPredicate): Evidence | undefined {
  const args = solver.freshArgs(impl);
  const goals: Predicate[] = [];
  const { trait } = implHeader(impl);
  const header = (trait as TraitPredicate).args.map((arg) => solver.normalize(substitute(arg, args), goals));
  if (!solver.table.unifyAll(header, goal.args)) return undefined;
  // These are normalised when their turn comes, so that a failing bound spares the work on the later ones.
  for (const bound of ownPredicates(impl)) {
    if (!isPlainlyMet(bound, args)) goals.push(substitutePredicate(bound, args));
  }
  return { kind: "impl", impl, args, goals };
}

/** Keeps the impls whose own bounds can hold. Two are enough to know that the goal is ambiguous. */
function winnow(solver: Solver, candidates: ImplDef[], goal: TraitPredicate): ImplDef[] {
  const remaining: ImplDef[] = [];
  for (const impl of candidates) {
    const applies = solver.table.probe(() => {
      const evidence = applyImpl(solver, impl, goal);
      return evidence && solver.solveAll(evidence.goals) !== "no";
    });
    if (applies && remaining.push(impl) === 2) break;
  }
  return remaining;
}

export function selectImpl(solver: Solver, goal: TraitPredicate): Evidence | "unknown" | "no" {
  const possible = solver.program.implsFor(goal.trait, goal.args[0]).filter((impl) => mayApply(impl, goal));
  let candidates = possible.some(hasFaultyHeader) ? possible.filter((impl) => !hasFaultyHeader(impl)) : possible;
  // An impl whose header has an error would fit any type, so it only silences a goal that would otherwise fail.
  if (candidates.length < possible.length && winnow(solver, candidates, goal).length === 0) {
    return { kind: "builtIn", goals: [] };
  }
  if (candidates.length > 1 || (candidates.length === 1 && familyOfImpl(candidates[0]))) {
    candidates = winnow(solver, candidates, goal);
  }
  if (candidates.length > 1 && flagsOf(goal.args) & HAS_INFER) return "unknown";
  const [impl] = candidates;
  return (impl && !impl.item.negative && applyImpl(solver, impl, goal)) || "no";
}
