/** From source text to a machine that is ready to run, and from its halt to an ending. */
import { analyse, type Analysis } from "../driver";
import type { SourceRange } from "../explain/diagnostic";
import {
  type Console,
  evaluateConstant,
  type Halt,
  LIMITS,
  type Machine,
  type Mode,
  type Plan,
  startMachine,
} from "../machine";
import type { LineMap, Span } from "../syntax/span";
import type { Ending, Options, RunOptions } from "./snapshot";

function refuse(name: string, expected: string, value: unknown): never {
  throw new TypeError(
    `${name} must be ${expected}, but it is ${typeof value === "string" ? `"${value}"` : String(value)}`,
  );
}

/** The library is called from JavaScript too, where nothing else would catch these. */
function validate(source: unknown, options: RunOptions): void {
  if (typeof source !== "string") refuse("the source", "a string", source);
  if (typeof options !== "object" || options === null) refuse("the options", "an object", options);
  const { edition = 2024, borrows = "nll", anyway = false, maxSteps = 1, stdin = "" } = options;
  if (edition !== 2021 && edition !== 2024) refuse("edition", "2021 or 2024", edition);
  if (borrows !== "nll" && borrows !== "lexical") refuse("borrows", '"nll" or "lexical"', borrows);
  if (typeof anyway !== "boolean") refuse("anyway", "true or false", anyway);
  if (!Number.isSafeInteger(maxSteps) || maxSteps < 0) refuse("maxSteps", "a whole number", maxSteps);
  if (typeof stdin !== "string") refuse("stdin", "a string", stdin);
}

export function analyseSource(source: string, options: Options): Analysis {
  validate(source, options);
  const { edition = 2024, borrows = "nll" } = options;
  return analyse(source, { edition, borrows }, evaluateConstant);
}

let checked: { source: string; edition?: number; borrows?: string; analysis: Analysis } | undefined;

/** A run mostly follows a check of the same program, so the last check's analysis is kept for it. */
export function analyseToCheck(source: string, options: Options): Analysis {
  const analysis = analyseSource(source, options);
  checked = { source, edition: options.edition, borrows: options.borrows, analysis };
  return analysis;
}

export function analyseToRun(source: string, options: RunOptions): Analysis {
  validate(source, options);
  const kept = checked;
  checked = undefined;
  const isSame = kept?.source === source && kept.edition === options.edition && kept.borrows === options.borrows;
  return isSame ? kept.analysis : analyseSource(source, options);
}

export interface Launch {
  /** Keeps the cells and checks every premise, even for a program that the checker accepts. */
  tracked?: boolean;
  console?: Console;
  plan?: Plan;
}

/** Nothing if the program cannot run. */
export function launch(
  analysis: Analysis,
  options: RunOptions,
  { tracked, console, plan }: Launch,
): Machine | undefined {
  const { program, report, lines } = analysis;
  if (!program?.main) return undefined;
  let mode: Mode = options.anyway && !plan ? "anyway" : "tracked";
  if (!tracked && report.verdict === "accepted") mode = "fast";
  const { maxSteps = mode === "fast" ? LIMITS.steps : LIMITS.trackedSteps, stdin = "" } = options;
  return startMachine(program, program.main, {
    mode,
    factsOf: (body) => analysis.factsOf(body),
    lines,
    maxSteps,
    stdin,
    console,
    plan,
  });
}

export function rangeOf(lines: LineMap, { from, to }: Span): SourceRange {
  return { from, to, ...lines.positionOf(from) };
}

/** How a program that cannot run ends. */
export function refusal({ report, limit }: Analysis): Ending {
  const [diagnostic] = report.diagnostics;
  if (report.verdict === "unsupported")
    return { outcome: limit ? "limit" : "unsupported", message: diagnostic?.message, diagnostic };
  return { outcome: "rejected", message: diagnostic?.message ?? "the program has no `main` function", diagnostic };
}

export function endingOf(analysis: Analysis, halt: Halt, { anyway }: RunOptions): Ending {
  const { outcome, message, fault, exitCode, error, span } = halt;
  const at = span && outcome !== "finished" ? rangeOf(analysis.lines, span) : undefined;
  if (error) {
    const diagnostic = analysis.diagnosticOf(error);
    return { outcome, message: diagnostic.message, diagnostic, at };
  }
  const wasLucky = analysis.report.verdict === "rejected" && !anyway && outcome !== "unsupported";
  if (!wasLucky) return { outcome, message, fault, exitCode, at };
  const how = outcome === "finished" ? "ended" : `stopped (${message})`;
  const [diagnostic] = analysis.report.diagnostics;
  return {
    outcome: "rejected",
    message: `the program does not compile, though this run ${how} without meeting the error`,
    diagnostic,
  };
}
