import { create } from "zustand";
import type { CheckResult } from "../../explain/diagnostic";
import { createLesson, type Lesson } from "../../link";
import type { Snapshot } from "../../session/snapshot";
import type { CodeAnnotations, Details } from "../../worker/protocol";

export type DialogName = "examples" | "rules" | "prove" | "help" | "share" | "file" | "options";

export interface Span {
  from: number;
  to: number;
}

export interface Notice {
  text: string;
  action?: { label: string; perform: () => void };
}

/** Something went wrong with KRust itself, and not with the program. */
export interface Failure {
  title: string;
  text: string;
}

export interface State {
  /** What is being worked on. It is what Share encodes and what a reload restores. */
  lesson: Lesson;
  /** The query and fragment that the lesson was opened from; empty for the user's own draft. */
  origin: string;
  /** The link or example as it was opened. Absent for the draft. */
  original?: Lesson;
  /** Names this opening of a lesson. Each has its own undo history and its own place among the recent work. */
  visit?: string;
  /** The course example that is this one's mended or failing twin. */
  twin?: { id: string; mended: boolean };

  /** The latest check. While `checking`, it and the snapshot are of an earlier text. */
  report?: CheckResult;
  checking: boolean;
  runnable: boolean;
  snapshot?: Snapshot;
  moving: boolean;
  failure?: Failure;
  /** The index of the diagnostic whose labels and fixes are shown. */
  selected: number;
  /** They follow the verdict, after a pause. */
  details?: Details;
  /** Like the report, they are of an earlier text while `checking`. */
  annotations?: CodeAnnotations;

  /** The index of the note on show, or -1 before the first. */
  note: number;
  /** True while a link's question is unanswered, and all that would give the answer away is hidden. */
  concealed: boolean;
  authoring: boolean;

  /** What the user points at, to be lit up wherever it appears. */
  pointed?: { locations: number[]; span?: Span };
  /** Code to select and scroll to. Each request is a new object. */
  revealed?: Span;
  cursorLine: number;
  dialog?: DialogName;
  notice?: Notice;
}

export const usePlayground = create<State>(() => ({
  lesson: createLesson(""),
  origin: "",
  checking: true,
  runnable: false,
  moving: false,
  selected: 0,
  note: -1,
  concealed: false,
  authoring: false,
  cursorLine: 1,
}));

export const { getState, setState } = usePlayground;

export const isEmbedded = new URLSearchParams(location.search).has("embed");

export function updateLesson(fields: Partial<Lesson>): void {
  setState(({ lesson }) => ({ lesson: { ...lesson, ...fields } }));
}

export function reveal({ from, to }: Span): void {
  setState({ revealed: { from, to } });
}

export function notify(text: string, action?: Notice["action"]): void {
  setState({ notice: { text, action } });
}

export function notifyOfError(error: unknown): void {
  notify(error instanceof Error ? error.message : String(error));
}
