/** What a session hands to a shell. All of it is plain data, fit to cross from a worker to the page. */
import type { Diagnostic, Label, SourceRange } from "../explain/diagnostic";
import type { Cause, Fault, Schedule } from "../machine";
import type { Picture } from "../machine/picture/graph";
import type { Lane } from "../machine/picture/lanes";
import type { CellName, Cells } from "../machine/view/cell";

export interface Options {
  edition?: 2021 | 2024;
  borrows?: "nll" | "lexical";
  /** Builds the tests in place of the program, as `rustc --test` and `cargo test` do. */
  test?: boolean;
  /** A lone file is a library, and needs no `main`. */
  lib?: boolean;
  /** Builds the program and its tests, as `cargo check --all-targets` does. A lone file may then have only tests. */
  allTargets?: boolean;
  /** The binary or example of a package to build, by name. */
  bin?: string;
  /** Builds this file of a package and its modules alone, as rustc does. */
  root?: string;
}

export interface RunOptions extends Options {
  /** Turns the premises off, to show what they protect against. */
  anyway?: boolean;
  maxSteps?: number;
  /** What a panic calls a lone file. By default, "src/main.rs". */
  fileName?: string;
  stdin?: string;
  /** What `env::args` gives after the program's name. */
  args?: string[];
  /** What `env::var` finds. */
  env?: Record<string, string>;
  /** Decides what `rand` draws. */
  seed?: number;
  /** Shuffles the order in hash maps and sets, which is otherwise that of insertion. */
  hashSeed?: number;
  /** Runs this test in place of `main`: its name, after its target and a space if several have that name. */
  testName?: string;
  /** Which thread goes next at each choice point, as `interleave` gives it. Past its end, the threads take turns. */
  schedule?: Schedule;
}

export interface SessionOptions extends RunOptions {
  /** The index of a diagnostic to steer the run to. If `whatIfFor` has no path to it, the run is the ordinary one. */
  whatIf?: number;
  /** The what-if supposes that Rust allowed the error, and goes on to the rest of its story with the checks off. */
  pastError?: boolean;
  /** A read past the end of `stdin` waits for `Session.type`, where it would otherwise meet the end of the input. */
  interactive?: boolean;
}

/** A branch that a what-if forces, or a call that it makes up. */
export interface Supposition {
  step: number;
  sentence: string;
  at: SourceRange;
}

/** A run that is steered to an error. It is not what the program does. */
export interface WhatIf {
  /** Its index among the diagnostics. */
  diagnostic: number;
  suppositions: Supposition[];
  /** The program has other errors, which do not stop this run. */
  ignoresOtherErrors: boolean;
  /** The run does not stop at this error either. */
  pastError?: true;
}

/** Where a label of a story happens. The runs are those of a session with no options, `whatIf`, and `pastError` too. */
export interface StoryLink {
  run: "own" | "what-if" | "past-error";
  step: number;
}

export type Outcome = "finished" | "panicked" | "stuck" | "rejected" | "undefined" | "unsupported" | "limit";
export type { Fault, Schedule };

/** How a run ended. "rejected" is a run that never met the program's errors, or one that could not start. */
export interface Ending {
  outcome: Outcome;
  cause?: Cause;
  message?: string;
  diagnostic?: Diagnostic;
  fault?: Fault;
  /** The status that the compiled program would exit with. */
  exitCode?: number;
  /** The code that was running when the run was cut short. */
  at?: SourceRange;
}

/** A label of a run's story. One that is no note has the step at which it happened. */
export interface RunLabel extends Label {
  step?: number;
}

/**
 * What a run's end or panic comes to. A run with the checks off that finishes is `harmless`, unless a value `changed`
 * behind a shared reference, or got two `owners`, or that is `unknown`. A run of unsafe code is `undefined` or `clean`.
 */
export interface RunStory {
  kind: "refcell" | "deadlock" | "cycle" | "changed" | "owners" | "harmless" | "unknown" | "undefined" | "clean";
  message: string;
  /** In the order in which they happened. */
  labels: RunLabel[];
  why?: string;
}

