/** Proves trait goals and normalises associated types. Inference, the borrow checker and the machine all use it. */
import type { AliasDef, ImplDef, ItemDef, TraitDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { pastLimit } from "../../syntax/problem";
import { NO_SPAN, type Span } from "../../syntax/span";
import { boundRegionChooser, keyOfAll, keyWithRegions, mapArgs, mapPredicate, substitute } from "../fold";
import { genericsOf } from "../generics";
import { isAutoTrait } from "../lower-bounds";
import type { Program } from "../program";
import { aliasType, implHeader } from "../signatures";
import {
  ERASED,
  ERROR,
  flagsOf,
  HAS_ERROR,
  HAS_INFER,
  HAS_NAMED_REGION,
  HAS_OPAQUE,
  HAS_PARAM,
  HAS_PROJECTION,
  HAS_REGION,
  HAS_USER_ITEM,
  implementing,
  lastArg,
  makeType,
  type Predicate,
  sameHead,
  sameType,
  type TraitPredicate,
  tupleOf,
  type Type,
  type TypeOf,
  UNSAFE,
} from "../type";
import { Answers, type Certainty } from "./answers";
import {
  autoTraitGoals,
  builtInAnswer,
  callableSignature,
  CLOSURE_KINDS,
  closureKindOf,
  isDefaultOfLongArray,
  isPlainlySized,
} from "./built-in";
import { boundsOf, objectDuties } from "./environment";
import { selectImpl } from "./select-impl";
import { isUnknown, resolved, shallow, Table, unsolvedVariables } from "./table";

const MOST_DEPTH = 100;

/** Why a trait goal holds. `goals` are what remains to be proved. */
export type Evidence =
  | { kind: "impl"; impl: ImplDef; args: Type[]; goals: Predicate[] }
  | { kind: "callable"; output: Type; goals: Predicate[] }
  | { kind: "assumed" | "builtIn"; goals: Predicate[] };

/** Whether a goal that meets itself again holds, as `Send` does for a recursive type. */
export function isCoinductive(trait: TraitDef): boolean {
  return isAutoTrait(trait) || trait.lang === "sized";
}

export class Solver {
  private depth = 0;
  /** The goals that `evaluate` is in the middle of, to cut cycles. */
  private readonly underway: TraitPredicate[] = [];
  private cyclesMet = 0;
  private ownAnswers?: Answers;
  private readonly assumesOfKnownTypes: boolean;
  /** Where the goal at hand comes from. */
  span: Span = NO_SPAN;
  /** Set for code that is about to run, where an `impl Trait` is the type behind it. */
  revealsOpaques = false;

  constructor(
    readonly program: Program,
    readonly environment: Predicate[],
    readonly table = new Table(),
  ) {
    this.assumesOfKnownTypes = environment.some(isAboutKnownType);
  }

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

  private isNormal(flags: number): boolean {
    return !(flags & (this.revealsOpaques ? HAS_PROJECTION | HAS_OPAQUE : HAS_PROJECTION));
  }

  /** Where the answers about types with these flags are kept. Nowhere, if someone is listening for their lifetimes. */
  private answersFor(flags: number): Answers | undefined {
    if (flags & HAS_ERROR || (this.table.regions && flags & (HAS_REGION | HAS_PARAM | HAS_INFER))) return undefined;
    return this.keeperOf(flags);
  }

  /** The longest-lived table for which an answer about such types holds: the library's, the program's or this one's. */
  keeperOf(flags: number): Answers {
    const { answers, libraryAnswers } = this.program;
    const isOwn = this.revealsOpaques || flags & (HAS_PARAM | HAS_INFER | HAS_OPAQUE | HAS_ERROR);
    if (isOwn || this.assumesOfKnownTypes) return (this.ownAnswers ??= new Answers());
    return flags & HAS_USER_ITEM ? answers : (libraryAnswers ?? answers);
  }

  /** Replaces associated types by what they stand for. Those not yet known become variables, with a goal each. */
  normalize(type: Type, goals: Predicate[]): Type {
    if (this.isNormal(type.flags)) return type;
    const inner = mapArgs(type, (arg) => this.normalize(arg, goals));
    if (inner.kind === "opaque" && this.revealsOpaques) {
      return this.deeper(() => this.normalize(this.program.hiddenType(inner) ?? ERROR, goals));
    }
    if (inner.kind !== "projection") return inner;
    const result = this.project(inner, goals);
    if (typeof result !== "string") return result;
    const variable = this.table.fresh(this.span);
    goals.push({ kind: "projection", projection: inner, type: variable });
    return variable;
  }

  /** Normalises a type that has no inference variables. One that cannot be normalised comes back as it is. */
  normalizeFully(type: Type): Type {
    if (this.isNormal(type.flags)) return type;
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
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** One step on a goal: what remains of it. A goal about lifetimes is left to the borrow checker. */
  step(goal: Predicate): Predicate[] | "unknown" | "no" {
    if (goal.kind === "outlives") return [];
    const goals: Predicate[] = [];
    const isNormal = goal.kind === "trait" && this.isNormal(flagsOf(goal.args));
    const normal = isNormal ? goal : this.normalizePredicate(goal, goals);
    if (normal.kind === "trait") {
      const evidence = this.select(normal);
      if (evidence === "unknown" && goals.length > 0) return [...goals, normal];
      return typeof evidence === "string" ? evidence : goals.concat(evidence.goals);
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
    if (goal.trait.lang === "sized" && isPlainlySized(goal.args[0])) return "yes";
    const current = resolvedGoal(goal);
    const flags = flagsOf(current.args);
    const answers = this.answersFor(goal.trait.crate.library ? flags : flags | HAS_USER_ITEM);
    const key = answers ? keyOfGoal(current) : "";
    const known = answers?.goals.get(key);
    if (known) return known;
    const isSame = (other: TraitPredicate) =>
      other.trait === goal.trait && other.args.every((arg, index) => sameShape(arg, current.args[index]));
    if (this.underway.some(isSame)) {
      this.cyclesMet++;
      if (flags & HAS_INFER) return "maybe";
      return isCoinductive(goal.trait) ? "yes" : "no";
    }
    const { cyclesMet } = this;
    this.underway.push(current);
    const certainty = this.follow(current);
    this.underway.pop();
    const restsOnGuess = this.cyclesMet !== cyclesMet && this.underway.length > 0;
    const taughtNothing = certainty === "no" || current.args.every((arg) => resolved(arg) === arg);
    if (certainty !== "maybe" && taughtNothing && !restsOnGuess) answers?.goals.set(key, certainty);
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
    const raised: Predicate[] = [];
    if (!this.environment.includes(assumption)) {
      // The subject is left as it is: normalising it would ask for these very bounds.
      applied = mapPredicate(applied, (type) => (sameType(type, args[0]) ? type : this.normalize(type, raised)));
    }
    const own = applied.kind === "trait" ? applied.args : applied.kind === "projection" ? applied.projection.args : [];
    if (!this.table.unifyAll(own, args)) return undefined;
    goals.push(...raised);
    return applied;
  }

  /** The one assumption that fits, "unknown" if inference has yet to choose, or nothing. */
  private chooseAssumption<P extends Predicate>(
    candidates: P[],
    args: Type[],
    goals: Predicate[],
  ): P | "unknown" | undefined {
    if (candidates.length <= 1) return candidates[0] && this.applyAssumption(candidates[0], args, goals);
    const outcomes = new Map<string, P>();
    for (const candidate of candidates) {
      const outcome = this.table.probe(() => this.applyAssumption(candidate, args, []) && keyOfAll(args.map(resolved)));
      if (outcome && !outcomes.has(outcome)) outcomes.set(outcome, candidate);
    }
    if (outcomes.size > 1) return "unknown";
    const [chosen] = outcomes.values();
    return chosen && this.applyAssumption(chosen, args, goals);
  }

  /** Finds why a trait goal holds, and learns what that implies for its variables. */
  select(unresolved: TraitPredicate): Evidence | "unknown" | "no" {
    const goal = resolvedGoal(unresolved);
    const { trait, args } = goal;
    const [self] = args;
    if (flagsOf(args) & HAS_ERROR) return { kind: "builtIn", goals: [] };
    if (isUnknown(self)) return "unknown";

    const goals: Predicate[] = [];
    const builtIn = builtInAnswer(goal);
    if (typeof builtIn === "string") return builtIn;
    if (builtIn) return { kind: "builtIn", goals: builtIn };

    const isRelevant = (bound: Predicate): bound is TraitPredicate =>
      bound.kind === "trait" && bound.trait === trait && self.kind !== "infer" && sameHead(bound.args[0], self);
    const assumed = this.chooseAssumption(this.assumptionsOn(self).filter(isRelevant), args, goals);
    if (assumed === "unknown") return assumed;
    if (assumed)
      return { kind: "assumed", goals: self.kind === "dyn" ? goals.concat(objectDuties(self, trait)) : goals };

    const signature = closureKindOf(trait) && callableSignature(self);
    if (signature) return signature.def === UNSAFE ? "no" : this.selectCallable(goal, signature);
    if (isDefaultOfLongArray(goal)) return "no";
    const byImpl = selectImpl(this, goal);
    if (byImpl !== "no" || !isAutoTrait(trait)) return byImpl;
    return this.selectAutoTrait(goal);
  }

  private selectAutoTrait(goal: TraitPredicate): Evidence | "no" {
    const [self] = goal.args;
    if (
      this.program
        .implsFor(goal.trait, self)
        .some((impl) => implHeader(impl).selfType.def === self.def && self.kind === "adt")
    )
      return "no";
    const hidden =
      self.kind === "opaque" ? (this.table.hiddenTypes.get(self.def) ?? this.program.hiddenType(self)) : undefined;
    const parts = hidden ? [implementing(goal.trait, hidden)] : autoTraitGoals(goal);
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

  /** The type that a projection stands for. One that only a bound vouches for stands for itself. */
  project(unresolved: TypeOf<"projection">, goals: Predicate[]): Type | "unknown" | "no" {
    const projection = mapArgs(unresolved, resolved);
    if (projection.flags & HAS_ERROR) return ERROR;
    if (isUnknown(projection.args[0])) return "unknown";
    // A named lifetime is part of the key, and is one item's own.
    const answers = this.answersFor(projection.flags | (projection.flags & HAS_NAMED_REGION ? HAS_USER_ITEM : 0));
    const key = answers ? keyWithRegions(projection) : "";
    const known = answers?.projections.get(key);
    if (known) return known;
    const own: Predicate[] = [];
    const found = this.deeper(() => this.lookUpProjection(projection, own));
    if (typeof found === "string") return found;
    // An impl's bounds are proved with the trait's goal, so they matter here only where they decide the type.
    if (answers && !decides(projection, found))
      this.table.attempt(() => this.deeper(() => this.solveAll(own)) !== "no");
    if (answers && decides(projection, found)) answers.projections.set(key, resolved(found));
    else goals.push(...own);
    return found;
  }

  private lookUpProjection(projection: TypeOf<"projection">, goals: Predicate[]): Type | "unknown" | "no" {
    const { def, args } = projection;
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
    if (evidence.kind === "builtIn") return ERROR;
    if (evidence.kind !== "impl") return mapArgs(projection, resolved);
    const value = evidence.impl.items.find((item): item is AliasDef => item.kind === "type" && item.name === def.name);
    if (!value) return ERROR;
    return this.normalize(substitute(aliasType(value), [...evidence.args, ...args.slice(traitArity)]), goals);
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

/** A bound such as `where &'a mut u8: Copy` need not be true outside its item. */
function isAboutKnownType(bound: Predicate): boolean {
  if (bound.kind === "outlives") return false;
  const { kind } = bound.kind === "trait" ? bound.args[0] : bound.projection.args[0];
  return kind !== "param" && kind !== "projection";
}

function resolvedGoal(goal: TraitPredicate): TraitPredicate {
  return flagsOf(goal.args) & HAS_INFER ? mapPredicate(goal, resolved) : goal;
}

function keyOfGoal({ trait, args }: TraitPredicate): string {
  return `${trait.id}:${keyOfAll(args)}`;
}

/** Whether a projection came to its value with nothing learned and nothing new left open. */
function decides(projection: Type, value: Type): boolean {
  if (resolved(projection) !== projection) return false;
  const open = unsolvedVariables(value, []);
  const given = open.length > 0 ? unsolvedVariables(projection, []) : [];
  return open.every((variable) => given.includes(variable));
}

/** Equality that takes any two unsolved variables for the same. */
function sameShape(a: Type, b: Type): boolean {
  if ((a.kind === "infer" && b.kind === "infer") || (a.kind === "region" && b.kind === "region")) return true;
  return sameHead(a, b) && a.args.every((arg, index) => sameShape(arg, b.args[index]));
}
