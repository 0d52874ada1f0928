/** Marks an attempt at a task. No mark says what the program should print. */
import { SourceMap } from "../../syntax/source-map";
import type { Mark, Program, TaskText } from "../protocol";
import { inventoryOf, missingFrom, type Action, type Inventory } from "./inventory";
import { CANNOT_MARK, judge, visible, type Judgement } from "./judging";
import { executedActions, nameOfAction, type Key } from "./key";
import { markTests } from "./testing";

const wrong = (text: string): Mark => ({ right: false, text });

/** The first locked line whose tokens the attempt lacks, or has out of order. */
function brokenLock(source: string, locked: number[], start: Inventory, attempt: Inventory): number | undefined {
  const lines = new SourceMap(source);
  const spell = (tokens: Inventory["tokens"]): string => tokens.map(({ text }) => `\0${text}\0`).join("");
  const whole = spell(attempt.tokens);
  let at = 0;
  for (const line of locked.toSorted((a, b) => a - b)) {
    const tokens = start.tokens.filter(({ from }) => lines.overallLineOf(from) === line);
    const found = whole.indexOf(spell(tokens), at);
    if (found < 0) return lines.lineOf(tokens[0].from);
    at = found + spell(tokens).length;
  }
  return undefined;
}

function describe({ kind, name }: Action): string {
  if (kind === "call") return `a call of \`${name}\``;
  return kind === "print" ? "the printing of a value" : "an assertion";
}

function whatIsLost(key: Key, attempt: Program, has: Inventory): string | undefined {
  const [removed] = missingFrom(has.actions, key.actions, nameOfAction);
  if (removed) return `${describe(removed)} is gone`;
  const executed = (key.executed.length > 0 && executedActions(attempt, has)) || has.actions;
  const [skipped] = missingFrom(executed, key.executed, nameOfAction);
  if (skipped) return `${describe(skipped)} no longer runs`;
  const [value] = missingFrom(has.literals, key.literals);
  if (value) return `the value \`${value}\` is gone`;
  const words = key.start?.words ?? has.words;
  if (words.length - missingFrom(has.words, words).length < key.fewestWords) return "much of the program is gone";
  return undefined;
}

/** A repair that KRust did not find may print something else, as when two statements change places. */
function onlyRearranges({ start, needsInvention }: Key, has: Inventory): boolean {
  if (!start || missingFrom(has.words, start.words).length > 0) return false;
  return needsInvention || has.literals.every((literal) => start.literals.includes(literal));
}

function markRun(key: Key, task: TaskText, has: Inventory, { outcome, stdout }: Judgement): Mark {
  const isKnown = key.endings.some((ending) => ending.outcome === outcome && ending.stdout === visible(stdout));
  if (isKnown) return { right: true, text: "It compiles, and prints what it was meant to." };
  if (outcome === "unsupported") return CANNOT_MARK;
  if (outcome === "panicked") return wrong("It compiles, but it panics.");
  if (outcome !== "finished") return wrong("It compiles, but it does not run to its end.");
  const anyOutputGoes = key.endings.length === 0 && key.needsInvention;
  if (task.solution === null && (anyOutputGoes || onlyRearranges(key, has))) {
    return { right: true, text: "It compiles, and still does all that the program did." };
  }
  return wrong("It compiles, but it does not print what the program was meant to.");
}

/** The mark of an attempt that has not kept what it must. */
function markLoss(program: Program, task: TaskText, key: Key, attempt: Program, has: Inventory): Mark | undefined {
  const line = key.start && brokenLock(program.source, task.locked, key.start, has);
  if (line) return wrong(`Line ${line} of the task is locked, and must stay as it was.`);
  const lost = whatIsLost(key, attempt, has);
  return lost ? wrong(`It compiles, but ${lost}. Mend the program, and keep what it does.`) : undefined;
}

export function markRepair(program: Program, task: TaskText, key: Key, source: string): Mark {
  const attempt = { ...program, source };
  const has = inventoryOf(source);
  if (!has) return wrong("It does not compile yet.");
  if (key.tests !== undefined) {
    const mark = markTests(attempt, task, key.tests);
    return (mark.right && markLoss(program, task, key, attempt, has)) || mark;
  }
  const judgement = judge(attempt);
  if (judgement.report.verdict === "unsupported") return CANNOT_MARK;
  if (judgement.report.verdict === "rejected") return wrong("It does not compile yet.");
  return markLoss(program, task, key, attempt, has) ?? markRun(key, task, has, judgement);
}
