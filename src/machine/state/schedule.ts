/** Under a schedule, a thread stops before each operation that another could observe, and a chooser says who goes next. */
import type { Machine } from "./machine";
import { stopAtLimit } from "./signals";
import type { Thread } from "./threads";

/** The thread that goes next, for each choice point at which more than one can. The main thread is 0. */
export type Schedule = number[];

/** Chooses among the threads that can go on, of which there is at least one. */
export type Scheduler = (enabled: Thread[], machine: Machine) => Thread;

/** A choice point at which more than one thread could go on. */
export interface Choice {
  /** Its place in the schedule. */
  index: number;
  step: number;
  enabled: number[];
  chosen: number;
  earlier: Choice | undefined;
}

/** How many choice points a thread passes before it lets another run, so that a loop that polls comes to an end. */
export const TURN = 500;

/** The running thread for as long as its turn lasts, and then the next in order of spawning. */
export function inTurn(enabled: Thread[], { thread, registers }: Machine): Thread {
  if (registers.turnLeft > 0 && enabled.includes(thread)) return thread;
  return enabled.find(({ id }) => id > thread.id) ?? enabled[0];
}

/** It keeps no state of its own, so a run can go back to a checkpoint. */
export function following(schedule: Schedule): Scheduler {
  return (enabled, machine) => {
    const index = (machine.registers.choice?.index ?? -1) + 1;
    if (enabled.length === 1 || index >= schedule.length) return inTurn(enabled, machine);
    return (
      enabled.find(({ id }) => id === schedule[index]) ??
      stopAtLimit(
        `the schedule does not fit this program: at choice ${index + 1}, thread ${schedule[index]} cannot run`,
      )
    );
  };
}

/** From the first. */
export function choicesOf({ registers }: Machine): Choice[] {
  const choices: Choice[] = [];
  for (let { choice } = registers; choice; choice = choice.earlier) choices.push(choice);
  return choices.reverse();
}
