/** What the page learns of a program and its errors once the typing has stopped, as all of it is costly. */
import { annotate } from "../explain";
import { analyseSource, checkAndRun, type Session } from "../session";
import { steppedLines } from "../session/stepped-lines";
import { compare } from "./comparison";
import type { CodeAnnotations, Details, Program } from "./protocol";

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

export function annotationsOf(
  { analysis }: Session,
  { source, options: { edition, borrows } }: Program,
): CodeAnnotations {
  const isLexical = borrows === "lexical";
  const mayDisagree = analysis.report.verdict === (isLexical ? "rejected" : "accepted");
  const other = mayDisagree && analyseSource(source, { edition, borrows: isLexical ? "nll" : "lexical" });
  const annotations = { ...annotate(analysis), steppedLines: steppedLines(analysis) };
  if (!other) return annotations;
  return { ...annotations, comparison: isLexical ? compare(other, analysis) : compare(analysis, other) };
}

export function detailsOf(session: Session, program: Program, index: number): Details {
  const fixes = attempt(() => session.report.diagnostics[index]?.fixes) ?? [];
  if (!session.runnable) return { fixes };
  const isMet = attempt(() => isMetByRun(program, index));
  return { fixes, isMet, whatIf: isMet ? undefined : attempt(() => session.whatIfFor(index)) };
}
