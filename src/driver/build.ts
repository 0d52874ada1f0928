/** Takes each crate of a source through every phase, in the order of their dependencies. */
import { BorrowCheck, type BorrowError, type BorrowRules, checkDeclarations } from "../borrowck";
import type { BodyFacts } from "../borrowck/facts";
import type { CrateDefs } from "../resolve";
import { parseCrate, type Survey, type SyntaxProblem } from "../syntax";
import type { Crate } from "../syntax/ast";
import { unsupported } from "../syntax/problem";
import type { SourceMap } from "../syntax/source-map";
import type { ConstEvaluator, Program, TypeProblem } from "../types";
import { compile, type Compiled, evaluate } from "./compile";
import type { Unit } from "../cargo";
import { checkConstBody } from "./const-bodies";
import { checkHalfWritten } from "./half-written";
import { Revision } from "./revision";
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
  borrows: BorrowCheck;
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
  rules: BorrowRules,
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

    const revision = new Revision(map, unit, rules);
    const options = { ...unit, externs: surveys, plainBodies: revision.plainBodies };
    const { crate, problems, guesses, survey } = parseCrate(map, options);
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
      borrows: new BorrowCheck([], rules),
    };
    const compileIt = () => compile(map, unit, crate, externs, evaluator, revision);
    const checked =
      problems.length > 0 ? checkHalfWritten(guesses, compileIt) : check(map, parsed, compileIt(), rules, revision);
    crates.push({ ...parsed, ...checked });
    if (crates.every(canVouch)) revision.rememberAsSound();
  }
  return crates;
}

/** Whether its bodies will have nothing to report for as long as they and the declarations stay the same. */
function canVouch(built: BuiltCrate): boolean {
  return faultsOf(built).length === 0 && built.program?.lowered.length === 0 && !built.crate.readsOwnText;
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
  compiled: Compiled,
  rules: BorrowRules,
  revision: Revision,
) {
  const { program, owners, bodies } = compiled;
  refuseOldSyntax(unit, program.problems);
  const declarations = revision.isNew && program.problems.length === 0 ? checkDeclarations(program) : [];
  const borrows = new BorrowCheck(owners, rules);
  const errors = bodies.flatMap((body) => borrows.errorsIn(body));
  for (const body of bodies) checkConstBody(program, borrows.factsOf(body) as BodyFacts);
  const isSound = declarations.length === 0 && errors.length === 0;
  if (isSound) evaluate(compiled, revision);
  const isClean = isSound && program.problems.length === 0;
  const problems = isClean ? [...program.lints, ...deniedWarnings(map, { crate, program, borrows })] : program.problems;
  if (isSound && problems.length === 0) refuseUnchecked(map, crate);
  return { program, problems: [...problems], declarations, errors, borrows };
}
