/** Threads run one at a time. One goes on until it blocks, sleeps, yields or ends, and then the next in order runs. */
import type { Frame } from "./code";
import { stopInDeadlock } from "./signals";

export const RUNNING = 0;
export const FINISHED = 1;
export const PANICKED = 2;

export interface Thread {
  id: number;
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
}

export function newThread(id: number, frame: Frame): Thread {
  return {
    id,
    name: id === 0 ? "main" : "<unnamed>",
    frame,
    state: RUNNING,
    blocked: false,
    wakeAt: 0,
    panic: undefined,
    isInHook: false,
  };
}

/** Chooses who runs next, whenever the running thread blocks, sleeps, yields or ends. */
export type Scheduler = (threads: Thread[], current: Thread, now: number) => Thread;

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
