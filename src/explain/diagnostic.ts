/** A place in the source: offsets for an editor, and the line and column of its start, both from 1. */
export interface SourceRange {
  from: number;
  to: number;
  line: number;
  column: number;
}

export interface Label extends SourceRange {
  message: string;
}

/** A repair: the whole program after it. */
export interface Fix {
  title: string;
  source: string;
}

/** Messages are plain text in which `backticks` enclose code. */
export interface Diagnostic extends SourceRange {
  /** rustc's code, where it gives one. */
  code: string | null;
  message: string;
  labels: Label[];
  fixes: Fix[];
}

export type Verdict = "accepted" | "rejected" | "unsupported";

export interface CheckResult {
  verdict: Verdict;
  /** The errors in rustc's order, or the one feature that is unsupported. */
  diagnostics: Diagnostic[];
}
