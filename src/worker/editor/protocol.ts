/** The messages between the page and the worker that serves the editor. */
import type { Fix, Warning } from "../../explain/diagnostic";
import type { Completions, Definition, Hint, Hover, Renaming } from "../../services";
import type { Span } from "../../syntax/span";
import type { Program } from "../protocol";

export type Question =
  | { kind: "warnings" }
  | { kind: "warningFixes"; index: number }
  | { kind: "hover" | "completions" | "definition"; offset: number }
  | { kind: "rename"; offset: number; name: string }
  | { kind: "hints"; types: boolean; lifetimes: boolean };

export interface LibraryExcerpt extends Span {
  kind: "library";
  file: string;
  /** The whole file. */
  text: string;
}

export interface Answers {
  warnings: Warning[];
  warningFixes: Fix[];
  hover: Hover | undefined;
  completions: Completions;
  definition: (Definition & { kind: "source" }) | LibraryExcerpt | undefined;
  rename: Renaming;
  hints: Hint[];
}

export interface Request {
  id: number;
  program: Program;
  /** In a package: the open file. */
  file?: string;
  question: Question;
}

export type Reply = { id: number } & ({ answer: Answers[keyof Answers] } | { failure: string; isIncomplete?: boolean });
