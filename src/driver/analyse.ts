/** From source text to a verdict. */
import type { BorrowError, BorrowRules } from "../borrowck";
import type { BodyFacts } from "../borrowck/facts";
import type { Body } from "../cfg/body";
import { borrowDiagnostic, declarationDiagnostic, tellMissingLifetime } from "../explain/borrows";
import type { CheckResult, Diagnostic } from "../explain/diagnostic";
import { type Checked, withFixes } from "../explain/fixes";
import { packageDiagnostic } from "../explain/package-wording";
import { syntaxDiagnostic, typeDiagnostic, unsupportedDiagnostic } from "../explain/problems";
import { WORDING } from "../explain/wording/part";
import type { FnDef } from "../resolve/defs";
import { asCannotJudge } from "../syntax/problem";
import { SourceMap } from "../syntax/source-map";
import type { ConstEvaluator, Program } from "../types";
import { errorsBesideUnsupported } from "./beside-unsupported";
import { build, type BuiltCrate, canRun, type Fault, faultsOf } from "./build";
import { BadPackage, type BuildOptions, type Unit, unitsOf } from "../cargo";
import { orNothing } from "./declare";
import { buildSharing } from "./shared-build";
import { findingsOf, type FixContext, warningsOf, withLazyWarnings } from "./warnings";

export interface AnalysisOptions extends BuildOptions {
  borrows: BorrowRules;
  /** With `test`: the tests are to be run, and the warnings are unlikely to be read. */
  sharesBuilds?: boolean;
  /** For a run with the checks off: a program that only `Send` and `Sync` reject is made fit to run. */
  anyway?: boolean;
}

export interface Analysis {
  report: CheckResult;
  lines: SourceMap;
  /** Every crate that was checked. A lone file is one, or two with `allTargets`. */
  crates: BuiltCrate[];
  /** The crate with `main`, or else the first. Only if all can run: they have no errors, or only borrow errors. */
  program?: Program;
  /** The verdict is `unsupported` because the program is past a limit. */
  limit: boolean;
  /** Those of `program` and of the crates that it depends on. */
  borrowErrors: BorrowError[];
  /** Only the user's own bodies have facts. */
  factsOf(body: Body): BodyFacts | undefined;
  allFacts(): BodyFacts[];
  diagnosticOf(error: BorrowError): Diagnostic;
  /** The test that runs in place of `main`, and the name of its thread. */
  entry?: { def: FnDef; thread: string };
  /** The analysis of one more crate, which depends on the libraries here. */
  withCrate(unit: Unit): Analysis;
}

/** `source` is a lone file, or a package's files joined into one text. */
export function analyse(source: string, options: AnalysisOptions, evaluateConstant: ConstEvaluator): Analysis {
  const lines = new SourceMap(source);
  const buildAll: Builder = (map, units = unitsOf(map, options), earlier = []) =>
    build(map, units, options.borrows, evaluateConstant, earlier);
  const inFull = () => judge(lines, () => buildAll(lines), buildAll);
  const buildAfter = (unit: Unit, earlier: BuiltCrate[]) => buildAll(lines, [unit], earlier).at(earlier.length);
  const mayShare = options.sharesBuilds && lines.isPackage;
  const crates = mayShare && orNothing(() => buildSharing(lines, unitsOf(lines, options), buildAfter));
  if (!crates) {
    const analysis = inFull();
    if (!options.anyway || !analysis.report.runsOnlyAnyway) return analysis;
    const units = unitsOf(lines, options).map((unit) => Object.assign(unit, { trustsThreads: true }));
    return { ...judge(lines, () => buildAll(lines, units), buildAll), report: analysis.report };
  }
  const report = withLazyWarnings({ verdict: "accepted", diagnostics: [] }, () => inFull().report.warnings);
  return { ...analysisOf(lines, crates, buildAll), report };
}

