/** Follows every value through a run, step by step. */
import type { Instruction } from "../../cfg/body";
import type { Span } from "../../syntax/span";
import type { Frame } from "../state/code";
import type { Machine } from "../state/machine";
import { pendingSpan, userFrames } from "../view/frames";
import { allUserFrames, Census, type Sighting } from "./census";
import { Identities, type Identity } from "./identities";

/** A step, and the instruction that it belongs to. */
export interface Deed {
  step: number;
  at: Span;
  instruction?: Instruction;
  frame?: Frame;
}

/** What the steps since the last census have done. */
export interface Findings {
  sightings: Sighting[];
  gone: Identity[];
  deed: Deed;
}

export class Watcher {
  readonly identities = new Identities();
  /** The latest step of any kind. */
  latest: Deed;
  /** How many values have been looked at, which is what watching costs. */
  effort = 0;
  private readonly census: Census;
  /** The latest step that carried out an instruction: in the run, and in each frame. */
  private deed: Deed;
  private readonly deedsByFrame = new WeakMap<Frame, Deed>();

  constructor(private readonly machine: Machine) {
    this.census = new Census(machine);
    this.latest = this.deed = { step: machine.registers.steps, at: pendingSpan(machine) ?? { from: 0, to: 0 } };
  }

  beforeStep(): void {
    const { machine } = this;
    const [user] = userFrames(machine.frame, 1);
    const at = pendingSpan(machine) ?? this.latest.at;
    this.latest = {
      step: machine.registers.steps + 1,
      at,
      instruction: user?.position.instruction,
      frame: user?.frame,
    };
    if (machine.pending?.incidental || machine.pending?.entering || !user) return;
    this.deed = this.latest;
    this.deedsByFrame.set(user.frame, this.deed);
  }

  /** Nothing in the midst of an instruction, when a value may be in two places or in none. */
  look(): Findings | undefined {
    const { machine, deed } = this;
    const { frame, pending, halt } = machine;
    const isMidway = frame === deed.frame && frame.op.position?.instruction === deed.instruction;
    const isBetween = pending && frame.op.position && !pending.incidental && !pending.entering && !isMidway;
    const hasReturned = halt !== undefined && userFrames(frame, 1).length === 0;
    this.effort++;
    if (!isBetween && !hasReturned) return undefined;
    const sightings = this.census.take();
    this.effort += sightings.length;
    // A destructor or a callback has returned, and so the drop or the call around it is complete.
    const around = deed.instruction?.kind === "return" ? this.deedsByFrame.get(frame) : undefined;
    const gone = this.identities.update(sightings, this.whileUnderWay(deed));
    return { sightings, gone, deed: around ?? deed };
  }

  /** A value may have gone into the call that was just made, or back into the one that a callback returned to. */
  private whileUnderWay({ frame, instruction }: Deed): () => boolean {
    const caller = instruction?.kind === "return" && frame?.caller ? userFrames(frame.caller, 1)[0] : undefined;
    const [callFrame, call] = caller ? [caller.frame, caller.position.instruction] : [frame, instruction];
    return () =>
      call?.kind === "call" &&
      callFrame !== this.machine.frame &&
      allUserFrames(this.machine).some((user) => user.frame === callFrame && user.position.instruction === call);
  }
}
