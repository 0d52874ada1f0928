/** What the page learns of a program and its errors once the typing has stopped, as all of it is costly. */
import { annotate } from "../explain";
import type { Diagnostic } from "../explain/diagnostic";
import { FIXES, prepareFixes } from "../explain/fixes";
import { analyseSource, type Session } from "../session";
import { steppedLines } from "../session/stepped-lines";
import { WHAT_IF } from "../session/what-if/part";
import { PartMissing } from "../syntax/part";
import { compare } from "./comparison";
import type { CodeAnnotations, Details, Program } from "./protocol";

const SEARCH_SLICE_MS = 25;

/** A bug in an extra costs the user that extra, and not the verdict or the run. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof PartMissing) throw error;
    console.error(error);
    return undefined;
  }
}

export function annotationsOf({ analysis }: Session, { source, options }: Program): CodeAnnotations {
  const isLexical = options.borrows === "lexical";
  const mayDisagree = analysis.report.verdict === (isLexical ? "rejected" : "accepted");
  const other = mayDisagree && analyseSource(source, { ...options, borrows: isLexical ? "nll" : "lexical" });
  const annotations = { ...annotate(analysis), steppedLines: steppedLines(analysis) };
  if (!other) return annotations;
  return { ...annotations, comparison: isLexical ? compare(other, analysis) : compare(analysis, other) };
}

/** Searches in short slices, so that a new program or a step never waits for the fixes of an error. */
export async function searchForFixes(diagnostic: Diagnostic | undefined, isWanted: () => boolean): Promise<void> {
  await Promise.all([FIXES, WHAT_IF].map((part) => part.load().catch(console.error)));
  while (FIXES.loaded && diagnostic && isWanted()) {
    const deadline = performance.now() + SEARCH_SLICE_MS;
    if (attempt(() => prepareFixes(diagnostic, () => performance.now() > deadline)) !== false) return;
    await new Promise((resume) => setTimeout(resume));
  }
}

function repairsOf(diagnostic: Diagnostic | undefined): Pick<Details, "fixes" | "advice" | "lacksFinder"> {
  if (!FIXES.loaded) return { fixes: [], lacksFinder: true };
  return { fixes: attempt(() => diagnostic?.fixes) ?? [], advice: attempt(() => diagnostic?.advice) };
}

export function detailsOf(session: Session, program: Program, index: number): Details {
  const repairs = repairsOf(session.report.diagnostics.at(index));
  const { loaded } = WHAT_IF;
  if (!session.runnable || !loaded) return repairs;
  const isMet = attempt(() => loaded.isMetByRun(program.source, program.options, index));
  return { ...repairs, isMet, whatIf: isMet ? undefined : attempt(() => session.whatIfFor(index)) };
}