function judge(lines: SourceMap, buildCrates: () => BuiltCrate[], buildAll: Builder): Analysis {
  try {
    return analysisOf(lines, buildCrates(), buildAll);
  } catch (error) {
    if (error instanceof BadPackage) {
      const diagnostics = [packageDiagnostic(lines, error.problem)];
      return { ...analysisOf(lines, [], buildAll), report: { verdict: "rejected", diagnostics, warnings: [] } };
    }
    const obstacle = asCannotJudge(error);
    if (!obstacle) throw error;
    const errorsOf = (rest: string) => analysisOf(lines, buildAll(new SourceMap(rest)), buildAll).report.diagnostics;
    const errors = errorsBesideUnsupported(lines, obstacle, errorsOf).map(withoutFixes);
    const report: CheckResult =
      errors.length > 0
        ? { verdict: "rejected", diagnostics: errors, warnings: [] }
        : { verdict: "unsupported", diagnostics: [unsupportedDiagnostic(lines, obstacle)], warnings: [] };
    return { ...analysisOf(lines, [], buildAll), report, limit: obstacle.reason === "limit" };
  }
}

/** No fix can be checked while a part of the program cannot. */
function withoutFixes(diagnostic: Diagnostic): Diagnostic {
  return Object.create(Object.prototype, {
    ...Object.getOwnPropertyDescriptors(diagnostic),
    fixes: { value: [], enumerable: true },
  }) as Diagnostic;
}

type Builder = (map: SourceMap, units?: Unit[], earlier?: BuiltCrate[]) => BuiltCrate[];

function analysisOf(lines: SourceMap, crates: BuiltCrate[], buildAll: Builder): Analysis {
  const worded = new Map<Fault, Diagnostic>();
  const distinct = distinctFaults(crates);
  const fixContextOf: FixContext = (built) => [
    checkedOf(lines.source, crates, built),
    (candidate) => checkCandidate(candidate, built.unit, buildAll),
  ];
  for (const built of crates) {
    const [checked, recheck] = fixContextOf(built);
    for (const [fault, diagnostic] of diagnosticsOf(lines, built)) {
      const repeated = worded.get(distinct.get(fault) as Fault);
      worded.set(fault, repeated ?? withFixes(diagnostic, fault, checked, recheck));
    }
  }
  const diagnosticOf = (fault: Fault) => worded.get(fault) as Diagnostic;

  // As under cargo, a crate says nothing until those that it depends on compile.
  const hasFaults = (unit: Unit) => crates.some((built) => built.unit === unit && faultsOf(built).length > 0);
  const isBlocked = (unit: Unit): boolean =>
    [...unit.dependencies.values()].some((other) => hasFaults(other) || isBlocked(other));
  const heard = crates.filter(({ unit }) => !isBlocked(unit));
  const diagnostics = [...new Set(heard.flatMap(faultsOf).map(diagnosticOf))];
  const verdict = diagnostics.length === 0 ? "accepted" : "rejected";
  const report = withLazyWarnings({ verdict, diagnostics }, () =>
    verdict === "accepted" ? warningsOf(lines, crates, fixContextOf) : [],
  );
  const hasTests = ({ unit, crate }: BuiltCrate) => crate.hasTestCode && !unit.isDependency;
  const hasTestFiles = lines.files.some(({ path }) => /^tests\/.*\.rs$/.test(path ?? ""));
  if ((hasTestFiles || crates.some(hasTests)) && !crates.some(({ unit }) => unit.test)) report.testsLeftOut = true;
  const obstacles = crates.flatMap(({ syntaxProblems, problems }): Fault[] => [...syntaxProblems, ...problems]);
  const isForThreads = (fault: Fault) => fault.kind === "unmet-bound" && WORDING.get().isAboutThreads(fault.facts[0]);
  if (obstacles.length > 0 && obstacles.every(isForThreads)) report.runsOnlyAnyway = true;

  const { program } =
    crates.find((built) => built.program?.main) ?? crates.find(({ unit }) => !unit.isDependency) ?? {};
  return {
    report,
    lines,
    crates,
    limit: false,
    program: crates.every(canRun) ? program : undefined,
    ...factsAbout(program, crates),
    factsOf: (body) => crates.map(({ borrows }) => borrows.factsOf(body)).find(Boolean),
    diagnosticOf: (error) => worded.get(error) ?? borrowDiagnostic(lines, error),
    withCrate(unit) {
      const libraries = crates.filter((built) => built.unit.target === "lib" && !built.unit.test);
      return judge(lines, () => buildAll(lines, [unit], libraries), buildAll);
    },
  };
}

