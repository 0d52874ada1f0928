/** Runs one program again and again, each time under another chooser, and keeps the different endings. */
import type { Analysis } from "../../driver";
import { type Halt, type Machine, restartMachine } from "../../machine";
import { withCommas } from "../../machine/state/limits";
import { choicesOf, inTurn } from "../../machine/state/schedule";
import { Stop, stopAtLimit } from "../../machine/state/signals";
import type { Thread } from "../../machine/state/threads";
import { rangeOf } from "../launch";
import { Endings, keyOf, type Result } from "./endings";
import type { ScheduleEnding, Untried } from "./results";
import { smoothing } from "./smoothing";
import type { Event } from "./trace";

/** `depth` counts the choice points so far. Gives nothing to abandon the run. */
export type Chooser = (enabled: Thread[], machine: Machine, depth: number) => Thread | undefined;

export interface Run {
  machine: Machine;
  /** What the chooser chose. */
  events: Event[];
  switches: number;
  /** If the run went on past its chooser: how long its schedule was by then. */
  chosenLength?: number;
  /** Absent if it was abandoned. */
  halt: Halt | undefined;
}

/** After so many choice points a chooser is asked no more, and the threads take turns. */
export const MOST_CHOSEN = 20_000;
const MOST_CHOICE_POINTS = 1_000_000;
/** A run that reaches a limit with fewer choice points than this has a thread that loops without any. */
const FEW_CHOICE_POINTS = 1_000;

/** What each of these costs, in operations of a fast run. */
const COST = { run: 600, choice: 10, thread: 2, tracked: 14 };

const SPINS = "deadlock: every thread waits or polls for something that no thread will ever do";

export function stopAtChoicePoints(most: number): never {
  return stopAtLimit(`a run reached the limit of ${withCommas(most)} choice points`);
}

function withSchedule(result: Result, { machine, chosenLength, switches }: Run): ScheduleEnding {
  const choices = choicesOf(machine).slice(0, chosenLength);
  return { ...result, schedule: choices.map(({ chosen }) => chosen), switches };
}

export class Runs {
  count = 0;
  /** The work so far. It is counted and not timed, so that a search gives the same answer everywhere. */
  cost = 0;
  /** The messages of the runs that ended at a limit, or at something unsupported. */
  readonly cutShort: string[] = [];
  /** The threads that, once chosen, have never come to another choice point. */
  readonly endless = new Set<number>();
  /** Why some schedules will be left out, however long a search goes on. */
  gap: string | undefined;
  readonly untried = new Set<Untried>();
  readonly endings = new Endings();

  constructor(
    private readonly analysis: Analysis,
    private readonly first: Machine,
    /** No run goes on once the cost is this high. */
    private readonly mostCost = Infinity,
  ) {}

  /** Takes a run, and notes its ending. */
  explore(choose: Chooser): Run {
    const run = this.take(choose);
    const { machine, halt } = run;
    this.count++;
    if (machine.registers.hasReadClock) this.untried.add("timings");
    if (machine.registers.hasReadSeed) this.untried.add("random numbers");
    if (run.chosenLength !== undefined)
      this.gap ??= `only the first ${withCommas(MOST_CHOSEN)} choice points of a run were varied`;
    const result = this.resultOf(run);
    if (result) this.keep(result, run);
    else if (halt) this.noteCut(halt.message ?? halt.outcome, run);
    return run;
  }

  /** Notes that after these choices the threads go round and round. */
  keepSpinning(order: number[]): void {
    const run = this.take((enabled, _, depth) => enabled.find(({ id }) => id === order[depth]));
    const [stdout, stderr] = [run.machine.stdout.text, run.machine.stderr.text];
    this.endings.add(withSchedule({ outcome: "deadlock", spins: true, message: SPINS, stdout, stderr }, run));
  }

  private noteCut(message: string, { machine, events, halt }: Run): void {
    this.cutShort.push(message);
    if (halt?.outcome !== "limit" || events.length >= FEW_CHOICE_POINTS) return;
    this.endless.add(machine.thread.id);
    this.gap ??= message;
  }

  private take(choose: Chooser): Run {
    const run: Omit<Run, "machine" | "halt"> = { events: [], switches: 0, chosenLength: undefined };
    let depth = 0;
    let isAbandoned = false;
    const machine: Machine = restartMachine(this.first, (enabled) => {
      if (depth >= MOST_CHOICE_POINTS) stopAtChoicePoints(MOST_CHOICE_POINTS);
      if (this.cost > this.mostCost)
        stopAtLimit(`a run with ${withCommas(machine.threads.length)} threads reached the search's limit of work`);
      this.cost += COST.choice + COST.thread * machine.threads.length;
      const isChosen = depth < MOST_CHOSEN;
      const next = isChosen ? choose(enabled, machine, depth) : inTurn(enabled, machine);
      isAbandoned = next === undefined;
      if (!next) throw new Stop({ outcome: "limit" });
      if (isChosen) run.events.push({ thread: next.id, operation: next.next });
      else run.chosenLength ??= (machine.registers.choice?.index ?? -1) + 1;
      if (next !== machine.thread) run.switches++;
      depth++;
      return next;
    });
    const halt = machine.runToEnd();
    this.cost += COST.run + machine.registers.work * (machine.loader.tracked ? COST.tracked : 1);
    return { ...run, machine, halt: isAbandoned ? undefined : halt };
  }

  private resultOf({ machine, halt }: Run): Result | undefined {
    if (!halt) return undefined;
    const { message, fault, exitCode, span } = halt;
    const outcome = halt.cause === "deadlock" ? "deadlock" : halt.outcome;
    if (outcome === "limit" || outcome === "unsupported" || outcome === "stuck") return undefined;
    const at = span && outcome !== "finished" ? rangeOf(this.analysis.lines, span) : undefined;
    return { outcome, stdout: machine.stdout.text, stderr: machine.stderr.text, message, fault, exitCode, at };
  }

  private keep(result: Result, run: Run): void {
    if (!this.endings.wantsAnother(result)) return;
    this.endings.add(withSchedule(result, run));
    if (run.switches <= 1 || run.chosenLength !== undefined) return;
    const smooth = this.take(smoothing(run.events, endsEarly(run)));
    const same = this.resultOf(smooth);
    if (same && keyOf(same) === keyOf(result)) this.endings.add(withSchedule(same, smooth));
  }
}

/** Whether the run's last operation ended it while other threads could have gone on. */
export function endsEarly({ halt }: Run): boolean {
  return halt !== undefined && halt.cause !== "deadlock";
}
