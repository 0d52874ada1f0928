/** One crate under check: its impls, its problems, and the questions that later phases ask about concrete types. */
import type { CrateDefs } from "../resolve/crate";
import {
  attributeOf,
  type ConstDef,
  type FnDef,
  type ImplDef,
  type ItemDef,
  type Scope,
  type TraitDef,
} from "../resolve/defs";
import { langTrait, standardLibrary } from "../resolve/library";
import { lookupMember } from "../resolve/lookup";
import type { Crate, Edition, LintLevel } from "../syntax/ast";
import { CannotJudge, pastLimit } from "../syntax/problem";
import { type Span, NO_SPAN, spanContains } from "../syntax/span";
import { eraseRegions, substitute, typeKey } from "./fold";
import { typedBodyOf } from "./infer/body";
import { type Callee, destructorOf, hiddenTypeOf, resolveCallee, resolveMember } from "./instances";
import { Memo } from "./memo";
import { type Report, type TypeProblem, type TypeProblems, asKnownNow } from "./problems";
import { componentsOf, hasInteriorMutability, needsDrop } from "./properties";
import { Answers } from "./traits/answers";
import { type ImplIndex, implIndexOf } from "./traits/impls";
import { Solver } from "./traits/solver";
import { type Type, type TypeOf, makeType } from "./type";
import type { ConstValue } from "./typed-tree";

/** Runs a constant's body. The machine supplies it, since types come before the machine. */
export type ConstEvaluator = (program: Program, def: ConstDef, args: Type[]) => ConstValue | { failure: string };

const programs = new Memo<CrateDefs, Program>();

export function programOf({ crate }: { crate: CrateDefs }): Program {
  return programs.get(crate) ?? new Program(crate, 2024);
}

export class Program {
  readonly problems: TypeProblem[] = [];
  readonly lints: TypeProblem[] = [];
  /** Whether a bound or impl names a trait that is not there. rustc then reports nothing but names. */
  lacksTrait = false;
  /** What such a lint finds where `#[warn]` makes a warning of it. */
  readonly lowered: { lint: string; problem: TypeProblem }[] = [];
  macroNames: Crate["macroNames"] = [];
  lintLevels: Crate["lintLevels"] = [];
  /** How many reports there have been, repeats included: a body that adds to it has errors. */
  reportCount = 0;
  /** Each `dyn Trait` written, to be checked once all signatures are known. */
  readonly objectTraits: { trait: TraitDef; span: Span }[] = [];
  readonly answers = new Answers();
  /** Those about the library's types alone, which all programs share. See `shareAnswers`. */
  libraryAnswers?: Answers;
  memos?: unknown[];
  /** Says whether the bodies that a constant runs are fit to run. */
  isRunnable: (def: ConstDef) => boolean = (def) => !typedBodyOf(def).hasErrors;
  private readonly reported = new Set<string>();
  private readonly constants = new Map<string, ConstValue | "pending" | undefined>();
  private readonly callees = new Map<string, Callee>();
  private readonly concreteSolver = new Solver(this, []);

  constructor(
    readonly crate: CrateDefs,
    readonly edition: Edition,
    public evaluateConstant?: ConstEvaluator,
  ) {
    programs.set(crate, this);
    this.concreteSolver.revealsOpaques = true;
    if (crate.std) programOf({ crate: standardLibrary() }).evaluateConstant ??= evaluateConstant;
  }

  /** For a crate whose impls keep the orphan rule, and so cannot change what holds of the library's types. */
  shareAnswers(): void {
    this.libraryAnswers = programOf({ crate: standardLibrary() }).answers;
    this.libraryAnswers.trim();
  }

  readonly report: Report = (kind, span, ...facts) => {
    this.reportCount++;
    const key = `${kind} ${span.from}`;
    if (this.crate.library || !this.reported.has(key))
      this.problems.push({ kind, span, facts: facts.map(asKnownNow) } as TypeProblem);
    this.reported.add(key);
  };

  /** Reports what rustc looks for only in a program that has no other errors. */
  readonly reportLate: Report = (kind, span, ...facts) => {
    if (!this.crate.library) this.lints.push({ kind, span, facts } as TypeProblem);
  };

  /** Reports what one of rustc's deny-by-default lints would, unless the code allows it. It stops no other check. */
  lint<Kind extends keyof TypeProblems>(name: string, kind: Kind, span: Span, ...facts: TypeProblems[Kind]): void {
    const level = this.lintLevelAt(span, name);
    if (level === "warn") this.lowered.push({ lint: name, problem: { kind, span, facts } as TypeProblem });
    else if (level !== "allow") this.reportLate(kind, span, ...facts);
  }

  /** What the innermost attribute around a span says, of those that name any of these lints. */
  lintLevelAt(span: Span, ...names: string[]): LintLevel | undefined {
    const around = this.lintLevels.filter((entry) => names.includes(entry.lint) && spanContains(entry.span, span));
    if (around.some(({ level }) => level === "forbid")) return "forbid";
    return around.sort((a, b) => a.span.from - b.span.from).at(-1)?.level;
  }

  get main(): FnDef | undefined {
    if (this.crate.info.kind !== "bin") return undefined;
    const def = lookupMember(this.crate.root, "main", "values")?.def;
    return def?.kind === "fn" ? def : undefined;
  }

