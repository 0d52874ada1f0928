/**
 * In a fast run, a call into the library that is made often is replaced by the callee's operations, in the caller's
 * frame. Library code takes no steps, so only the speed changes.
 */
import { bodyOf } from "../../cfg";
import { Assembler, type BodyCall } from "../compile/assembler";
import { assembleBody } from "../compile/body";
import { type Frame, type Inliner, NO_EFFECT, PLAIN } from "../state/code";
import type { Machine } from "../state/machine";
import { copySlots } from "../state/slots";

const MOST_INSTRUCTIONS = 160;
const MOST_NESTED = 6;
/** Each call copies its whole frame, so a frame must not grow without end. */
const LARGEST_FRAME = 600;

function expand(site: Assembler, { owner, typeArgs, args, result }: BodyCall, machine: Machine): void {
  const { code, loader } = site;
  const body = bodyOf(owner);
  if (body.instructions.length > MOST_INSTRUCTIONS || code.template.length > LARGEST_FRAME) return;

  const { op } = machine.frame;
  const sizeBefore = code.template.length;
  const assembler = new Assembler(loader, code, site.inlined + 1);
  assembler.position = op.position;
  assembleBody(assembler, body, typeArgs, {
    args,
    result,
    next: { op: op.next },
    unwind: op.unwind && { op: op.unwind },
  });
  const entry = assembler.link();
  const added = code.template.length - sizeBefore;
  machine.thread.frame = machine.frame;
  for (const thread of machine.threads) {
    for (let frame: Frame | undefined = thread.frame; frame; frame = frame.caller) {
      if (frame.code === code) copySlots(code.template, sizeBefore, frame.slots, sizeBefore, added);
    }
  }
  // A body with no effect leads straight to an operation that has steps of its own.
  if (entry === op.next) return void Object.assign(op, { kind: PLAIN, run: NO_EFFECT });
  // The call keeps its cost in steps, and otherwise becomes the callee's first operation.
  const { kind, run, next, other, unwind, inline } = entry;
  Object.assign(op, { kind, run, next, other, unwind, inline, runs: 0 });
}

export function inlinerFor(site: Assembler, call: BodyCall): Inliner | undefined {
  const { loader } = site;
  // What an inlined call left in its caller's frame would make equal states look different to a search of schedules.
  const isWanted = loader.mode === "fast" && !loader.isScheduled && !loader.isStepped(call.owner) && !site.cleanup;
  return isWanted && site.inlined < MOST_NESTED ? (machine) => expand(site, call, machine) : undefined;
}
