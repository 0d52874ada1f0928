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

export function tellRun(run: FixRun): ToldRun {
  const told = tellMain(run);
  if (!run.tests) return told;
  const { passed, failed } = run.tests;
  const main = told.output.length > 0 || told.trouble ? told : { lead: "", output: [] };
  if (failed.length === 0)
    return {
      ...main,
      lead: `${passed.length === 1 ? "Its test then passes" : `Its ${passed.length} tests then pass`}. ${main.lead}`.trim(),
    };
  const failures = `${failed.length === 1 ? "This test then fails" : "These tests then fail"}: ${failed.join(", ")}`;
  return { ...main, trouble: main.trouble ? `${main.trouble} ${failures}` : failures };
}

function tellMain({ outcome, stdout, isCut, message }: FixRun): ToldRun {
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
