/** A place in the source: offsets for an editor, and the line and column of its start, both from 1. */
export interface SourceRange {
  from: number;
  to: number;
  line: number;
  column: number;
  /** In a package: the path from its root. */
  file?: string;
}

/**
 * A label's part in the story of an error: where the loan or move began, how it travelled, the access that conflicts
 * with it, and the later use that keeps it alive. A `note` points at a declaration, which no step runs.
 */
export type Role = "origin" | "travel" | "conflict" | "use" | "note";

export interface Label extends SourceRange {
  message: string;
  role: Role;
}

/** A repair: the whole program after it. */
export interface Fix {
  title: string;
  source: string;
  /** For a package given as `files`: the file that `source` replaces, and the new text of every file that changes. */
  file?: string;
  files?: Record<string, string>;
  /** What the repair gives up or changes, in one sentence. */
  cost?: string;
  /** It compiles, but the program may then do something else than was meant. */
  changesMeaning?: true;
  /** A short run of the repaired program, if that has no errors left. */
  run?: FixRun;
}

export interface FixRun {
  outcome: "finished" | "panicked" | "limit";
  stdout: string;
  /** `stdout` is only the start of what it printed. */
  isCut?: boolean;
  message?: string;
  /** By name, where the build has tests. */
  tests?: { passed: string[]; failed: string[] };
}

/** Messages are plain text in which `backticks` enclose code. */
export interface Diagnostic extends SourceRange {
  /** rustc's code, where it gives one. */
  code: string | null;
  message: string;
  /** In the order of the story. */
  labels: Label[];
  /** For an ownership error: what the rule protects against. */
  why?: string;
  fixes: Fix[];
  /** Where no fix mends an ownership error: the larger change that would, in a sentence. Found with the fixes. */
  advice?: string;
}

/** What rustc says of a program that it still accepts. */
export interface Warning extends Diagnostic {
  /** rustc's name, such as "unused_mut". */
  lint: string;
}

export type Verdict = "accepted" | "rejected" | "unsupported";

export interface CheckResult {
  verdict: Verdict;
  /** The errors in rustc's order, or the one feature that is unsupported. */
  diagnostics: Diagnostic[];
  warnings: Warning[];
  /** The source has tests, and this check did not look at them. */
  testsLeftOut?: true;
  /** Its only type errors are unmet `Send` and `Sync` bounds, so it can run with `anyway`, and in no other way. */
  runsOnlyAnyway?: true;
}
