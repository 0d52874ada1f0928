/** Collects operations in order, with labels, and links them into a graph. */
import type { FnDef } from "../../resolve/defs";
import type { Type } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import type { Value } from "../state/address";
import {
  BRANCH,
  type Code,
  type Condition,
  type Effect,
  type Inliner,
  NO_EFFECT,
  Op,
  type OpKind,
  PLAIN,
  type Position,
  type Step,
  TRANSFER,
} from "../state/code";
import { LIMITS } from "../state/limits";
import type { Loader } from "../state/loader";
import { stopOutOfMemory } from "../state/signals";
import { newSlots, type Slot } from "../state/slots";
import type { WhatIf } from "./steering";
import type { BodyUnit } from "./unit";

/** A point in the code being assembled, or an operation that exists already. */
export interface Label {
  index?: number;
  op?: Op;
}

export interface BodyCall {
  owner: FnDef | ClosureDef;
  typeArgs: Type[];
  args: Value[];
  result: Value;
}

/** The loader, as the code that it compiles sees it. */
export interface Compiler extends Loader {
  readonly whatIf?: WhatIf;
  /** With the premises off: the checks of the variables that the current instruction uses. */
  readonly assembleUseChecks?: (unit: BodyUnit) => void;
  /** Code that `write` will assemble when it is first needed. */
  define(write: (assembler: Assembler) => void): Code;
  inlinerFor(site: Assembler, call: BodyCall): Inliner | undefined;
}

interface Node {
  kind: OpKind;
  /** Absent when there is nothing to do. */
  run: Effect | Condition | undefined;
  next: Label | undefined;
  other: Label | undefined;
  unwind: Label | undefined;
  cleanup: boolean;
  position: Position | undefined;
  step: Step | undefined;
  inline?: Inliner;
}

/** A loop with no effect must keep an operation, so only so many are left out in a row. */
const MOST_SKIPPED = 64;

const FELL_OFF: Effect = () => {
  throw new Error("the machine ran past the end of a body");
};

export class Assembler {
  /** These three apply to the operations that follow. */
  position: Position | undefined;
  unwind: Label | undefined;
  cleanup = false;

  private readonly nodes: Node[] = [];
  private readonly constants = new Map<Slot, number>();
  private readonly preloaded = new Map<number, Slot>();
  private size: number;

  /** When `code` has been assembled before, its frame grows. `inlined` counts the calls expanded to get here. */
  constructor(
    readonly loader: Compiler,
    readonly code: Code,
    readonly inlined = 0,
  ) {
    this.size = code.template.length;
  }

  reserve(size: number): number {
    if (this.size + size > LIMITS.memory) stopOutOfMemory();
    this.size += size;
    return this.size - size;
  }

  /** Slots that hold these values in every new frame. */
  preload(values: Slot[]): number {
    const offset = this.reserve(values.length);
    values.forEach((value, index) => this.preloaded.set(offset + index, value));
    return offset;
  }

  constant(value: Slot): number {
    // A map takes -0 for 0.
    if (Object.is(value, -0)) return this.preload([value]);
    let offset = this.constants.get(value);
    if (offset === undefined) this.constants.set(value, (offset = this.preload([value])));
    return offset;
  }

  place(label: Label = {}): Label {
    label.index = this.nodes.length;
    return label;
  }

  effect(run: Effect | undefined, step?: Step): void {
    if (run || step) this.add(PLAIN, run, step);
  }

  /** Goes on when the condition holds. */
  unless(condition: Condition, otherwise: Label): void {
    this.add(BRANCH, condition).other = otherwise;
  }

  /** Assembles `body` to run only when the condition holds. */
  when(condition: Condition, body: () => void): void {
    const after: Label = {};
    this.unless(condition, after);
    body();
    this.place(after);
  }

  jump(target: Label): void {
    this.add(PLAIN, undefined).next = target;
  }

  transfer(run: Effect, step?: Step, inline?: Inliner): void {
    this.add(TRANSFER, run, step).inline = inline;
  }

  /** Assembles `body`, and then `after`, which also runs if `body` panics. */
  ensuring(body: () => void, after: () => void): void {
    if (this.cleanup) {
      body();
      return after();
    }
    const outer = this.unwind;
    const [onPanic, end]: Label[] = [{}, {}];
    this.unwind = onPanic;
    body();
    this.unwind = outer;
    after();
    this.jump(end);
    this.place(onPanic);
    this.cleanup = true;
    this.unwind = undefined;
    after();
    this.continueUnwinding(outer);
    this.cleanup = false;
    this.unwind = outer;
    this.place(end);
  }

  continueUnwinding(target: Label | undefined): void {
    if (target) this.jump(target);
    else this.transfer((_, machine) => machine.unwindFrame());
  }

  /** Completes the frame's template and returns the first operation. */
  link(): Op {
    this.add(PLAIN, FELL_OFF).next = { index: 0 };
    const template = newSlots(this.size);
    this.code.template.forEach((value, offset) => (template[offset] = value));
    for (const [offset, value] of this.preloaded) template[offset] = value;
    this.code.template = template;

    const made = new Map<number, Op>();
    const unlinked: [Op, number][] = [];
    const opAt = (label: Label): Op => {
      const { target, skippedSteps } = this.skipIdle(label);
      if (target.op) return target.op;
      const index = target.index as number;
      const key = index * (MOST_SKIPPED + 1) + skippedSteps;
      let op = made.get(key);
      if (op) return op;
      const { kind, run, cleanup, position, step, inline } = this.nodes[index];
      op = new Op(kind, run ?? NO_EFFECT, skippedSteps + (step ? 1 : 0), cleanup, position, step);
      op.inline = inline;
      made.set(key, op);
      unlinked.push([op, index]);
      return op;
    };
    const entry = opAt({ index: 0 });
    for (const [op, index] of unlinked) {
      const { next, other, unwind } = this.nodes[index];
      op.next = opAt(next ?? { index: index + 1 });
      op.other = other ? opAt(other) : op.next;
      op.unwind = unwind && opAt(unwind);
    }
    return entry;
  }

  /** Passes over what has no effect. Unless steps are tracked, that includes steps, which are only counted. */
  private skipIdle(start: Label): { target: Label; skippedSteps: number } {
    let target = start;
    let skippedSteps = 0;
    for (let skipped = 0; skipped < MOST_SKIPPED && target.index !== undefined; skipped++) {
      const { run, step, next } = this.nodes[target.index];
      if (run || (step && this.loader.tracked)) break;
      if (step) skippedSteps++;
      target = next ?? { index: target.index + 1 };
    }
    return { target, skippedSteps };
  }

  private add(kind: OpKind, run: Node["run"], step?: Step): Node {
    const { unwind, cleanup, position } = this;
    const node: Node = { kind, run, next: undefined, other: undefined, unwind, cleanup, position, step };
    this.nodes.push(node);
    return node;
  }
}
