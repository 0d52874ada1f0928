/** What a search of schedules takes and gives. All of it is plain data. */
import type { Diagnostic, SourceRange, Verdict } from "../../explain/diagnostic";
import type { Fault, RunOptions, Schedule } from "../snapshot";

export interface InterleaveOptions extends Omit<RunOptions, "schedule"> {
  /** With `false`, every schedule is run, however like another it is. */
  reduction?: boolean;
  /** How many times the usual work the search may do. */
  effort?: number;
}

export interface ScheduleEnding {
  outcome: "finished" | "panicked" | "deadlock" | "undefined";
  stdout: string;
  stderr: string;
  message?: string;
  fault?: Fault;
  exitCode?: number;
  at?: SourceRange;
  /** A deadlock in which some thread never stops polling. A run of its schedule ends at the step limit. */
  spins?: true;
  /** `run` and `Session` take it as their `schedule`. */
  schedule: Schedule;
  /** How often the schedule goes from one thread to another. */
  switches: number;
}

/** What a program may depend on beside its schedule, and a search does not vary. */
export type Untried = "timings" | "random numbers";

export interface Interleaving {
  verdict: Verdict;
  diagnostics: Diagnostic[];
  /** Every schedule was covered, under sequential consistency. */
  complete: boolean;
  /** In the order in which they were found. */
  outcomes: ScheduleEnding[];
  /** How many schedules were run, in whole or in part. */
  explored: number;
  /** Those that the program uses, if any. With others of them it may have more endings. */
  untried?: Untried[];
  /** Why it is not complete. */
  limit?: string;
  /** When it is not complete: every schedule with at most this many preemptions was covered. */
  preemptions?: number;
}
