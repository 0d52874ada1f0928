/** Goes to any step of a run, by restoring the last checkpoint before it and replaying from there. */
import { Checkpoint, type Machine, pendingSpan } from "../machine";
import type { Span } from "../syntax/span";
import type { Anchor } from "./snapshot";

/** The slots that all checkpoints together may hold: about 100 MB. */
const MEMORY = 12_000_000;
const FIRST_INTERVAL = 500;
/** A step that works hard in the library is as slow to replay as many steps. */
const WORK_PER_STEP = 10;

/** How often each piece of code has been reached, which is what an anchor counts. */
interface Tally {
  occurrences: Map<number, number>;
  last: Anchor | undefined;
  /** The rules of this occurrence so far. When one comes round again, so has the code. */
  rules: (string | undefined)[];
}

interface Saved {
  step: number;
  work: number;
  checkpoint: Checkpoint;
  tally: Tally;
}

/** More than the length of any source. */
const OFFSETS = 2 ** 26;

function keyOf({ from, to }: Span): number {
  return from * OFFSETS + to;
}

function spanOf(key: number): Span {
  return { from: Math.floor(key / OFFSETS), to: key % OFFSETS };
}

function copyOf(tally: Tally): Tally {
  return { ...tally, occurrences: new Map(tally.occurrences) };
}

export class Timeline {
  readonly horizon = { step: 0, final: false };
  private tally: Tally = { occurrences: new Map(), last: undefined, rules: [] };
  private saved: Saved[] = [];
  private savedSize = 0;
  /** In operations. It doubles whenever the checkpoints are thinned. */
  private interval = FIRST_INTERVAL * WORK_PER_STEP;
  /** One more checkpoint, just before the step on screen, as the next move mostly starts there. */
  private marked: Saved | undefined;

  constructor(readonly machine: Machine) {
    this.keep();
    this.reachHorizon();
  }

  /** The steps that are complete. */
  get step(): number {
    return this.machine.registers.steps - (this.machine.midStep ? 1 : 0);
  }

  /** The anchor of the last step. */
  get anchor(): Anchor | undefined {
    return this.tally.last;
  }

  /** Takes a step, or some of one. Returns false if it needs more than `work` operations. */
  forward(work: number): boolean {
    const { machine } = this;
    if (!machine.midStep) this.count();
    if (!machine.step(work)) return false;
    if (machine.registers.steps <= this.horizon.step && !machine.halt) return true;
    this.reachHorizon();
    const last = this.saved[this.saved.length - 1];
    // Saving a large state takes long, so it is done less often.
    if (machine.registers.work - last.work >= Math.max(this.interval, last.checkpoint.size)) this.keep();
    return true;
  }

  /** Gets as near to `step` as a checkpoint can, without passing it. */
  approach(step: number): void {
    const index = this.saved.findLastIndex((saved) => saved.step <= step);
    let best = this.saved[index];
    const { marked } = this;
    if (marked && marked.step <= step && marked.step > best.step) best = marked;
    const isPast = this.machine.registers.steps > step;
    if (isPast || best.step > this.step) this.restore(best);
  }

  seek(step: number): void {
    this.approach(step);
    while (this.step < step && !this.machine.halt) this.forward(Infinity);
  }

  bookmark(): void {
    if (this.marked?.step !== this.step) this.marked = this.save();
  }

  /** The last checkpoint's step at which the anchor's moment was still to come. */
  stepBefore(anchor: Anchor): number {
    const key = keyOf(anchor);
    return this.saved.findLast(({ tally }) => (tally.occurrences.get(key) ?? 0) < anchor.occurrence)?.step ?? 0;
  }

  /** The latest occurrence so far of each piece of code that has taken a step. */
  latestAnchors(): Anchor[] {
    return [...this.tally.occurrences].map(([key, occurrence]) => ({ ...spanOf(key), occurrence }));
  }

  private count(): void {
    const { machine, tally } = this;
    const span = pendingSpan(machine) as Span;
    const rule = machine.pending?.rule.name;
    const { last } = tally;
    if (last?.from === span.from && last.to === span.to && (rule === last.rule || !tally.rules.includes(rule))) {
      if (rule !== last.rule) tally.rules = [...tally.rules, rule];
      const repeat = last.rule === rule ? (last.repeat ?? 0) + 1 : 0;
      tally.last = { from: span.from, to: span.to, occurrence: last.occurrence, rule, repeat };
      return;
    }
    const key = keyOf(span);
    const occurrence = (tally.occurrences.get(key) ?? 0) + 1;
    tally.occurrences.set(key, occurrence);
    tally.rules = [rule];
    tally.last = { from: span.from, to: span.to, occurrence, rule, repeat: 0 };
  }

  private reachHorizon(): void {
    this.horizon.step = this.machine.registers.steps;
    this.horizon.final = this.machine.halt !== undefined;
  }

  private save(): Saved {
    const { machine } = this;
    return {
      step: this.step,
      work: machine.registers.work,
      checkpoint: new Checkpoint(machine),
      tally: copyOf(this.tally),
    };
  }

  private restore({ checkpoint, tally }: Saved): void {
    checkpoint.restore();
    this.tally = copyOf(tally);
  }

  private keep(): void {
    const sizeOf = ({ checkpoint, tally }: Saved): number => checkpoint.size + 6 * tally.occurrences.size;
    const saved = this.save();
    this.saved.push(saved);
    this.savedSize += sizeOf(saved);
    if (this.savedSize <= MEMORY) return;
    this.saved = this.saved.filter(
      (candidate, index) => candidate === saved || (index % 2 === 0 && (index === 0 || this.saved.length > 3)),
    );
    this.savedSize = this.saved.reduce((sum, kept) => sum + sizeOf(kept), 0);
    this.interval *= 2;
  }
}
