/** What an attempt at a task is held to. It is worked out from the task alone, and never from an attempt. */
import { analyseSource } from "../../session";
import type { Program, TaskText } from "../protocol";
import { inventoryOf, missingFrom, type Action, type Inventory } from "./inventory";
import { executedCode, judge, visible, type Judgement } from "./judging";
import { testsRunBy } from "./testing";

/** How many programs are tried in the search for repairs. */
const MOST_TRIED = 40;
/** Of the words that every known repair keeps, an attempt must keep this share. */
const SHARE_OF_WORDS = 0.6;

export interface Key {
  start?: Inventory;
  /** The program and its known repairs. What one of them does, an attempt may do. */
  models: Inventory[];
  /** Present when tests are the key: how many of them must run. */
  tests?: number;
  /** Each way that a known repair ends, with what it has printed. */
  endings: { outcome: string; stdout: string }[];
  /** What every known repair still has, and of that, what every one still carries out. */
  actions: Action[];
  executed: Action[];
  literals: string[];
  /** The variables that the program or a known repair gives a fixed value. */
  constants: string[];
  /** How many of the program's words must be left. */
  fewestWords: number;
  /** The errors are of a kind that cannot be mended without inventing a value, or without rewriting code. */
  needsInvention: boolean;
}

/** They come and go as a loop is rewritten, or a first element is reached without its index. */
export const isCounting = (literal: string): boolean => literal === "0" || literal === "1";

export const isLogic = ({ kind }: Action): boolean => kind === "update" || kind === "choice";

export const nameOfAction = ({ kind, name }: Action): string => `${kind} ${name}`;

export function executedActions(program: Program, { actions }: Inventory): Action[] | undefined {
  const executed = executedCode(program);
  return executed && actions.filter(({ span }) => executed.some(({ to }) => to > span.from && to <= span.to));
}

/** The programs that KRust's own fixes lead to, one error after another. */
function findRepairs({ source, options }: Program): string[] {
  const repairs: string[] = [];
  const pending = [source];
  const seen = new Set(pending);
  for (let tried = 0; tried < MOST_TRIED && pending.length > 0; tried++) {
    const candidate = pending.pop()!;
    const { verdict, diagnostics } = analyseSource(candidate, options).report;
    if (verdict === "accepted") repairs.push(candidate);
    if (verdict !== "rejected") continue;
    const fixed = diagnostics[0].fixes.map((fix) => fix.source).filter((text) => !seen.has(text));
    for (const text of fixed) seen.add(text);
    pending.push(...fixed.reverse());
  }
  return repairs;
}

function sharedBy<T>(items: T[], others: T[][], nameOf?: (item: T) => string): T[] {
  return others.reduce((kept, other) => {
    const lacking = missingFrom(other, kept, nameOf);
    return missingFrom(lacking, kept, nameOf);
  }, items);
}

function endingOf({ outcome, stdout }: Judgement): Key["endings"][number] {
  return { outcome, stdout: visible(stdout) };
}

type Repair = Judgement & { source: string; has: Inventory };

/** Those that run to their end or, if the program is meant to panic, to that. */
function runRepairs(program: Program, sources: string[]): Repair[] {
  const runs = sources.map((source) => ({ source, ...judge({ ...program, source }) }));
  const [finished, panicked] = ["finished", "panicked"].map((end) => runs.filter(({ outcome }) => outcome === end));
  return (finished.length > 0 ? finished : panicked).map((run) => ({ ...run, has: inventoryOf(run.source)! }));
}

/** What of the program every one of these repairs keeps. */
function keptBy(program: Program, repairs: Repair[], start: Inventory | undefined): Key {
  // Text that has no tokens is represented by its nearest repair.
  const { actions = [], words = [] } = start ?? repairs[0]?.has ?? {};
  const kept = sharedBy(
    actions.filter(({ isForResult }) => !isForResult),
    repairs.map(({ has }) => has.actions),
    nameOfAction,
  );
  const models = [start, ...repairs.map(({ has }) => has)].filter((has) => has !== undefined);
  const runs = repairs.map(({ source, has }) => executedActions({ ...program, source }, has) ?? []);
  const wordsKept = repairs.map(({ has }) => words.length - missingFrom(has.words, words).length);
  return {
    start,
    models,
    endings: repairs.map(endingOf),
    actions: kept,
    executed: sharedBy(kept, runs, nameOfAction),
    literals: [],
    constants: models.flatMap(({ constants }) => constants.map(({ name }) => name)),
    fewestWords: Math.ceil(Math.min(words.length, ...wordsKept) * SHARE_OF_WORDS),
    needsInvention: false,
  };
}

/** With no key from the teacher, KRust's own fixes show what a repair keeps and prints. */
function defaultKey(program: Program, start: Inventory | undefined): Key {
  const repairs = runRepairs(program, findRepairs(program));
  const key = keptBy(program, repairs, start);
  const unchecked = { ...program, options: { ...program.options, anyway: true } };
  const run = judge(unchecked);
  if (!start || run.outcome === "rejected" || run.outcome === "unsupported") {
    return { ...key, executed: repairs.length > 0 ? key.executed : [], needsInvention: true };
  }

  const literals = [...new Set(start.literals)].filter((text) => !isCounting(text));
  return {
    ...key,
    endings: run.outcome === "finished" ? [...key.endings, endingOf(run)] : key.endings,
    executed:
      repairs.length > 0
        ? key.executed
        : sharedBy(key.actions, [executedActions(unchecked, start) ?? []], nameOfAction),
    literals: sharedBy(
      literals,
      repairs.map(({ has }) => has.literals),
    ),
    needsInvention: run.report.diagnostics.some(({ code }) => code === "E0381"),
  };
}

/** Undefined when the teacher's solution does not compile or end. */
export function keyOf(program: Program, task: TaskText): Key | undefined {
  const start = inventoryOf(program.source);
  const solution = task.solution === null ? undefined : inventoryOf(task.solution);
  const tests = testsRunBy(start, task);
  if (tests !== undefined) {
    const assertions = (start?.actions ?? []).filter(({ kind }) => kind === "assertion");
    const actions = sharedBy(assertions, solution ? [solution.actions] : [], nameOfAction);
    const models = [start, solution].filter((has) => has !== undefined);
    return { ...keptBy(program, [], start), models, tests, actions, executed: [], fewestWords: 0 };
  }
  if (task.solution === null) return defaultKey(program, start);
  const repairs = runRepairs(program, [task.solution]);
  if (repairs.length === 0) return undefined;
  // Such a task may be to change the program's logic, and there is more than one way to.
  const key = keptBy(program, repairs, start);
  const isKept = (action: Action): boolean => !isLogic(action);
  return { ...key, actions: key.actions.filter(isKept), executed: key.executed.filter(isKept) };
}
