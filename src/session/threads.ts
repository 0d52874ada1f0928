/** What a snapshot says of a run's threads. */
import type { Machine } from "../machine";
import { renderLanes } from "../machine/picture/lanes";
import { choicesOf } from "../machine/state/schedule";
import type { LineMap } from "../syntax/span";
import { rangeOf } from "./launch";
import type { ThreadsView } from "./snapshot";

export function viewThreads(machine: Machine, lines: LineMap): ThreadsView | undefined {
  if (machine.threads.length === 1) return undefined;
  const choices = choicesOf(machine);
  return {
    lanes: renderLanes(machine).map(({ at, ...lane }) => ({ ...lane, at: at && rangeOf(lines, at) })),
    spawned: machine.threads.length - 1,
    schedule: choices.map(({ chosen }) => chosen),
    choices: choices
      .filter(({ step }) => step === machine.registers.steps)
      .map(({ index, enabled }) => ({ index, enabled })),
  };
}
