/** Takes a run again from its start, and remembers what its story may need: the step at which each call began. */
import type { InstructionOf } from "../../cfg/body";
import type { Analysis } from "../../driver";
import type { Role } from "../../explain/diagnostic";
import { type Machine, pendingSpan } from "../../machine";
import type { Frame } from "../../machine/state/code";
import type { Thread } from "../../machine/state/threads";
import { asUserFrame, type UserFrame } from "../../machine/view/frames";
import { abridge } from "../../machine/view/items";
import { valueOf } from "../../machine/picture/reach";
import type { At } from "../../machine/view/at";
import type { Span } from "../../syntax/span";
import { launch, rangeOf } from "../launch";
import type { RunLabel, RunOptions } from "../snapshot";

const LONGEST_QUOTE = 40;

/** A step of the user's code. */
export interface Moment {
  step: number;
  span: Span;
  user: UserFrame;
  thread: Thread;
}

export function callAt({ position: { instruction } }: UserFrame): InstructionOf<"call"> | undefined {
  return instruction.kind === "call" ? instruction : undefined;
}

export function argumentsOf(user: UserFrame): At[] {
  return (callAt(user)?.args ?? []).flatMap((arg) => (arg.kind === "value" && valueOf(user, arg.local)) || []);
}

export function calleeNameOf(user: UserFrame): string | undefined {
  const callee = callAt(user)?.callee;
  return callee?.kind === "constant" && callee.type.kind === "fnItem" ? callee.type.def.name : undefined;
}

export function nameOfThread({ id }: Pick<Thread, "id">): string {
  return id === 0 ? "the main thread" : `thread ${id}`;
}

export class Replay {
  readonly machine: Machine;
  private readonly latest = new WeakMap<Frame, Moment>();

  constructor(
    private readonly analysis: Analysis,
    private readonly options: RunOptions,
  ) {
    this.machine = launch(analysis, options, { tracked: true }) as Machine;
  }

  again(): Replay {
    return new Replay(this.analysis, this.options);
  }

  /** Gives each step of the user's code just before it is taken, and stops just before the step `until`. */
  *moments(until = Infinity): Iterable<Moment> {
    const { machine } = this;
    while (machine.pending && machine.registers.steps + 1 < until) {
      const { frame, pending, thread } = machine;
      const owner = pending.entering ? frame.caller : frame;
      const user = owner && !pending.incidental ? asUserFrame(owner) : undefined;
      if (user) {
        const moment = { step: machine.registers.steps + 1, span: pendingSpan(machine) as Span, user, thread };
        this.latest.set(user.frame, moment);
        yield moment;
      }
      while (!machine.step(Infinity));
    }
  }

  /** What a frame is in the middle of. A `for` loop's request for its next item has no step until it is answered. */
  underWayIn({ frame, position }: UserFrame): { span: Span; step?: number } {
    const latest = this.latest.get(frame);
    return latest?.user.position.point === position.point ? latest : { span: position.instruction.span };
  }

  lineOf({ from }: Span): number {
    return this.analysis.lines.lineOf(from);
  }

  quote({ from, to }: Span): string {
    return `\`${abridge(this.analysis.lines.source.slice(from, to), LONGEST_QUOTE).replaceAll("`", "'")}\``;
  }

  link(role: Role, { span, step }: { span: Span; step?: number }, message: string): RunLabel {
    return { ...rangeOf(this.analysis.lines, span), role, message, step };
  }

  note(span: Span, message: string): RunLabel {
    return { ...rangeOf(this.analysis.lines, span), role: "note", message };
  }
}
