/** The tree of a function's paths, with a sample input for each that the machine has run. */
import { rangeOf } from "../session/launch";
import type { Span } from "../syntax/span";
import type { Inquiry } from "./inquiry";
import type { Model } from "./logic/model";
import { showTerm } from "./logic/show";
import type { Solver } from "./logic/solver";
import { and, not, type Term } from "./logic/term";
import { smallInputs } from "./replay/inputs";
import { replay, sampleOf } from "./replay/replay";
import type { PathNode } from "./results";
import type { Risk } from "./symbolic/executor";
import type { Chain, Path } from "./symbolic/path";
import { unroll } from "./symbolic/unrolling";

/** Past this many nodes, every path that comes to a decision is cut. */
const MOST_NODES = 150;

interface Branch {
  node: PathNode;
  depth: number;
  decisions: Chain;
}

class TreeBuilder {
  private readonly branches: Branch[];
  private readonly solver: Solver;
  private readonly shrinker: Solver;
  private leaves = 0;
  isComplete = true;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly depth: number,
  ) {
    const { subject, goal, entry } = inquiry;
    const { requires, def } = goal.contract;
    const condition = requires
      .map(({ text }) => (requires.length > 1 && /\|\||==>/.test(text) ? `(${text})` : text))
      .join(" && ");
    const node = this.newNode(condition || "any input", def.span);
    this.branches = [{ node, depth: 0, decisions: entry.path.decisions }];
    this.solver = subject.newSolver();
    this.shrinker = subject.newSolver();
  }

  async build(): Promise<PathNode> {
    const { depth, branches } = this;
    const { risks, outcomes, isPartial } = await this.inquiry.run({
      hints: "ignored",
      recursion: Infinity,
      runLoop: (executor, frame, loop, path) => unroll(executor, frame, loop, path, frame.isInView ? Infinity : depth),
      split: (path, condition, span) => this.split(path, condition, span),
    });
    for (const risk of risks) await this.addRisk(risk);
    for (const { node, condition } of outcomes.map(({ path }) => path)) {
      await this.addLeaf(branches[node], "otherwise", condition, { kind: "returns", message: "returns" });
    }
    const root = branches[0].node;
    this.tidy(root, isPartial);
    return root;
  }

  private newNode(condition: string, span: Span): PathNode {
    return { condition, at: rangeOf(this.inquiry.subject.lines, span), children: [] };
  }

  /** A test that can go only one way is no decision, and makes no node. */
  private async split(path: Path, condition: Term, span: Span): Promise<(Path | undefined)[]> {
    const parent = this.branches[path.node];
    const sides = [condition, not(condition)];
    const isOpen: boolean[] = [];
    for (const side of sides)
      isOpen.push((await this.solver.solve(and(path.condition, side), { effort: 0.2 })).kind !== "none");
    if (isOpen.includes(false)) return sides.map((side, index) => (isOpen[index] ? path.decide(side) : undefined));

    if (parent.depth >= this.depth || this.branches.length >= MOST_NODES) {
      const limit = parent.depth >= this.depth ? `the depth of ${this.depth}` : "the most paths that are shown";
      await this.addLeaf(parent, "otherwise", path.condition, { kind: "cut", message: `goes on past ${limit}` }, span);
      return [];
    }
    this.inquiry.subject.report(`Exploring \`${this.inquiry.goal.contract.name}\`: ${this.branches.length} branches`);
    return sides.map((side) => {
      const next = path.fork().decide(side);
      const node = this.newNode(showTerm(side), span);
      parent.node.children.push(node);
      next.node = this.branches.push({ node, depth: parent.depth + 1, decisions: next.decisions }) - 1;
      return next;
    });
  }

  private async addRisk({ kind, condition, span, message, where }: Risk): Promise<void> {
    if (kind === "goal" || kind === "hint") return;
    const parent = this.branches[where.node];
    const cause = where.cause.value === undefined ? where.cause : where.decisions.since(parent.decisions);
    const label = cause.value === undefined ? showTerm(cause) : "otherwise";
    const tooDeep = kind === "cut" ? "goes on past the depth that is followed" : message;
    const ending =
      kind === "panic"
        ? ({ kind: "panics", message: `panics: ${message}` } as const)
        : ({ kind: "cut", message: tooDeep } as const);
    await this.addLeaf(parent, label, condition, ending, span);
  }

  private async addLeaf(
    parent: Branch,
    label: string,
    condition: Term,
    ending: NonNullable<PathNode["ending"]>,
    span?: Span,
  ): Promise<void> {
    const answer = await this.solver.solve(condition, { effort: 0.2 });
    if (answer.kind === "none") return;
    const leaf: PathNode = { ...this.newNode(label, span ?? parent.node.at), ending };
    parent.node.children.push(leaf);
    if (answer.kind === "timeout")
      leaf.ending = {
        kind: "cut",
        message: `the solver ran out of time on whether it ${ending.kind === "cut" ? "goes on" : ending.message}`,
      };
    else if (this.leaves++ < MOST_NODES) await this.addSample(leaf, condition, answer.model);
    if (leaf.ending?.kind === "cut") this.isComplete = false;
  }

  private async addSample(leaf: PathNode, condition: Term, model: Model): Promise<void> {
    const { subject, goal, inputs } = this.inquiry;
    const small = await smallInputs(this.shrinker, condition, model, inputs);
    if (!small) return;
    leaf.sample = sampleOf(subject, goal.contract, small);
    if (leaf.ending?.kind === "cut") return;
    const { ending } = replay(subject, goal.contract, small);
    if (ending.kind === "returned") leaf.ending = { kind: "returns", message: ending.summary };
    if (ending.kind === "panicked") leaf.ending = { kind: "panics", message: `panics: ${ending.message}` };
  }

  /** Puts a node's panics before its branches, and lets a node with only one way to end be that leaf itself. */
  private tidy(node: PathNode, isPartial: boolean): void {
    const isEarlyPanic = (child: PathNode): number =>
      Number(child.ending !== undefined && child.condition !== "otherwise");
    node.children.sort((a, b) => isEarlyPanic(b) - isEarlyPanic(a));
    for (const child of node.children) this.tidy(child, isPartial);
    const [only, other] = node.children;
    if (only?.ending && !other && !isPartial)
      Object.assign(node, { ending: only.ending, sample: only.sample, children: [] });
    if (isPartial) this.isComplete = false;
    if (!only && !node.ending) {
      node.ending = { kind: "cut", message: "is too long to follow" };
      this.isComplete = false;
    }
  }
}

export async function buildPathTree(inquiry: Inquiry, depth: number): Promise<{ root: PathNode; complete: boolean }> {
  const builder = new TreeBuilder(inquiry, depth);
  const root = await builder.build();
  return { root, complete: builder.isComplete };
}
