/**
 * In a fast run, a call into the library that is made often is replaced by the callee's operations, in the caller's
 * frame. Library code takes no steps, so only the speed changes.
 */
import { bodyOf } from "../../cfg";
import type { FnDef } from "../../resolve/defs";
import type { Type } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import type { Effect, Frame } from "../code";
import type { Machine } from "../machine";
import type { Value } from "./address";
import { Assembler } from "./assembler";
import { assembleBody } from "./body";

const HOT_AFTER = 200;
const MOST_INSTRUCTIONS = 160;
const MOST_NESTED = 6;
/** Each call copies its whole frame, so a frame must not grow without end. */
const LARGEST_FRAME = 600;

interface BodyCall {
  owner: FnDef | ClosureDef;
  typeArgs: Type[];
  args: Value[];
  result: Value;
}

function expand(site: Assembler, { owner, typeArgs, args, result }: BodyCall, machine: Machine): boolean {
  const { code, loader } = site;
  const body = bodyOf(owner);
  if (body.instructions.length > MOST_INSTRUCTIONS || code.template.length > LARGEST_FRAME) return false;

  const { op } = machine.frame;
  const assembler = new Assembler(loader, code, site.inlined + 1);
  assembler.position = op.position;
  assembleBody(assembler, body, typeArgs, {
    args,
    result,
    next: { op: op.next },
    unwind: op.unwind && { op: op.unwind },
  });
  const entry = assembler.link();
  // A body with no effect leads straight to an operation that has steps of its own.
  if (entry === op.next) return false;

  machine.thread.frame = machine.frame;
  for (const thread of machine.threads) {
    for (let frame: Frame | undefined = thread.frame; frame; frame = frame.caller) {
      if (frame.code === code) frame.slots.push(...code.template.slice(frame.slots.length));
    }
  }
  // The call keeps its cost in steps, and otherwise becomes the callee's first operation.
  Object.assign(op, { kind: entry.kind, run: entry.run, next: entry.next, other: entry.other, unwind: entry.unwind });
  machine.frame.op = entry;
  return true;
}

export function inliningWhenHot(site: Assembler, call: BodyCall, enter: Effect): Effect {
  const { loader } = site;
  if (loader.mode !== "fast" || loader.isStepped(call.owner) || site.cleanup || site.inlined >= MOST_NESTED)
    return enter;
  let calls = 0;
  return (slots, machine) => {
    if (++calls === HOT_AFTER && expand(site, call, machine)) calls = 0;
    else enter(slots, machine);
  };
}
