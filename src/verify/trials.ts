/** The runs of the real machine that one search makes. */
import type { Inquiry } from "./inquiry";
import { REACHED } from "./line-marker";
import type { Model } from "./logic/model";
import type { Solver } from "./logic/solver";
import type { Term } from "./logic/term";
import { smallInputs } from "./replay/inputs";
import { type Replay, replay, sampleOf } from "./replay/replay";
import type { Value } from "./symbolic/values";

export class Trials {
  /** How many runs came to no end that could be judged. */
  unfinished = 0;
  private readonly runs = new Map<string, Replay>();
  private readonly shrinker: Solver;

  constructor(readonly inquiry: Inquiry) {
    this.shrinker = inquiry.subject.newSolver();
  }

  run(inputs: Value[]): Replay {
    const { subject, goal } = this.inquiry;
    const key = JSON.stringify(sampleOf(subject, goal.contract, inputs).inputs);
    const known = this.runs.get(key);
    if (known) return known;
    const run = replay(subject, goal.contract, inputs);
    this.runs.set(key, run);
    if (run.ending.kind === "unfinished") this.unfinished++;
    return run;
  }

  /** Small inputs that satisfy the condition, as `model` does. Nothing if all such inputs are too large. */
  smallInputs(condition: Term, model: Model): Promise<Value[] | undefined> {
    return smallInputs(this.shrinker, condition, model, this.inquiry.inputs);
  }

  async runSmall(condition: Term, model: Model): Promise<Replay | undefined> {
    const inputs = await this.smallInputs(condition, model);
    return inputs && this.run(inputs);
  }

  /** The run, if it does what the inquiry asks about. */
  witness(run: Replay | undefined): Replay | undefined {
    const ending = run?.ending;
    if (this.inquiry.goal.isLine) return ending?.kind === "panicked" && ending.message === REACHED ? run : undefined;
    return ending?.kind === "panicked" || (ending?.kind === "returned" && ending.broken) ? run : undefined;
  }
}
