/** Between two pieces of code, a frame binds variables, ends scopes and jumps. This finds the code that comes next. */
import type { Body, Context, Local } from "../../cfg/body";
import type { Span } from "../../syntax/span";

/** Whether the instruction is such bookkeeping, and rewrites no code of its own. */
export function isBookkeeping(body: Body, point: number): boolean {
  const instruction = body.instructions[point];
  switch (instruction.kind) {
    case "release":
    case "goto":
    case "falseEdge":
    case "ascribe":
      return true;
    case "drop":
      return !instruction.replacing;
    case "assign":
      if (instruction.value.kind === "borrow" && instruction.value.mode === "fake") return true;
      return instruction.origin === "binding" || instruction.context === undefined;
    default:
      return false;
  }
}

export interface NextCode {
  /** The locals whose scopes end on the way. */
  released: Local[];
  point: number;
  /** The largest piece of code that begins there, and the constructs from that piece outwards. */
  front: Span;
  context: Context | undefined;
}

function encloses(outer: Context, inner: Context | undefined): boolean {
  let context = inner;
  while (context && context !== outer) context = context.parent;
  return context !== undefined;
}

/** With `isAtFront`, the instruction at `start` is the k cell's front already, and is no part of what follows. */
export function nextCodeFrom(body: Body, start: number, isAtFront: boolean): NextCode {
  const { instructions } = body;
  const begun = instructions[start].context;
  const released: Local[] = [];
  let point = start;
  let isRepeating = false;
  while (!isRepeating && isBookkeeping(body, point)) {
    const instruction = instructions[point];
    // A `break` or `return` that is still to come is code.
    const isWritten = instruction.kind === "goto" && instruction.reason && instruction.reason !== "repeat";
    const isToCome = point !== start || !isAtFront;
    if (isWritten && isToCome) break;
    if (instruction.kind === "release" && isToCome) released.push(instruction.local);
    isRepeating = instruction.kind === "goto" && instruction.target <= point;
    point = instruction.kind === "goto" ? instruction.target : point + 1;
  }

  let { span: front, context } = instructions[point];
  if (isRepeating && context) return { released, point, front: context.span, context };
  for (let outer = context; outer && !encloses(outer, begun); outer = outer.parent) {
    front = outer.span;
    context = outer;
  }
  return { released, point, front, context };
}
