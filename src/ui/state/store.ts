import { create } from "zustand";
import type { CheckResult, Warning } from "../../explain/diagnostic";
import { createLesson, type Lesson } from "../../link";
import type { RunStory, Snapshot } from "../../session/snapshot";
import type { CodeAnnotations, Details } from "../../worker/protocol";
import { pathAt, withFileOpen } from "./open-file";
import type { Place } from "./origins";

export type DialogName =
  | "examples"
  | "rules"
  | "source"
  | "explain"
  | "prove"
  | "help"
  | "share"
  | "file"
  | "options"
  | "work"
  | "worksheet"
  | "contents"
  | "class";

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
  /** The query and fragment that the lesson was opened from; empty for the bare address. */
  origin: string;
  /** The link or example that it came from, as that was set. Absent for the user's own programs. */
  original?: Lesson;
  /** The original's address. */
  home?: string;
  /** The key of the reader's progress with the original. */
  source?: string;
  /** Where the original stands in a worksheet or the course. */
  place?: Place;
  /** In a teacher's preview, what its keys of progress begin with. Otherwise empty. */
  preview: string;
  /** True while another lesson is being fetched to take this one's place. */
  leaving: boolean;
  /** Names this opening of a lesson. Each has its own undo history. */
  visit?: string;
  /** The document that edits are saved to. It may not exist before the first. */
  documentId?: string;
  /** The course example that is this one's mended or failing twin. */
  twin?: { id: string; mended: boolean };

  /** The latest check. While `checking`, it and the snapshot are of an earlier text. */
  report?: CheckResult;
  checking: boolean;
  runnable: boolean;
  snapshot?: Snapshot;
  /** The latest story that a step of this run has come with. */
  runStory?: RunStory;
  moving: boolean;
  failure?: Failure;
  /** The index of the diagnostic whose labels and fixes are shown. */
  selected: number;
  /** They follow the verdict, after a pause. */
  details?: Details;
  /** Like the report, they are of an earlier text while `checking`. */
  annotations?: CodeAnnotations;
  /** They come later than the report that they belong to. */
  warnings?: { report: CheckResult; list: Warning[] };
  showsWarnings?: boolean;

  /** The index of the note on show, or -1 before the first. */
  note: number;
  /** True while a link's question is unanswered, and all that would give the answer away is hidden. */
  concealed: boolean;
  authoring: boolean;

  /** What the user points at, to be lit up wherever it appears. */
  pointed?: { locations: number[]; span?: Span };
  /** Code to select and scroll to. Each request is a new object. */
  revealed?: Span;
  /** In the whole text. */
  cursorLine: number;
  dialog?: DialogName;
  /** The worksheet or the class that its dialog shows. Each request is a new object. */
  dialogDocument?: { id: string };
  notice?: Notice;
}

export const usePlayground = create<State>(() => ({
  lesson: createLesson(""),
  origin: "",
  preview: "",
  leaving: false,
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

/** Puts a file of the package in the editor. */
export function openPath(path: string | undefined): void {
  setState(({ lesson }) => ({ lesson: withFileOpen(lesson, path) }));
}

export function reveal({ from, to }: Span): void {
  setState(({ lesson }) => ({ lesson: withFileOpen(lesson, pathAt(lesson, from)), revealed: { from, to } }));
}

export function notify(text: string, action?: Notice["action"]): void {
  setState({ notice: { text, action } });
}

export function notifyOfError(error: unknown): void {
  notify(error instanceof Error ? error.message : String(error));
}
