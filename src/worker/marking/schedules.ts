/** One run of a program with threads says little of the others, so its schedules are searched. */
import { interleaveAll } from "../../session/schedules/search";
import type { Mark, Program } from "../protocol";
import { visible } from "./judging";

function search({ source, options }: Program) {
  const unscheduled = { ...options, schedule: undefined };
  return /\bspawn\b/.test(source) ? interleaveAll(source, unscheduled) : undefined;
}

export function printsInSomeSchedule(program: Program, output: string): boolean {
  const outcomes = search(program)?.outcomes ?? [];
  return outcomes.some(({ outcome, stdout }) => outcome === "finished" && visible(stdout) === visible(output));
}

/** Threads may print in any order. */
const linesOf = ({ stdout }: { stdout: string }): string => visible(stdout).split("\n").sort().join("\n");

function printsOtherwise(outcomes: { stdout: string }[], solution: Program): boolean {
  const meant = search(solution);
  if (!meant?.complete) return false;
  const allowed = new Set(meant.outcomes.map(linesOf));
  return outcomes.some((outcome) => !allowed.has(linesOf(outcome)));
}

/** The mark of an attempt that is right in its plain run, and wrong in another schedule. */
export function markSchedules(attempt: Program, solution: string | null): Mark | undefined {
  const outcomes = search(attempt)?.outcomes;
  if (!outcomes) return undefined;
  const wrong = (what: string): Mark => ({ right: false, text: `It compiles, but in some schedule ${what}.` });
  if (outcomes.some(({ outcome }) => outcome === "deadlock")) return wrong("it deadlocks");
  if (outcomes.some(({ outcome }) => outcome === "undefined")) return wrong("its behaviour is undefined");
  const finished = outcomes.filter(({ outcome }) => outcome === "finished");
  const isOff = solution !== null && printsOtherwise(finished, { ...attempt, source: solution });
  return isOff ? wrong("it does not print what it was meant to") : undefined;
}
