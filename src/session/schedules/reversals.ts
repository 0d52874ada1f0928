/**
 * Dynamic partial-order reduction, with source sets and sleep sets (Abdulla, Aronis, Jonsson and Sagonas, 2014). After
 * each run it tries only those other schedules that reverse two conflicting operations. It remembers no states.
 */
import { conflict } from "../../machine/state/operations";
import { inTurn } from "../../machine/state/schedule";
import { RUNNING, type Thread } from "../../machine/state/threads";
import { type Chooser, endsEarly, MOST_CHOSEN, type Runs, stopAtChoicePoints } from "./runs";
import { Trace } from "./trace";

/** A choice point of the latest run. */
interface Point {
  enabled: number[];
  chosen: number;
  /** The threads that some run must choose here. */
  wanted: Set<number>;
  /** The threads for which going first from here has been covered. */
  asleep: Set<number>;
}

/** What it costs to order one event, for each thread, in operations of a fast run. */
const ORDERING_COST = 8;

export class Reversals {
  isDone = false;
  private readonly points: Point[] = [];

  constructor(
    private readonly runs: Runs,
    /** Without it, every thread is wanted everywhere. */
    private readonly reduces: boolean,
  ) {}

  /** Takes one run. */
  advance(): void {
    const trace = new Trace();
    const choose = this.chooser(trace);
    const run = this.runs.explore((enabled, machine, depth) => {
      // A longer run would never be covered, and is left to the search of states.
      if (depth === MOST_CHOSEN - 1) stopAtChoicePoints(MOST_CHOSEN);
      this.runs.cost += ORDERING_COST * machine.threads.length;
      trace.noteSpawns(machine.threads);
      const chosen = choose(enabled, machine, depth);
      if (chosen && this.reduces) trace.add(chosen);
      return chosen;
    });
    const { machine } = run;
    trace.noteSpawns(machine.threads);
    // The thread that ended the run is past its operation. The others never got to theirs.
    const ender = endsEarly(run) ? machine.thread : undefined;
    for (const thread of machine.threads) if (thread.state === RUNNING && thread !== ender) this.reverse(trace, thread);
    const last = ender && this.points.at(-1);
    last?.enabled.forEach((id) => last.wanted.add(id));
    this.backtrack();
  }

  private chooser(trace: Trace): Chooser {
    const { points } = this;
    const fork = points.length - 1;
    let asleep = new Set<number>();
    return (enabled, machine, depth) => {
      const { threads } = machine;
      if (depth < fork) return threads[points[depth].chosen];
      if (depth > fork) {
        const awake = enabled.filter(({ id }) => !asleep.has(id));
        if (awake.length === 0) return undefined;
        const ids = enabled.map(({ id }) => id);
        const chosen = inTurn(awake, machine).id;
        points.push({ enabled: ids, chosen, wanted: new Set(this.reduces ? [chosen] : ids), asleep });
      }
      const thread = threads[points[depth].chosen];
      this.reverse(trace, thread);
      asleep = new Set(
        [...points[depth].asleep].filter((id) => this.reduces && !conflict(threads[id].next, thread.next)),
      );
      return thread;
    };
  }

  /** Sees to it that some run puts the thread's next operation before each one that it races with. */
  private reverse(trace: Trace, thread: Thread): void {
    for (const race of this.reduces ? trace.racesOf(thread) : []) {
      const { enabled, wanted, asleep } = this.points[race];
      const initials = trace.initialsAgainst(race, thread).filter((id) => enabled.includes(id));
      this.runs.cost += trace.events.length - race;
      if (initials.some((id) => wanted.has(id) || asleep.has(id))) continue;
      for (const id of initials.length > 0 ? [initials[0]] : enabled) wanted.add(id);
    }
  }

  private backtrack(): void {
    for (let point = this.points.at(-1); point; point = this.points.at(-1)) {
      const { asleep, wanted } = point;
      asleep.add(point.chosen);
      const next = [...wanted].find((id) => !asleep.has(id));
      if (next !== undefined) return void (point.chosen = next);
      this.points.pop();
    }
    this.isDone = true;
  }
}
