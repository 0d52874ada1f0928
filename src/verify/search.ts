/** Looks for inputs on which a function really goes wrong. Whatever it finds, it tries on the machine. */
import { bodyOf } from "../cfg";
import type { Doubt, Inquiry } from "./inquiry";
import type { Model } from "./logic/model";
import type { Solver } from "./logic/solver";
import { and, atMost, equal, FALSE, integer, or, type Term } from "./logic/term";
import type { Failure } from "./proof";
import { partsOf, smallInputs } from "./replay/inputs";
import { type Replay, replay, sampleOf } from "./replay/replay";
import { functionsOf } from "./spec/contracts";
import type { Risk, RiskKind, Strategy } from "./symbolic/executor";
import { literalsIn } from "./symbolic/loops";
import { unroll } from "./symbolic/unrolling";

/** How many turns of each loop, and how many nested calls of each function, the rounds follow. */
const SHALLOW_BOUNDS = [1, 2, 3, 5, 8, 13];
const DEEP_BOUNDS = [21, 34, 66, 130, 260];
const MOST_PROBES = 24;
const MOST_UNFINISHED = 4;

export type Decision =
  | { kind: "witnessed"; replay: Replay }
  // With `paths`, the proof is that every path ends within a bound, and none goes wrong.
  | { kind: "impossible"; by: "induction" | "paths" }
  | ({ kind: "open" } & Doubt);

export function describeInputs(inputs: Record<string, string>): string {
  const parts = Object.entries(inputs).map(([name, value]) => `\`${name} = ${value}\``);
  return parts.length > 0 ? parts.join(", ") : "no inputs";
}

function anyOf(risks: Risk[], ...kinds: RiskKind[]): Term {
  return or(...risks.filter(({ kind }) => kinds.includes(kind)).map(({ condition }) => condition));
}

