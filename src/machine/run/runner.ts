/** The loop that takes a machine's steps. */
import { asCannotJudge } from "../../syntax/problem";
import type { Span } from "../../syntax/span";
import type { Compiler } from "../compile/assembler";
import { assembleInterruption } from "../compile/interruptions";
import { SPEED } from "../speed/part";
import { BRANCH, type Budget, Frame, PLAIN } from "../state/code";
import { describeWorkLimit, withCommas } from "../state/limits";
import { Machine } from "../state/machine";
import { type Halt, Panic, Stop, UndefinedBehaviour } from "../state/signals";

/** How many operations to run before looking at the limits. It keeps the loop's counters small integers. */
const SLICE = 1_000_000;
/** Leaving a superblock takes time, so a fast run looks less often while it is far from its limit. */
const LONGEST_SLICE = 16_000_000;

export class Runner extends Machine {
  declare readonly loader: Compiler;
  private readonly budget: Budget = { steps: 0, work: 0 };
  private speed: typeof SPEED.loaded;

  runToEnd(): Halt {
    const { registers, settings } = this;
    this.speed = this.loader.mode === "fast" ? SPEED.loaded : undefined;
    this.speed?.beginRun(this.loader);
    while (!this.halt) {
      const work = Math.max(SLICE, Math.min(LONGEST_SLICE, settings.maxWork - registers.work));
      if (this.loader.tracked) this.step(SLICE);
      else this.execute(Math.min(LONGEST_SLICE, settings.maxSteps - registers.steps), work);
    }
    this.speed?.endRun(this.loader);
    return this.halt;
  }

  /** Runs no more than about so many operations, and none of them in a superblock. */
  runBriefly(work: number): Halt | undefined {
    if (!this.halt) this.execute(Math.min(SLICE, this.settings.maxSteps), work);
    return this.halt;
  }

  /** Takes one step, with the silent operations after it. Returns false if `budget` operations did not complete it. */
  step(budget: number): boolean {
    this.midStep = !this.execute(this.midStep ? 0 : 1, Math.min(budget, SLICE));
    if (this.midStep) return false;
    const { memory } = this;
    if (memory.fresh.length > 0) {
      for (const block of memory.fresh) if (block.alive) block.location = this.registers.nextLocation++;
      memory.fresh = [];
    }
    return true;
  }

  /** Returns true when it stops for want of steps or at the end of the run, and false for want of operations. */
  private execute(stepsAllowed: number, workAllowed: number): boolean {
    const { registers, settings, budget, speed } = this;
    const unreported = speed ? speed.THRESHOLDS.report - 1 : 0;
    let steps = stepsAllowed;
    let work = workAllowed;
    while (!registers.halt) {
      let { op, slots } = this.frame;
      let hasLeftSuperblock = false;
      try {
        while (op.cost <= steps && work > 0) {
          // A superblock stops at an operation that it cannot run, which may be its own first.
          if (op.superblock !== undefined && speed !== undefined && !hasLeftSuperblock) {
            this.frame.op = op;
            budget.steps = steps;
            budget.work = work;
            const signal = op.superblock(this, budget);
            ({ steps, work } = budget);
            ({ op, slots } = this.frame);
            if (signal !== undefined) throw signal;
            hasLeftSuperblock = true;
            continue;
          }
          hasLeftSuperblock = false;
          if (speed !== undefined && (op.runs++ & unreported) === 0) {
            speed.notice(op, this, registers.work + workAllowed - work);
            // That may have compiled a stub, and so have given it steps.
            if (op.cost > steps) break;
          }
          steps -= op.cost;
          work--;
          if (op.kind === PLAIN) {
            op.run(slots, this);
            op = op.next;
          } else if (op.kind === BRANCH) {
            op = op.run(slots, this) ? op.next : op.other;
          } else {
            this.frame.op = op;
            op.run(slots, this);
            ({ op, slots } = this.frame);
          }
        }
        this.frame.op = op;
        break;
      } catch (signal) {
        this.frame.op = op;
        this.interrupt(signal);
      }
    }
    registers.steps += stepsAllowed - steps;
    registers.work += workAllowed - work;
    if (registers.halt) return true;

    const { cost } = this.frame.op;
    if (registers.steps + cost > settings.maxSteps) {
      this.stopAtStepLimit();
    } else if (cost <= steps && registers.work >= settings.maxWork) {
      this.stop({ outcome: "limit", message: describeWorkLimit(settings.maxWork) });
    }
    return cost > steps || registers.halt !== undefined;
  }

  stopAtStepLimit(): void {
    const { maxSteps } = this.settings;
    this.registers.steps = maxSteps;
    this.stop({ outcome: "limit", message: `the run reached the limit of ${withCommas(maxSteps)} steps` });
  }

  private interrupt(signal: unknown): void {
    if (signal instanceof Panic || signal instanceof UndefinedBehaviour) {
      const span =
        (signal instanceof UndefinedBehaviour ? (signal.span ?? this.scrutinee()) : undefined) ?? this.userSpan();
      const code = this.loader.define((assembler) => assembleInterruption(assembler, signal, span));
      code.prepare();
      this.frame = new Frame(code, code.template.slice(), this.frame, 0);
    } else if (signal instanceof Stop) {
      this.stop(signal.halt);
    } else {
      const refusal = asCannotJudge(signal);
      if (!refusal) throw signal;
      const lead = refusal.reason === "limit" ? "this is past a limit of KRust:" : "KRust does not support";
      this.stop({ outcome: refusal.reason, message: `${lead} ${refusal.feature}` });
    }
  }

  /** A pattern that meets a bad value is not at fault: what it is matched against is. */
  private scrutinee(): Span | undefined {
    const instruction = this.frame.op.position?.instruction;
    return instruction?.kind === "test" ? instruction.scrutinee : undefined;
  }

  private stop(halt: Halt): void {
    this.registers.halt = { span: this.userSpan(), ...halt };
  }
}
