/** Changes to the lesson that the user makes. */
import type { Lesson, Position } from "../../link";
import { restingLine } from "../../session/breakpoints";
import { load, loadAfterTyping, rerun } from "./engine";
import { getState, updateLesson } from "./store";

/** Names among a lesson's panels. Loans and the picture are drawn unless a link says otherwise. */
export const NO_LOANS_PANEL = "no-loans";
export const NO_PICTURE_PANEL = "no-picture";
export const STDIN_PANEL = "stdin";
export const IMPLICIT_PANEL = "implicit";

/** Where an edit has moved each offset and line of the old text. */
export interface Shift {
  offset(offset: number, side: -1 | 1): number;
  line(line: number): number;
}

function shiftPosition(position: Position, shift: Shift): Position {
  if (typeof position === "string") return position;
  if ("line" in position) return { ...position, line: shift.line(position.line) };
  const from = shift.offset(position.from, 1);
  return { ...position, from, to: Math.max(from, shift.offset(position.to, -1)) };
}

/** Notes and breakpoints stay with the code that they were put on. */
export function editCode(code: string, shift: Shift): void {
  const { notes, breakpoints } = getState().lesson;
  updateLesson({
    code,
    position: "start",
    anyway: false,
    whatIf: null,
    notes: notes.map((note) => ({ ...note, at: shiftPosition(note.at, shift) })),
    breakpoints: [...new Set(breakpoints.map(shift.line))],
  });
  loadAfterTyping();
}

export function editStdin(stdin: string): void {
  updateLesson({ stdin, inputEnded: stdin !== "", position: "start" });
  loadAfterTyping();
}

export function setOptions(options: Partial<Pick<Lesson, "edition" | "borrows">>): void {
  updateLesson({ ...options, position: "start", anyway: false, whatIf: null });
  load();
}

export function setAnyway(anyway: boolean): void {
  updateLesson({ anyway, whatIf: null, position: "end" });
  rerun();
}

/** With no error's index, it goes back to the program's own run. */
export function followWhatIf(whatIf: number | null, position: Position): void {
  updateLesson({ anyway: false, whatIf, position });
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
