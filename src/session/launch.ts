/** From source text to a machine that is ready to run, and from its halt to an ending. */
import { analyse, type Analysis, type AnalysisOptions, docTestsOf, type TestCase, testsOf } from "../driver";
import type { SourceRange } from "../explain/diagnostic";
import {
  type Console,
  evaluateConstant,
  following,
  type Halt,
  LIMITS,
  type Machine,
  type Mode,
  type Plan,
  hasUnsafeCode,
  type Scheduler,
  startMachine,
  type StartOptions,
} from "../machine";
import type { FnDef } from "../resolve/defs";
import type { Source } from "../syntax/source-map";
import type { LineMap, Span } from "../syntax/span";
import type { Program } from "../types";
import type { Ending, Options, RunOptions, SessionOptions } from "./snapshot";
import { givenTo } from "./given";
import { inTermsOfFiles, textOfSource } from "./source";

function refuse(name: string, expected: string, value: unknown): never {
  throw new TypeError(
    `${name} must be ${expected}, but it is ${typeof value === "string" ? `"${value}"` : String(value)}`,
  );
}

/** The library is called from JavaScript too, where nothing else would catch these. */
export function validate(source: unknown, options: RunOptions): void {
  const files = (source as { files?: unknown } | null | undefined)?.files;
  const isPackage = typeof files === "object" && files !== null && !Array.isArray(files);
  if (typeof source !== "string" && !isPackage) refuse("the source", "a string or { files }", source);
  if (typeof options !== "object" || options === null) refuse("the options", "an object", options);
  const { edition = 2024, borrows = "nll", maxSteps = 1, stdin = "" } = options;
  if (edition !== 2021 && edition !== 2024) refuse("edition", "2021 or 2024", edition);
  if (borrows !== "nll" && borrows !== "lexical") refuse("borrows", '"nll" or "lexical"', borrows);
  for (const flag of ["anyway", "test", "lib", "allTargets"] as const) {
    if (options[flag] !== undefined && typeof options[flag] !== "boolean") refuse(flag, "true or false", options[flag]);
  }
  if (!Number.isSafeInteger(maxSteps) || maxSteps < 0) refuse("maxSteps", "a whole number", maxSteps);
  if (typeof stdin !== "string") refuse("stdin", "a string", stdin);
  for (const name of ["bin", "root", "testName", "fileName"] as const) {
    if (options[name] !== undefined && typeof options[name] !== "string") refuse(name, "a string", options[name]);
  }
  for (const name of ["seed", "hashSeed"] as const) {
    const seed = options[name] ?? 0;
    if (!Number.isSafeInteger(seed) || seed < 0) refuse(name, "a whole number", seed);
  }
  const { args = [], env = {}, schedule = [] } = options;
  if (!Array.isArray(schedule) || !schedule.every((thread) => Number.isSafeInteger(thread) && thread >= 0))
    refuse("schedule", "a list of thread numbers", schedule);
  const areTexts = (values: unknown[]) => values.every((value) => typeof value === "string");
  if (!Array.isArray(args) || !areTexts(args)) refuse("args", "a list of strings", args);
  if (typeof env !== "object" || env === null || !areTexts(Object.values(env)))
    refuse("env", "an object of strings", env);
}

export function analysisOptionsOf(options: RunOptions): AnalysisOptions {
  const { edition = 2024, borrows = "nll", test, lib, allTargets, bin, root, testName, anyway } = options;
  return { edition, borrows, test: test || testName !== undefined, lib, allTargets, bin, root, anyway };
}

/** Nothing can run if there is no such test. */
function focusOn(analysis: Analysis, testName: string | undefined): Analysis {
  if (testName === undefined) return analysis;
  const isWanted = ({ name, target }: TestCase) => testName === name || testName === `${target} ${name}`;
  const test = testsOf(analysis).find(isWanted) ?? (analysis.program && docTestsOf(analysis).find(isWanted));
  return test?.focus() ?? { ...analysis, program: undefined };
}

