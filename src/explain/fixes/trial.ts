/** A short run of a candidate, which shows what it does. */
import { startMachine } from "../../machine";
import { LineMap } from "../../syntax/span";
import type { FixRun } from "../diagnostic";
import type { Checked } from "./checked";

const MOST_STEPS = 200_000;
const MOST_CHARACTERS = 4_000;

const trials = new WeakMap<Checked, FixRun | undefined>();

/** Nothing for a program that still has errors. */
export function trialOf(checked: Checked): FixRun | undefined {
  if (!trials.has(checked)) trials.set(checked, checked.faults.length === 0 ? runOf(checked) : undefined);
  return trials.get(checked);
}

function runOf({ source, program, facts }: Checked): FixRun | undefined {
  if (!program?.main) return undefined;
  const machine = startMachine(program, program.main, {
    mode: "fast",
    factsOf: (body) => facts?.get(body),
    lines: new LineMap(source),
    maxSteps: MOST_STEPS,
    stdin: "",
  });
  const { outcome, message } = machine.runToEnd();
  if (outcome !== "finished" && outcome !== "panicked" && outcome !== "limit") return undefined;
  return { outcome, stdout: machine.stdout.text.slice(0, MOST_CHARACTERS), ...(message && { message }) };
}

export function goesWrong(run: FixRun | undefined): boolean {
  return run !== undefined && run.outcome !== "finished";
}
