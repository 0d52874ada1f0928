/** From source text to a verdict. */
import { type BorrowError, type BorrowRules, checkBorrows, checkDeclarations } from "../borrowck";
import type { BodyFacts } from "../borrowck/facts";
import type { Body } from "../cfg/body";
import { parseCrate } from "../syntax";
import type { Crate, Edition } from "../syntax/ast";
import { asCannotJudge } from "../syntax/problem";
import { LineMap } from "../syntax/span";
import type { ConstEvaluator, Program } from "../types";
import { borrowDiagnostic, declarationDiagnostic, tellMissingLifetime } from "../explain/borrows";
import { compile, evaluate } from "./compile";
import type { CheckResult, Diagnostic } from "../explain/diagnostic";
import { type Checked, withFixes } from "../explain/fixes";
import { syntaxDiagnostic, typeDiagnostic, unsupportedDiagnostic } from "../explain/problems";

export interface AnalysisOptions {
  edition: Edition;
  borrows: BorrowRules;
}

export interface Analysis {
  report: CheckResult;
  lines: LineMap;
  /** Only for a program that can run: one that is accepted, or has nothing but borrow errors. */
  program?: Program;
  /** The verdict is `unsupported` because the program is past a limit. */
  limit: boolean;
  borrowErrors: BorrowError[];
  /** Only the user's own bodies have facts. */
  factsOf(body: Body): BodyFacts | undefined;
  allFacts: BodyFacts[];
  diagnosticOf(error: BorrowError): Diagnostic;
}

export function analyse(source: string, options: AnalysisOptions, evaluateConstant: ConstEvaluator): Analysis {
  const lines = new LineMap(source);
  const stopped = (report: CheckResult, limit = false): Analysis => {
    const diagnosticOf = (error: BorrowError) => borrowDiagnostic(lines, error);
    return { report, lines, limit, borrowErrors: [], factsOf: () => undefined, allFacts: [], diagnosticOf };
  };
  try {
    const { crate, problems: syntaxProblems } = parseCrate(source, options);
    const recheck = (candidate: string) => checkCandidate(candidate, options, evaluateConstant);
    if (syntaxProblems.length > 0) {
      const unparsed = { source, faults: syntaxProblems };
      const diagnostics = syntaxProblems.map((each) =>
        withFixes(syntaxDiagnostic(lines, each), each, unparsed, recheck),
      );
      return stopped(verdictOf(diagnostics));
    }

    const checked = checkCrate(source, crate, options, evaluateConstant);
    const { program, problems, declarations, errors, facts } = checked;
    const ofProblems = problems.map((problem) => {
      const story = problem.kind === "missing-lifetime" ? tellMissingLifetime(lines, program, problem.span) : {};
      return withFixes({ ...typeDiagnostic(lines, problem), ...story }, problem, checked, recheck);
    });
    const ofDeclarations = declarations.map((error) =>
      withFixes(declarationDiagnostic(lines, error), error, checked, recheck),
    );
    const worded = new Map<BorrowError, Diagnostic>();
    const diagnosticOf = (error: BorrowError) => {
      if (!worded.has(error)) worded.set(error, withFixes(borrowDiagnostic(lines, error), error, checked, recheck));
      return worded.get(error) as Diagnostic;
    };
    return {
      report: verdictOf([...ofProblems, ...ofDeclarations, ...errors.map(diagnosticOf)]),
      lines,
      limit: false,
      program: problems.length + declarations.length === 0 ? program : undefined,
      borrowErrors: errors,
      factsOf: (body) => facts.get(body),
      allFacts: [...facts.values()],
      diagnosticOf,
    };
  } catch (error) {
    const obstacle = asCannotJudge(error);
    if (!obstacle) throw error;
    const diagnostics = [unsupportedDiagnostic(lines, obstacle)];
    return stopped({ verdict: "unsupported", diagnostics }, obstacle.reason === "limit");
  }
}

function checkCrate(source: string, crate: Crate, options: AnalysisOptions, evaluateConstant: ConstEvaluator) {
  const compiled = compile(source, crate, options.edition, evaluateConstant);
  const { program } = compiled;
  const declarations = program.problems.length === 0 ? checkDeclarations(program) : [];
  const { errors, facts } = checkBorrows(compiled.bodies, options.borrows);
  const isSound = declarations.length === 0 && errors.length === 0;
  if (isSound) evaluate(compiled);
  const isClean = isSound && program.problems.length === 0;
  const problems = [...(isClean ? program.lints : program.problems)];
  return {
    source,
    crate,
    program,
    problems,
    declarations,
    errors,
    facts,
    faults: [...problems, ...declarations, ...errors],
  };
}

/** Checks what a fix would make of the program. */
function checkCandidate(
  source: string,
  options: AnalysisOptions,
  evaluateConstant: ConstEvaluator,
): Checked | undefined {
  try {
    const { crate, problems } = parseCrate(source, options);
    return problems.length === 0 ? checkCrate(source, crate, options, evaluateConstant) : { source, faults: problems };
  } catch (error) {
    if (asCannotJudge(error)) return undefined;
    throw error;
  }
}

function verdictOf(diagnostics: Diagnostic[]): CheckResult {
  return { verdict: diagnostics.length === 0 ? "accepted" : "rejected", diagnostics };
}
