/**
 * Looks for every ending that a program's threads can come to. Two searches share the work, as each covers programs
 * that the other cannot, and whichever ends first has covered everything.
 */
import type { Analysis } from "../../driver";
import { withCommas } from "../../machine/state/limits";
import { inTurn } from "../../machine/state/schedule";
import type { Source } from "../../syntax/source-map";
import { analyseToRun, launch, refusal } from "../launch";
import { MOST_ENDINGS } from "./endings";
import type { InterleaveOptions, Interleaving } from "./results";
import { Reversals } from "./reversals";
import { Runs } from "./runs";
import { States } from "./states";

/** In operations of a fast run. */
const BUDGET = 160_000_000;
const MOST_STEPS = 20_000_000;
/** A run that watches its memory is this much slower. */
const WATCHED_SLOWDOWN = 20;
const MOST_CUT_SHORT = 5;
/** The reversals cover most small programs within this, and are left to do so alone. */
const HEAD_START = 200_000;
/** Where both searches take long, that of states is the likelier to end, and so gets this many times the work. */
const SHARE_OF_STATES = 5;
/** With this many endings, the outputs may be too many to get past, and a search that ignores them joins in. */
const MANY_ENDINGS = 100;
const TOO_MANY_ENDINGS = `the search reached the limit of ${withCommas(MOST_ENDINGS)} endings`;

export class Search {
  private readonly analysis: Analysis;
  private readonly budget: number;
  private readonly searches: { runs: Runs; reversals: Reversals; states?: States; faults?: States } | undefined;
  /** How much more work the reversals have done than the search of states. */
  private lead = -HEAD_START;
  private costOfFaults = 0;
  /** The limit that has stopped the reversals. The other search may yet find that the run goes round in a circle. */
  private stuckAt: string | undefined;

  constructor(
    source: Source,
    private readonly options: InterleaveOptions,
  ) {
    this.analysis = analyseToRun(source, options);
    const { reduction = true, effort = 1, anyway } = options;
    if (typeof reduction !== "boolean") throw new TypeError(`reduction must be true or false, but it is ${reduction}`);
    if (!(typeof effort === "number" && effort > 0)) throw new TypeError(`effort must be above 0, but it is ${effort}`);
    this.budget = BUDGET * effort;
    const mayRun = this.analysis.report.verdict === "accepted" || anyway;
    const machine = mayRun
      ? launch(this.analysis, { maxSteps: MOST_STEPS, ...options }, { scheduler: inTurn })
      : undefined;
    if (!machine) return;
    if (options.maxSteps === undefined) {
      machine.settings.maxSteps = Math.ceil((MOST_STEPS * effort) / (machine.loader.tracked ? WATCHED_SLOWDOWN : 1));
      machine.settings.maxWork = machine.settings.maxSteps * 3;
    }
    const runs = new Runs(this.analysis, machine, this.budget * 1.2);
    const byStates = reduction && {
      states: new States(runs, this.budget),
      faults: new States(runs, this.budget, true),
    };
    this.searches = { runs, reversals: new Reversals(runs, reduction), ...byStates };
  }

  get isOver(): boolean {
    return this.isExhausted || this.limit !== undefined;
  }

  /** The share of its budget that it has spent. */
  get progress(): number {
    return Math.min(1, (this.searches?.runs.cost ?? 0) / this.budget);
  }

  /** What is known so far. */
  get result(): Interleaving {
    const { verdict, diagnostics } = this.analysis.report;
    const { runs, states } = this.searches ?? {};
    const lack = runs?.gap ?? runs?.cutShort[0] ?? (this.isFull ? TOO_MANY_ENDINGS : undefined);
    const complete = this.isExhausted && lack === undefined;
    const untried = runs?.untried.size ? { untried: [...runs.untried] } : {};
    const outcomes = runs?.endings.all ?? [];
    const found = { verdict, diagnostics, complete, outcomes, explored: runs?.count ?? 0, ...untried };
    const preemptions = this.isFull ? undefined : states?.preemptions;
    return complete ? found : { ...found, limit: lack ?? this.limit, preemptions };
  }

  /** Takes one more run. */
  advance(): void {
    if (!this.searches || this.isOver) return;
    const { runs, reversals, states, faults } = this.searches;
    const [cost, cutShort] = [runs.cost, runs.cutShort.length];
    const isTurnOfFaults = this.isFull || (runs.endings.count >= MANY_ENDINGS && this.costOfFaults < cost / 3);
    if (faults && !faults.isDone && isTurnOfFaults) {
      faults.advance();
      this.costOfFaults += runs.cost - cost;
      return;
    }
    if (states && (this.lead > 0 || this.stuckAt)) {
      states.advance();
      this.lead -= (runs.cost - cost) / SHARE_OF_STATES;
      return;
    }
    reversals.advance();
    this.lead += runs.cost - cost;
    if (states && runs.cutShort.length > cutShort) this.stuckAt = runs.cutShort.pop();
  }

  private get isFull(): boolean {
    return (this.searches?.runs.endings.count ?? 0) >= MOST_ENDINGS;
  }

  private get isExhausted(): boolean {
    const { reversals, states } = this.searches ?? {};
    return (reversals?.isDone === true && !this.stuckAt) || states?.isDone === true;
  }

  private get limit(): string | undefined {
    if (!this.searches) return refusal(this.analysis).message;
    const { runs, faults } = this.searches;
    if (runs.cutShort.length >= MOST_CUT_SHORT) return runs.cutShort[0];
    if (this.isFull && (faults?.isDone ?? true)) return TOO_MANY_ENDINGS;
    if (runs.cost < this.budget) return undefined;
    return this.stuckAt ?? "the search reached its limit of work";
  }
}

export function interleaveAll(source: Source, options: InterleaveOptions): Interleaving {
  const search = new Search(source, options);
  while (!search.isOver) search.advance();
  return search.result;
}
