/** Each thread as a lane: what it has left to do, what it waits for, and which locks it holds. */
import type { Span } from "../../syntax/span";
import type { Machine } from "../state/machine";
import { type Action, isBehindWriter, isEnabled } from "../state/operations";
import type { Pointer } from "../state/slots";
import { RUNNING, type Thread } from "../state/threads";
import { userFrames } from "../view/frames";
import { fieldOf, libraryName } from "../view/holdings";
import { waitingItems } from "../view/k-cell";
import { innermostFrameOf, isOwning, partsOf, rootsOf } from "./reach";

const MOST_LANES = 24;
const LOCK_GUARDS: Record<string, string | undefined> = {
  MutexGuard: "a `Mutex`",
  RwLockReadGuard: "an `RwLock`, to read",
  RwLockWriteGuard: "an `RwLock`, to write",
};

export interface Lane<Range = Span> {
  id: number;
  state: "running" | "ready" | "waiting" | "ended";
  /** Its `k` cell, in short. */
  k: string;
  /** The user's code that it is at. */
  at?: Range;
  waitsFor?: string;
  holds: string[];
}

interface Holding {
  thread: Thread;
  lock: Pointer;
  noun: string;
  /** The variable with the guard, after a space, or else empty. */
  where: string;
}

const WAITS: Partial<Record<Action, string>> = {
  send: "room in a channel",
  receive: "a message",
  take: "a message",
  wait: "another thread to wake it",
  pass: "more threads at a `Barrier`",
  print: "the lock on a standard stream",
};

function nameOf({ id }: Thread): string {
  return id === 0 ? "main" : `thread ${id}`;
}

function holdingsIn(machine: Machine): Holding[] {
  const holdings = new Map<Pointer, Holding>();
  for (const { at: root, name, thread } of rootsOf(machine)) {
    for (const { at } of partsOf(root, isOwning)) {
      const noun = LOCK_GUARDS[libraryName(at.layout) ?? ""];
      const field = noun && fieldOf(at, "lock");
      const lock = field && (field.slots[field.offset] as Pointer);
      if (lock && !holdings.has(lock)) holdings.set(lock, { thread, lock, noun, where: name ? ` in \`${name}\`` : "" });
    }
  }
  return [...holdings.values()];
}

function describeWait({ threads }: Machine, waiter: Thread, holdings: Holding[]): string {
  const { action, slots, offset } = waiter.next;
  const joined = action === "join" && threads.find(({ own }) => own === slots);
  if (joined) return `${nameOf(joined)} to end`;
  if (isBehindWriter(waiter.next)) return "its turn at an `RwLock`, after a writer that is waiting";
  const holders = holdings
    .filter(({ lock }) => lock.slots === slots && lock.offset === offset)
    .map(({ thread, where }) => `${thread === waiter ? "it" : nameOf(thread)} holds${where}`);
  return holders.length > 0 ? `the lock that ${holders.join(" and ")}` : (WAITS[action] ?? "a lock");
}

function stateOf({ thread: current, halt }: Machine, thread: Thread): Lane["state"] {
  if (thread.state !== RUNNING) return "ended";
  if (thread === current && halt?.cause !== "deadlock") {
    return halt?.outcome === "finished" || halt?.outcome === "panicked" ? "ended" : "running";
  }
  return isEnabled(thread.next) ? "ready" : "waiting";
}

/** Of very many threads, those that have ended are the first to be left out. */
export function renderLanes(machine: Machine): Lane[] {
  const { threads } = machine;
  const holdings = holdingsIn(machine);
  const alive = threads.length <= MOST_LANES ? threads : threads.filter(({ state }) => state === RUNNING);
  const shown = alive.filter((thread, index) => index < MOST_LANES || thread === machine.thread);
  return shown.map((thread) => {
    const state = stateOf(machine, thread);
    const frame = innermostFrameOf(machine, thread);
    const [user] = state === "ended" ? [] : userFrames(frame, 1);
    return {
      id: thread.id,
      state,
      k: user || thread.next.action === "start" ? waitingItems(machine, frame) : ".K",
      at: user?.position.instruction.span,
      waitsFor: state === "waiting" ? describeWait(machine, thread, holdings) : undefined,
      holds: holdings.filter((holding) => holding.thread === thread).map(({ noun, where }) => noun + where),
    };
  });
}
