/** Chooses the operations of one superblock: those that have run and can be reached, with small callees inlined. */
import { type ShapeOf, shapeOf } from "../compile/shape";
import { BRANCH, type Code, type Op } from "../state/code";
import type { Machine } from "../state/machine";
import { type Flow, flowOf } from "./flow";
import { InlineFrame } from "./variables";

/** No path through a superblock takes more steps or operations than this between two looks at its budget. */
export const HEADROOM = 4_000;
/** A call copies its whole frame anyway if that is larger, and is left to the machine's loop. */
export const LARGEST_FRAME = 400;

/** The engine is slow to optimise a long function. */
const MOST_NODES = 1_200;
const MOST_NODES_TO_INLINE = 500;
const LARGEST_INLINED = 100;
/** For a call that is made on fewer than one in `RARE` times through its caller. */
const LARGEST_INLINED_RARELY = 8;
const RARE = 32;
export const MOST_NESTED = 12;

export interface Node {
  op: Op;
  frame: InlineFrame;
  /**
   * - `cold`: leaves the superblock, as the operation had hardly run when that was made.
   * - `beyond`: leaves it, for any other reason.
   */
  role: "runs" | "cold" | "beyond";
  /** For a call that is inlined. */
  callee?: InlineFrame;
  successors: Node[];
}

/** How many operations of the code have run, counting no further than is worth inlining. */
function warmSize(code: Code): number {
  const warm = new Set([code.entry as Op]);
  for (const op of warm) {
    if (warm.size > LARGEST_INLINED) break;
    if (shapeOf(op.run)?.kind === "return") continue;
    for (const next of [op.next, op.other]) if (next.runs > 0) warm.add(next);
  }
  return warm.size;
}

export class Graph {
  readonly entry: Node;
  private readonly byFrame = new Map<InlineFrame, Map<Op, Node>>();
  private readonly pending: Node[] = [];
  private size = 0;
  private steps = 0;

  constructor(
    root: InlineFrame,
    first: Op,
    readonly machine: Machine,
    private readonly fewestCalls: number,
  ) {
    this.entry = this.nodeAt(root, first);
    for (let node = this.pending.pop(); node; node = this.pending.pop()) this.expand(node);
  }

  private nodeAt(frame: InlineFrame, op: Op): Node {
    let nodes = this.byFrame.get(frame);
    if (!nodes) this.byFrame.set(frame, (nodes = new Map()));
    let node = nodes.get(op);
    if (node) return node;
    nodes.set(op, (node = { op, frame, role: "runs", callee: undefined, successors: [] }));
    this.pending.push(node);
    return node;
  }

  private expand(node: Node): void {
    const { op, frame } = node;
    node.role = this.roleOf(node);
    if (node.role !== "runs") return;
    this.size++;
    this.steps += op.cost;
    const shape = shapeOf(op.run);
    if (shape?.kind === "return") {
      const { caller, call } = frame.origin;
      if (caller && call) node.successors = [this.nodeAt(caller, call.next)];
    } else if (shape?.kind === "call" && this.isWorthInlining(shape, node)) {
      node.callee = new InlineFrame(flowOf(shape.code, this.machine) as Flow, { caller: frame, call: op });
      node.successors = [this.nodeAt(node.callee, shape.code.entry as Op)];
    } else if (op.kind === BRANCH) {
      // The last is expanded first, and so the busier way has the first claim on inlining.
      if (op.next.runs > op.other.runs) this.nodeAt(frame, op.other);
      node.successors = [this.nodeAt(frame, op.next), this.nodeAt(frame, op.other)];
    } else {
      node.successors = [this.nodeAt(frame, op.next)];
    }
  }

  private roleOf({ op, frame }: Node): Node["role"] {
    const shape = shapeOf(op.run);
    const isFull = this.size >= MOST_NODES || this.steps + op.cost > HEADROOM;
    if (isFull || !frame.flow.canRun(op) || (shape?.kind === "return" && frame.isReal)) return "beyond";
    const isCall = shape?.kind === "call" || shape?.kind === "dispatch";
    if (op.runs < (isCall ? this.fewestCalls : 1)) return "cold";
    return shape?.kind === "call" && !callableFlow(shape.code, this.machine) ? "beyond" : "runs";
  }

  private isWorthInlining({ code }: ShapeOf<"call">, { op, frame }: Node): boolean {
    if (this.size >= MOST_NODES_TO_INLINE || frame.depth >= MOST_NESTED) return false;
    const first = frame.origin.resumedAt ?? (frame.flow.code.entry as Op);
    const largest = op.runs * RARE < first.runs ? LARGEST_INLINED_RARELY : LARGEST_INLINED;
    return frame.chain().every(({ flow }) => flow.code !== code) && warmSize(code) <= largest;
  }
}

/** Nothing for code that a superblock cannot call. */
export function callableFlow(code: Code, machine: Machine): Flow | undefined {
  const flow = flowOf(code, machine);
  // Finding the flow compiles the rest of the code, which may enlarge its frame.
  return code.template.length <= LARGEST_FRAME ? flow : undefined;
}
