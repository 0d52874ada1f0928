/** Goes to any step of a run, by restoring the last checkpoint before it and replaying from there. */
import { Checkpoint, type Machine, pendingSpan } from "../machine";
import type { Span } from "../syntax/span";
import { Landmarks } from "./landmarks";
import type { Anchor } from "./snapshot";
import { Pieces, Tally } from "./tally";

/** The slots that all checkpoints together may hold: about 100 MB. */
const MEMORY = 12_000_000;
/** In steps. Checkpoints lie closest at the start of a run, where most moves go. */
const CLOSEST_INTERVAL = 50;
const FIRST_INTERVAL = 200;
const STEPS_BEHIND = 24;
/** A step that works hard in the library is as slow to replay as many steps. */
const WORK_PER_STEP = 10;

interface Saved {
  step: number;
  work: number;
  checkpoint: Checkpoint;
  tally: Tally;
}

export class Timeline {
  readonly horizon = { step: 0, final: false };
  readonly landmarks = new Landmarks();
  private tally = new Tally(new Pieces());
  private saved: Saved[] = [];
  private savedSize = 0;
  /** In operations. It doubles whenever the checkpoints are thinned. */
  private interval = FIRST_INTERVAL * WORK_PER_STEP;
  /** One more checkpoint, just before the step on screen, as the next move mostly starts there. */
  private marked: Saved | undefined;
  /** And one a little earlier, so that going back step by step seldom needs a long replay. */
  private behind: Saved | undefined;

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
    const { pending } = machine;
    if (pending && !machine.midStep) this.tally.count(pendingSpan(machine) as Span, pending.rule.name);
    if (!machine.step(work)) return false;
    if (machine.registers.steps > this.horizon.step) this.landmarks.note(machine, this.tally.rule);
    else if (!machine.halt) return true;
    this.reachHorizon();
    const last = this.saved[this.saved.length - 1];
    const interval = Math.min(this.interval, CLOSEST_INTERVAL * WORK_PER_STEP + last.work / 100);
    // Saving a large state takes long, so it is done less often.
    if (machine.registers.work - last.work >= Math.max(interval, last.checkpoint.size)) this.keep();
    return true;
  }

  /** Gets as near to `step` as a checkpoint can, without passing it. */
  approach(step: number): void {
    let best = this.lastSavedBy(step);
    for (const extra of [this.behind, this.marked]) {
      if (extra && extra.step <= step && extra.step > best.step) best = extra;
    }
    const isPast = this.machine.registers.steps > step;
    if (isPast || best.step > this.step) this.restore(best);
  }

  seek(step: number): void {
    this.approach(step);
    while (this.step < step && !this.machine.halt) this.forward(Infinity);
  }

  /** Forgets the run's last step, which will go differently now that there is more input. */
  reopen(): void {
    const step = this.horizon.step - 1;
    this.saved = this.saved.filter((saved) => saved.step <= step);
    this.marked = this.behind = undefined;
    this.restore(this.lastSavedBy(step));
    this.seek(step);
    this.reachHorizon();
  }

  /** Goes to a step that the next moves will start from. */
  settleAt(step: number): void {
    this.approach(step);
    if (step - this.step > 2 * STEPS_BEHIND) {
      this.seek(step - STEPS_BEHIND);
      this.behind = this.save();
    }
    this.seek(step);
    if (this.marked?.step !== this.step) this.marked = this.save();
  }

  /** The last checkpoint's step at which the anchor's moment was still to come. */
  stepBefore(anchor: Anchor): number {
    return this.saved.findLast(({ tally }) => tally.occurrencesOf(anchor) < anchor.occurrence)?.step ?? 0;
  }

  latestAnchors(): Anchor[] {
    return this.tally.latestAnchors();
  }

  private lastSavedBy(step: number): Saved {
    let [low, high] = [0, this.saved.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.saved[middle].step <= step) low = middle;
      else high = middle - 1;
    }
    return this.saved[low];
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
      tally: this.tally.copy(),
    };
  }

  private restore({ checkpoint, tally }: Saved): void {
    checkpoint.restore();
    this.tally = tally.copy();
  }

  private keep(): void {
    const sizeOf = ({ checkpoint, tally }: Saved): number => checkpoint.size + tally.size;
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
