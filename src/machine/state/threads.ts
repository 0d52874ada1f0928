/** Threads run one at a time. By default one goes on until it blocks, sleeps, yields or ends, and then the next in order runs. */
import type { Frame } from "./code";
import type { Clocks } from "./memory/races";
import { freeOperation, type Operation } from "./operations";
import { stopInDeadlock } from "./signals";
import type { Slot } from "./slots";

export const RUNNING = 0;
export const FINISHED = 1;
export const PANICKED = 2;

/** The slots of the library's `Own`, and the one of them that the machine sets. */
const OWN_SIZE = 6;
export const HAS_ENDED = 0;

export interface Thread extends Clocks {
  name: string;
  /** Its innermost frame, as of when it last stopped running. */
  frame: Frame;
  state: typeof RUNNING | typeof FINISHED | typeof PANICKED;
  blocked: boolean;
  /** The virtual time, in nanoseconds, until which it sleeps. */
  wakeAt: number;
  /** The message of the panic that it is unwinding from. */
  panic: string | undefined;
  isInHook: boolean;
  /** The operation that it stopped before, or last did. */
  next: Operation;
  /** What the library keeps for it. */
  own: Slot[];
}

export function newThread(id: number, frame: Frame): Thread {
  const own = new Array<Slot>(OWN_SIZE).fill(0);
  return {
    id,
    name: id === 0 ? "main" : "<unnamed>",
    frame,
    state: RUNNING,
    blocked: false,
    wakeAt: 0,
    panic: undefined,
    isInHook: false,
    next: freeOperation("start", own, -1),
    own,
    clock: [1],
    fenced: [],
    glimpsed: [],
    kept: [],
  };
}

/** The next thread after `current` that is awake at `now`, or else the one that wakes first. */
export function roundRobin(threads: Thread[], current: Thread, now: number): Thread {
  let chosen: Thread | undefined;
  for (let distance = 1; distance <= threads.length; distance++) {
    const thread = threads[(current.id + distance) % threads.length];
    if (thread.state !== RUNNING || thread.blocked) continue;
    if (thread.wakeAt <= now) return thread;
    if (!chosen || thread.wakeAt < chosen.wakeAt) chosen = thread;
  }
  return chosen ?? stopInDeadlock();
}
