/** Finds data races by happens-before, which vector clocks keep. */
import { type Link, type Moment, UndefinedBehaviour } from "../signals";
import type { Pointer, Slot } from "../slots";
import { type Attempt, describeAllocation, POINTER_NOUNS } from "./faults";
import type { PointerKind } from "./borrow-stack";
import { shadowOf } from "./positions";
import { RangeMap } from "./range-map";
import type { Access } from "./shadow";

/** For each thread, the latest of its epochs that is known to have happened. A clock is never changed, only replaced. */
export type Clock = readonly number[];

export interface Clocks {
  id: number;
  clock: Clock;
  /** Its clock at its last release fence, which even a relaxed store passes on. */
  fenced: Clock;
  /** What its relaxed loads have seen, which an acquire fence makes known. */
  glimpsed: Clock;
  /** The clocks that it will go back to, the latest last. */
  kept: readonly Clock[];
}

export interface Ordering {
  acquires: boolean;
  releases: boolean;
}

/** What the race detector asks of the machine. */
export interface Threads {
  thread: Clocks;
  threads: Clocks[];
  now(): Moment;
}

const NO_ACCESSES: Access[] = [];

function joined(a: Clock, b: Clock = []): Clock {
  if (b.length === 0) return a;
  return Array.from({ length: Math.max(a.length, b.length) }, (_, id) => Math.max(a[id] ?? 0, b[id] ?? 0));
}

function ticked(clock: Clock, id: number): Clock {
  const next = Array.from({ length: Math.max(clock.length, id + 1) }, (_, other) => clock[other] ?? 0);
  next[id]++;
  return next;
}

export function knows(clock: Clock, { thread, epoch }: Access): boolean {
  return (clock[thread] ?? 0) >= epoch;
}

/** Atomic accesses do not race, unless they overlap only in part. */
function areAlike(a: Access, b: Access): boolean {
  return a.atomicSize > 0 && a.atomicSize === b.atomicSize;
}

/** Whatever would race with `earlier` races with `later` too. */
function covers(later: Access, earlier: Access): boolean {
  return (later.isWrite || !earlier.isWrite) && (later.atomicSize === 0 || areAlike(later, earlier));
}

function deedOf({ how, atomicSize }: Access, what: string): string {
  const verb = { read: "reads", write: "writes to", free: "frees" }[how as string];
  if (verb) return `${atomicSize > 0 ? "atomically " : ""}${verb} ${what}`;
  return `makes a ${POINTER_NOUNS[how as PointerKind]} to ${what}`;
}

function dataRace(earlier: Access, later: Access, what: string): UndefinedBehaviour {
  const [first, second] = [earlier, later].map(({ thread }) => (thread === 0 ? "the main thread" : `thread ${thread}`));
  const capitalised = (text: string) => text[0].toUpperCase() + text.slice(1);
  const { step, span } = earlier.moment;
  const text = capitalised(`${first} ${deedOf(earlier, what)} here.`);
  const links: Link[] = span ? [{ step, span, role: "end", text }] : [];
  const last = capitalised(`${second} ${deedOf(later, "it")} here, and nothing orders this after what ${first} did.`);
  const message = `data race: ${first} ${deedOf(earlier, what)} and ${second} ${deedOf(later, "it")}, with nothing to order the two`;
  return new UndefinedBehaviour("data-race", message, { links, last });
}

export class Races {
  /** What each lock, atomic and channel passes on to whoever acquires it, by its place. */
  released = new Map<Slot[], Map<number, Clock>>();

  constructor(private readonly machine: Threads) {}

  /** All that the running thread has done happens before all that its child does. */
  spawn(child: Clocks): void {
    const { thread } = this.machine;
    child.clock = ticked(thread.clock, child.id);
    this.tick();
  }

  acquire({ slots, offset }: Pick<Pointer, "slots" | "offset">): void {
    const { thread } = this.machine;
    thread.clock = joined(thread.clock, this.released.get(slots)?.get(offset));
  }

  release({ slots, offset }: Pick<Pointer, "slots" | "offset">): void {
    if (this.machine.threads.length === 1) return;
    const clocks = this.clocksIn(slots);
    clocks.set(offset, joined(this.machine.thread.clock, clocks.get(offset)));
    this.tick();
  }

  keepClock(): void {
    const { thread } = this.machine;
    thread.kept = [...thread.kept, thread.clock];
  }

  /** Forgets what the thread has learnt of the others since `keepClock`. */
  restoreClock(): void {
    const { thread } = this.machine;
    const kept = thread.kept.at(-1);
    thread.kept = thread.kept.slice(0, -1);
    if (kept) thread.clock = kept.with(thread.id, thread.clock[thread.id]);
  }

  /** A read and write in one continues what earlier writes released, and a plain store ends it. */
  atomic(attempt: Attempt | undefined, place: Pointer, reads: boolean, writes: boolean, order: Ordering): void {
    const { thread, threads } = this.machine;
    if (threads.length === 1) return;
    const clocks = this.clocksIn(place.slots);
    const seen = reads ? clocks.get(place.offset) : undefined;
    if (order.acquires) thread.clock = joined(thread.clock, seen);
    else thread.glimpsed = joined(thread.glimpsed, seen);
    if (attempt) this.access(attempt, writes, true);
    if (!writes) return;
    clocks.set(place.offset, joined(order.releases ? thread.clock : thread.fenced, seen));
    if (order.releases) this.tick();
  }

  fence({ acquires, releases }: Ordering): void {
    const { thread } = this.machine;
    if (acquires) thread.clock = joined(thread.clock, thread.glimpsed);
    if (!releases) return;
    thread.fenced = thread.clock;
    this.tick();
  }

  /** Throws if an earlier access to these bytes conflicts with this one, and is not known to have happened. */
  access({ allocation, from, to, how }: Attempt, isWrite: boolean, isAtomic = false): void {
    const { id, clock } = this.machine.thread;
    const shadow = shadowOf(allocation);
    const access: Access = {
      thread: id,
      epoch: clock[id],
      isWrite,
      atomicSize: isAtomic ? to - from : 0,
      how,
      moment: this.machine.now(),
    };
    shadow.accesses ??= new RangeMap(shadow.size, NO_ACCESSES);
    shadow.accesses.update(from, to, (accesses) => {
      const isRival = (other: Access) => (isWrite || other.isWrite) && !areAlike(access, other);
      const rival = accesses.findLast((other) => isRival(other) && !knows(clock, other));
      if (rival) throw dataRace(rival, access, describeAllocation(allocation));
      return [...accesses.filter((other) => !(knows(clock, other) && covers(access, other))), access];
    });
  }

  save(): () => void {
    const copyOf = (released: Races["released"]) => new Map([...released].map(([key, map]) => [key, new Map(map)]));
    const kept = copyOf(this.released);
    return () => void (this.released = copyOf(kept));
  }

  private clocksIn(slots: Slot[]): Map<number, Clock> {
    let clocks = this.released.get(slots);
    if (!clocks) this.released.set(slots, (clocks = new Map<number, Clock>()));
    return clocks;
  }

  private tick(): void {
    const { thread } = this.machine;
    thread.clock = ticked(thread.clock, thread.id);
  }
}
