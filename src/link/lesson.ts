import type { Anchor } from "../session/snapshot";

/** The moment after a line has run for the `occurrence`th time. Unlike an anchor, it is easy to write by hand. */
export interface LinePosition {
  line: number;
  occurrence?: number;
}

/** A moment of a run, told by the source and not by a step number, so that it outlives changes of the rules. */
export type Position = "start" | "end" | LinePosition | Anchor;

export interface Note {
  text: string;
  at: Position;
}

export const CHALLENGES = ["compiles", "line", "output", "fix"] as const;

/** What a link asks of its reader: one of three predictions, or to mend the program. */
export type Challenge = (typeof CHALLENGES)[number];

/** All that a link or a saved draft keeps. */
export interface Lesson {
  code: string;
  edition: 2021 | 2024;
  borrows: "nll" | "lexical";
  anyway: boolean;
  /** The index of the error that the run is steered to. */
  whatIf: number | null;
  stdin: string;
  position: Position;
  breakpoints: number[];
  /** The optional panels that are open. Names that the page does not know are kept and ignored. */
  panels: string[];
  title: string;
  notes: Note[];
  challenge: Challenge | null;
}

/** What an absent field means. Issued links rely on these values: they stay, even if the page's own defaults change. */
export const V1_DEFAULTS: Omit<Lesson, "code"> = {
  edition: 2024,
  borrows: "nll",
  anyway: false,
  whatIf: null,
  stdin: "",
  position: "start",
  breakpoints: [],
  panels: [],
  title: "",
  notes: [],
  challenge: null,
};

/** Offsets count a line break as one character, as the editor does. */
export function normaliseCode(code: string): string {
  return code.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

export function createLesson(code: string, fields: Partial<Omit<Lesson, "code">> = {}): Lesson {
  return { ...V1_DEFAULTS, ...fields, code: normaliseCode(code) };
}
