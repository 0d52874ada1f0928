/** What a whole run of a program comes to. */
import type { CheckResult } from "../../explain/diagnostic";
import { pendingSpan } from "../../machine";
import { analyseSource, checkAndRun } from "../../session";
import { launch } from "../../session/launch";
import type { Outcome } from "../../session/snapshot";
import type { Span } from "../../syntax/span";
import type { Mark, Program } from "../protocol";

/** One endless attempt must not hold up a class's marking. */
export const MOST_STEPS = 20_000_000;
const MOST_WATCHED_STEPS = 200_000;

export const CANNOT_MARK: Mark = { text: "KRust cannot judge this program to its end, so it cannot mark the answer." };

export interface Judgement {
  report: CheckResult;
  outcome: Outcome;
  stdout: string;
}

export function judge({ source, options }: Program): Judgement {
  const maxSteps = options.anyway ? MOST_WATCHED_STEPS : MOST_STEPS;
  const { report, result } = checkAndRun(source, { ...options, maxSteps });
  return { report, outcome: result.outcome, stdout: result.stdout };
}

/** The code that a run takes steps on. Undefined if it cannot run, or runs too long to tell. */
export function executedCode({ source, options }: Program): Span[] | undefined {
  const machine = launch(analyseSource(source, options), options, { tracked: true });
  if (!machine) return undefined;
  const spans = new Set<Span | undefined>();
  for (let steps = 0; !machine.halt; steps++) {
    if (steps === MOST_WATCHED_STEPS) return undefined;
    spans.add(pendingSpan(machine));
    machine.step(Infinity);
  }
  return [...spans].filter((span) => span !== undefined);
}

/** Spaces at the ends of lines, and blank lines at the end, cannot be seen, so they do not count. */
export function visible(output: string): string {
  const lines = output.split("\n").map((line) => line.trimEnd());
  return lines.join("\n").trimEnd();
}
