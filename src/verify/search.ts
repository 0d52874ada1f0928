/** Looks for inputs on which a function really goes wrong. Whatever it finds, it tries on the machine. */
import { everyInput } from "./enumeration";
import type { Doubt, Inquiry } from "./inquiry";
import type { Solver } from "./logic/solver";
import { FALSE, or, type Term } from "./logic/term";
import { probe } from "./probes";
import type { Failure } from "./proof";
import { entryWith, type Replay } from "./replay/replay";
import type { Sample } from "./results";
import type { Risk, RiskKind, Strategy } from "./symbolic/executor";
import { unroll } from "./symbolic/unrolling";
import { Trials } from "./trials";

/** How many turns of each loop, and how many nested calls of each function, the rounds follow. */
const SHALLOW_BOUNDS = [1, 2, 4];
const DEEP_BOUNDS = [7, 13, 22, 34, 66, 130, 260];
/** The instructions that may be spent on trying the inputs one by one. */
const ENUMERATION_WORK = 400_000;

export type Decision =
  | { kind: "witnessed"; replay: Replay }
  // With `paths`, the proof is that every path has been followed to its end, and none goes wrong.
  | { kind: "impossible"; by: "induction" | "paths" }
  | ({ kind: "open" } & Doubt);

/** Such as "with `a = 1`, `b = 2`". */
export function describeInputs({ inputs }: Sample): string {
  const parts = Object.entries(inputs).map(([name, value]) => `\`${name} = ${value}\``);
  return parts.length > 0 ? `with ${parts.join(", ")}` : "when it is called";
}

function anyOf(risks: Risk[], ...kinds: RiskKind[]): Term {
  return or(...risks.filter(({ kind }) => kinds.includes(kind)).map(({ condition }) => condition));
}

function witnessed(replay: Replay | undefined): Decision | undefined {
  return replay && { kind: "witnessed", replay };
}

class Search {
  readonly trials: Trials;
  /** Something that says more than why the proof failed. */
  doubt?: Doubt;
  /** Going deeper would find nothing more. */
  private isStuck = false;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly hints: Strategy["hints"],
  ) {
    this.trials = new Trials(inquiry);
  }

  private strategy(bound: number): Strategy {
    return { hints: this.hints, recursion: bound, runLoop: (...loop) => unroll(...loop, bound) };
  }

  /** Tries the inputs at which the proof broke down. */
  async follow({ lead }: Failure): Promise<Decision | undefined> {
    return lead && witnessed(this.trials.witness(await this.trials.runSmall(lead.condition, lead.model)));
  }

  /** Follows every path up to each bound in turn. */
  async deepen(bounds: number[]): Promise<Decision | undefined> {
    const { subject, goal } = this.inquiry;
    const solver = subject.newSolver();
    for (const bound of bounds) {
      if (this.isStuck) break;
      subject.report(`Searching \`${goal.contract.name}\` to a depth of ${bound}`);
      const decision = await this.round(solver, bound);
      if (decision) return decision;
    }
    return undefined;
  }

  /** With known inputs every number is known, so this needs no solver, however hard the arithmetic. */
  async enumerate(): Promise<Decision | undefined> {
    const { inquiry, trials } = this;
    const all = everyInput(inquiry);
    if (!all) return undefined;
    let work = 0;
    let isClean = true;
    for (const inputs of all) {
      const run = await inquiry.run(this.strategy(Infinity), entryWith(inquiry.subject, inquiry.goal.contract, inputs));
      work += run.work;
      const found = anyOf(run.risks, "panic", "goal") === FALSE ? undefined : trials.witness(trials.run(inputs));
      if (found || run.isPartial || work > ENUMERATION_WORK) return witnessed(found);
      const hint = run.risks.find(({ kind }) => kind === "hint");
      if (hint && hint.condition.value !== undefined) this.doubtHint(hint, trials.run(inputs));
      isClean &&= run.risks.length === 0;
    }
    return isClean ? { kind: "impossible", by: "paths" } : undefined;
  }

  private async round(solver: Solver, bound: number): Promise<Decision | undefined> {
    const { risks, isPartial } = await this.inquiry.run(this.strategy(bound));
    const goesWrong = anyOf(risks, "panic", "goal");
    const answer = await solver.solve(goesWrong);
    this.isStuck = isPartial || answer.kind !== "none";
    if (answer.kind === "solution") return this.confirm(await this.trials.runSmall(goesWrong, answer.model));
    if (this.isStuck) return undefined;

    const hintsHold = !this.doubt && (await this.checkHints(solver, risks));
    const unfollowed = await solver.solve(anyOf(risks, "cut", "gap"), { effort: 0.3 });
    if (unfollowed.kind === "none" && hintsHold) return { kind: "impossible", by: "paths" };
    this.isStuck = unfollowed.kind === "none" || anyOf(risks, "cut") === FALSE;
    return undefined;
  }

  private confirm(run: Replay | undefined): Decision | undefined {
    if (this.trials.witness(run)) return witnessed(run);
    if (run) {
      const reason = run.ending.kind === "unfinished" ? run.ending.reason : "the run ended in another way";
      this.doubt = {
        message: `the solver suspects a fault ${describeInputs(run.sample)}, but the machine did not confirm it: ${reason}`,
      };
    } else {
      this.doubt = { message: "the solver suspects a fault, but only on inputs too large to replay" };
    }
    return undefined;
  }

  private doubtHint({ message, span }: Risk, { sample }: Replay): void {
    this.doubt ??= { span, message: `${message}, as ${describeInputs(sample)}` };
  }

  private async checkHints(solver: Solver, risks: Risk[]): Promise<boolean> {
    const answer = await solver.solve(anyOf(risks, "hint"));
    if (answer.kind !== "solution") return answer.kind === "none";
    for (const risk of risks.filter(({ kind }) => kind === "hint")) {
      const own = await solver.solve(risk.condition, { effort: 0.3 });
      const run = own.kind === "solution" ? await this.trials.runSmall(risk.condition, own.model) : undefined;
      if (run) this.doubtHint(risk, run);
      if (this.doubt) break;
    }
    return false;
  }
}

/** What can be said once a proof by induction has failed. The cheaper ways come first. */
export async function search(inquiry: Inquiry, failure: Failure, hints: Strategy["hints"]): Promise<Decision> {
  const seeker = new Search(inquiry, hints);
  const decision =
    (await seeker.deepen(SHALLOW_BOUNDS)) ??
    (await seeker.enumerate()) ??
    (await seeker.follow(failure)) ??
    witnessed(await probe(seeker.trials)) ??
    (await seeker.deepen(DEEP_BOUNDS));
  return decision ?? { kind: "open", message: failure.message, span: failure.span, ...seeker.doubt };
}
