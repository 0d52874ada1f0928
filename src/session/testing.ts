/** Runs tests, each on a fresh machine. */
import { type Analysis, docTestsOf, type TestCase, testsOf } from "../driver";
import type { CheckResult, SourceRange } from "../explain/diagnostic";
import type { Console, Halt } from "../machine";
import type { Source } from "../syntax/source-map";
import { analyseToRun, endingOf, rangeOf } from "./launch";
import { runToEnd } from "./reruns";
import type { Ending, RunOptions } from "./snapshot";

export interface TestOptions extends Omit<RunOptions, "test" | "testName" | "anyway"> {
  /** Only the tests whose names hold this text, or with `exact`, are it. */
  filter?: string;
  exact?: boolean;
  includeIgnored?: boolean;
  /** Also runs the examples in a library's doc comments. */
  doc?: boolean;
}

export interface TestOutcome {
  /** As libtest names it. Two crates of a package may each have a test of one name. */
  name: string;
  /** The root file of its crate, or "doc". Empty for a lone file. */
  target: string;
  outcome: "passed" | "failed" | "ignored" | "unsupported" | "limit";
  /** Why it failed or could not be judged, or the reason given for ignoring it. */
  message?: string;
  /** Where it stopped, or else where it is declared. */
  at: SourceRange;
  expects: TestCase["expects"];
  stdout: string;
  stderr: string;
  steps: number;
  /** How its run ended, if it had one. */
  ending?: Ending;
}

export interface TestResult extends CheckResult {
  /** None unless the verdict is "accepted". */
  tests: TestOutcome[];
}

type Judgement = Pick<TestOutcome, "outcome" | "message">;

const PASSED: Judgement = { outcome: "passed" };
const failed = (message: string | undefined): Judgement => ({ outcome: "failed", message });

/** The message of a panic whose payload is no string. */
const NOT_TEXT = "Box<dyn Any>";

function judgePanic({ expects, expected }: TestCase, message = ""): Judgement {
  if (expects !== "panic") return failed(message);
  if (expected === undefined) return PASSED;
  if (message === NOT_TEXT)
    return failed(`it panicked with a value that is not text, so not with ${JSON.stringify(expected)}`);
  if (message.includes(expected)) return PASSED;
  return failed(`it panicked with ${JSON.stringify(message)}, which does not contain ${JSON.stringify(expected)}`);
}

function judgeRun(test: TestCase, { outcome, cause, message, exitCode }: Ending, stderr: string): Judgement {
  if (outcome === "unsupported" || outcome === "limit") return { outcome, message };
  if (outcome === "panicked") return exitCode === 101 ? judgePanic(test, message) : failed(message);
  if (outcome !== "finished") return failed(message);
  // A doc test is a process of its own, and is judged by its status alone.
  if (test.target === "doc" && test.expects === "panic" && exitCode) return PASSED;
  if (cause === "error") return failed(stderr.slice(stderr.lastIndexOf("Error: ")).trimEnd());
  if (exitCode || (cause === "exit" && test.target !== "doc")) return failed(`it exited with status ${exitCode}`);
  return test.expects === "panic" ? failed("it should have panicked, but it returned") : PASSED;
}

/** Nothing if the test has yet to run. */
function judgeBuild({ expects }: TestCase, { report, limit }: Analysis): Judgement | undefined {
  const [first] = report.diagnostics;
  if (report.verdict === "unsupported") return { outcome: limit ? "limit" : "unsupported", message: first.message };
  if (expects === "rejection") return first ? PASSED : failed("it should not compile, but it does");
  if (first) return failed(`it does not compile: ${first.message}`);
  return expects === "compiling" ? PASSED : undefined;
}

export function runTest(whole: Analysis, test: TestCase, options: TestOptions, console?: Console): TestOutcome {
  const { name, target, expects, ignored } = test;
  const unrun = { name, target, expects, at: rangeOf(whole.lines, test.span), stdout: "", stderr: "", steps: 0 };
  if (ignored !== undefined && !options.includeIgnored)
    return { ...unrun, outcome: "ignored", message: ignored || undefined };
  const analysis = test.focus();
  const early = judgeBuild(test, analysis);
  const machine = early
    ? undefined
    : runToEnd(analysis, options, { console, sharesCodeOf: test.linked?.() ?? analysis.program });
  if (!machine) {
    const [first] = analysis.report.diagnostics;
    return { ...unrun, ...(early ?? failed("it has no `main`")), ...(first && { at: rangeOf(whole.lines, first) }) };
  }
  const ending = endingOf(analysis, machine.halt as Halt, options);
  const [stdout, stderr] = [machine.stdout.text, machine.stderr.text];
  const judgement = judgeRun(test, ending, stderr);
  const at = judgement.outcome === "passed" ? unrun.at : (ending.at ?? unrun.at);
  return { ...unrun, ...judgement, at, stdout, stderr, steps: machine.registers.steps, ending };
}

export function isChosen({ name }: TestCase, { filter = "", exact }: TestOptions): boolean {
  return exact && filter ? name === filter : name.includes(filter);
}

/** The analysis of a build with tests, and every test in it. */
export function buildTests(source: Source, options: TestOptions): { analysis: Analysis; tests: TestCase[] } {
  const analysis = analyseToRun(source, options && { ...options, test: true }, true);
  if (options.filter !== undefined && typeof options.filter !== "string")
    throw new TypeError("filter must be a string");
  if (analysis.report.verdict !== "accepted") return { analysis, tests: [] };
  return { analysis, tests: [...testsOf(analysis), ...(options.doc ? docTestsOf(analysis) : [])] };
}

export function checkAndTest(source: Source, options: TestOptions): TestResult {
  const { analysis, tests } = buildTests(source, options);
  const chosen = tests.filter((test) => isChosen(test, options));
  // Spreading the report would find its warnings.
  const report = Object.defineProperties({}, Object.getOwnPropertyDescriptors(analysis.report)) as CheckResult;
  return Object.assign(report, { tests: chosen.map((test) => runTest(analysis, test, options)) });
}
