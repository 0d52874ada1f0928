/** Finds the what-if for an error, by trying each plan until a run gets stuck on it. */
import type { Analysis } from "../driver";
import { type Machine, observeStep, type Plan, plansFor, supposition } from "../machine";
import { launch, rangeOf } from "./launch";
import type { RunOptions, Supposition, WhatIf } from "./snapshot";

const MOST_PLANS = 9;
const MOST_STEPS = 200_000;
const MOST_WORK = 4_000_000;
/** A path with more would teach nothing. */
const MOST_SUPPOSITIONS = 20;

/** Nothing if the run does not get stuck. */
function suppositionsOf(analysis: Analysis, machine: Machine): Supposition[] | undefined {
  const suppositions: Supposition[] = [];
  while (machine.pending && suppositions.length <= MOST_SUPPOSITIONS && machine.registers.work < MOST_WORK) {
    const observed = machine.pending.rule === supposition ? observeStep(machine) : undefined;
    if (!machine.step(MOST_WORK)) return undefined;
    if (!observed) continue;
    const { sentence, span } = observed();
    suppositions.push({ step: machine.registers.steps, sentence, at: rangeOf(analysis.lines, span) });
  }
  return machine.halt?.outcome === "stuck" ? suppositions : undefined;
}

export function findWhatIf(
  analysis: Analysis,
  { stdin }: RunOptions,
  diagnostic: number,
): { plan: Plan; whatIf: WhatIf } | undefined {
  const { program, report, borrowErrors } = analysis;
  const error = borrowErrors.find((candidate) => analysis.diagnosticOf(candidate) === report.diagnostics[diagnostic]);
  if (!program || !error) return undefined;
  let tried = 0;
  for (const plan of plansFor(program, (body) => analysis.factsOf(body), error)) {
    const machine = launch(analysis, { stdin, maxSteps: MOST_STEPS }, { plan });
    const suppositions = machine && suppositionsOf(analysis, machine);
    if (suppositions)
      return { plan, whatIf: { diagnostic, suppositions, ignoresOtherErrors: borrowErrors.length > 1 } };
    if (++tried === MOST_PLANS) break;
  }
  return undefined;
}
