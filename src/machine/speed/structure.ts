/** Lays a graph out as JavaScript's loops and blocks, by its dominator tree, as JavaScript has no `goto`. */
import type { Node } from "./graph";

/** What the path has taken since the budget was last brought up to date. */
export interface Cost {
  steps: number;
  work: number;
}

export const FREE: Cost = { steps: 0, work: 0 };

export interface NodeWriter {
  /** The node's own statements and, for a branch, the test for its first way. `cost` is what came before it. */
  write(node: Node, cost: Cost): { text: string; test?: string; cost: Cost };
  /** A statement that leaves the superblock just before the node. */
  leave(node: Node, cost: Cost): string;
}

export function reversePostorder(entry: Node): Node[] {
  const order: Node[] = [];
  const seen = new Set([entry]);
  const path = [{ node: entry, visited: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    const next = top.node.successors[top.visited++];
    if (!next) order.push((path.pop() as typeof top).node);
    else if (!seen.has(next)) path.push({ node: next, visited: 0 });
    if (next) seen.add(next);
  }
  return order.reverse();
}

function settle({ steps, work }: Cost): string {
  return (steps > 0 ? `s-=${steps};` : "") + (work > 0 ? `w-=${work};` : "");
}

export class Structure {
  /** Nodes go by their places in reverse postorder. */
  private readonly numbers = new Map<Node, number>();
  private readonly dominators: number[] = [0];
  private readonly loopHeads = new Set<number>();
  /** The nodes that several earlier ones lead to. */
  private readonly joins = new Set<number>();
  /** By node: the joins that it dominates at once, in order. */
  private readonly joinsUnder: (number[] | undefined)[] = [];

  constructor(
    private readonly order: Node[],
    private readonly writer: NodeWriter,
    private readonly isShortOfBudget: string,
  ) {
    order.forEach((node, number) => this.numbers.set(node, number));
    order.forEach((node, from) => {
      if (this.joins.has(from)) (this.joinsUnder[this.dominators[from]] ??= []).push(from);
      for (const successor of node.successors)
        if (successor.role === "runs") this.addEdge(from, this.numberOf(successor));
    });
  }

  write(): string {
    const [entry] = this.order;
    return entry.role === "runs" ? this.subtree(0, FREE) : this.writer.leave(entry, FREE);
  }

  private numberOf(node: Node): number {
    return this.numbers.get(node) as number;
  }

  /** A way back to a node that does not dominate is no loop that JavaScript can say, and will leave the superblock. */
  private addEdge(from: number, to: number): void {
    if (to <= from) {
      if (this.commonDominator(from, to) === to) this.loopHeads.add(to);
    } else if (this.dominators[to] === undefined) {
      this.dominators[to] = from;
    } else {
      this.dominators[to] = this.commonDominator(from, this.dominators[to]);
      this.joins.add(to);
    }
  }

  private commonDominator(first: number, second: number): number {
    let [a, b] = [first, second];
    while (a !== b) {
      if (a > b) a = this.dominators[a];
      else b = this.dominators[b];
    }
    return a;
  }

  /** The statement for an edge, unless its target is written right there. */
  private jump(from: number, target: Node, cost: Cost): string | undefined {
    const to = this.numberOf(target);
    if (target.role !== "runs") return this.writer.leave(target, cost);
    if (to > from) return this.joins.has(to) ? `${settle(cost)}break b${to};` : undefined;
    return this.commonDominator(from, to) === to ? `${settle(cost)}continue l${to};` : this.writer.leave(target, cost);
  }

  /** The node and all that it dominates. It goes on along one way in a loop, to keep the recursion shallow. */
  private subtree(first: number, before: Cost): string {
    let [number, cost, text, closing] = [first, before, "", ""];
    for (;;) {
      const node = this.order[number];
      if (this.loopHeads.has(number)) {
        text += `${settle(cost)}l${number}:for(;;){if(${this.isShortOfBudget})${this.writer.leave(node, FREE)}\n`;
        closing += "}";
        cost = FREE;
      }
      const joins = this.joinsUnder[number] ?? [];
      for (const join of joins.toReversed()) text += `b${join}:{`;
      const own = this.writer.write(node, cost);
      const ways = node.successors.map((target) => ({ target, jump: this.jump(number, target, own.cost) }));
      const textOf = ({ target, jump }: (typeof ways)[number]): string =>
        jump ?? this.subtree(this.numberOf(target), own.cost);
      text += `${own.text}\n`;
      if (ways.length === 2) {
        const isFirstAside = ways[0].jump !== undefined || (!ways[1].jump && node.op.next.runs < node.op.other.runs);
        const [aside] = ways.splice(isFirstAside ? 0 : 1, 1);
        text += `if(${isFirstAside ? own.test : `!(${own.test})`}){${textOf(aside)}}\n`;
      }
      const [onward] = ways;
      if (joins.length === 0) {
        if (!onward || onward.jump) return text + (onward?.jump ?? "") + closing;
        [number, cost] = [this.numberOf(onward.target), own.cost];
        continue;
      }
      text += `${textOf(onward)}}`;
      for (const join of joins.slice(0, -1)) text += `${this.subtree(join, FREE)}}`;
      [number, cost] = [joins[joins.length - 1], FREE];
    }
  }
}
