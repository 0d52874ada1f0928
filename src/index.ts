/** The public library. A fault in the Rust program is a result; only misuse of these functions throws. */
import type { CheckResult } from "./explain/diagnostic";
import { analyseToCheck, checkAndRun, type RunResult, type TraceStep, traceSteps } from "./session";
import { checkAndTest, type TestOptions, type TestResult } from "./session";
import type { InterleaveOptions, Interleaving } from "./session/schedules/results";
import { interleaveAll } from "./session/schedules/search";
import type { Options, RunOptions } from "./session/snapshot";
import type { Source } from "./syntax/source-map";
import type { Exploration, ExploreOptions, Proof, ProveOptions } from "./verify/results";

export type { CheckResult, Diagnostic, Fix, Label, SourceRange, Verdict, Warning } from "./explain/diagnostic";
export type { CellEntry, CellName, Cells } from "./machine/view/cell";
export { type RuleReference, ruleReference, type RunResult, Session, type TraceStep } from "./session";
export type { TestOptions, TestOutcome, TestResult } from "./session";
export type { Anchor, Ending, Fault, Move, Options, Outcome, RunOptions, Snapshot } from "./session/snapshot";
export type { RunLabel, RunStory, SessionOptions, StoryLink, Supposition, WhatIf } from "./session/snapshot";
export type { Completion, Completions, Definition, EditorServices, Hint, Hover, Renaming } from "./services";
export { explain, type Explanation } from "./explain/pages";
export { inspect, type InspectOptions } from "./session/inspect";
export type * from "./session/schedules/results";
export type { Schedule } from "./session/snapshot";
export type { Source } from "./syntax/source-map";
export type * from "./verify/results";

/** Says whether the program compiles, and if not, why. */
export function check(source: Source, options: Options = {}): CheckResult {
  return analyseToCheck(source, options).report;
}

/** Runs the program to its end. One that has only borrow errors runs until a premise fails. */
export function run(source: Source, options: RunOptions = {}): RunResult {
  return checkAndRun(source, options).result;
}

/** Builds the tests and runs each on a fresh machine. */
export function test(source: Source, options: TestOptions = {}): TestResult {
  return checkAndTest(source, options);
}

/** Every different ending that the program's threads can come to, each with a schedule that reaches it. */
export function interleave(source: Source, options: InterleaveOptions = {}): Interleaving {
  return interleaveAll(source, options);
}

/** Each step of the run, with the cells after it. A program that cannot run has no steps. */
export function trace(source: Source, options: RunOptions = {}): Iterable<TraceStep> {
  return traceSteps(source, options);
}

/** Proves that each function with a `//@` specification meets it and cannot panic. Loads the solver on first use. */
export async function prove(source: string, options: ProveOptions = {}): Promise<Proof> {
  return (await import("./verify")).prove(source, options);
}

/** The paths through a function, each with its condition and a sample input. Loads the solver on first use. */
export async function explore(source: string, name: string, options: ExploreOptions = {}): Promise<Exploration> {
  return (await import("./verify")).explore(source, name, options);
}
