/**
 * Finds the schedule that does what the default one has done up to a step, so that a student can take over from there.
 * The two stop threads at different moments, but each thread takes the same steps in both, and those are matched.
 */
import type { Machine } from "../../machine";
import type { Operation } from "../../machine/state/operations";
import { choicesOf } from "../../machine/state/schedule";
import { Stop } from "../../machine/state/signals";
import type { Thread } from "../../machine/state/threads";
import type { Source } from "../../syntax/source-map";
import { analyseSource, launch } from "../launch";
import type { RunOptions, Schedule } from "../snapshot";

export interface Resumption {
  schedule: Schedule;
  /** The index of the first choice after the step, or 0 if none is left. */
  next: number;
}

/** Steps the machine while `goesOn`, and adds the number of each step to the list of the thread that begins it. */
function noteSteps(machine: Machine, steps: number[][], goesOn: () => boolean): void {
  while (!machine.halt) {
    (steps[machine.thread.id] ??= []).push(machine.registers.steps + 1);
    if (!goesOn()) return;
    while (!machine.step(Infinity));
  }
}

/** By default other threads may run between the start of its step and the operation itself. */
function mayComeLate({ action, least }: Operation): boolean {
  return least !== -Infinity || action === "poll" || action === "pause" || action === "start";
}

export function resumeAt(source: Source, options: RunOptions, step: number): Resumption {
  const analysis = analyseSource(source, options);
  const plain = launch(analysis, { ...options, schedule: undefined }, { tracked: true });
  if (!plain) return { schedule: [], next: 0 };
  const model: number[][] = [];
  noteSteps(plain, model, () => plain.registers.steps < step);

  const taken: number[][] = [];
  /** When the default schedule did the thread's next operation. */
  const timeOf = ({ id, next }: Thread): number => {
    const begun = taken[id]?.length ?? 0;
    return mayComeLate(next) ? (model[id]?.[begun] ?? Infinity) - 0.5 : (model[id]?.[begun - 1] ?? Infinity);
  };
  let hasArrived = false;
  const scheduler = (enabled: Thread[]): Thread => {
    const earliest = enabled.reduce((first, thread) => (timeOf(thread) < timeOf(first) ? thread : first));
    hasArrived = enabled.length > 1 && timeOf(earliest) >= step + 1;
    if (hasArrived) throw new Stop({ outcome: "limit" });
    return earliest;
  };
  const scheduled = launch(analysis, options, { tracked: true, scheduler }) as Machine;
  noteSteps(scheduled, taken, () => true);
  const schedule = choicesOf(scheduled).map(({ chosen }) => chosen);
  return { schedule, next: hasArrived ? schedule.length : 0 };
}
