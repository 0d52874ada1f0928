export type { Console } from "../machine";
export { analyseSource, analyseToCheck } from "./launch";
export { type RuleReference, ruleReference } from "./reference";
export { checkAndRun, type RunResult, type TraceStep, traceSteps } from "./run";
export { Session } from "./session";
export { buildTests, checkAndTest, isChosen, runTest } from "./testing";
export type { TestOptions, TestOutcome, TestResult } from "./testing";
