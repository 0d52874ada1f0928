/**
 * A search of states, from the schedules with the fewest preemptions. It goes on from each state only once, so it ends
 * where threads poll, and where many orders lead to the same state.
 */
import type { Machine } from "../../machine";
import { Fingerprint } from "../../machine/run/fingerprint";
import type { Action } from "../../machine/state/operations";
import { inTurn } from "../../machine/state/schedule";
import type { Thread } from "../../machine/state/threads";
import { type Chooser, endsEarly, type Runs } from "./runs";

/** No other thread can tell how soon one of these is done, so it is done at once. */
const UNSEEN: Action[] = ["start", "spawn", "join", "take", "pass"];
/** These only let others go on, so only a thread that polls can tell. */
const SEEN_BY_POLLING: Action[] = ["unlock", "hang-up", "end"];

/** Where output is ignored, printing is unseen too, but only so often in a row, or a loop of it would never end. */
const MOST_UNSEEN_PRINTS = 20;

/** The choices of a run, from the last. */
interface Path {
  thread: number;
  earlier: Path | undefined;
}

interface State {
  path: Path | undefined;
  printed: number;
  /** The threads that have been chosen here. */
  taken: number[];
  sources: State[];
  /** Whether a run can go on from here to print more, or to end. */
  leadsOn: boolean;
}

/** A run that is yet to be taken. */
interface Branch {
  state: State | undefined;
  path: Path | undefined;
  preemptions: number;
  /** How many of its choices are not the usual one. */
  detours: number;
}

function threadsOn(path: Path | undefined): number[] {
  const threads: number[] = [];
  for (let link = path; link; link = link.earlier) threads.push(link.thread);
  return threads.reverse();
}

function isTaken({ state, path }: Branch): boolean {
  return state?.taken.includes(path?.thread as number) === true;
}

/** Branches by a small number, the lowest first and then the oldest. */
class Queue {
  private readonly levels: { branches: Branch[]; next: number }[] = [];

  add(level: number, branch: Branch): void {
    (this.levels[level] ??= { branches: [], next: 0 }).branches.push(branch);
  }

  first(): Branch | undefined {
    for (const level of this.levels) {
      while (level && level.next < level.branches.length) {
        if (!isTaken(level.branches[level.next])) return level.branches[level.next];
        level.next++;
      }
    }
    return undefined;
  }
}

export class States {
  isDone = false;
  private hasSeenPolling = false;
  private states = new Map<bigint, State>();
  private byPreemptions = new Queue();
  private byDetours = new Queue();
  private next: Branch = { state: undefined, path: undefined, preemptions: 0, detours: 0 };
  private turns = 0;

  constructor(
    private readonly runs: Runs,
    private readonly budget: number,
    /** Far fewer states differ then. It misses outputs, and is soon at a deadlock, panic or race. */
    private readonly ignoresOutput = false,
  ) {}

  /** Every schedule with at most this many preemptions has been covered. */
  get preemptions(): number | undefined {
    const least = this.byPreemptions.first()?.preemptions ?? 0;
    const { cutShort, gap } = this.runs;
    return least > 0 && cutShort.length === 0 && !gap ? least - 1 : undefined;
  }

  /** Takes one run. */
  advance(): void {
    const { hasSeenPolling } = this;
    const position = { ...this.next };
    /** What was passed over for the sake of an unseen operation, since the last state. */
    const passedOver: Path[] = [];
    if (position.path) position.state?.taken.push(position.path.thread);
    const run = this.runs.explore(this.chooser(position, passedOver));
    if (run.halt && position.state) position.state.leadsOn = true;
    // What follows an unseen operation may turn out to end the run.
    if (endsEarly(run)) {
      for (const path of passedOver) this.add({ ...position, path, state: this.newState(path.earlier, 0, true) });
    }
    if (hasSeenPolling !== this.hasSeenPolling) return this.restart();
    // With many threads there are very many schedules with no preemption at all, so the two orders take turns.
    const next = (this.turns++ % 2 === 0 ? this.byPreemptions : this.byDetours).first();
    if (next) this.next = next;
    else if (this.runs.cost < this.budget) this.finish();
  }

