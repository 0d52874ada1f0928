/** Collects operations in order, with labels. `linker.ts` makes a graph of them. */
import {
  BRANCH,
  type Code,
  type Condition,
  type Effect,
  type Op,
  type OpKind,
  PLAIN,
  type Position,
  type Step,
  TRANSFER,
} from "../state/code";
import { LIMITS } from "../state/limits";
import type { Loader } from "../state/loader";
import { stopOutOfMemory } from "../state/signals";
import { copySlots, newSlots, type Slot } from "../state/slots";
import { type Label, Linker, type Node } from "./linker";
import { ENDS_FRAME, shaped } from "./shape";
import type { WhatIf } from "./steering";
import type { BodyUnit } from "./unit";

export type { Label };

/** The loader, as the code that it compiles sees it. */
export interface Compiler extends Loader {
  readonly whatIf?: WhatIf;
  /** With the premises off: the checks of the variables that the current instruction uses. */
  readonly assembleUseChecks?: (unit: BodyUnit) => void;
  /** Whether its code serves the runs of other programs too, and so must keep nothing of any one run. */
  readonly isShared: boolean;
  /** Whether each branch of a body waits to be compiled until a run takes it. */
  readonly isLazy: boolean;
  /** Code that `write` will assemble when it is first needed. */
  define(write: (assembler: Assembler) => void): Code;
}

const UNWIND = shaped<Effect>(ENDS_FRAME, (_, machine) => machine.unwindFrame());

const FELL_OFF = shaped<Effect>(ENDS_FRAME, () => {
  throw new Error("the machine ran past the end of a body");
});

export class Assembler {
  /** These three apply to the operations that follow. */
  position: Position | undefined;
  unwind: Label | undefined;
  cleanup = false;

  private readonly nodes: Node[] = [];
  private readonly constants = new Map<Slot, number>();
  /** The slots of the frame that the code's template does not have yet. */
  private preloaded: { offset: number; values: Slot[] }[] = [];
  private size = 0;

  constructor(
    readonly loader: Compiler,
    readonly code: Code,
  ) {}

  reserve(size: number): number {
    const start = this.size;
    if (start + size > LIMITS.memory) stopOutOfMemory();
    this.size += size;
    if (size > 1) this.code.extents.push({ start, end: this.size });
    return start;
  }

  /** Slots that hold these values in every new frame. */
  preload(values: Slot[]): number {
    const offset = this.reserve(values.length);
    this.preloaded.push({ offset, values });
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

  transfer(run: Effect, step?: Step): void {
    this.add(TRANSFER, run, step);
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
    else this.transfer(UNWIND);
  }

  /** Completes the frame's template and returns the first operation. */
  link(): Op {
    this.finish();
    return new Linker(this.code, this.nodes, this.loader.tracked).link({ index: 0 });
  }

  /** Ends a block of code. Another may follow, when a label that was left for later is reached. */
  finish(): void {
    this.unwind = undefined;
    this.add(PLAIN, FELL_OFF).next = { index: this.nodes.length - 1 };
    const { code } = this;
    if (code.entry === undefined) code.template = newSlots(this.size);
    while (code.template.length < this.size) code.template.push(undefined);
    for (const { offset, values } of this.preloaded) copySlots(values, 0, code.template, offset, values.length);
    this.preloaded = [];
  }

  private add(kind: OpKind, run: Node["run"], step?: Step): Node {
    const { unwind, cleanup, position } = this;
    const node: Node = { kind, run, next: undefined, other: undefined, unwind, cleanup, position, step };
    this.nodes.push(node);
    return node;
  }
}
