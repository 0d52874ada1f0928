/** Words for the run of a repaired program, which the page and the command line show beside its diff. */
import type { FixRun } from "./diagnostic";

const MOST_LINES = 8;
const LONGEST_LINE = 200;

export interface ToldRun {
  lead: string;
  output: string[];
  /** How it ends, if that is not well. */
  trouble?: string;
}

export function tellRun({ outcome, stdout, isCut, message }: FixRun): ToldRun {
  const lines = stdout === "" ? [] : stdout.replace(/\n$/, "").split("\n");
  const output = lines
    .slice(0, MOST_LINES)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  if (lines.length > MOST_LINES || isCut) output.push("…");
  if (outcome === "finished") return { lead: output.length > 0 ? "It then prints" : "It then prints nothing.", output };

  const isDeadlock = message?.includes("deadlock");
  const stop = isDeadlock ? "waits for ever, in a deadlock." : "has not ended when this short trial stops.";
  const ending = outcome === "panicked" ? `panics: ${message?.split("\n")[0]}` : stop;
  if (output.length === 0) return { lead: "", output, trouble: `It then ${ending}` };
  return { lead: "It then prints", output, trouble: `and ${ending}` };
}
