/** What the text of a superblock calls on. It has no `try`, as that would make the engine keep every variable. */
import type { NativeEffect } from "../natives/native";
import type { Operation } from "../rules/rule";
import type { Budget, Code, Condition, Op } from "../state/code";
import type { Machine } from "../state/machine";
import type { Slot } from "../state/slots";
import { decodeChar, isContinuationByte } from "../state/text";

/** A call that was under way when its superblock was left, and so needs a frame after all. */
export interface Suspended {
  code: Code;
  slots: Slot[];
  op: Op;
}

/** One stay in superblocks, from the machine's loop and back. Its budget is below zero while they are being left. */
export interface Run extends Budget {
  readonly machine: Machine;
  /** Innermost first. */
  readonly suspended: Suspended[];
  /** What the budget was when the innermost superblock was left. */
  readonly left: Budget;
  signal: unknown;
}

/** Nothing if it fails. It has no effect, so the machine's loop can try it again, and meet the panic for itself. */
export function tryToCompute(compute: Operation["compute"], left: Slot, right: Slot, machine: Machine): Slot {
  try {
    return compute(left, right, machine.memory);
  } catch {
    return undefined;
  }
}

/** The same for finding what a call through a pointer runs. */
export function tryToDispatch<Found>(
  find: (selector: Slot, machine: Machine) => Found,
  selector: Slot,
  machine: Machine,
) {
  try {
    return find(selector, machine);
  } catch {
    return undefined;
  }
}

/** Whether the condition holds, which an effect never does. Nothing if it has thrown. */
export function attempt(effect: NativeEffect | Condition, slots: Slot[], run: Run): boolean | undefined {
  try {
    return effect(slots, run.machine) === true;
  } catch (signal) {
    run.signal = signal;
    return undefined;
  }
}

/** The character whose last byte is at `end`. */
export function decodeLastChar(slots: Slot[], end: number): number {
  let start = end;
  while (isContinuationByte(slots[start])) start--;
  return decodeChar(slots, start);
}

export function repeatInto(slots: Slot[], offset: number, count: number, value: Slot[]): void {
  for (let index = 0; index < count * value.length; index++) slots[offset + index] = value[index % value.length];
}
