import type { ItemDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import type { Layout } from "./layout";
import { type Choice, TURN } from "./schedule";
import type { Halt } from "./signals";

/** An item and its location in `genv`. */
export interface Definition {
  def: ItemDef;
  location: number;
  earlier: Definition | undefined;
}

/** The machine's plain state. A checkpoint copies it. */
export class Registers {
  steps = 0;
  /** Operations of any kind. */
  work = 0;
  nextLocation = 0;
  /** Calls of the user's functions. */
  time = 0;
  /** Virtual nanoseconds, which pass only while threads sleep or yield. */
  clock = 0;
  hasReadClock = false;
  hasReadSeed = false;
  stdinOffset = 0;
  endedThreads = 0;
  /** Under a schedule: the latest choice, and how many more choice points the running thread's turn has. */
  choice: Choice | undefined = undefined;
  turnLeft = TURN;
  /** The latest first. */
  definitions: Definition | undefined = undefined;
  /** Where the latest panic began. */
  panicSpan: Span | undefined = undefined;
  /** The function that `panic::set_hook` has installed. */
  panicHook: Layout | undefined = undefined;
  halt: Halt | undefined = undefined;
}
