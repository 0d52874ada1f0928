/** What an effect throws to interrupt the run. None is an `Error`: each is an outcome of the program, not a bug. */
import type { BorrowError } from "../../borrowck/errors";
import type { Span } from "../../syntax/span";
import { LIMITS, withCommas } from "./limits";

export type Fault =
  | "use-after-free"
  | "double-free"
  | "uninitialised-read"
  | "out-of-bounds"
  | "dangling-pointer"
  | "misaligned"
  | "invalid-value"
  | "aliasing"
  | "data-race"
  | "bad-deallocation"
  | "other";

/** A step of the run, and the user's code that was running. */
export interface Moment {
  step: number;
  span: Span | undefined;
}

/** A moment that led to a fault: where the pointer came from, or what ended its right to the memory. */
export interface Link {
  step: number;
  span: Span;
  role: "origin" | "end";
  text: string;
}

/** A kind of mistake that has a better explanation than its fault's own. */
export type Mistake = "unchecked-index" | "read-only" | "other-bytes" | "protected" | "drops-nothing" | "copied-owner";

export interface FaultStory {
  /** In the order in which they happened. */
  links: Link[];
  /** What the step that meets the fault does. */
  last: string;
  mistake?: Mistake;
}

/**
 * What an outcome leaves unsaid. A run finishes early by a call of `exit`, or with an `error` that `main` returns.
 * A `deadlock` and a wait for `input` count as limits.
 */
export type Cause = "exit" | "error" | "deadlock" | "input";

/** How a run ended. */
export interface Halt {
  outcome: "finished" | "panicked" | "stuck" | "undefined" | "unsupported" | "limit";
  cause?: Cause;
  message?: string;
  exitCode?: number;
  fault?: Fault;
  story?: FaultStory;
  /** The checker's error for the premise that failed. */
  error?: BorrowError;
  /** The user's code that was running. */
  span?: Span;
}

/** The status of a process that aborts. */
export const ABORTED = 134;

export class Panic {
  constructor(
    readonly message: string,
    /** A panic that was caught and is resumed has printed its message already. */
    readonly isResumed = false,
  ) {}
}

export class UndefinedBehaviour {
  constructor(
    readonly fault: Fault,
    readonly message: string,
    readonly story?: FaultStory,
    /** The code to blame, if not that which is running. */
    readonly span?: Span,
  ) {}
}

export class Stop {
  constructor(readonly halt: Halt) {}
}

export function panic(message: string): never {
  throw new Panic(message);
}

export function stopUnsupported(feature: string): never {
  throw new Stop({ outcome: "unsupported", message: `KRust does not support ${feature}` });
}

export function stopAtLimit(message: string): never {
  throw new Stop({ outcome: "limit", message });
}

export function stopInDeadlock(): never {
  const message = "deadlock: every thread is waiting for another, so the program would never end";
  throw new Stop({ outcome: "limit", cause: "deadlock", message });
}

export function stopForInput(): never {
  throw new Stop({ outcome: "limit", cause: "input", message: "the program is waiting for input" });
}

export function stopOutOfMemory(): never {
  return stopAtLimit(`the program needs more than the memory limit of ${withCommas(LIMITS.memory)} values`);
}