export function analyseSource(source: Source, options: RunOptions, sharesBuilds = false): Analysis {
  validate(source, options);
  const whole = analyse(textOfSource(source), { ...analysisOptionsOf(options), sharesBuilds }, evaluateConstant);
  const analysis = focusOn(whole, options.testName);
  return typeof source === "string" ? analysis : inTermsOfFiles(analysis);
}

let checked: { text: string; how: string; analysis: Analysis } | undefined;

function howOf(source: Source, options: RunOptions): string {
  return JSON.stringify([typeof source, analysisOptionsOf(options), options.testName]);
}

/** A run mostly follows a check of the same program, so the last check's analysis is kept for it. */
export function analyseToCheck(source: Source, options: Options): Analysis {
  const analysis = analyseSource(source, options);
  checked = { text: analysis.lines.source, how: howOf(source, options), analysis };
  return analysis;
}

export function analyseToRun(source: Source, options: RunOptions, sharesBuilds = false): Analysis {
  validate(source, options);
  const kept = checked;
  checked = undefined;
  const isSame = kept?.text === textOfSource(source) && kept.how === howOf(source, options);
  return isSame ? kept.analysis : analyseSource(source, options, sharesBuilds);
}

export interface Launch {
  /** Keeps the cells and checks every premise, even for a program that the checker accepts. */
  tracked?: boolean;
  console?: Console;
  plan?: Plan;
  sharesCodeOf?: Program;
  revised?: StartOptions["revised"];
  /** In place of the options' schedule. */
  scheduler?: Scheduler;
}

/** The function that a run starts from. Nothing if the program cannot run. */
export function entryOf({ program, entry }: Analysis): FnDef | undefined {
  return program && (entry?.def ?? program.main);
}

/** Nothing if the program cannot run. */
export function launch(
  analysis: Analysis,
  options: RunOptions,
  { tracked, console, plan, sharesCodeOf, revised, scheduler }: Launch,
): Machine | undefined {
  const { program, report, lines } = analysis;
  const main = entryOf(analysis);
  if (!program || !main) return undefined;
  let mode: Mode = options.anyway && !plan ? "anyway" : "tracked";
  if (!tracked && report.verdict === "accepted" && !hasUnsafeCode(program)) mode = "fast";
  const { maxSteps = mode === "fast" ? LIMITS.steps : LIMITS.trackedSteps, stdin = "" } = options;
  return startMachine(program, main, {
    mode,
    factsOf: (body) => analysis.factsOf(body),
    lines,
    maxSteps,
    stdin,
    given: givenTo(analysis, options),
    console,
    plan,
    sharesCodeOf,
    revised,
    scheduler: scheduler ?? (options.schedule && !plan ? following(options.schedule) : undefined),
  });
}

export function rangeOf(lines: LineMap, { from, to }: Span): SourceRange {
  return { from, to, ...lines.positionOf(from) };
}

/** How a program that cannot run ends. */
export function refusal({ report, limit, program }: Analysis): Ending {
  const [diagnostic] = report.diagnostics;
  if (report.verdict === "unsupported")
    return { outcome: limit ? "limit" : "unsupported", message: diagnostic?.message, diagnostic };
  const lack = program ? "the program has no `main` function" : "there is no test of that name";
  return { outcome: "rejected", message: diagnostic?.message ?? lack, diagnostic };
}

export function endingOf(analysis: Analysis, halt: Halt, options: SessionOptions): Ending {
  const anyway = options.anyway || (options.pastError && options.whatIf !== undefined);
  const { outcome, cause, message, fault, exitCode, error, span } = halt;
  const at = span && outcome !== "finished" ? rangeOf(analysis.lines, span) : undefined;
  if (error) {
    const diagnostic = analysis.diagnosticOf(error);
    return { outcome, message: diagnostic.message, diagnostic, at };
  }
  const wasLucky = analysis.report.verdict === "rejected" && !anyway && outcome !== "unsupported" && cause !== "input";
  if (!wasLucky) return { outcome, ...(cause && { cause }), message, fault, exitCode, at };
  const how = outcome === "finished" ? "ended" : `stopped (${message})`;
  const [diagnostic] = analysis.report.diagnostics;
  return {
    outcome: "rejected",
    message: `the program does not compile, though this run ${how} without meeting the error`,
    diagnostic,
  };
}
