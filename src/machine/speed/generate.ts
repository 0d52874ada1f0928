/**
 * Writes one superblock as a JavaScript function of `(r, m, s, w, n, ...slots)`: the run, the machine, the steps and
 * the work that it may take, and how much of JavaScript's stack is in use. One that resumes a frame of the machine's
 * is given that frame's array. Any other is a whole function: it is given its arguments, and returns its result.
 */
import { type Passing, type ShapeOf, shapeOf, slotRange } from "../compile/shape";
import { BRANCH, type Code, type Condition, type Op } from "../state/code";
import type { Machine } from "../state/machine";
import type { Slot } from "../state/slots";
import { emitCondition, emitEffect } from "./emit";
import { type Exit, framesToSave, takeExit } from "./exits";
import { decideFlagTests } from "./flags";
import { type Graph, HEADROOM, type Node } from "./graph";
import { type Run, tryToDispatch } from "./run";
import { type Cost, FREE, type NodeWriter, reversePostorder, Structure } from "./structure";
import type { InlineFrame } from "./variables";
import { type Cell, Writer } from "./writer";

export type Generated = (
  run: Run,
  machine: Machine,
  steps: number,
  work: number,
  stack: number,
  ...slots: unknown[]
) => unknown;

/** A whole function. What it holds changes when it is compiled, and compiled again. */
export interface Callee {
  run: Generated;
}

export interface Surroundings {
  /** Nothing for code that a superblock cannot call. */
  calleeFor(code: Code, argumentSlots: number, machine: Machine): Callee | undefined;
  noteColdExit(): void;
}

/** In words. Deeper calls go back to the machine's loop, which makes frames for them and starts again from nothing. */
export const MOST_STACK = 20_000;
export const STACK_PER_CALL = 40;

const IS_SHORT_OF_BUDGET = `s<${HEADROOM}||w<${HEADROOM}`;

/** Makes each text unique, as the engine would share the code of equal texts and then inline nothing. */
let generated = 0;

class Generator implements NodeWriter {
  private readonly writer = new Writer();
  private readonly exits: Exit[] = [];
  private readonly order: Node[];
  private readonly frames: InlineFrame[];
  /** False while the text is written only to learn what the variables hold. */
  private isFinal = false;
  private stackUsed = 0;
  /** Exits that pass the same values share their text. */
  private readonly waysOut = new Map<string, { label: string; values: string[] }>();

  constructor(
    private readonly graph: Graph,
    private readonly argumentSlots: number,
    private readonly surroundings: Surroundings,
  ) {
    decideFlagTests(reversePostorder(graph.entry));
    this.order = reversePostorder(graph.entry);
    this.frames = [graph.entry.frame, ...this.order.flatMap((node) => node.callee ?? [])];
  }

  generate(): Generated {
    const { writer, exits, surroundings } = this;
    const { entry } = this.graph;
    const params = slotRange(0, this.argumentSlots).map((slot) => `p${slot}`);
    do {
      writer.knowledge.hasChanged = false;
      if (!entry.frame.isReal) this.entering(entry.frame, params);
      for (const node of this.order) if (node.role === "runs") this.write(node, FREE);
    } while (writer.knowledge.hasChanged);

    this.isFinal = true;
    for (const node of this.order) this.dropWayNotTaken(node);
    const variables = this.variableNames();
    this.stackUsed = STACK_PER_CALL + variables.length;
    const body = new Structure(reversePostorder(entry), this, IS_SHORT_OF_BUDGET).write();
    const text = entry.frame.isReal ? this.resuming(variables, body) : this.wholeFunction(params, variables, body);
    const leave = (index: number, run: Run, steps: number, work: number, ...values: unknown[]): void => {
      takeExit(exits[index], run, steps, work, values);
      if (exits[index].isCold) surroundings.noteColdExit();
    };
    return new Function("x", ...writer.names.values(), text)(leave, ...writer.names.keys()) as Generated;
  }

  write(node: Node, before: Cost): ReturnType<NodeWriter["write"]> {
    const { writer } = this;
    const { op, frame } = node;
    const cost = { steps: before.steps + op.cost, work: before.work + 1 };
    writer.frame = frame;
    writer.leave = (how) => this.leave(node, how === "thrown" ? cost : before);
    const shape = shapeOf(op.run);
    if (op.kind === BRANCH) {
      const { setup = "", test } = emitCondition(op.run as Condition, writer);
      return { text: setup, test, cost };
    }
    if (shape?.kind === "return") return { text: this.returning(node, shape, before, cost), cost };
    if (shape?.kind !== "call" && shape?.kind !== "dispatch") return { text: emitEffect(op.run, writer), cost };
    if (!node.callee) return { text: this.calling(node, shape, cost), cost: FREE };
    const sources = shape.sources.map((slot) => writer.knowledge.variableAt(frame, slot));
    return { text: this.entering(node.callee, sources), cost };
  }

  leave(node: Node, cost: Cost, isUnderWay = false): string {
    if (!this.isFinal) return "";
    const frames = framesToSave(node.frame, node.op, isUnderWay);
    const values = frames.flatMap((frame) => frame.values);
    const index = this.exits.push({ frames, cost, isCold: node.role === "cold" }) - 1;
    const key = values.join();
    const way = this.waysOut.get(key) ?? { label: `x${this.waysOut.size}`, values };
    this.waysOut.set(key, way);
    return `{e=${index};break ${way.label}}`;
  }

  /** Puts the body in a block for each way out, with that way's statements after it. */
  private withWaysOut(body: string, leaving: (values: string[]) => string): string {
    const ways = [...this.waysOut.values()];
    const opening = ways.map(({ label }) => `${label}:{`).reverse();
    return opening.join("") + body + ways.map(({ values }) => `}${leaving(values)}\n`).join("");
  }

