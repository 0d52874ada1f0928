/** Marks an attempt at a task. No mark says what the program should print. */
import { SourceMap } from "../../syntax/source-map";
import type { Mark, Program, TaskText } from "../protocol";
import { inventoryOf, missingFrom, type Action, type Inventory } from "./inventory";
import { CANNOT_MARK, judge, visible, type Judgement } from "./judging";
import { executedActions, isCounting, isLogic, nameOfAction, type Key } from "./key";
import { markSchedules } from "./schedules";
import { evasionOf, valueWrittenIn } from "./shortcuts";
import { markTests, markTestsAsSet } from "./testing";

/** These calls hand a value on, and do none of the program's work. */
const CONVERSION = /^(clone|cloned|copied|from|new|len|iter|iter_mut|into|(as|to|into)_\w+)$/;

const wrong = (text: string): Mark => ({ right: false, text });
const unmended = (why: string): Mark => wrong(`It compiles, but ${why}. Mend the program, and keep what it does.`);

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
  if (kind === "update") return `an update with \`${name}\``;
  if (kind === "choice") return "an `if` or a `match`";
  return kind === "print" ? "the printing of a value" : "an assertion";
}

const isLibrary = ({ kind, name }: Action): boolean => kind === "library-call" && name !== "drop";
const isUpdate = ({ kind, isForResult }: Action): boolean => kind === "update" && !isForResult;
const isFormat = ({ kind, isForResult }: Action): boolean => kind === "print" && isForResult === true;

/**
 * Work may be done another way. A call into the library may give way to a new one, as `remove` does to `retain`, or
 * to an update through one, as `insert` does to `*entry += 1`. Updates and choices may give way to `sum` or `format!`.
 */
function firstMissing(present: Action[], wanted: Action[], start: Action[] = []): Action | undefined {
  const hasMore = (isOfKind: (action: Action) => boolean): boolean =>
    present.filter(isOfKind).length > start.filter(isOfKind).length;
  const known = new Set(start.map(({ name }) => name));
  const newCalls = present.filter((action) => isLibrary(action) && !known.has(action.name));
  const hasNewWork = newCalls.some(({ name }) => !CONVERSION.test(name));

  let missing = missingFrom(present, wanted, nameOfAction);
  if (hasNewWork || hasMore(isFormat)) missing = missing.filter((action) => !isLogic(action));
  if (hasNewWork && hasMore(isUpdate)) missing = missing.filter((action) => !isLibrary(action));
  const substitutes = newCalls.filter(({ isForResult }) => !isForResult);
  const lost = [
    ...missing.filter((action) => !isLibrary(action)),
    ...missing.filter(isLibrary).slice(substitutes.length),
  ];
  return lost.find((action) => !isLogic(action)) ?? lost[0];
}

/** A variable that the program worked out, and that the attempt is simply told. A `String` may become a `&str`. */
function fixedVariable({ start, constants, needsInvention }: Key, has: Inventory): string | undefined {
  if (!start || needsInvention) return undefined;
  const isOwnText = (value: string): boolean => value.startsWith('"') && start.literals.includes(value);
  const added = has.constants.filter(({ name, value }) => !constants.includes(name) && !isOwnText(value));
  return added.find(({ name }) => start.mentions.includes(name))?.name;
}

/** A `format!` can stand in for a lost print only if the program did not have it already. */
function withoutOldResults(actions: Action[], start: Inventory | undefined): Action[] {
  const isResult = ({ kind, isForResult }: Action): boolean => kind !== "library-call" && isForResult === true;
  const added = missingFrom(start?.actions.filter(isResult) ?? [], actions.filter(isResult), nameOfAction);
  return [...actions.filter((action) => !isResult(action)), ...added];
}

function whatIsLost(key: Key, attempt: Program, has: Inventory): string | undefined {
  const removed = firstMissing(withoutOldResults(has.actions, key.start), key.actions, key.start?.actions);
  if (removed) return `${describe(removed)} is gone`;
  const executed = (key.executed.length > 0 && executedActions(attempt, has)) || has.actions;
  const skipped = firstMissing(executed, key.executed, key.start?.actions);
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
  const told = isKnown && valueWrittenIn(key, has, stdout);
  if (told) return unmended(`\`${told}\` is written in, and no longer worked out`);
  if (isKnown) return { right: true, text: "It compiles, and prints what it was meant to." };
  if (outcome === "unsupported") return CANNOT_MARK;
  if (outcome === "panicked") return wrong("It compiles, but it panics.");
  if (outcome === "undefined") return wrong("It compiles, but its behaviour is undefined.");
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
  const fault = evasionOf(key, has) ?? whatIsLost(key, attempt, has);
  return fault ? unmended(fault) : undefined;
}

export function markRepair(program: Program, task: TaskText, key: Key, source: string): Mark {
  const attempt = { ...program, source };
  const has = inventoryOf(source);
  if (!has) return wrong("It does not compile yet.");
  if (key.tests !== undefined) {
    const mark = markTests(attempt, task, key.tests);
    if (!mark.right) return mark;
    return markLoss(program, task, key, attempt, has) ?? markTestsAsSet(program, task, key.tests, source) ?? mark;
  }
  const judgement = judge(attempt);
  if (judgement.report.verdict === "unsupported") return CANNOT_MARK;
  if (judgement.report.verdict === "rejected") return wrong("It does not compile yet.");
  const mark = markLoss(program, task, key, attempt, has) ?? markRun(key, task, has, judgement);
  return (mark.right && markSchedules(attempt, task.solution)) || mark;
}
