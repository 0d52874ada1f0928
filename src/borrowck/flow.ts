/** The shape of a body's control flow. */
import { type Body, type Instruction, successorsOf } from "../cfg/body";

export class Flow {
  readonly successors: number[][];
  /** Only reachable points are anyone's predecessors. */
  readonly predecessors: number[][];
  /** The reachable points in the order in which rustc visits them, which decides between errors that hide each other. */
  readonly order: number[];
  private earliestAhead?: number[];

  constructor(readonly body: Body) {
    this.successors = body.instructions.map(orderedSuccessors);
    this.predecessors = body.instructions.map(() => []);
    this.order = this.postorder().reverse();
    for (const point of this.order) {
      for (const next of this.successors[point]) this.predecessors[next].push(point);
    }
  }

  private postorder(): number[] {
    const finished: number[] = [];
    const remaining = this.successors.map((successors) => successors.length);
    const seen = new Uint8Array(remaining.length);
    const stack = [0];
    seen[0] = 1;
    while (stack.length > 0) {
      const point = stack[stack.length - 1];
      if (remaining[point] === 0) {
        finished.push(stack.pop() as number);
        continue;
      }
      const next = this.successors[point][--remaining[point]];
      if (!seen[next]) stack.push(next);
      seen[next] = 1;
    }
    return finished;
  }

  /** Each point's place in the order in which rustc numbers loans, which decides between two that forbid an access. */
  preorderRanks(): number[] {
    const ranks = new Array<number>(this.successors.length);
    const stack = [0];
    for (let rank = 0; stack.length > 0; rank++) {
      const point = stack.pop() as number;
      if (ranks[point] !== undefined) continue;
      ranks[point] = rank;
      stack.push(...this.successors[point]);
    }
    return ranks;
  }

  /** The first point of the outermost loop around a point, or the point itself. No earlier one can follow it. */
  earliestAfter(point: number): number {
    if (!this.earliestAhead) {
      const earliest = (this.earliestAhead = this.successors.map((_, index) => index));
      let loopStart = Infinity;
      for (let index = earliest.length - 1; index >= 0; index--) {
        if (this.body.instructions[index].cleanup) continue;
        earliest[index] = loopStart = Math.min(loopStart, index, ...this.successors[index]);
      }
    }
    return this.earliestAhead[point];
  }

  /** Visits the points that follow the `starts`, each once. It goes on past those for which `visit` says so. */
  forward(starts: number[], visit: (point: number) => boolean): void {
    walk(this.successors, starts, visit);
  }

  backward(starts: number[], visit: (point: number) => boolean): void {
    walk(this.predecessors, starts, visit);
  }
}

/** Breadth first, so that the nearest point of a kind is met first. */
function walk(neighbours: number[][], starts: number[], visit: (point: number) => boolean): void {
  const queue = new Set<number>();
  for (const start of starts) for (const next of neighbours[start]) queue.add(next);
  for (const point of queue) {
    if (visit(point)) for (const next of neighbours[point]) queue.add(next);
  }
}

function orderedSuccessors(instruction: Instruction, point: number): number[] {
  const successors = successorsOf(instruction, point);
  // For `!c`, rustc branches on `c` with the targets swapped.
  const failsFirst =
    instruction.kind === "branch" ? !instruction.negated : instruction.kind === "test" && instruction.origin === "for";
  return failsFirst ? successors.reverse() : successors;
}
