/** Most tests of a move flag or a loan's flag come soon after it is set, and so can go only one way. */
import { shapeOf } from "../compile/shape";
import type { Op } from "../state/code";
import { listAccesses } from "./accesses";
import type { Node } from "./graph";

/** What the flags are sure to hold, by their slots counted through all the frames under way. */
type Flags = ReadonlyMap<number, number | undefined>;

const NOTHING_KNOWN: Flags = new Map();

function afterRunning(run: Op["run"], node: Node, before: Flags): Flags {
  const shape = shapeOf(run);
  if (shape?.kind === "both") return afterRunning(shape.second, node, afterRunning(shape.first, node, before));
  const { base, flow } = node.frame;
  let after: Map<number, number | undefined> | undefined;
  const write = (slot: number): void => {
    if (shape?.kind === "set" && !flow.isExposed(slot)) (after ??= new Map(before)).set(base + slot, shape.value);
    else if (before.has(base + slot)) (after ??= new Map(before)).delete(base + slot);
  };
  listAccesses(run, { read() {}, write, expose() {} });
  // The next call will use the same numbers.
  if (shape?.kind === "return") return new Map([...before].filter(([slot]) => slot < base));
  return after ?? before;
}

/** Nothing if the test may go either way. */
function outcomeOf({ op, frame: { base } }: Node, flags: Flags): boolean | undefined {
  const shape = shapeOf(op.run);
  if (shape?.kind !== "equals" && shape?.kind !== "allEqual" && shape?.kind !== "anySet") return undefined;
  const slots = shape.kind === "equals" ? [shape.slot] : shape.flags;
  const known = slots.filter((slot) => flags.has(base + slot)).map((slot) => flags.get(base + slot));
  const wanted = shape.kind === "anySet" ? undefined : shape.value;
  const differs = known.some((value) => value !== wanted);
  if (!differs && known.length < slots.length) return undefined;
  return shape.kind === "anySet" ? differs : !differs;
}

function common(first: Flags, second: Flags): Flags {
  if (first === second) return first;
  return new Map([...first].filter(([slot, value]) => second.has(slot) && second.get(slot) === value));
}

/** Takes out of the graph the ways that such tests never go. `order` is a reverse postorder. */
export function decideFlagTests(order: Node[]): void {
  const seen = new Set<Node>();
  const loopHeads = new Set([order[0]]);
  for (const node of order) {
    seen.add(node);
    for (const next of node.successors) if (seen.has(next)) loopHeads.add(next);
  }

  const arriving = new Map<Node, Flags>();
  for (const node of order) {
    const before = loopHeads.has(node) ? NOTHING_KNOWN : arriving.get(node);
    if (!before || node.role !== "runs") continue;
    const outcome = outcomeOf(node, before);
    if (outcome !== undefined) node.successors.splice(outcome ? 1 : 0, 1);
    const after = afterRunning(node.op.run, node, before);
    for (const next of node.successors) arriving.set(next, common(arriving.get(next) ?? after, after));
  }
}
