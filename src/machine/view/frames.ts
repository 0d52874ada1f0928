/** The frames that the user sees: those of their own functions, once the call has taken its step. */
import type { Body, Projection } from "../../cfg/body";
import type { Span } from "../../syntax/span";
import type { Frame, Position } from "../state/code";
import type { Unit } from "../state/unit";
import type { Machine } from "../state/machine";
import { Pointer } from "../state/slots";
import type { Thread } from "../state/threads";
import { fieldOf, libraryName, type Spot, spotOf } from "./holdings";
import { locate } from "./locations";
import { qualifiedName } from "./function-names";
import { codeAt } from "./items";

export interface UserFrame {
  frame: Frame;
  unit: Unit;
  position: Position;
}

export function asUserFrame(frame: Frame): UserFrame | undefined {
  const { position, step } = frame.op;
  return position && !step?.entering ? { frame, unit: position.unit, position } : undefined;
}

/** The innermost `most`, innermost first. */
export function userFrames(innermost: Frame, most: number): UserFrame[] {
  const frames: UserFrame[] = [];
  for (let frame: Frame | undefined = innermost; frame && frames.length < most; frame = frame.caller) {
    const found = asUserFrame(frame);
    if (found) frames.push(found);
  }
  return frames;
}

export function frameName(machine: Machine, { body: { owner } }: Unit): string {
  if (owner.kind === "closure") return codeAt(machine, owner.head);
  return owner.kind === "fn" ? qualifiedName(owner) : owner.name;
}

/** The closure whose body the frame runs. Its fields are what it has captured. */
export function closureOf({ frame, unit }: UserFrame): Spot | undefined {
  const { owner, environment } = unit.body;
  if (owner.kind !== "closure" || !environment) return undefined;
  const type = environment.type.kind === "ref" ? environment.type.args.at(-1) : undefined;
  const projections: Projection[] = type ? [{ kind: "deref", through: "shared", type }] : [];
  const found = locate(unit, frame.slots, { local: environment, projections });
  if (!found) return undefined;
  const { slots, offset, allocation } = found.pointer;
  return { slots, offset, allocation, layout: found.layout };
}

/** What a thread was spawned with, until it begins to run. */
export function closureToStart({ frame }: Thread): Spot | undefined {
  const job = frame.caller ? undefined : frame.slots.find((slot) => slot instanceof Pointer)?.allocation;
  return job?.alive && libraryName(job.layout) === "Job" ? fieldOf(spotOf(job), "work") : undefined;
}

/** The depth of the frame that the next step belongs to. A call that the user wrote belongs to its caller. */
export function depthOf(machine: Machine): number {
  let frame: Frame | undefined = machine.frame;
  while (frame && !asUserFrame(frame)) frame = frame.caller;
  if (!frame) return 0;
  const isCallback = machine.pending?.entering && frame !== machine.frame.caller;
  return isCallback ? machine.frame.depth : frame.depth;
}

/** Whether all that is left of the function is to end its variables and return. */
export function isReturning({ instructions }: Body, from: number): boolean {
  for (let point = from; ;) {
    const instruction = instructions[point];
    if (instruction.kind === "goto" && instruction.target > point) point = instruction.target;
    else if (instruction.kind === "drop" || instruction.kind === "release") point++;
    else return instruction.kind === "return";
  }
}

export function isMainReturning({ thread, frame, halt }: Machine): boolean {
  const user = thread.id === 0 && frame.depth === 1 && !halt ? asUserFrame(frame) : undefined;
  return user !== undefined && isReturning(user.unit.body, user.position.point);
}

/** The code that the next step rewrites. For a call that the user wrote, that is the call and not the callee. */
export function pendingSpan({ pending, frame }: Machine): Span | undefined {
  const call = pending?.entering ? frame.caller?.op.position?.instruction : undefined;
  return call ? call.span : pending?.span;
}
