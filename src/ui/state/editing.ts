/** Changes to the lesson that the user makes. */
import { sourcesOf, textOf, withSources, type Lesson, type Position, type Sources } from "../../link";
import { restingLine } from "../../session/breakpoints";
import { load, loadAfterTyping, rerun } from "./engine";
import { Edit } from "./following";
import { getState, updateLesson } from "./store";
import { strokeOf } from "./typing";

/** Names among a lesson's panels. Loans and the picture are drawn unless a link says otherwise. */
export const NO_LOANS_PANEL = "no-loans";
export const NO_PICTURE_PANEL = "no-picture";
export const STDIN_PANEL = "stdin";
export const IMPLICIT_PANEL = "implicit";
export const TYPES_PANEL = "types";
export const LIFETIMES_PANEL = "lifetimes";

/** A student's edit makes an attempt, and the task's own program is set aside. A teacher's changes the task. */
function taskAfter(edit: Edit): Lesson["task"] {
  const { lesson, original, authoring } = getState();
  const { task } = lesson;
  if (task.start !== null) return task;
  const isAttempt = lesson.challenge === "fix" && original?.challenge === "fix" && !authoring;
  return isAttempt ? { ...task, start: sourcesOf(lesson) } : { ...task, locked: edit.lines(task.locked) };
}

/** Notes and breakpoints stay with the code that they were put on. */
export function editSources(sources: Sources): void {
  const { lesson } = getState();
  const edited = withSources(lesson, sources);
  const [before, after] = [textOf(lesson), textOf(edited)];
  const edit = new Edit(before, after);
  updateLesson({
    ...edited,
    position: "start",
    anyway: false,
    whatIf: null,
    schedule: null,
    notes: lesson.notes.map((note) => edit.note(note)),
    breakpoints: edit.lines(lesson.breakpoints),
    hidden: edit.lines(lesson.hidden),
    task: taskAfter(edit),
  });
  loadAfterTyping(strokeOf(before, after));
}

export function editCode(code: string): void {
  editSources(sourcesOf({ ...getState().lesson, code }));
}

export function editStdin(stdin: string): void {
  updateLesson({ stdin, inputEnded: stdin !== "", schedule: null, position: "start" });
  loadAfterTyping();
}

type OptionName = "edition" | "borrows" | "bin" | "test" | "args" | "env" | "seed" | "hashSeed";

export function setOptions(options: Partial<Pick<Lesson, OptionName>>): void {
  updateLesson({ ...options, position: "start", anyway: false, whatIf: null, schedule: null });
  load();
}

/** With no test's name, it goes back to `main`. */
export function stepTest(test: string | null, position: Position): void {
  updateLesson({ test, position, anyway: false, whatIf: null, schedule: null });
  load();
}

export function setAnyway(anyway: boolean): void {
  updateLesson({ anyway, whatIf: null, schedule: null, position: "end" });
  rerun();
}

/** With no error's index, it goes back to the program's own run. */
export function followWhatIf(whatIf: number | null, position: Position): void {
  updateLesson({ anyway: false, whatIf, pastError: false, position });
  rerun();
}

function toggled<T>(items: T[], item: T): T[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

/** While the text has not been checked, no line is known to be without a step. */
function restingLineOf(line: number): number {
  const { annotations, checking, runnable } = getState();
  return runnable && !checking && annotations ? restingLine(annotations.steppedLines, line) : line;
}

export function toggleBreakpoint(line: number): void {
  const { breakpoints } = getState().lesson;
  updateLesson({ breakpoints: toggled(breakpoints, breakpoints.includes(line) ? line : restingLineOf(line)) });
}

/** Shows each breakpoint on the line where a move will stop for it. */
export function settleBreakpoints(): void {
  const { breakpoints } = getState().lesson;
  if (breakpoints.every((line) => restingLineOf(line) === line)) return;
  updateLesson({ breakpoints: [...new Set(breakpoints.map(restingLineOf))] });
}

export function togglePanel(name: string): void {
  updateLesson({ panels: toggled(getState().lesson.panels, name) });
}
