/** Leaving a superblock: the calls that it had inlined get frames, and its variables go back into their slots. */
import { type Passing, shapeOf } from "../compile/shape";
import { Frame, type Op } from "../state/code";
import { Pointer, type Slot } from "../state/slots";
import type { Run } from "./run";
import type { Cost } from "./structure";
import { type InlineFrame, isKnown, type Known } from "./variables";

interface SavedFrame {
  frame: InlineFrame;
  op: Op;
  /** The slots whose values the text passes, whole or in parts, after the frame's array if it has one. */
  passed: { slot: number; parts: number }[];
  known: { slot: number; value: Known }[];
  /** What the text passes. */
  values: string[];
}

export interface Exit {
  /** Innermost first. */
  frames: SavedFrame[];
  cost: Cost;
  isCold: boolean;
}

/** A frame of the machine's has its own. */
function hasArray(frame: InlineFrame): boolean {
  return !frame.isReal && frame.inArray.length > 0;
}

function save(frame: InlineFrame, op: Op, isUnderWay: boolean): SavedFrame {
  const saved: SavedFrame = { frame, op, passed: [], known: [], values: hasArray(frame) ? [frame.arrayName] : [] };
  const isNeeded = frame.flow.neededAt(op, isUnderWay);
  for (const variable of frame.variables.values()) {
    const { slot, holds } = variable;
    if (!holds || variable.isInArray || !variable.isWritten || !isNeeded(slot)) continue;
    const { names } = variable;
    if (isKnown(holds)) saved.known.push({ slot, value: holds });
    else saved.passed.push({ slot, parts: names.length });
    saved.values.push(...names);
  }
  return saved;
}

/** By inlined call: the frames that wait for it, which are the same at each of its exits. */
const waiting = new WeakMap<InlineFrame, SavedFrame[]>();

/** What must be put back at `op`, innermost first. */
export function framesToSave(frame: InlineFrame, op: Op, isUnderWay: boolean): SavedFrame[] {
  const { caller, call } = frame.origin;
  if (caller && call && !waiting.has(frame)) waiting.set(frame, framesToSave(caller, call, true));
  return [save(frame, op, isUnderWay), ...(waiting.get(frame) ?? [])];
}

/** A frame's array may have only the slots that had to be there. */
function filledOut(frame: InlineFrame, array: Slot[] | undefined): Slot[] {
  const { template } = frame.flow.code;
  if (!array) return template.slice();
  for (let slot = 0; slot < template.length; slot++) {
    if (slot >= array.length || array[slot] === undefined) array[slot] = template[slot];
  }
  return array;
}

/** `values` are what the exit's text passes. Steps below zero say that a superblock that it called was left first. */
export function takeExit({ frames, cost }: Exit, run: Run, steps: number, work: number, values: unknown[]): void {
  if (steps >= 0) {
    run.left.steps = steps - cost.steps;
    run.left.work = work - cost.work;
    run.steps = -1;
  }
  let next = 0;
  const arrays = frames.map(({ frame, passed }) => {
    const array = hasArray(frame) ? (values[next++] as Slot[]) : undefined;
    const slots = frame.isReal ? run.machine.frame.slots : filledOut(frame, array);
    for (const { slot, parts } of passed) {
      const [first, offset, length] = [values[next] as Slot, values[next + 1] as number, values[next + 2] as number];
      const isSplit = parts > 1 && first instanceof Pointer;
      slots[slot] = isSplit
        ? new Pointer(first.slots, offset, parts > 2 ? length : undefined, first.allocation)
        : first;
      next += parts;
    }
    return slots;
  });
  frames.forEach(({ frame, op, known }, index) => {
    const slots = arrays[index];
    for (const { slot, value } of known) {
      if (value.kind === "constant") slots[slot] = value.value;
      else
        slots[slot] = new Pointer(
          arrays[frames[0].frame.depth - value.frame.depth] ?? [],
          value.offset,
          undefined,
          undefined,
        );
    }
    if (frame.isReal) run.machine.frame.op = op;
    else run.suspended.push({ code: frame.flow.code, slots, op });
  });
}

/** Pushes a frame for each call that was under way. */
export function resumeSuspended({ machine, suspended }: Run): void {
  for (let call = suspended.pop(); call; call = suspended.pop()) {
    const { result } = shapeOf(machine.frame.op.run) as Passing;
    machine.frame = new Frame(call.code, call.slots, machine.frame, result);
    machine.frame.op = call.op;
  }
}
