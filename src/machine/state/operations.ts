/** What a thread does that another could observe. Under a schedule, each of these is a choice point. */
import type { Slot } from "./slots";

/** In the order of `Action` in the library's `sharing.rs`. */
export const ACTIONS = [
  "load",
  "store",
  "lock",
  "unlock",
  "poll",
  "send",
  "receive",
  "take",
  "hang-up",
  "notify",
  "wait",
  "arrive",
  "pass",
  "join",
  "spawn",
  "number",
  "pause",
  "count",
  "print",
  "start",
  "end",
  "exit",
] as const;

export type Action = (typeof ACTIONS)[number];

/** It is on the object at `slots[offset]`, and can go ahead while that object's `gate`th slot is in `least..=most`. */
export interface Operation {
  action: Action;
  slots: Slot[];
  offset: number;
  gate: 0 | 1;
  least: number;
  most: number;
}

/** An operation that never has to wait. */
export function freeOperation(action: Action, slots: Slot[], offset: number): Operation {
  return { action, slots, offset, gate: 0, least: -Infinity, most: Infinity };
}

export function passes({ least, most }: Operation, gate: Slot): boolean {
  return least === -Infinity || ((gate as number) >= least && (gate as number) <= most);
}

export function isEnabled(operation: Operation): boolean {
  return passes(operation, operation.slots[operation.offset + operation.gate]);
}

/** Whether it waits at an `RwLock` that a writer was waiting for first. See `QUEUED` in the library's `locks.rs`. */
export function isBehindWriter({ action, slots, offset, least }: Operation): boolean {
  return action === "lock" && least === 0 && (slots[offset] as number) < -1;
}

export function onlyReads({ action }: Operation): boolean {
  return action === "load" || action === "join" || action === "pass";
}

/** Whether the order of two threads' operations may matter. The end of the process cuts every other thread short. */
export function conflict(a: Operation, b: Operation): boolean {
  if (a.action === "exit" || b.action === "exit") return true;
  return a.slots === b.slots && a.offset === b.offset && !(onlyReads(a) && onlyReads(b));
}