  /** Inlining often leaves a test of a variant that is always the same. */
  private dropWayNotTaken(node: Node): void {
    const shape = shapeOf(node.op.run);
    this.writer.frame = node.frame;
    if (node.successors.length < 2 || shape?.kind !== "equals") return;
    const value = this.writer.numberIn(shape.slot);
    if (value !== undefined) node.successors.splice(value === shape.value ? 1 : 0, 1);
  }

  private variableNames(): string[] {
    const names = new Set<string>();
    for (const frame of this.frames) {
      names.add(frame.arrayName);
      for (const variable of frame.variables.values()) for (const name of variable.names) names.add(name);
    }
    return [...names];
  }

  private wholeFunction(params: string[], variables: string[], body: string): string {
    const { entry } = this.graph;
    const check = `if(${IS_SHORT_OF_BUDGET}||n>${MOST_STACK})${this.leave(entry, FREE)}`;
    const start = this.entering(entry.frame, params) + check;
    return `return function superblock${++generated}(${["r,m,s,w,n", ...params]}){var ${["a,b,c,d,e", ...variables]};
      ${this.withWaysOut(start + body, (values) => `return x(${["e,r,s,w", ...values]});`)}}`;
  }

  /**
   * The engine throws its optimised code away when that reaches a load or a call that has never run. A loop is mostly
   * begun and left only once, so a wrapper does both, and the loop leaves what it passes in the variables around it.
   */
  private resuming(variables: string[], body: string): string {
    const { frame, op } = this.graph.entry;
    const isNeeded = frame.flow.neededAt(op);
    const loaded = [...frame.variables.values()].filter(({ names, slot }) => names.length === 1 && isNeeded(slot));
    const params = ["r,m,s,w,n,f0", ...loaded.map(({ text }) => text)];
    const mostPassed = Math.max(0, ...[...this.waysOut.values()].map(({ values }) => values.length));
    const passOut = (values: string[]): string =>
      `S=s;W=w;${values.map((value, place) => `t${place}=${value};`).join("")}return;`;
    const passed = ["S,W", ...slotRange(0, mostPassed).map((place) => `t${place}`)];
    const name = `superblock${++generated}`;
    return `var e,${passed};
      function ${name}(${params}){var ${["a,b,c,d", ...variables]};
      ${this.withWaysOut(body, passOut)}}
      return function(r,m,s,w,n,f0){${name}(${[params[0], ...loaded.map(({ slot }) => `f0[${slot}]`)]});x(e,r,${passed})}`;
  }

  /** Gives a new call its arguments, and whatever else a new frame has that it may read. */
  private entering(frame: InlineFrame, sources: Cell[]): string {
    const { writer } = this;
    const { code } = frame.flow;
    const size = Math.max(0, ...frame.inArray.map(({ end }) => end));
    const initial = slotRange(0, size).map((slot) =>
      frame.isInArray(slot) && code.template[slot] !== undefined ? writer.literal(code.template[slot]) : "",
    );
    let text = size === 0 ? "" : `${frame.arrayName}=${writer.slotArray(initial)};`;
    sources.forEach((source, slot) => (text += writer.move(source, writer.knowledge.variableAt(frame, slot))));
    const isNeeded = frame.flow.neededAt(code.entry as Op);
    for (const { slot, names } of frame.variables.values()) {
      if (slot >= sources.length && names.length > 0 && isNeeded(slot))
        text += `${names.join("=")}=${writer.literal(code.template[slot])};`;
    }
    return text;
  }

  private returning(node: Node, { from, size }: ShapeOf<"return">, before: Cost, cost: Cost): string {
    const { writer } = this;
    const { caller, call } = node.frame.origin;
    if (caller && call) {
      const { result } = shapeOf(call.run) as Passing;
      const moves = slotRange(0, size).map((part) =>
        writer.move(from + part, writer.knowledge.variableAt(caller, result + part)),
      );
      return moves.join("");
    }
    // The caller goes on without looking at the budget.
    const check = `if(s<${HEADROOM + cost.steps}||w<${HEADROOM + cost.work})${this.leave(node, before)}`;
    const values = slotRange(from, size).map((slot) => writer.read(slot));
    const result = size > 1 ? writer.slotArray(values) : (values[0] ?? "0");
    return `${check}r.steps=s-${cost.steps};r.work=w-${cost.work};return ${result};`;
  }

  private calling(node: Node, shape: ShapeOf<"call" | "dispatch">, cost: Cost): string {
    const { writer, surroundings } = this;
    const { sources, result, size } = shape;
    let text: string;
    if (shape.kind === "call") {
      text = `a=${writer.nameOf(surroundings.calleeFor(shape.code, sources.length, this.graph.machine))};`;
    } else {
      const find = (selector: Slot, machine: Machine): Callee | undefined =>
        surroundings.calleeFor(shape.codeFor(selector, machine.loader), sources.length, machine);
      const found = `${writer.nameOf(tryToDispatch)}(${writer.nameOf(find)},${writer.read(shape.selector)},m)`;
      text = `if((a=${found})===void 0)${writer.leave("before")}`;
    }
    const args = [
      `r,m,s-${cost.steps},w-${cost.work},n+${this.stackUsed}`,
      ...sources.map((slot) => writer.read(slot)),
    ];
    text += `c=a.run(${args});if((s=r.steps)<0)${this.leave(node, FREE, true)}w=r.work;`;
    const results = slotRange(0, size).map((part) => writer.write(result + part, size === 1 ? "c" : `c[${part}]`));
    return text + results.join("");
  }
}

export function generate(graph: Graph, argumentSlots: number, surroundings: Surroundings): Generated {
  return new Generator(graph, argumentSlots, surroundings).generate();
}