function diagnosticsOf(lines: SourceMap, built: BuiltCrate): Map<Fault, Diagnostic> {
  const program = built.program ?? built.repaired;
  const diagnostics = new Map<Fault, Diagnostic>();
  for (const problem of built.syntaxProblems) diagnostics.set(problem, syntaxDiagnostic(lines, problem));
  if (!program) return diagnostics;
  for (const [position, problem] of built.problems.entries()) {
    const story = problem.kind === "missing-lifetime" ? tellMissingLifetime(lines, program, problem.span) : {};
    diagnostics.set(problem, { ...typeDiagnostic(lines, program, problem, position), ...story });
  }
  for (const error of built.declarations) diagnostics.set(error, declarationDiagnostic(lines, error));
  for (const error of built.errors) diagnostics.set(error, borrowDiagnostic(lines, error));
  return diagnostics;
}

/** Code that is in two crates is checked twice. Gives each fault the first that is the same. */
function distinctFaults(crates: BuiltCrate[]): Map<Fault, Fault> {
  const distinct = new Map<Fault, Fault>();
  const earlier = new Map<string, Fault>();
  const keyOf = ({ kind, span }: Fault) => `${kind} ${span.from} ${span.to}`;
  for (const faults of crates.map(faultsOf)) {
    for (const fault of faults) distinct.set(fault, earlier.get(keyOf(fault)) ?? fault);
    for (const fault of faults) if (!earlier.has(keyOf(fault))) earlier.set(keyOf(fault), fault);
  }
  return distinct;
}

/** Of code that is in two crates, it keeps the facts that a run of the program would meet. */
export function factsAbout(
  program: Program | undefined,
  crates: BuiltCrate[],
): Pick<Analysis, "borrowErrors" | "allFacts"> {
  const linked = program ? [program.crate, ...program.crate.upstream] : [];
  const running = crates.filter((built) => built.program && linked.includes(built.program.crate));
  let all: BodyFacts[] | undefined;
  return {
    borrowErrors: running.flatMap(({ errors }) => errors),
    allFacts: () => (all ??= distinctFacts(new Set([...running, ...crates]))),
  };
}

function distinctFacts(crates: Set<BuiltCrate>): BodyFacts[] {
  const all: BodyFacts[] = [];
  for (const { borrows } of crates) {
    const seen = new Set(all.map(({ body }) => body.owner.span.from));
    all.push(...borrows.allFacts().filter(({ body }) => !seen.has(body.owner.span.from)));
  }
  return all;
}

/** A fix is sought in one crate, and must break none of the others. */
function checkedOf(source: string, crates: BuiltCrate[], { crate, program, repaired, borrows }: BuiltCrate): Checked {
  const faults = [...new Set(distinctFaults(crates).values())];
  const warnings = () => (faults.length === 0 ? findingsOf(source, { crate, program, borrows }) : []);
  const siblings = crates.flatMap((other) => (other.program !== program && other.program) || []);
  return program ? { source, faults, crate, program, siblings, borrows, warnings } : { source, faults, repaired };
}

/** Checks what a fix would make of the program. */
function checkCandidate(source: string, { root, test, tokens }: Unit, buildAll: Builder): Checked | undefined {
  if (tokens) return undefined;
  try {
    const crates = buildAll(new SourceMap(source));
    const same = crates.find(({ unit }) => unit.root.path === root.path && unit.test === test);
    return checkedOf(source, crates, same ?? crates[0]);
  } catch (error) {
    if (error instanceof BadPackage || asCannotJudge(error)) return undefined;
    throw error;
  }
}
