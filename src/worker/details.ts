/** What the page learns of an error once the typing has stopped, as all of it is costly. */
import { checkAndRun, type Session } from "../session";
import type { Details, Program } from "./protocol";

const MOST_STEPS = 200_000;

/** A bug in an extra costs the user that extra, and not the verdict or the run. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    console.error(error);
    return undefined;
  }
}

/** Whether the program's own run gets stuck on this error. Nothing if the run is too long to tell. */
function isMetByRun({ source, options: { edition, borrows, stdin } }: Program, index: number): boolean | undefined {
  const { report, result } = checkAndRun(source, { edition, borrows, stdin, maxSteps: MOST_STEPS });
  if (result.steps >= MOST_STEPS) return undefined;
  return result.outcome === "stuck" && result.diagnostic === report.diagnostics[index];
}

export function detailsOf(session: Session, program: Program, index: number): Details {
  const fixes = attempt(() => session.report.diagnostics[index]?.fixes) ?? [];
  if (!session.runnable) return { fixes };
  const isMet = attempt(() => isMetByRun(program, index));
  return { fixes, isMet, whatIf: isMet ? undefined : attempt(() => session.whatIfFor(index)) };
}
