/** The operations of one run, and which of them must come before which. */
import { onlyReads, type Operation, passes } from "../../machine/state/operations";
import type { Slot } from "../../machine/state/slots";
import type { Thread } from "../../machine/state/threads";

/** For each thread, the index of its latest event that comes before. It has gaps where there is none. */
type Past = number[];

export interface Event {
  thread: number;
  operation: Operation;
}

interface OrderedEvent extends Event {
  /** Its object's gates, just before it. */
  gates: Slot[];
  /** Without itself. */
  past: Past;
}

function latestIn(past: Past): number {
  return past.reduce((latest, index) => Math.max(latest, index), -1);
}

/** The indices of one object's events, and of those among them that do more than read. */
interface History {
  all: number[];
  writes: number[];
}

export class Histories {
  private readonly objects = new Map<Slot[], Map<number, History>>();

  get all(): History[] {
    return [...this.objects.values()].flatMap((objects) => [...objects.values()]);
  }

  of({ slots, offset }: Operation): History {
    let objects = this.objects.get(slots);
    if (!objects) this.objects.set(slots, (objects = new Map<number, History>()));
    let history = objects.get(offset);
    if (!history) objects.set(offset, (history = { all: [], writes: [] }));
    return history;
  }

  add(operation: Operation, index: number): void {
    const { all, writes } = this.of(operation);
    all.push(index);
    if (!onlyReads(operation)) writes.push(index);
  }
}

export class Trace {
  readonly events: OrderedEvent[] = [];
  /** By thread: its latest event, or at first the one during which it was spawned. */
  private readonly latest: number[] = [];
  private readonly histories = new Histories();

  /** Called at each choice point, and at the end. */
  noteSpawns(threads: Thread[]): void {
    while (this.latest.length < threads.length) this.latest.push(this.events.length - 1);
  }

  add({ id, next: operation }: Thread): void {
    const { slots, offset } = operation;
    const past = this.pastOf(id);
    for (const index of this.rivalsOf(operation)) {
      this.include(past, index);
      if (operation.action !== "exit" && !onlyReads(this.events[index].operation)) break;
    }
    this.latest[id] = this.events.length;
    this.histories.add(operation, this.events.length);
    this.events.push({ thread: id, operation, gates: [slots[offset], slots[offset + 1]], past });
  }

  /** The latest events that the thread's next operation conflicts with, and could have come just before. */
  racesOf({ id, next }: Thread): number[] {
    const past = this.pastOf(id);
    const races: number[] = [];
    for (const index of this.rivalsOf(next)) {
      const { thread, operation, gates } = this.events[index];
      const isOrdered = past[thread] >= index;
      const isLast = next.action !== "exit" && !onlyReads(operation);
      if (isLast && (isOrdered || races.length > 0)) break;
      if (isOrdered || !passes(next, gates[next.gate])) continue;
      races.push(index);
      if (isLast) break;
    }
    return races;
  }

  /** The threads that could go first in a run that puts the thread's next operation before the event `race`. */
  initialsAgainst(race: number, { id, next }: Thread): number[] {
    const rival = this.events[race].thread;
    const isFree = (index: number) => index > race && !(this.events[index].past[rival] >= race);
    const initials: number[] = [];
    for (let index = race + 1; index < this.events.length; index++) {
      const { thread, past } = this.events[index];
      if (isFree(index) && latestIn(past) < race) initials.push(thread);
    }
    if (this.latest[id] > race) return initials;
    for (const index of this.rivalsOf(next)) {
      if (index <= race) break;
      if (isFree(index)) return initials;
    }
    return [id, ...initials];
  }

  /** The earlier events that conflict with an operation, from the latest. For an exit, each thread's last. */
  private *rivalsOf(operation: Operation): Iterable<number> {
    if (operation.action === "exit")
      return yield* [...new Set(this.latest)].filter((i) => i >= 0).sort((a, b) => b - a);
    const { all, writes } = this.histories.of(operation);
    const rivals = onlyReads(operation) ? writes : all;
    for (let place = rivals.length - 1; place >= 0; place--) yield rivals[place];
  }

  private pastOf(thread: number): Past {
    const past: Past = [];
    if (this.latest[thread] >= 0) this.include(past, this.latest[thread]);
    return past;
  }

  private include(past: Past, index: number): void {
    const event = this.events[index];
    event.past.forEach((before, thread) => (past[thread] = Math.max(past[thread] ?? -1, before)));
    past[event.thread] = Math.max(past[event.thread] ?? -1, index);
  }
}