export interface PremiseView {
  name: string;
  holds: boolean;
  /** What the rule needs, in plain words. */
  needs: string;
  /** For a failed premise: what was there instead, and the cell entry that it read. */
  found?: string;
  read?: { cell: CellName; id: string };
}

/** A rule with this step's values filled in. */
export interface RuleView {
  name: string;
  /** The rewrite at the front of the k cell. */
  before: string;
  after: string;
  /** What the rule reads and writes in the other cells, in K notation. */
  cells: { cell: CellName; text: string }[];
  when?: string;
  sentence: string;
  premises: PremiseView[];
  at: SourceRange;
}

/** The `occurrence`th time, from 1, that a step is taken on the code at `from`..`to`. It outlives changes of the rules. */
export interface Anchor {
  from: number;
  to: number;
  occurrence: number;
  /** Which of the consecutive steps on that code, by its rule's name. */
  rule?: string;
  /** How many steps of that rule came just before it on the same code. */
  repeat?: number;
}

export type Stream = "stdin" | "stdout" | "stderr";

/** What the run has printed and read so far, in order. */
export interface ConsoleText {
  pieces: { stream: Stream; text: string }[];
  /** Earlier text is left out. */
  isCut: boolean;
  /** Input that the run has yet to read. */
  unread: string;
}

export interface ThreadsView {
  lanes: Lane<SourceRange>[];
  spawned: number;
  /** The choices so far. The default schedule has none. */
  schedule: Schedule;
  /** Those of the last step, each with its place in the schedule and the threads that could have gone next. */
  choices: { index: number; enabled: number[] }[];
}

export interface Snapshot {
  /** How many steps have been taken. A stuck step counts, though it changes nothing. */
  step: number;
  /** The furthest step that this session has reached, and whether the run ends there. */
  horizon: { step: number; final: boolean };
  /** The rule of the last step. Absent at step 0. */
  rule?: RuleView;
  /** The code that the next rule will rewrite. Absent at the end. */
  next?: SourceRange;
  /** Long cells are cut to a few hundred entries, with a last entry that says how many are left out. */
  cells: Cells;
  /** Memory as a graph. Absent when the program cannot run. */
  picture?: Picture;
  /** Present once a thread has been spawned. */
  threads?: ThreadsView;
  /** The ids of the entries that the last step added or changed. */
  changed: Partial<Record<CellName, string[]>>;
  /** The entries that the last step took away. */
  removed: Partial<Cells>;
  stdout: string;
  stderr: string;
  /** Absent when the program cannot run. */
  console?: ConsoleText;
  /** Present on the step on which a thread panics. The steps after it unwind. */
  panic?: { message: string; thread: number };
  /** Present on the run's last step only. */
  ending?: Ending;
  /** With `ending`: the step after which `main` had done its work, and still had its variables. */
  endOfMain?: number;
  /** Absent at step 0. */
  anchor?: Anchor;
  /** On the step of a `RefCell`'s panic, and on the last step of a run that has a story. */
  story?: RunStory;
  /** Present on every step of a what-if. */
  whatIf?: WhatIf;
  /** The last move was to code that this run never executes, and so went to the run's end. */
  missed?: true;
}

/** Somewhere to go. `breakpoints` are line numbers: a move stops when the next step enters one of those lines. */
export type Move =
  | { kind: "step"; to: number }
  | { kind: "anchor"; anchor: Anchor }
  // The step during which this choice of the schedule is made, or else the run's last.
  | { kind: "choice"; index: number }
  // The panic that ends the run, or else its last step.
  | { kind: "failure" }
  // The last time in the whole run that this code is executed. With `completed`, a stuck step does not count.
  | { kind: "last"; from: number; to: number; completed?: boolean }
  | {
      kind: "line" | "over" | "out" | "run";
      breakpoints: number[];
      stopsAtPanic?: boolean;
      /** For `line` and `run`: to the last such stop before this step, or else to the start. */
      backwards?: boolean;
      /** The breakpoints stay on their own lines, and the rounds of a one-line loop are one visit. */
      onEntry?: boolean;
    };
