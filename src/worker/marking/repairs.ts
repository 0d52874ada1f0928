/** Marks an attempt at a task. No mark says what the program should print. */
import { SourceMap } from "../../syntax/source-map";
import type { Mark, Program, TaskText } from "../protocol";
import { inventoryOf, missingFrom, type Action, type Inventory } from "./inventory";
import { CANNOT_MARK, judge, visible, type Judgement } from "./judging";
import { executedActions, isCounting, nameOfAction, type Key } from "./key";
import { markTests } from "./testing";

const wrong = (text: string): Mark => ({ right: false, text });

/** Each line's tokens, so that comments and spaces do not count. */
function spellLines(source: string, { tokens }: Inventory): string[] {
  const lines = new SourceMap(source);
  const spelled = source.split("\n").map(() => "");
  for (const { text, from } of tokens) spelled[lines.overallLineOf(from) - 1] += `${text} `;
  return spelled;
}

/** The first locked line that the attempt lacks, or has out of order. */
function brokenLock(locked: number[], start: string[], attempt: string[]): number | undefined {
  let next = 0;
  for (const line of locked.filter((each) => start[each - 1]).sort((a, b) => a - b)) {
    next = attempt.indexOf(start[line - 1], next) + 1;
    if (next === 0) return line;
  }
  return undefined;
}

function describe({ kind, name }: Action): string {
  if (kind === "call" || kind === "library-call") return `a call of \`${name}\``;
  return kind === "print" ? "the printing of a value" : "an assertion";
}

/** A call into the library may give way to a new one that does its work, as `remove` in a loop does to `retain`. */
function firstMissing(present: Action[], wanted: Action[], start: Inventory | undefined): Action | undefined {
  const isLibrary = ({ kind, name }: Action): boolean => kind === "library-call" && name !== "drop";
  const missing = missingFrom(present, wanted, nameOfAction);
  const known = new Set(start?.actions.map(({ name }) => name));
  const substitutes = present.filter((action) => isLibrary(action) && !action.isForResult && !known.has(action.name));
  return missing.find((action) => !isLibrary(action)) ?? missing[substitutes.length];
}

/** A variable that the program worked out, and that the attempt is simply told. A `String` may become a `&str`. */
function fixedVariable({ start, constants, needsInvention }: Key, has: Inventory): string | undefined {
  if (!start || needsInvention) return undefined;
  const isOwnText = (value: string): boolean => value.startsWith('"') && start.literals.includes(value);
  const added = has.constants.filter(({ name, value }) => !constants.includes(name) && !isOwnText(value));
  return added.find(({ name }) => start.mentions.includes(name))?.name;
}

function whatIsLost(key: Key, attempt: Program, has: Inventory): string | undefined {
  const removed = firstMissing(has.actions, key.actions, key.start);
  if (removed) return `${describe(removed)} is gone`;
  const executed = (key.executed.length > 0 && executedActions(attempt, has)) || has.actions;
  const skipped = firstMissing(executed, key.executed, key.start);
  if (skipped) return `${describe(skipped)} no longer runs`;
  const fixed = key.tests === undefined && fixedVariable(key, has);
  if (fixed) return `\`${fixed}\` is no longer worked out`;
  const [value] = missingFrom(has.literals, key.literals);
  if (value) return `the value \`${value}\` is gone`;
  const words = key.start?.words ?? has.words;
  if (words.length - missingFrom(has.words, words).length < key.fewestWords) return "much of the program is gone";
  return undefined;
}

/**
 * A repair that KRust did not find may print something else, as when two statements change places. It must make up
 * no value, and drop no update. Where some repair is known, it must also use each variable as often as before.
 */
function isFaithful({ start, endings, needsInvention }: Key, has: Inventory): boolean {
  if (!start) return endings.length === 0;
  const invented = has.literals.filter((literal) => !isCounting(literal) && !start.literals.includes(literal));
  const dropped = missingFrom(has.mentions, start.mentions).filter((text) => endings.length > 0 || text.endsWith("="));
  const saysTheSame = missingFrom(has.printedWords, start.printedWords).length === 0;
  return saysTheSame && dropped.length === 0 && (needsInvention || invented.length === 0);
}

function markRun(key: Key, task: TaskText, has: Inventory, { outcome, stdout }: Judgement): Mark {
  const isKnown = key.endings.some((ending) => ending.outcome === outcome && ending.stdout === visible(stdout));
  if (isKnown) return { right: true, text: "It compiles, and prints what it was meant to." };
  if (outcome === "unsupported") return CANNOT_MARK;
  if (outcome === "panicked") return wrong("It compiles, but it panics.");
  if (outcome !== "finished") return wrong("It compiles, but it does not run to its end.");
  if (task.solution === null && isFaithful(key, has)) {
    return { right: true, text: "It compiles, and still does all that the program did." };
  }
  return wrong("It compiles, but it does not print what the program was meant to.");
}

/** The mark of an attempt that has not kept what it must. */
function markLoss(program: Program, task: TaskText, key: Key, attempt: Program, has: Inventory): Mark | undefined {
  const start = key.start ? spellLines(program.source, key.start) : [];
  const broken = brokenLock(task.locked, start, spellLines(attempt.source, has));
  if (broken) return wrong(`This line is locked, and must stay: \`${program.source.split("\n")[broken - 1].trim()}\``);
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
