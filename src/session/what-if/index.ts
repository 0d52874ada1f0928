/** Finds the run that shows an error's story, by trying each plan until one passes its links and gets stuck on it. */
import type { BorrowError } from "../../borrowck";
import type { Analysis } from "../../driver";
import { type Link, linksOfStory } from "../../explain/borrows";
import { goingPastError, type Plan, plansFor } from "../../machine";
import { spansOverlap } from "../../syntax/span";
import { launch } from "../launch";
import type { RunOptions, SessionOptions, StoryLink, Supposition, WhatIf } from "../snapshot";
import { MOST_STEPS, StoryRun } from "./story-run";

export { isMetByRun } from "./own-run";

const MOST_PLANS = 9;
/** How long to wait for the step that shows the last link, once the run has come to its instruction. */
const MOST_STEPS_TO_SHOW = 50;

/** The links of an error's story: those before its conflict, the conflict, and those after it. */
interface Itinerary {
  error: BorrowError;
  before: Link[];
  conflict: Link;
  after: Link[];
}

/** A run that was found, and the step of each label that it shows, by the label's index. */
interface Found {
  plan: Plan;
  suppositions: Supposition[];
  lastStep: number;
  steps: Map<number, number | undefined>;
}

function itineraryOf(analysis: Analysis, index: number): Itinerary | undefined {
  const diagnostic = analysis.report.diagnostics[index];
  const error = analysis.borrowErrors.find((candidate) => analysis.diagnosticOf(candidate) === diagnostic);
  if (!error) return undefined;
  const links = linksOfStory(analysis.lines, error);
  const conflict = links.findIndex(({ role }) => role === "conflict");
  return { error, before: links.slice(0, conflict), conflict: links[conflict], after: links.slice(conflict + 1) };
}

/** Neighbouring links on one instruction share a stop. */
function stopsOf(links: Link[]): number[] {
  return links.map(({ point }) => point).filter((point, index, all) => point !== all[index - 1]);
}

/** The run's own way comes first, then the story's. Failing those, any way to the error will do. */
function* plansOf(analysis: Analysis, { error, before, conflict }: Itinerary): Iterable<Plan> {
  const { program, factsOf } = analysis;
  if (!program) return;
  yield { error, stops: [], routes: new Map() };
  for (const way of [{ stops: stopsOf(before), at: conflict.point }, { stops: [] }]) {
    let tried = 0;
    for (const plan of plansFor(program, factsOf, error, way)) {
      yield plan;
      if (++tried === MOST_PLANS) break;
    }
  }
}

function runToError(analysis: Analysis, options: RunOptions, itinerary: Itinerary): Found | undefined {
  const { before, conflict } = itinerary;
  let fallback: Found | undefined;
  const follow = (plan: Plan): StoryRun => {
    const run = new StoryRun(analysis, options, plan, before);
    while (run.step());
    return run;
  };
  for (let plan of plansOf(analysis, itinerary)) {
    let run = follow(plan);
    if (run.outcome === "undefined") run = follow((plan = { ...plan, forgivesFreeing: true }));
    if (run.outcome !== "stuck") continue;
    const found: Found = { plan, suppositions: run.suppositions, lastStep: run.steps, steps: new Map() };
    const isAtConflict = run.latest?.span !== undefined && spansOverlap(run.latest.span, conflict.span);
    if (isAtConflict) found.steps.set(conflict.label, run.steps);
    const steps = isAtConflict ? run.stepsOf(before) : undefined;
    steps?.forEach((step, index) => found.steps.set(before[index].label, step));
    if (steps) return found;
    fallback ??= found;
  }
  return fallback;
}

/** Nothing if the run fails before it comes to the story's last link. */
function runPastError(analysis: Analysis, options: RunOptions, { after }: Itinerary, stuck: Found): Found | undefined {
  const stops = stopsOf(after);
  if (stops.length === 0) return undefined;
  const run = new StoryRun(analysis, options, goingPastError(stuck.plan, stops, Infinity), after);
  let arrival = Infinity;
  let steps: (number | undefined)[] | undefined;
  while (run.steps < arrival + MOST_STEPS_TO_SHOW && steps?.at(-1) === undefined && run.step()) {
    if (run.steps < stuck.lastStep || !run.hasCome(after[after.length - 1], stuck.lastStep)) continue;
    arrival = Math.min(arrival, run.steps);
    steps = run.stepsOf(after, stuck.lastStep);
  }
  const lastStep = steps?.at(-1);
  if (!steps || lastStep === undefined) return undefined;
  return {
    plan: goingPastError(stuck.plan, stops, lastStep),
    suppositions: run.suppositions,
    lastStep,
    steps: new Map(steps.map((step, index) => [after[index].label, step])),
  };
}

export function findWhatIf(
  analysis: Analysis,
  options: SessionOptions,
  diagnostic: number,
): { plan: Plan; whatIf: WhatIf } | undefined {
  const itinerary = itineraryOf(analysis, diagnostic);
  const stuck = itinerary && runToError(analysis, options, itinerary);
  if (!stuck) return undefined;
  const past = options.pastError ? runPastError(analysis, options, itinerary, stuck) : undefined;
  const { plan, suppositions } = past ?? stuck;
  const ignoresOtherErrors = analysis.borrowErrors.length > 1;
  return { plan, whatIf: { diagnostic, suppositions, ignoresOtherErrors, ...(past && { pastError: true }) } };
}

/** A what-if that supposes nothing is the program's own run, unless it passes over another error. */
function isOwnRun(analysis: Analysis, options: RunOptions, { plan, suppositions, lastStep }: Found): boolean {
  if (suppositions.length > 0) return false;
  if (analysis.borrowErrors.length === 1) return true;
  const machine = launch(analysis, { ...options, anyway: false, maxSteps: MOST_STEPS }, { tracked: true });
  return machine?.runToEnd().error === plan.error && machine.registers.steps === lastStep;
}

export function findLinks(analysis: Analysis, options: RunOptions, diagnostic: number): (StoryLink | undefined)[] {
  const itinerary = itineraryOf(analysis, diagnostic);
  const stuck = itinerary && runToError(analysis, options, itinerary);
  const past = stuck && runPastError(analysis, options, itinerary, stuck);
  const run = stuck && isOwnRun(analysis, options, stuck) ? "own" : "what-if";
  return (analysis.report.diagnostics[diagnostic]?.labels ?? []).map((_, label) => {
    const [step, laterStep] = [stuck, past].map((found) => found?.steps.get(label));
    if (step !== undefined) return { run, step };
    return laterStep === undefined ? undefined : { run: "past-error", step: laterStep };
  });
}
