import type { Source } from "../../syntax/source-map";
import { checkAndRun } from "../run";
import type { RunOptions } from "../snapshot";

const MOST_STEPS = 200_000;

/** Whether the program's own run gets stuck on the error with this index. Nothing if the run is too long to tell. */
export function isMetByRun(source: Source, options: RunOptions, index: number): boolean | undefined {
  const { report, result } = checkAndRun(source, { ...options, anyway: false, maxSteps: MOST_STEPS });
  if (result.steps >= MOST_STEPS) return undefined;
  return result.outcome === "stuck" && result.diagnostic === report.diagnostics[index];
}
