/** From source text to a verdict. */
import { type BorrowError, type BorrowRules, checkBorrows } from "../borrowck";
import type { BodyFacts } from "../borrowck/facts";
import type { Body } from "../cfg/body";
import { parseCrate } from "../syntax";
import type { Edition } from "../syntax/ast";
import { CannotJudge } from "../syntax/problem";
import { LineMap } from "../syntax/span";
import type { ConstEvaluator, Program } from "../types";
import { borrowDiagnostic } from "./borrows";
import { compile, evaluate } from "./compile";
import type { CheckResult, Diagnostic } from "./diagnostic";
import { syntaxDiagnostic, typeDiagnostic, unsupportedDiagnostic } from "./problems";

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
  diagnosticOf(error: BorrowError): Diagnostic;
}

export function analyse(source: string, options: AnalysisOptions, evaluateConstant: ConstEvaluator): Analysis {
  const lines = new LineMap(source);
  const worded = new Map<BorrowError, Diagnostic>();
  const diagnosticOf = (error: BorrowError) => {
    if (!worded.has(error)) worded.set(error, borrowDiagnostic(lines, error));
    return worded.get(error) as Diagnostic;
  };
  const stopped = (report: CheckResult, limit = false): Analysis => {
    return { report, lines, limit, borrowErrors: [], factsOf: () => undefined, diagnosticOf };
  };
  try {
    const { crate, problems } = parseCrate(source, options);
    if (problems.length > 0) return stopped(verdictOf(problems.map((problem) => syntaxDiagnostic(lines, problem))));

    const compiled = compile(source, crate, options.edition, evaluateConstant);
    const { program } = compiled;
    const { errors, facts } = checkBorrows(compiled.bodies, options.borrows);
    if (errors.length === 0) evaluate(compiled);
    const isClean = program.problems.length === 0 && errors.length === 0;
    const others = isClean ? program.lints : program.problems;
    const report = verdictOf([...others.map((problem) => typeDiagnostic(lines, problem)), ...errors.map(diagnosticOf)]);
    const factsOf = (body: Body) => facts.get(body);
    return { ...stopped(report), program: others.length === 0 ? program : undefined, borrowErrors: errors, factsOf };
  } catch (error) {
    if (!(error instanceof CannotJudge)) throw error;
    const diagnostics = [unsupportedDiagnostic(lines, error)];
    return stopped({ verdict: "unsupported", diagnostics }, error.reason === "limit");
  }
}

function verdictOf(diagnostics: Diagnostic[]): CheckResult {
  return { verdict: diagnostics.length === 0 ? "accepted" : "rejected", diagnostics };
}
