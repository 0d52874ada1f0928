/**
 * A program is mostly run again after an edit within one function. A short run then reuses the code that was compiled
 * for the others, and so need not even check their types. That code has larger frames and older positions than new
 * code would. A run that could tell, by an address, a limit or a position that is lost, is taken again from nothing.
 */
import type { Analysis } from "../driver";
import { type Outline, outlineOf } from "../driver/revision";
import { type CodeLoader, hasUnsafeBody, hasUnsafeCode, type Machine, Revisions, vouchForSafety } from "../machine";
import type { FnDef } from "../resolve/defs";
import type { Program } from "../types";
import { launch, type Launch } from "./launch";
import type { RunOptions } from "./snapshot";

/** In operations. A longer run gains little, and would have more to lose. */
const MOST_WORK = 200_000;
const MOST_PROGRAMS = 16;
/**
 * In characters, of all the versions of all the programs. A version's closures leave code behind that will never run
 * again, and that holds on to its whole analysis: up to about 1 KB for each character.
 */
const MOST_WEIGHT = 120_000;
/** What even the shortest version weighs. */
const LEAST_WEIGHT = 500;

interface Kept {
  loader: CodeLoader;
  /** The first version's, one for each crate. */
  programs: Program[];
  revisions: Revisions;
  /** The text of each body that the loader has, by its function in the first version. */
  texts: Map<FnDef, string | undefined>;
  /** The version that it has. */
  latest: Analysis["crates"];
  weight: number;
}

/** By outline. The latest comes last. */
const kept = new Map<string, Kept>();

/** For a test that compares a run with a first one. */
export function forgetRuns(): void {
  kept.clear();
}

function programsOf({ crates }: Analysis): Program[] {
  return crates.map(({ program }) => program as Program);
}

function functionsOf(programs: Program[]): FnDef[] {
  return programs.flatMap(({ crate }) => crate.items.filter((def) => def.kind === "fn"));
}

function weightOf({ lines }: Analysis): number {
  return Math.max(LEAST_WEIGHT, lines.source.length);
}

function keep(key: string, entry: Kept): void {
  kept.delete(key);
  kept.set(key, entry);
  const [oldest] = kept.keys();
  if (kept.size > MOST_PROGRAMS) kept.delete(oldest);

  const lightestFirst = [...kept].sort(([, a], [, b]) => a.weight - b.weight);
  let total = 0;
  for (const [other, { weight }] of lightestFirst) {
    total += weight;
    if (total > MOST_WEIGHT) kept.delete(other);
  }
}

function keepFirst(analysis: Analysis, outline: Outline, loader: CodeLoader): void {
  const programs = programsOf(analysis);
  const revisions = new Revisions(programs.map(({ crate }) => crate));
  const texts = new Map(functionsOf(programs).map((def) => [def, outline.textOf(def)]));
  keep(outline.key, { loader, programs, revisions, texts, latest: analysis.crates, weight: weightOf(analysis) });
}

/** Gives the loader the bodies of this version. Returns false if it cannot have them. */
function revise(entry: Kept, analysis: Analysis, outline: Outline): boolean {
  if (entry.latest === analysis.crates) return true;
  const { loader, revisions, texts } = entry;
  const programs = programsOf(analysis);
  const crates = programs.map(({ crate }) => crate);
  if (!revisions.admit(crates, analysis.factsOf)) return false;
  const edited = functionsOf(programs).filter((def) => outline.textOf(def) !== texts.get(revisions.originalOf(def)));
  if (edited.some(hasUnsafeBody)) return false;
  crates.forEach(vouchForSafety);
  for (const def of edited) {
    revisions.replaceWith(def);
    texts.set(revisions.originalOf(def), outline.textOf(def));
  }
  for (const def of functionsOf(programs)) revisions.place(def, outline.textOf(def)?.length ?? -1);
  loader.revise(revisions, edited);
  entry.latest = analysis.crates;
  entry.weight += weightOf(analysis);
  return true;
}

/** Nothing unless the run has ended, and is just what a run from nothing would be. */
function rerun({ loader, programs, revisions }: Kept, analysis: Analysis, options: RunOptions): Machine | undefined {
  const main = analysis.entry?.def ?? analysis.program?.main;
  const program = programs[programsOf(analysis).indexOf(analysis.program as Program)];
  // Only tests share one loader among several crates.
  const isKnown = program === loader.program || loader.program.crate.upstream.includes(program.crate);
  const revised = main && isKnown && { loader, program, main: revisions.originalOf(main) };
  const machine = revised ? launch(analysis, options, { revised }) : undefined;
  revisions.hasLostPlace = false;
  const outcome = machine?.runBriefly(MOST_WORK)?.outcome;
  const couldTell = revisions.hasLostPlace || machine?.memory.hasShownAddress;
  return (outcome === "finished" || outcome === "panicked") && !couldTell ? machine : undefined;
}

/** A machine that has halted. Nothing if the program cannot run. */
export function runToEnd(analysis: Analysis, options: RunOptions, how: Launch): Machine | undefined {
  const isPlain = !how.tracked && !how.console && !how.plan && !how.scheduler && !options.schedule;
  const isSound = analysis.program !== undefined && analysis.report.verdict === "accepted";
  const outline = isPlain && isSound ? outlineOf(analysis.lines, analysis.crates, options.borrows ?? "nll") : undefined;
  const entry = outline && kept.get(outline.key);
  // One that throws, or cannot be revised, is not kept.
  if (entry) kept.delete(outline.key);
  if (entry && revise(entry, analysis, outline)) {
    const machine = entry.loader.revisions && rerun(entry, analysis, options);
    keep(outline.key, entry);
    if (machine) return machine;
  }

  const machine = launch(analysis, options, how);
  machine?.runToEnd();
  const isWorthKeeping = outline && !kept.has(outline.key) && machine && machine.registers.work < MOST_WORK;
  if (isWorthKeeping && machine.loader.mode === "fast" && !programsOf(analysis).some(hasUnsafeCode))
    keepFirst(analysis, outline, machine.loader as CodeLoader);
  return machine;
}