class Search {
  private readonly tried = new Map<string, Replay>();
  private readonly shrinker: Solver;
  private isStuck = false;
  private unfinished = 0;
  /** Something that says more than why the proof failed. */
  doubt?: Doubt;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly hints: Strategy["hints"],
  ) {
    this.shrinker = inquiry.subject.newSolver();
  }

  /** Runs the machine on small inputs that satisfy the condition. */
  private async run(condition: Term, model: Model): Promise<Replay | undefined> {
    const { subject, goal, inputs } = this.inquiry;
    const small = await smallInputs(this.shrinker, condition, model, inputs);
    if (!small) return undefined;
    const key = JSON.stringify(sampleOf(subject, goal.contract, small).inputs);
    const run = this.tried.get(key) ?? replay(subject, goal.contract, small, goal.line);
    this.tried.set(key, run);
    if (run.ending.kind === "unfinished" && run.ending.reason) this.unfinished++;
    return run;
  }

  private witness(run: Replay | undefined): Decision | undefined {
    if (!run) return undefined;
    const { ending } = run;
    const goesWrong = ending.kind === "panicked" || (ending.kind === "returned" && ending.broken !== undefined);
    const isWitness = this.inquiry.goal.line ? ending.kind === "reached" : goesWrong;
    return isWitness ? { kind: "witnessed", replay: run } : undefined;
  }

  async follow({ lead }: Failure): Promise<Decision | undefined> {
    return lead && this.witness(await this.run(lead.condition, lead.model));
  }

  /** Follows every path up to each bound in turn. */
  async deepen(bounds: number[]): Promise<Decision | undefined> {
    const solver = this.inquiry.subject.newSolver();
    for (const bound of bounds) {
      if (this.isStuck) break;
      this.inquiry.subject.report(`Searching \`${this.inquiry.goal.contract.name}\` to a depth of ${bound}`);
      const decision = await this.round(solver, bound);
      if (decision) return decision;
    }
    return undefined;
  }

  private async round(solver: Solver, bound: number): Promise<Decision | undefined> {
    const { risks, isPartial } = await this.inquiry.run({
      hints: this.hints,
      recursion: bound,
      runLoop: (...loop) => unroll(...loop, bound),
    });
    const goesWrong = anyOf(risks, "panic", "goal");
    const answer = await solver.solve(goesWrong);
    this.isStuck = isPartial || answer.kind !== "none";
    if (answer.kind === "solution") return this.confirm(goesWrong, answer.model);
    if (this.isStuck) return undefined;

    const hintsHold = !this.doubt && (await this.checkHints(solver, risks));
    const gaps = await solver.solve(anyOf(risks, "cut", "gap"), { effort: 0.3 });
    if (gaps.kind === "none" && hintsHold) return { kind: "impossible", by: "paths" };
    // Going deeper finds nothing new unless some path was cut at the bound.
    this.isStuck = gaps.kind === "none" || anyOf(risks, "cut") === FALSE;
    return undefined;
  }

  private async confirm(condition: Term, model: Model): Promise<Decision | undefined> {
    const run = await this.run(condition, model);
    const found = this.witness(run);
    if (found) return found;
    if (!run) {
      this.doubt = { message: "it seems to go wrong, but only on inputs too large to replay" };
    } else {
      const reason = (run.ending.kind === "unfinished" && run.ending.reason) || "the run ended in another way";
      this.doubt = {
        message: `it seems to go wrong with ${describeInputs(run.sample.inputs)}, but the machine did not confirm it: ${reason}`,
      };
    }
    return undefined;
  }

  private async checkHints(solver: Solver, risks: Risk[]): Promise<boolean> {
    const answer = await solver.solve(anyOf(risks, "hint"));
    if (answer.kind !== "solution") return answer.kind === "none";
    const hints = risks.filter(({ kind }) => kind === "hint");
    for (const { condition, message, span } of hints) {
      const own = await solver.solve(condition, { effort: 0.3 });
      const run = own.kind === "solution" ? await this.run(condition, own.model) : undefined;
      if (!run) continue;
      this.doubt = { span, message: `${message}, as with ${describeInputs(run.sample.inputs)}` };
      break;
    }
    return false;
  }

  /** Runs the machine with each input at values that the code mentions, which finds faults far beyond any bound. */
  async probe(): Promise<Decision | undefined> {
    const { subject, inputs, precondition } = this.inquiry;
    const solver = subject.newSolver();
    const literals = functionsOf(subject.types.program).flatMap((def) => literalsIn(bodyOf(def).instructions));
    const large = [...new Set(literals.filter((value) => value > 3n))].sort((a, b) => Number(a - b));
    const values = [...large.flatMap((value) => [value + 1n, value]), 5n, 20n, 50n, 100n, 1000n, 100_000n];
    const { numbers, lengths } = partsOf(inputs, 0);
    const unknowns = [...numbers, ...lengths].filter(
      (term) => term.operator === "symbol" && !term.isBoolean && !term.labels,
    );
    const wishes = values.flatMap((value) => unknowns.map((term) => equal(term, integer(value))));
    const limits = await this.greatestValues(solver, unknowns);

    let count = 0;
    for (const wish of [...wishes.slice(0, MOST_PROBES * 2), ...limits, and()]) {
      if (count >= MOST_PROBES + limits.length || this.unfinished >= MOST_UNFINISHED) break;
      const condition = and(precondition, wish);
      const answer = await solver.solve(condition, { effort: 0.1 });
      if (answer.kind !== "solution") continue;
      count++;
      const found = this.witness(await this.run(condition, answer.model));
      if (found) return found;
    }
    return undefined;
  }

  /** For each unknown that the preconditions keep small, the wish that it be as large as they allow. */
  private async greatestValues(solver: Solver, unknowns: Term[]): Promise<Term[]> {
    const allows = async (term: Term, least: number): Promise<boolean> => {
      const answer = await solver.solve(and(this.inquiry.precondition, atMost(integer(least), term)), { effort: 0.1 });
      return answer.kind === "solution";
    };
    const wishes: Term[] = [];
    for (const term of unknowns.slice(0, 3)) {
      let [low, high] = [0, 2 ** 18];
      if (await allows(term, high)) continue;
      while (high - low > 1) {
        const middle = (low + high) / 2;
        if (await allows(term, middle)) low = middle;
        else high = middle;
      }
      wishes.push(equal(term, integer(low)));
    }
    return wishes;
  }
}

/** What can be said once a proof by induction has failed. */
export async function search(inquiry: Inquiry, failure: Failure, hints: Strategy["hints"]): Promise<Decision> {
  const seeker = new Search(inquiry, hints);
  const decision =
    (await seeker.deepen(SHALLOW_BOUNDS)) ??
    (await seeker.follow(failure)) ??
    (await seeker.probe()) ??
    (await seeker.deepen(DEEP_BOUNDS));
  return decision ?? { kind: "open", message: failure.message, span: failure.span, ...seeker.doubt };
}