  /** The functions that a build of tests runs. One inside another function cannot be named, and is left out. */
  get tests(): FnDef[] {
    const isNameable = (scope: Scope | undefined): boolean =>
      !scope || (scope.kind === "mod" && isNameable(scope.parent));
    if (this.crate.info.kind !== "test") return [];
    return this.crate.items.filter(
      (def): def is FnDef => def.kind === "fn" && !!attributeOf(def, "test") && isNameable(def.scope),
    );
  }

  /** What this crate and the user's crates that it depends on have. */
  private fromEachCrate<Found>(find: (index: ImplIndex) => Found[]): Found[] {
    const { crate } = this;
    const own = find(implIndexOf(crate));
    return crate.upstream.length === 0 ? own : own.concat(crate.upstream.flatMap((other) => find(implIndexOf(other))));
  }

  /** Only the library's traits have impls there. */
  private libraryImplsOf(trait: TraitDef) {
    return this.crate.std && trait.crate.library ? implIndexOf(this.crate.std).implsOf(trait) : undefined;
  }

  implsOf(trait: TraitDef): ImplDef[] {
    return this.fromEachCrate((index) => index.implsOf(trait).all).concat(this.libraryImplsOf(trait)?.all ?? []);
  }

  /** Those impls of a trait that might be for the type. A parameter counts as a type of its own. */
  implsFor(trait: TraitDef, type: Type): ImplDef[] {
    const own = this.fromEachCrate((index) => index.implsOf(trait).for(type));
    const ofLibrary = this.libraryImplsOf(trait)?.for(type) ?? [];
    return own.length > 0 ? own.concat(ofLibrary) : ofLibrary;
  }

  /** Given some types, it may leave out the members that belong only to others. */
  membersNamed(name: string, types?: Type[]): (FnDef | ConstDef)[] {
    const own = this.fromEachCrate((index) => index.membersNamed(name, types));
    return this.crate.std ? own.concat(implIndexOf(this.crate.std).membersNamed(name, types)) : own;
  }

  /** The type behind an `impl Trait`. Unknown while its own function is being inferred. */
  hiddenType(opaque: TypeOf<"opaque">): Type | undefined {
    return hiddenTypeOf(this.concreteSolver, opaque);
  }

  /** A generic type with its arguments filled in, and nothing left abstract. */
  concrete(type: Type, args: Type[]): Type {
    return eraseRegions(this.concreteSolver.normalizeFully(substitute(type, args)));
  }

  fieldTypes(type: Type, variant: number): Type[] {
    return componentsOf(type, variant).map((field) => this.concrete(field, []));
  }

  isCopy(type: Type): boolean {
    return this.concreteSolver.mayImplement("copy", type);
  }

  hasInteriorMutability(type: Type): boolean {
    return hasInteriorMutability(this.concreteSolver, type);
  }

  needsDrop(type: Type): boolean {
    return needsDrop(this.concreteSolver, type);
  }

  destructorOf(type: Type): { def: FnDef; args: Type[] } | undefined {
    return destructorOf(this.concreteSolver, type);
  }

  resolveCallee(item: Type): Callee {
    const key = typeKey(item);
    let callee = this.callees.get(key);
    if (!callee) this.callees.set(key, (callee = resolveCallee(this.concreteSolver, item as TypeOf<"fnItem">)));
    return callee;
  }

  resolveConstant(def: ConstDef, args: Type[]): { def: ConstDef; args: Type[] } {
    return resolveMember(this.concreteSolver, def, args);
  }

  /** The function item of a method of a trait that has a `#[lang]` name. */
  traitMethod(lang: string, name: string, args: Type[]): Type {
    return traitMethod(lang, name, args);
  }

  /** The value of a constant. Nothing, after reporting why, if it has none. */
  valueOf(def: ConstDef, args: Type[]): ConstValue | undefined {
    if (!this.evaluateConstant) return undefined;
    const key = `${def.id}<${args.map(typeKey).join()}>`;
    if (this.constants.get(key) === "pending") {
      this.report("cycle", def.span, def.name);
      return undefined;
    }
    if (!this.constants.has(key)) {
      this.constants.set(key, "pending");
      this.constants.set(key, this.evaluate(def, args));
    }
    return this.constants.get(key);
  }

  private evaluate(def: ConstDef, args: Type[]): ConstValue | undefined {
    if (!this.evaluateConstant || !this.isRunnable(def)) return undefined;
    const value = this.evaluateConstant(this, def, args);
    if (typeof value !== "object" || !("failure" in value)) return value;
    this.report("constant-fails", def.item.value?.span ?? def.span, value.failure);
    return undefined;
  }
}

export function traitMethod(lang: string, name: string, args: Type[]): Type {
  const method: ItemDef | undefined = langTrait(lang).items.find((item) => item.name === name);
  return makeType("fnItem", method as FnDef, args);
}

/** A type does not know where it was written, so a limit that it passes is blamed on the item at hand. */
export function locatingLimits<T>(def: ItemDef, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof CannotJudge && error.span === NO_SPAN && !def.crate.library)
      pastLimit(error.feature, def.span);
    throw error;
  }
}
