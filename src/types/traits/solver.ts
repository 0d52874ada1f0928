/** Proves trait goals and normalises associated types. Inference, the borrow checker and the machine all use it. */
import type { AliasDef, ImplDef, ItemDef, TraitDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { pastLimit } from "../../syntax/problem";
import { type Span, NO_SPAN } from "../../syntax/span";
import { boundRegionChooser, mapArgs, mapPredicate, substitute, substitutePredicate, typeKey } from "../fold";
import { genericsOf } from "../generics";
import { isAutoTrait } from "../lower-bounds";
import { memoize } from "../memo";
import type { Program } from "../program";
import { aliasType, implHeader, ownPredicates } from "../signatures";
import {
  type Predicate,
  type TraitPredicate,
  type Type,
  type TypeOf,
  ERASED,
  ERROR,
  HAS_ERROR,
  HAS_INFER,
  HAS_PARAM,
  HAS_PROJECTION,
  implementing,
  lastArg,
  makeType,
  sameHead,
  sameType,
  tupleOf,
} from "../type";
import {
  CLOSURE_KINDS,
  autoTraitGoals,
  builtInAnswer,
  callableSignature,
  closureKindOf,
  familyMembership,
  isFamily,
} from "./built-in";
import { boundsOf } from "./environment";
import { Table, isUnknown, resolved, shallow } from "./table";

const MOST_DEPTH = 100;

export type Certainty = "yes" | "maybe" | "no";

/** Why a trait goal holds. `goals` are what remains to be proved. */
export type Evidence =
  | { kind: "impl"; impl: ImplDef; args: Type[]; goals: Predicate[] }
  | { kind: "callable"; output: Type; goals: Predicate[] }
  | { kind: "assumed" | "builtIn"; goals: Predicate[] };

/** The number family that a blanket impl is for, if any: it rules most types out at a glance. */
export const familyOfImpl = memoize((impl: ImplDef): TraitDef | undefined => {
  const { selfType } = implHeader(impl);
  if (selfType.kind !== "param") return undefined;
  const isOnSelf = (bound: Predicate) =>
    bound.kind === "trait" && isFamily(bound.trait) && bound.args[0].def === selfType.def;
  return (ownPredicates(impl).find(isOnSelf) as TraitPredicate | undefined)?.trait;
});

function hasFaultyHeader(impl: ImplDef): boolean {
  return implHeader(impl).trait?.args.some((arg) => arg.flags & HAS_ERROR) ?? true;
}

/** A quick test that is never false for types that could unify. */
function mayMatch(pattern: Type, actual: Type): boolean {
  const type = shallow(actual);
  if (pattern.kind === "param" || pattern.kind === "projection" || pattern.kind === "region") return true;
  if (type.kind === "infer") return type.def.sort === "any" || type.def.sort === pattern.kind;
  if (type.kind === "error" || pattern.kind === "error") return true;
  return sameHead(pattern, type) && pattern.args.every((arg, index) => mayMatch(arg, type.args[index]));
}

export class Solver {
  private depth = 0;
  /** The goals that `evaluate` is in the middle of, to cut cycles. */
  private readonly underway: TraitPredicate[] = [];
  /** Where the goal at hand comes from. */
  span: Span = NO_SPAN;

  constructor(
    readonly program: Program,
    readonly environment: Predicate[],
    readonly table = new Table(),
  ) {}

  /** Fresh variables for the parameters of an item, after the `known` ones. */
  freshArgs(def: ItemDef, known: Type[] = []): Type[] {
    const ignoresRegions = !this.table.regions;
    return genericsOf(def).params.map(
      (param) =>
        known[param.index] ?? (param.kind === "lifetime" && ignoresRegions ? ERASED : this.table.fresh(this.span)),
    );
  }

  /** Chooses the lifetimes that an assumption or signature leaves to its user. */
  private chooser(): (type: Type) => Type {
    return boundRegionChooser(() => (this.table.regions ? this.table.fresh(this.span) : ERASED));
  }

  /** Replaces associated types by what they stand for. Those not yet known become variables, with a goal each. */
  normalize(type: Type, goals: Predicate[]): Type {
    if (!(type.flags & HAS_PROJECTION)) return type;
    const inner = mapArgs(type, (arg) => this.normalize(arg, goals));
    if (inner.kind !== "projection") return inner;
    const result = this.project(inner, goals);
    if (typeof result !== "string") return result;
    const variable = this.table.fresh(this.span);
    goals.push({ kind: "projection", projection: inner, type: variable });
    return variable;
  }

  /** Normalises a type that has no inference variables. One that cannot be normalised comes back as it is. */
  normalizeFully(type: Type): Type {
    if (!(type.flags & HAS_PROJECTION)) return type;
    const goals: Predicate[] = [];
    const result = this.normalize(type, goals);
    if (result.flags & HAS_INFER) this.solveAll(goals);
    const complete = resolved(result);
    return complete.flags & HAS_INFER ? type : complete;
  }

  normalizePredicate<P extends Predicate>(predicate: P, goals: Predicate[]): P {
    return mapPredicate(predicate, (type) => this.normalize(type, goals));
  }

  private deeper<T>(work: () => T): T {
    if (++this.depth > MOST_DEPTH) pastLimit(`trait bounds that nest more than ${MOST_DEPTH} deep`, this.span);
    const result = work();
    this.depth--;
    return result;
  }

  /** One step on a goal: what remains of it. A goal about lifetimes is left to the borrow checker. */
  step(goal: Predicate): Predicate[] | "unknown" | "no" {
    if (goal.kind === "outlives") return [];
    const goals: Predicate[] = [];
    const normal = this.normalizePredicate(goal, goals);
    if (normal.kind === "trait") {
      const evidence = this.select(normal);
      if (evidence === "unknown" && goals.length > 0) return [...goals, normal];
      return typeof evidence === "string" ? evidence : [...goals, ...evidence.goals];
    }
    const { projection, type } = normal;
    const actual = this.project(projection, goals);
    if (typeof actual === "string") return actual;
    return this.table.unify(actual, type) ? goals : "no";
  }

  /** Works on goals until they are proved or stall, keeping what it learns. */
  solveAll(goals: Predicate[]): Certainty {
    let pending = goals;
    while (pending.length > 0) {
      const stalled: Predicate[] = [];
      for (const goal of pending) {
        const certainty = this.solve(goal);
        if (certainty === "no") return "no";
        if (certainty === "maybe") stalled.push(goal);
      }
      if (stalled.length === pending.length) return "maybe";
      pending = stalled;
    }
    return "yes";
  }

  private solve(goal: Predicate): Certainty {
    if (goal.kind !== "trait") return this.follow(goal);
    const current = mapPredicate(goal, resolved);
    const isSame = (other: TraitPredicate) =>
      other.trait === goal.trait && other.args.every((arg, i) => sameShape(arg, current.args[i]));
    if (this.underway.some(isSame)) {
      if (current.args.some((arg) => arg.flags & HAS_INFER)) return "maybe";
      return isAutoTrait(goal.trait) ? "yes" : "no";
    }
    const isClosed =
      !this.table.regions && current.args.every((arg) => !(arg.flags & (HAS_INFER | HAS_PARAM | HAS_ERROR)));
    const key = isClosed && `${goal.trait.id}:${current.args.map(typeKey).join()}`;
    if (key && this.program.provedGoals.has(key)) return "yes";
    this.underway.push(current);
    const certainty = this.follow(current);
    this.underway.pop();
    const isSettled = this.underway.length === 0 || !isAutoTrait(goal.trait);
    if (key && certainty === "yes" && isSettled && this.environment.length === 0) this.program.provedGoals.add(key);
    return certainty;
  }

  private follow(goal: Predicate): Certainty {
    return this.deeper(() => {
      const rest = this.step(goal);
      if (typeof rest === "string") return rest === "no" ? "no" : "maybe";
      return this.solveAll(rest);
    });
  }

  /** Whether a goal can hold, learning nothing from it. */
  evaluate(goal: Predicate): Certainty {
    return this.table.probe(() => this.solve(goal));
  }

  mayImplement(lang: string, ...args: Type[]): boolean {
    return this.evaluate(implementing(langTrait(lang), ...args)) !== "no";
  }

  private assumptionsOn(type: Type): Predicate[] {
    const carriesBounds = type.kind === "projection" || type.kind === "opaque" || type.kind === "dyn";
    return carriesBounds ? [...this.environment, ...boundsOf(type)] : this.environment;
  }

  /** Unifies the goal's arguments with an assumption's. Returns the assumption as it was applied. */
  private applyAssumption<P extends Predicate>(assumption: P, args: Type[], goals: Predicate[]): P | undefined {
    let applied = mapPredicate(assumption, this.chooser());
    if (!this.environment.includes(assumption)) {
      // The subject is left as it is: normalising it would ask for these very bounds.
      applied = mapPredicate(applied, (type) => (sameType(type, args[0]) ? type : this.normalize(type, goals)));
    }
    const own = applied.kind === "trait" ? applied.args : applied.kind === "projection" ? applied.projection.args : [];
    return this.table.unifyAll(own, args) ? applied : undefined;
  }

  /** The one assumption that fits, "unknown" if inference has yet to choose, or nothing. */
  private chooseAssumption<P extends Predicate>(
    candidates: P[],
    args: Type[],
    goals: Predicate[],
  ): P | "unknown" | undefined {
    const outcomes = new Map<string, P>();
    for (const candidate of candidates) {
      const outcome = this.table.probe(
        () => this.applyAssumption(candidate, args, []) && args.map((arg) => typeKey(resolved(arg))).join(),
      );
      if (outcome && !outcomes.has(outcome)) outcomes.set(outcome, candidate);
    }
    if (outcomes.size > 1) return "unknown";
    const [chosen] = outcomes.values();
    return chosen && this.applyAssumption(chosen, args, goals);
  }

  /** Finds why a trait goal holds, and learns what that implies for its variables. */
  select(unresolved: TraitPredicate): Evidence | "unknown" | "no" {
    const goal = mapPredicate(unresolved, resolved);
    const { trait, args } = goal;
    const [self] = args;
    if (args.some((arg) => arg.flags & HAS_ERROR)) return { kind: "builtIn", goals: [] };
    if (isUnknown(self)) return "unknown";

    const goals: Predicate[] = [];
    const builtIn = builtInAnswer(goal);
    if (typeof builtIn === "string") return builtIn;
    if (builtIn) return { kind: "builtIn", goals: builtIn };

    const isRelevant = (bound: Predicate): bound is TraitPredicate =>
      bound.kind === "trait" && bound.trait === trait && self.kind !== "infer" && sameHead(bound.args[0], self);
    const assumed = this.chooseAssumption(this.assumptionsOn(self).filter(isRelevant), args, goals);
    if (assumed) return assumed === "unknown" ? assumed : { kind: "assumed", goals };

    const signature = closureKindOf(trait) && callableSignature(self);
    if (signature) return this.selectCallable(goal, signature);
    const byImpl = this.selectImpl(goal);
    if (byImpl !== "no" || !isAutoTrait(trait)) return byImpl;
    return this.selectAutoTrait(goal);
  }

  private selectAutoTrait(goal: TraitPredicate): Evidence | "no" {
    const [self] = goal.args;
    if (
      this.program.implsOf(goal.trait).some((impl) => implHeader(impl).selfType.def === self.def && self.kind === "adt")
    )
      return "no";
    const hidden = self.kind === "opaque" ? this.program.hiddenType(self) : undefined;
    const parts = hidden ? [implementing(goal.trait, hidden)] : autoTraitGoals(goal, langTrait("sync"));
    return Array.isArray(parts) ? { kind: "builtIn", goals: parts } : "no";
  }

  private selectCallable(
    { trait, args: [self, inputs] }: TraitPredicate,
    signature: Type,
  ): Evidence | "unknown" | "no" {
    const goals: Predicate[] = [];
    const parts = signature.args.map(this.chooserFor(signature)).map((part) => this.normalize(part, goals));
    const evidence: Evidence = { kind: "callable", output: parts[parts.length - 1], goals };
    if (!this.table.unify(tupleOf(parts.slice(0, -1)), inputs)) return "no";
    if (self.kind !== "closure" || trait.lang === "fn_once") return evidence;
    const { closureKind } = self.def;
    if (!closureKind) return "unknown";
    return CLOSURE_KINDS.indexOf(closureKind) <= CLOSURE_KINDS.findIndex((kind) => kind === trait.lang)
      ? evidence
      : "no";
  }

  private chooserFor(signature: Type): (type: Type) => Type {
    return signature.binds?.length ? this.chooser() : (type) => type;
  }

  private applyImpl(impl: ImplDef, goal: TraitPredicate): (Evidence & { kind: "impl" }) | undefined {
    const args = this.freshArgs(impl);
    const goals: Predicate[] = [];
    const header = (implHeader(impl).trait as TraitPredicate).args.map((arg) =>
      this.normalize(substitute(arg, args), goals),
    );
    if (!this.table.unifyAll(header, goal.args)) return undefined;
    // These are normalised when their turn comes, so that a failing bound spares the work on the later ones.
    for (const bound of ownPredicates(impl)) goals.push(substitutePredicate(bound, args));
    return { kind: "impl", impl, args, goals };
  }

  private selectImpl(goal: TraitPredicate): Evidence | "unknown" | "no" {
    let candidates = this.program.implsOf(goal.trait).filter((impl) => {
      const { trait } = implHeader(impl);
      if (!trait || !trait.args.every((arg, index) => mayMatch(arg, goal.args[index]))) return false;
      const family = familyOfImpl(impl);
      return !family || familyMembership(family, goal.args[0]) !== "no";
    });
    // An impl whose header has an error would fit any type, so it only silences a goal that would otherwise fail.
    const sound = candidates.filter((impl) => !hasFaultyHeader(impl));
    if (sound.length < candidates.length && this.winnow(sound, goal).length === 0) {
      return candidates.every((impl) => impl.crate.library) ? "no" : { kind: "builtIn", goals: [] };
    }
    candidates = sound;
    if (candidates.length > 1 || (candidates.length === 1 && familyOfImpl(candidates[0]))) {
      candidates = this.winnow(candidates, goal);
    }
    if (candidates.length > 1 && goal.args.some((arg) => arg.flags & HAS_INFER)) return "unknown";
    const [impl] = candidates;
    return (impl && !impl.item.negative && this.applyImpl(impl, goal)) || "no";
  }

  /** Keeps the impls whose own bounds can hold. Two are enough to know that the goal is ambiguous. */
  private winnow(candidates: ImplDef[], goal: TraitPredicate): ImplDef[] {
    const remaining: ImplDef[] = [];
    for (const impl of candidates) {
      const applies = this.table.probe(() => {
        const evidence = this.applyImpl(impl, goal);
        return evidence && this.solveAll(evidence.goals) !== "no";
      });
      if (applies && remaining.push(impl) === 2) break;
    }
    return remaining;
  }

  /** The type that a projection stands for. One that only a bound vouches for stands for itself. */
  project(unresolved: TypeOf<"projection">, goals: Predicate[]): Type | "unknown" | "no" {
    const projection = mapArgs(unresolved, resolved);
    const { def, args } = projection;
    if (projection.flags & HAS_ERROR) return ERROR;
    if (isUnknown(args[0])) return "unknown";
    return this.deeper(() => {
      const isRelevant = (bound: Predicate): bound is Predicate & { kind: "projection" } =>
        bound.kind === "projection" && bound.projection.def === def && sameHead(bound.projection.args[0], args[0]);
      const assumed = this.chooseAssumption(this.assumptionsOn(args[0]).filter(isRelevant), args, goals);
      if (assumed) return assumed === "unknown" ? assumed : this.normalize(assumed.type, goals);

      const trait = def.owner as TraitDef;
      const traitArity = genericsOf(trait).params.length;
      const evidence = this.select(implementing(trait, ...args.slice(0, traitArity)));
      if (typeof evidence === "string") return evidence;
      goals.push(...evidence.goals);
      if (evidence.kind === "callable") return evidence.output;
      if (evidence.kind !== "impl") return mapArgs(projection, resolved);
      const value = evidence.impl.items.find(
        (item): item is AliasDef => item.kind === "type" && item.name === def.name,
      );
      if (!value) return ERROR;
      return this.normalize(substitute(aliasType(value), [...evidence.args, ...args.slice(traitArity)]), goals);
    });
  }

  /** The target of a type's `Deref` impl, if it has one. */
  derefTarget(type: Type, goals: Predicate[]): Type | undefined {
    if (type.kind === "ref") return lastArg(type);
    const trait = langTrait("deref");
    if (type.kind === "infer" || this.evaluate(implementing(trait, type)) === "no") return undefined;
    return shallow(this.normalize(projectionOf(trait, "Target", [type]), goals));
  }
}

export function projectionOf(trait: TraitDef, name: string, args: Type[]): TypeOf<"projection"> {
  const def = trait.items.find((item) => item.name === name) as AliasDef;
  return makeType("projection", def, args);
}

/** Equality that takes any two unsolved variables for the same. */
function sameShape(a: Type, b: Type): boolean {
  if ((a.kind === "infer" && b.kind === "infer") || (a.kind === "region" && b.kind === "region")) return true;
  return sameHead(a, b) && a.args.every((arg, index) => sameShape(arg, b.args[index]));
}
