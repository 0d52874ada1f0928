/** Who holds what, and who waits for it, when no thread can go on. */
import { isBehindWriter } from "../../machine/state/operations";
import { RUNNING, type Thread } from "../../machine/state/threads";
import { type UserFrame, userFrames } from "../../machine/view/frames";
import { type Held, heldBy, joinableIn, libraryName } from "../../machine/view/holdings";
import { innermostFrameOf, isOwning, partsOf, type Root, rootsOf } from "../../machine/picture/reach";
import type { At } from "../../machine/view/at";
import type { Span } from "../../syntax/span";
import type { RunLabel, RunStory } from "../snapshot";
import { fieldLeadingTo } from "./fields";
import { Guards, isSamePlace } from "./guards";
import { argumentsOf, calleeNameOf, nameOfThread, type Replay } from "./replay";

const MOST_THREADS = 6;
const MOST_HOLDERS = 3;
const AWAITED = /^(Mutex|RwLock|JoinHandle|ScopedJoinHandle|Receiver|SyncSender|Condvar|Barrier)$/;

const WHY = {
  lock: "A lock is held until its guard is dropped, and a thread that waits drops nothing. The compiler rules out data races, but not deadlocks.",
  writer:
    "On Linux, a writer that waits for an `RwLock` keeps new readers out. So a thread that holds a read lock can wait for ever for a second one.",
  channel: "A receiver waits for as long as any `Sender` of its channel is alive, even one that will never send.",
  room: "A `sync_channel` holds only so many messages. When it is full, `send` waits until another thread receives one.",
  condition:
    "A wait on a `Condvar` ends only at a later `notify_one` or `notify_all`. Changing the value is not enough, and an earlier notification is not kept.",
  other: "Only another thread can end a wait, and here every thread is waiting.",
};

/** The call that a thread is blocked in. */
interface Waiting {
  thread: Thread;
  user: UserFrame;
  span: Span;
  step?: number;
}

/** What a thread waits for, in a phrase, and the labels that tell who stands in its way. */
interface Wait {
  kind: keyof typeof WHY;
  phrase: string;
  causes?: RunLabel[];
}

function awaitedBy(call: Waiting): At | undefined {
  const [receiver] = argumentsOf(call.user);
  for (const { at } of receiver ? partsOf(receiver, ({ kind }) => kind !== "weak") : [])
    if (AWAITED.test(libraryName(at.layout) ?? "")) return at;
  return undefined;
}

function nameOfHolder(holder: Thread, waiter: Thread): string {
  return holder === waiter ? "it" : nameOfThread(holder);
}

function waitForLock(replay: Replay, guards: Guards, lock: At, waiter: Thread): Wait {
  const alive = guards.of(lock).slice(0, MOST_HOLDERS);
  const noun = `a \`${libraryName(lock.layout)}\``;
  if (alive.length === 0) return { kind: "lock", phrase: `for ${noun} that is never unlocked` };
  const causes = alive.flatMap((guard) => {
    const { taken } = guard;
    const takes = taken && `${nameOfThread(taken.thread)} takes the lock with ${replay.quote(taken.span)}`;
    return [...(takes ? [replay.link("origin", taken, takes)] : []), guards.tellHolder(guard)];
  });
  const { holder, taken } = alive.find((guard) => guard.holder.thread !== waiter) ?? alive[0];
  const holds = holder.thread === waiter ? "it holds itself" : `${nameOfThread(holder.thread)} holds`;
  const where = `${holder.name ? ` in \`${holder.name}\`` : ""}${taken ? `, since line ${replay.lineOf(taken.span)}` : ""}`;
  return { kind: "lock", phrase: `for ${noun} that ${holds}${where}`, causes };
}

/** The variables or fields that hold this end of a channel. A value that is being dropped is known only as `self`. */
function holdersOfEnd(replay: Replay, otherEnd: At, name: "Sender" | "Receiver"): Root[] {
  const [channel] = heldBy(otherEnd, 1);
  const isEnd = (at: At) => libraryName(at.layout) === name && isSamePlace(heldBy(at, 1)[0].pointer, channel.pointer);
  const holdersThrough = (follows: (held: Held) => boolean) =>
    [...rootsOf(replay.machine)].flatMap((root) => {
      const part = [...partsOf(root.at, follows)].find(({ at }) => isEnd(at));
      const field = part && root.name && fieldLeadingTo(part);
      return part ? { ...root, name: field ? `${root.name}.${field}` : root.name } : [];
    });
  const owners = holdersThrough(isOwning);
  return (owners.length > 0 ? owners : holdersThrough(({ kind }) => kind !== "weak")).slice(0, MOST_HOLDERS);
}

function waitOnChannel(replay: Replay, end: At, waiter: Thread): Wait {
  const isReceiving = libraryName(end.layout) === "Receiver";
  const other = isReceiving ? "Sender" : "Receiver";
  const holders = holdersOfEnd(replay, end, other);
  const causes = holders.map(({ name, local, thread }) => {
    const holder = name ? `\`${name}\`` : "this value";
    return replay.note(local.span, `${holder}, in ${nameOfThread(thread)}, keeps a \`${other}\` alive`);
  });
  const named = holders.find(({ name }) => name);
  const keeps = named
    ? `, while ${nameOfHolder(named.thread, waiter)} still holds the \`${other}\` in \`${named.name}\``
    : "";
  if (isReceiving) return { kind: "channel", phrase: `for a message${keeps}`, causes };
  return { kind: "room", phrase: `for room in a channel${keeps}`, causes };
}

