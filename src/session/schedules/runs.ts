/** Runs one program again and again, each time under another chooser, and keeps the different endings. */
import type { Analysis } from "../../driver";
import { type Halt, type Machine, restartMachine } from "../../machine";
import { withCommas } from "../../machine/state/limits";
import { choicesOf } from "../../machine/state/schedule";
import { Stop, stopAtLimit } from "../../machine/state/signals";
import type { Thread } from "../../machine/state/threads";
import { rangeOf } from "../launch";
import type { ScheduleEnding } from "./results";
import { smoothing } from "./smoothing";
import { Trace } from "./trace";

/** Gives nothing to abandon the run. */
export type Chooser = (enabled: Thread[], machine: Machine, trace: Trace) => Thread | undefined;

export interface Run {
  machine: Machine;
  trace: Trace;
  /** Absent if it was abandoned. */
  halt: Halt | undefined;
}

const MOST_CHOICE_POINTS = 20_000;

/** What each of these costs, in operations of a fast run. */
const COST = { run: 600, choice: 25, thread: 4, tracked: 14 };

/** An ending is smoothed for its first few runs, which keeps the one with the fewest switches. */
const MOST_TRIES = 3;

const SPINS = "deadlock: every thread waits or polls for something that no thread will ever do";

function switchesIn(order: number[]): number {
  return order.filter((thread, index) => thread !== (order[index - 1] ?? 0)).length;
}

/** What a program prints before undefined behaviour means nothing, so that is known by its place. */
function keyOf({ outcome, stdout, stderr, fault, exitCode, at, spins }: Omit<ScheduleEnding, "schedule" | "switches">) {
  return JSON.stringify(outcome === "undefined" ? [fault, at?.from] : [outcome, stdout, stderr, exitCode, spins]);
}

export class Runs {
  count = 0;
  /** The work so far. It is counted and not timed, so that a search gives the same answer everywhere. */
  cost = 0;
  /** The messages of the runs that ended at a limit, or at something unsupported. */
  readonly cutShort: string[] = [];
  private readonly found = new Map<string, { ending: ScheduleEnding; tries: number }>();

  constructor(
    private readonly analysis: Analysis,
    private readonly first: Machine,
    /** No run goes on once the cost is this high. */
    private readonly mostCost = Infinity,
  ) {}

  get endings(): ScheduleEnding[] {
    return [...this.found.values()].map(({ ending }) => ending);
  }

  get endingCount(): number {
    return this.found.size;
  }

  /** Takes a run, and notes its ending. */
  explore(choose: Chooser): Run {
    const run = this.take(choose);
    const { halt } = run;
    this.count++;
    const ending = halt && this.endingOf(run.machine, halt);
    if (ending) this.keep(ending, run);
    else if (halt) this.cutShort.push(halt.message ?? halt.outcome);
    return run;
  }

  /** Notes that after these choices the threads go round and round. */
  keepSpinning(order: number[]): void {
    const { machine } = this.take((enabled, _, { events }) => enabled.find(({ id }) => id === order[events.length]));
    const ending: ScheduleEnding = {
      outcome: "deadlock",
      spins: true,
      message: SPINS,
      stdout: machine.stdout.text,
      stderr: machine.stderr.text,
      schedule: choicesOf(machine).map(({ chosen }) => chosen),
      switches: switchesIn(order),
    };
    if (!this.found.has(keyOf(ending))) this.found.set(keyOf(ending), { ending, tries: MOST_TRIES });
  }

  private take(choose: Chooser): Run {
    const trace = new Trace();
    let isAbandoned = false;
    const machine: Machine = restartMachine(this.first, (enabled) => {
      if (trace.events.length >= MOST_CHOICE_POINTS)
        stopAtLimit(`a run reached the limit of ${withCommas(MOST_CHOICE_POINTS)} choice points`);
      if (this.cost > this.mostCost)
        stopAtLimit(`a run with ${withCommas(machine.threads.length)} threads reached the search's limit of work`);
      this.cost += COST.choice + COST.thread * machine.threads.length;
      trace.noteSpawns(machine.threads);
      const chosen = choose(enabled, machine, trace);
      isAbandoned = chosen === undefined;
      if (!chosen) throw new Stop({ outcome: "limit" });
      trace.add(chosen);
      return chosen;
    });
    const halt = machine.runToEnd();
    trace.noteSpawns(machine.threads);
    this.cost += COST.run + machine.registers.work * (machine.loader.tracked ? COST.tracked : 1);
    return { machine, trace, halt: isAbandoned ? undefined : halt };
  }

  private endingOf(machine: Machine, halt: Halt): Omit<ScheduleEnding, "schedule" | "switches"> | undefined {
    const { message, fault, exitCode, span } = halt;
    const outcome = halt.cause === "deadlock" ? "deadlock" : halt.outcome;
    if (outcome === "limit" || outcome === "unsupported" || outcome === "stuck") return undefined;
    const at = span && outcome !== "finished" ? rangeOf(this.analysis.lines, span) : undefined;
    return { outcome, stdout: machine.stdout.text, stderr: machine.stderr.text, message, fault, exitCode, at };
  }

  private keep(ending: Omit<ScheduleEnding, "schedule" | "switches">, run: Run): void {
    const key = keyOf(ending);
    const complete = (shown: typeof ending, { machine, trace }: Run): ScheduleEnding => ({
      ...shown,
      schedule: choicesOf(machine).map(({ chosen }) => chosen),
      switches: switchesIn(trace.events.map(({ thread }) => thread)),
    });
    const known = this.found.get(key) ?? { ending: complete(ending, run), tries: 0 };
    this.found.set(key, known);
    if (known.tries++ >= MOST_TRIES || known.ending.switches <= 1) return;
    const smooth = this.take(smoothing(run.trace, endsEarly(run)));
    const same = this.endingOf(smooth.machine, smooth.halt as Halt);
    const candidates = [
      known.ending,
      complete(ending, run),
      ...(same && keyOf(same) === key ? [complete(same, smooth)] : []),
    ];
    [known.ending] = candidates.sort((a, b) => a.switches - b.switches);
  }
}

/** Whether the run's last operation ended it while other threads could have gone on. */
export function endsEarly({ halt }: Run): boolean {
  return halt !== undefined && halt.cause !== "deadlock";
}
