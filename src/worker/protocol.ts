/** The messages between the page and the worker. */
import type { Annotations, LoanBar, VariablePermissions } from "../explain";
import type { CheckResult, Diagnostic, Fix, SourceRange } from "../explain/diagnostic";
import type { Answer, Challenge, Position } from "../link";
import type { Life, ValueQuery } from "../machine/life/life";
import type { ruleReference, TestOutcome } from "../session";
import type { Interleaving } from "../session/schedules/results";
import type { Resumption } from "../session/schedules/resuming";
import type { Ending, Move, SessionOptions, Snapshot, StoryLink, WhatIf } from "../session/snapshot";

export interface Program {
  source: string;
  options: SessionOptions;
}

/** A session's moves, and two that the worker turns into them. */
export type Travel = Move | { kind: "by"; steps: number } | { kind: "position"; position: Position };

export type RuleDescription = ReturnType<typeof ruleReference>[number];

export type Prediction = Exclude<Challenge, "fix">;

/** A task's key, with a package as its one text. */
export interface TaskText {
  solution: string | null;
  tests: string;
  locked: number[];
}

export interface Mark {
  /** Absent when KRust cannot tell. */
  right?: boolean;
  text: string;
  output?: string;
}

/** The step of a note's moment. It is unknown when the program cannot run, or the search ran too long. */
export type NoteStep = number | "unreached" | "unknown";

export interface Trace {
  steps: { rule: string; line: number; cells: Record<string, string> }[];
  /** Absent when the trace was cut before the run's end. */
  ending?: Ending;
}

export interface Details {
  fixes: Fix[];
  /** The code that finds fixes could not be fetched. */
  lacksFinder?: boolean;
  advice?: string;
  /** Whether the program's own run gets stuck on the error. Absent when that is not known. */
  isMet?: boolean;
  /** The way to an error that the run does not meet. */
  whatIf?: WhatIf;
}

/** A program that only the paper's lexical rules reject: their first error, and both extents of the loans at stake. */
export interface Comparison {
  error: Diagnostic;
  loans: { nll: LoanBar; lexical: LoanBar }[];
}

export interface CodeAnnotations extends Annotations {
  comparison?: Comparison;
  /** The lines on which a breakpoint can rest, in rising order. */
  steppedLines: number[];
}

export interface ListedTest extends Pick<TestOutcome, "name" | "target" | "at"> {
  /** What a lesson calls it. */
  id: string;
}

/** All the tests, and the results of some of them, in their order. */
export interface TestProgress {
  tests: ListedTest[];
  compiles: boolean;
  results: Pick<TestOutcome, "outcome" | "message" | "at">[];
}

/** What a search of schedules has found so far, and the share of its budget that it has spent. */
export interface SearchProgress extends Omit<Interleaving, "diagnostics"> {
  isOver: boolean;
  progress: number;
}

/** One-off questions, each with the type of its answer. */
export interface JobResults {
  rules: RuleDescription[];
  mark: Mark[];
  steps: NoteStep[];
  trace: Trace;
  tests: TestProgress;
  schedules: SearchProgress;
  resumption: Resumption;
  life: Life<SourceRange> | undefined;
}

export type Job =
  | { name: "rules" }
  | { name: "tests"; program: Program; from: number; doc: boolean; includeIgnored: boolean }
  | { name: "life"; program: Program; step: number; query: ValueQuery }
  | { name: "schedules"; program: Program; effort: number }
  | { name: "resumption"; program: Program; step: number }
  | { name: "trace"; program: Program }
  | { name: "steps"; program: Program; positions: Position[] }
  | { name: "mark"; program: Program; challenge: Challenge; task: TaskText; answers: Answer[] };

export type Command =
  | { kind: "load"; program: Program; position: Position }
  | { kind: "travel"; travel: Travel }
  // With `resumes`, the move that had to wait for the input goes on.
  | { kind: "type"; text: string; endsInput: boolean; resumes: boolean }
  | { kind: "stop" }
  | { kind: "details"; diagnostic: number }
  | { kind: "link"; diagnostic: number; label: number }
  | { kind: "annotate" }
  | { kind: "permissions"; offset: number }
  | { kind: "job"; job: Job };

/** Diagnostics arrive without their fixes, which are costly and asked for apart. */
export type Update =
  | { kind: "checked"; report: CheckResult; runnable: boolean }
  | { kind: "snapshot"; snapshot: Snapshot; moving: boolean }
  | { kind: "horizon"; horizon: Snapshot["horizon"] }
  | { kind: "details"; diagnostic: number; details: Details }
  | { kind: "link"; diagnostic: number; link?: StoryLink }
  | { kind: "annotations"; annotations?: CodeAnnotations }
  | { kind: "permissions"; offset: number; variable?: VariablePermissions }
  | { kind: "answer"; result: JobResults[keyof JobResults] }
  | { kind: "bug"; message: string };

/** Commands are numbered in rising order. */
export type Request = Command & { id: number };

/** Of the worker itself: it is there, it waits for a part of the engine, or that part did not come. */
export type Status = { kind: "alive" } | { kind: "fetching" } | { kind: "not-loaded" };

/** `id` is the latest request that the worker had read, and `idle` says that it owes nothing more. */
export type Reply = (Update | Status) & { id: number; idle: boolean };