function waitAt(replay: Replay, guards: Guards, call: Waiting): Wait {
  const other = (phrase: string): Wait => ({ kind: "other", phrase });
  const callee = calleeNameOf(call.user);
  if (callee === "scope") return other("for the threads of its scope to finish");
  const awaited = awaitedBy(call);
  if (!awaited) return other(callee === "park" ? "to be unparked" : `in ${replay.quote(call.span)}`);
  const joined = joinableIn(awaited);
  if (joined) return other(`for ${nameOfThread({ id: joined.thread })} to finish`);
  const { next } = call.thread;
  if (isBehindWriter(next)) return { kind: "writer", phrase: "at an `RwLock`, behind a writer that is waiting" };
  switch (libraryName(awaited.layout)) {
    case "Condvar":
      if (next.action === "lock") return { kind: "lock", phrase: "to lock its `Mutex` again, after a `Condvar`" };
      return { kind: "condition", phrase: "for a `Condvar` to be notified" };
    case "Barrier":
      return other("for more threads to come to a `Barrier`");
    case "Receiver":
    case "SyncSender":
      return waitOnChannel(replay, awaited, call.thread);
    default:
      return waitForLock(replay, guards, awaited, call.thread);
  }
}

/** In the order of their steps. A note stays after the link that it follows. */
function inOrder(labels: RunLabel[]): RunLabel[] {
  const distinct = [
    ...new Map(labels.map((label) => [`${label.from} ${label.step} ${label.message}`, label])).values(),
  ];
  const times = new Map<RunLabel, number>();
  let time = 0;
  for (const label of distinct) {
    times.set(label, label.step ?? (label.role === "note" ? time : Number.MAX_SAFE_INTEGER));
    time = label.role === "conflict" ? 0 : (label.step ?? time);
  }
  return distinct.sort((a, b) => (times.get(a) ?? 0) - (times.get(b) ?? 0));
}

export function tellDeadlock(replay: Replay): RunStory | undefined {
  const guards = new Guards(replay);
  for (const moment of replay.moments()) guards.note(moment);
  const { machine } = replay;
  const waiting = machine.threads.filter(({ state }) => state === RUNNING);
  const waits = waiting.slice(0, MOST_THREADS).flatMap((thread) => {
    const [user] = userFrames(innermostFrameOf(machine, thread), 1);
    const call = user && { ...replay.underWayIn(user), user, thread };
    return call ? { ...waitAt(replay, guards, call), call } : [];
  });
  if (waits.length === 0) return undefined;
  const labels = waits.flatMap(({ call, phrase, causes = [] }) => [
    ...causes,
    replay.link("conflict", call, `${nameOfThread(call.thread)} waits here ${phrase}`),
  ]);
  const clauses = waits.map(({ call, phrase }) => `${nameOfThread(call.thread)} waits ${phrase}`);
  if (waiting.length > waits.length) clauses.push(`and ${waiting.length - waits.length} more wait too`);
  const { kind } =
    waits.find(({ kind }) => kind === "writer") ?? waits.find(({ kind }) => kind !== "other") ?? waits[0];
  return { kind: "deadlock", message: clauses.join("; "), labels: inOrder(labels), why: WHY[kind] };
}
