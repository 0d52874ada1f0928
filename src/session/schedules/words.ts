/** What the command line and the page both say of a search. */
import type { Interleaving, ScheduleEnding } from "./results";

const BY_URGENCY: ScheduleEnding["outcome"][] = ["undefined", "deadlock", "panicked", "finished"];

function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

export function titleOf({ outcome, fault, exitCode, spins }: ScheduleEnding): string {
  if (outcome === "undefined") return fault === "data-race" ? "Data race" : "Undefined behaviour";
  if (outcome === "deadlock") return spins ? "Spins for ever" : "Deadlock";
  if (outcome === "panicked") return "Panic";
  return exitCode ? `Exit code ${exitCode}` : "Finishes";
}

export function switchesOf({ switches }: ScheduleEnding): string {
  return counted(switches, "switch", "switches");
}

/** What goes wrong comes first, and then what is simplest to follow. */
export function inOrderOfInterest(endings: ScheduleEnding[]): ScheduleEnding[] {
  const urgency = ({ outcome }: ScheduleEnding) => BY_URGENCY.indexOf(outcome);
  return endings.toSorted((a, b) => urgency(a) - urgency(b) || a.switches - b.switches);
}

export function tally({ outcomes, explored }: Pick<Interleaving, "outcomes" | "explored">): string {
  return `${counted(outcomes.length, "ending")} in ${counted(explored, "run")}`;
}

export function assumptionsOf({ untried }: Pick<Interleaving, "untried">): string {
  const more = untried ? ` With other ${untried.join(" or ")}, the program may have more endings.` : "";
  return `It assumes sequential consistency: each load sees the latest store.${more}`;
}

export function coverageOf({ complete, limit, preemptions }: Omit<Interleaving, "diagnostics">): string {
  if (complete) return "Every schedule is covered.";
  const bound = preemptions ? ` Those with up to ${counted(preemptions, "preemption")} are.` : "";
  return `Not every schedule is covered${limit ? `: ${limit}` : ""}.${bound} There may be other endings.`;
}
