/** Takes each crate of a source through every phase, in the order of their dependencies. */
import { type BorrowError, type BorrowRules, checkBorrows, checkDeclarations } from "../borrowck";
import type { BodyFacts } from "../borrowck/facts";
import type { Body } from "../cfg/body";
import type { CrateDefs } from "../resolve";
import { parseCrate, type Survey, type SyntaxProblem } from "../syntax";
import type { Crate } from "../syntax/ast";
import { unsupported } from "../syntax/problem";
import type { SourceMap } from "../syntax/source-map";
import type { ConstEvaluator, Program, TypeProblem } from "../types";
import { compile, evaluate } from "./compile";
import type { Unit } from "../cargo";
import { checkConstBody } from "./const-bodies";
import { checkHalfWritten } from "./half-written";
import { refuseUnchecked } from "./unchecked";
import { deniedWarnings } from "./warnings";

type DeclarationError = ReturnType<typeof checkDeclarations>[number];
export type Fault = SyntaxProblem | TypeProblem | DeclarationError | BorrowError;

/** A crate with all that is wrong with it. One with syntax errors has no program. */
export interface BuiltCrate {
  unit: Unit;
  crate: Crate;
  survey: () => Survey;
  program?: Program;
  /** With syntax errors: what could be made of it. It serves to word errors and to edit, never to run. */
  repaired?: Program;
  syntaxProblems: SyntaxProblem[];
  problems: TypeProblem[];
  declarations: DeclarationError[];
  errors: BorrowError[];
  facts: Map<Body, BodyFacts>;
}

export function faultsOf({ syntaxProblems, problems, declarations, errors }: BuiltCrate): Fault[] {
  return [...syntaxProblems, ...problems, ...declarations, ...errors];
}

/** Whether it has no errors, or only borrow errors. */
export function canRun(built: BuiltCrate | undefined): built is BuiltCrate & { program: Program } {
  return built?.program !== undefined && built.problems.length + built.declarations.length === 0;
}

/** Leaves out a crate that depends on one that cannot run, and the test build of a crate that has no tests. */
export function build(
  map: SourceMap,
  units: Unit[],
  borrows: BorrowRules,
  evaluator: ConstEvaluator,
  earlier: BuiltCrate[],
): BuiltCrate[] {
  const crates = [...earlier];
  for (const unit of units) {
    const plainBuild = crates.find((other) => other.unit.root === unit.root && !other.unit.test);
    if (unit.test && plainBuild && !plainBuild.crate.hasTestCode) continue;
    const externs = new Map<string, CrateDefs>();
    const surveys = new Map<string, () => Survey>();
    for (const [name, dependency] of unit.dependencies) {
      const built = crates.find((other) => other.unit === dependency);
      if (!canRun(built)) continue;
      externs.set(name, built.program.crate);
      surveys.set(name, built.survey);
    }
    if (externs.size < unit.dependencies.size) continue;

    const { crate, problems, guesses, survey } = parseCrate(map, { ...unit, externs: surveys });
    refuseOldSyntax(unit, problems);
    refuseOldestSyntax(map, unit, problems);
    const parsed = {
      unit,
      crate,
      survey,
      syntaxProblems: problems,
      problems: [],
      declarations: [],
      errors: [],
      facts: new Map(),
    };
    const checked =
      problems.length > 0
        ? checkHalfWritten(guesses, () => compile(map, unit, crate, externs, evaluator))
        : check(map, parsed, externs, borrows, evaluator);
    crates.push({ ...parsed, ...checked });
  }
  return crates;
}

/** Errors since edition 2021, and only warnings before it. */
const OLD_SYNTAX: Partial<Record<Fault["kind"], string>> = {
  "missing-dyn": "a trait object without `dyn`",
  "trait-without-dyn": "a trait object without `dyn`",
  "old-range-pattern": "`...` in a pattern",
};

function refuseOldSyntax({ edition }: Unit, faults: Fault[]): void {
  const fault = edition < 2021 && faults.find(({ kind }) => kind in OLD_SYNTAX);
  if (fault) unsupported(`${OLD_SYNTAX[fault.kind]}, which edition ${edition} allows`, fault.span);
}

/** Edition 2015 has fewer keywords, and lets a trait's method leave its parameters unnamed. We parse neither. */
function refuseOldestSyntax({ source }: SourceMap, { edition }: Unit, [first]: SyntaxProblem[]): void {
  if (edition !== 2015 || !first || !/\b(async|await|dyn|try|trait)\b/.test(source)) return;
  if (/^(expected|unexpected|missing-token|keyword)/.test(first.kind)) {
    unsupported(
      "this syntax, which may be valid in edition 2015, the edition of a manifest that names none",
      first.span,
    );
  }
}

function check(
  map: SourceMap,
  { unit, crate }: BuiltCrate,
  externs: Map<string, CrateDefs>,
  borrows: BorrowRules,
  evaluator: ConstEvaluator,
) {
  const compiled = compile(map, unit, crate, externs, evaluator);
  const { program } = compiled;
  refuseOldSyntax(unit, program.problems);
  const declarations = program.problems.length === 0 ? checkDeclarations(program) : [];
  const { errors, facts } = checkBorrows(compiled.bodies, borrows);
  for (const each of facts.values()) checkConstBody(program, each);
  const isSound = declarations.length === 0 && errors.length === 0;
  if (isSound) evaluate(compiled);
  const isClean = isSound && program.problems.length === 0;
  const problems = isClean ? [...program.lints, ...deniedWarnings(map, { crate, program, facts })] : program.problems;
  if (isSound && problems.length === 0) refuseUnchecked(map, crate);
  return { program, problems: [...problems], declarations, errors, facts };
}
