/** Makes a graph of the operations that an assembler has collected. */
import {
  type Code,
  type Condition,
  type Effect,
  type Frame,
  NO_EFFECT,
  Op,
  type OpKind,
  type Position,
  type Step,
  TRANSFER,
} from "../state/code";
import { LIMITS } from "../state/limits";
import type { Machine } from "../state/machine";
import { stopOutOfMemory } from "../state/signals";

/** A point in the code being assembled. */
export interface Label {
  index?: number;
  /** For a label that is not placed yet: assembles the code that follows it. */
  assemble?: () => void;
  /** Stands for that code until then. */
  stub?: Op;
}

export interface Node {
  kind: OpKind;
  /** Absent when there is nothing to do. */
  run: Effect | Condition | undefined;
  next: Label | undefined;
  other: Label | undefined;
  unwind: Label | undefined;
  cleanup: boolean;
  position: Position | undefined;
  step: Step | undefined;
}

/** A loop with no effect must keep an operation, so only so many are left out in a row. */
const MOST_SKIPPED = 64;

/** The frames of the code that exist already get the slots that its template has gained. */
function growFrames({ threads, thread, frame: running }: Machine, code: Code): void {
  const { template } = code;
  let added = 0;
  for (const each of threads) {
    for (let frame: Frame | undefined = each === thread ? running : each.frame; frame; frame = frame.caller) {
      if (frame.code !== code) continue;
      const { slots } = frame;
      added += template.length - slots.length;
      if (added > LIMITS.memory) stopOutOfMemory();
      while (slots.length < template.length) slots.push(template[slots.length]);
    }
  }
}

export class Linker {
  /** By node. A node that is reached past steps that were left out has an operation for each count of them. */
  private readonly made: (Op | undefined)[] = [];
  private readonly madeAfterSteps = new Map<number, Op>();
  private unlinked: { op: Op; index: number }[] = [];
  /** For each stub: where it leads, and the steps that were left out on the way there. */
  private readonly stubs = new Map<Op, { label: Label; steps: number }>();
  /** What assembling has thrown. The code is then half made, and no more can be added to it. */
  private failure: { signal: unknown } | undefined;

  constructor(
    private readonly code: Code,
    private readonly nodes: Node[],
    private readonly keepsSteps: boolean,
  ) {}

  link(start: Label): Op {
    const entry = this.opAt(start, 0);
    this.linkOnward();
    if (this.stubs.size > 0) this.code.complete = (machine) => this.resolve(this.stubs.keys(), machine);
    return entry;
  }

  private linkOnward(): void {
    for (const { op, index } of this.unlinked) {
      const { next, other, unwind } = this.nodes[index];
      op.next = next ? this.opAt(next, 0) : this.opFrom(index + 1, 0);
      op.other = other ? this.opAt(other, 0) : op.next;
      op.unwind = unwind && this.opAt(unwind, 0);
    }
    this.unlinked = [];
  }

  private opAt(label: Label, steps: number): Op {
    return label.index === undefined ? this.stubFor(label, steps) : this.opFrom(label.index, steps);
  }

  /** Passes over what has no effect. Unless steps are kept, that includes steps, which are only counted. */
  private opFrom(start: number, stepsBefore: number, stub?: Op): Op {
    let [index, steps] = [start, stepsBefore];
    for (let skipped = 0; skipped < MOST_SKIPPED; skipped++) {
      const { run, step, next } = this.nodes[index];
      if (run || (step && this.keepsSteps)) break;
      if (step) steps++;
      if (next && next.index === undefined && !stub) return this.stubFor(next, steps);
      if (next && next.index === undefined) next.assemble?.();
      index = next?.index ?? index + 1;
    }
    const key = index * 4 * MOST_SKIPPED + steps;
    const known = steps === 0 ? this.made[index] : this.madeAfterSteps.get(key);
    if (known && !stub) return known;

    const { kind, run = NO_EFFECT, cleanup, position, step } = this.nodes[index];
    const cost = steps + (step ? 1 : 0);
    const op = stub
      ? Object.assign(stub, { kind, run, cost, cleanup, position, step })
      : new Op(kind, run, cost, cleanup, position, step);
    if (steps === 0) this.made[index] ??= op;
    else if (!known) this.madeAfterSteps.set(key, op);
    this.unlinked.push({ op, index });
    return op;
  }

  /** An operation that has the code at the label assembled, and then becomes the first of that code. */
  private stubFor(label: Label, steps: number): Op {
    if (steps === 0 && label.stub) return label.stub;
    const reach: Effect = (_, machine) => {
      // It is no part of the program's work.
      machine.registers.work--;
      this.resolve([stub], machine);
    };
    const stub: Op = new Op(TRANSFER, reach, 0, false, undefined, undefined);
    this.stubs.set(stub, { label, steps });
    if (steps === 0) label.stub = stub;
    return stub;
  }

  private resolve(stubs: Iterable<Op>, machine: Machine): void {
    if (this.failure) throw this.failure.signal;
    const sizeBefore = this.code.template.length;
    try {
      for (const stub of stubs) {
        const { label, steps } = this.stubs.get(stub) as { label: Label; steps: number };
        if (label.index === undefined) label.assemble?.();
        this.opFrom(label.index as number, steps, stub);
        this.linkOnward();
        this.stubs.delete(stub);
      }
      if (this.code.template.length > sizeBefore) growFrames(machine, this.code);
    } catch (signal) {
      this.failure = { signal };
      throw signal;
    }
    if (this.stubs.size === 0) this.code.complete = undefined;
  }
}