  /** `position` follows the run. */
  private chooser(position: Branch, passedOver: Path[]): Chooser {
    const prefix = threadsOn(position.path);
    let runner = prefix.at(-1) ?? 0;
    let unseenPrints = 0;
    return (able, machine, depth) => {
      if (depth < prefix.length) return machine.threads[prefix[depth]];
      const enabled = this.withoutEndless(able);
      if (!this.hasSeenPolling && machine.threads.some(({ next }) => next.action === "poll")) {
        this.hasSeenPolling = true;
        return undefined;
      }
      const pathTo = ({ id }: Thread): Path => ({ thread: id, earlier: position.path });
      const skipsPrints = this.ignoresOutput && unseenPrints < MOST_UNSEEN_PRINTS;
      const unseen = enabled.find(({ next }) => this.isUnseen(next.action) || (skipsPrints && next.action === "print"));
      passedOver.length = 0;
      if (unseen) {
        passedOver.push(...enabled.filter((thread) => thread !== unseen).map(pathTo));
        position.path = pathTo(unseen);
        if (unseen.next.action === "print") unseenPrints++;
        return unseen;
      }
      if (this.runs.cost >= this.budget) {
        this.add({ ...position, state: this.newState(position.path, 0, true) });
        return undefined;
      }

      unseenPrints = 0;
      const state = (position.state = this.arrive(machine, position));
      const stays = machine.registers.turnLeft > 0 ? enabled.find(({ id }) => id === runner) : undefined;
      const usual = stays ?? inTurn(enabled, machine);
      const preemptions = position.preemptions + (stays ? 1 : 0);
      for (const thread of enabled) {
        if (thread === usual || state.taken.includes(thread.id)) continue;
        this.add({ state, path: pathTo(thread), preemptions, detours: position.detours + 1 });
      }
      if (state.taken.includes(usual.id)) return undefined;
      state.taken.push(usual.id);
      position.path = pathTo(usual);
      runner = usual.id;
      return usual;
    };
  }

  /** A thread that has run away with a run goes last, so that the endings of the others are found. */
  private withoutEndless(enabled: Thread[]): Thread[] {
    const others = enabled.filter(({ id }) => !this.runs.endless.has(id));
    return others.length > 0 ? others : enabled;
  }

  private isUnseen(action: Action): boolean {
    return UNSEEN.includes(action) || (!this.hasSeenPolling && SEEN_BY_POLLING.includes(action));
  }

  private arrive(machine: Machine, { state: source, path }: Branch): State {
    const { value, size } = new Fingerprint(machine, !this.ignoresOutput);
    this.runs.cost += size;
    const state = this.states.get(value) ?? this.newState(path, machine.stdout.length + machine.stderr.length, false);
    this.states.set(value, state);
    if (source) {
      state.sources.push(source);
      source.leadsOn ||= state.printed > source.printed;
    }
    return state;
  }

  private newState(path: Path | undefined, printed: number, leadsOn: boolean): State {
    return { path, printed, taken: [], sources: [], leadsOn };
  }

  private add(branch: Branch): void {
    this.byPreemptions.add(branch.preemptions, branch);
    this.byDetours.add(branch.detours, branch);
  }

  private restart(): void {
    this.states = new Map();
    this.byPreemptions = new Queue();
    this.byDetours = new Queue();
    this.next = { state: undefined, path: undefined, preemptions: 0, detours: 0 };
  }

  /** A state that leads neither to an end nor to more output is one in which the threads poll for ever. */
  private finish(): void {
    this.isDone = true;
    // Neither of these has followed every way on from its states.
    if (this.ignoresOutput || this.runs.endless.size > 0) return;
    const leading = [...this.states.values()].filter(({ leadsOn }) => leadsOn);
    for (const { sources } of leading) {
      for (const source of sources) {
        if (!source.leadsOn) leading.push(source);
        source.leadsOn = true;
      }
    }
    const [start] = this.states.values();
    for (const state of this.states.values()) {
      const isEntry = state === start || state.sources.some(({ leadsOn }) => leadsOn);
      if (!state.leadsOn && isEntry) this.runs.keepSpinning(threadsOn(state.path));
    }
  }
}
