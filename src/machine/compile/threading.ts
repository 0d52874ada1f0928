/** The natives of threads, and their choice points. Without a schedule, a choice point compiles to nothing. */
import { UNIT } from "../../types/type";
import type { CallSite } from "../natives/native";
import { followText } from "../natives/values";
import { runOf } from "../state/bytes/shapes";
import type { Effect } from "../state/code";
import type { Layout } from "../state/layout";
import type { Machine } from "../state/machine";
import { rangeOf } from "../state/memory/positions";
import type { Ordering, Races } from "../state/memory/races";
import { ACTIONS, freeOperation, type Operation } from "../state/operations";
import { Pointer, type Slot, toInteger } from "../state/slots";
import { endThread, reachOperation, spawn, switchThread, wakeAll } from "../state/switching";
import { FINISHED, HAS_ENDED, PANICKED } from "../state/threads";
import type { Assembler, Label } from "./assembler";
import { callPointer } from "./frames";
import { argumentSlotsOf, setSlots, using } from "./shape";
import { countsMatter, numbersMatter } from "./observed";

export type BuiltIn = (assembler: Assembler, site: CallSite) => void;
type Native<Result> = (site: CallSite, slots: Slot[], machine: Machine) => Result;

/** A thread that yields in a loop must let a sleeping one wake in the end. */
const NANOSECONDS_PER_YIELD = 100_000;

/** In the order of the variants of `atomic::Ordering`. */
const ORDERINGS: Ordering[] = [
  { acquires: false, releases: false },
  { acquires: false, releases: true },
  { acquires: true, releases: false },
  { acquires: true, releases: true },
  { acquires: true, releases: true },
];

/** A native that only computes its result, which is `()` if it gives none. */
export function computing(compute: Native<Slot | void>): BuiltIn {
  return (assembler, site) => {
    const effect: Effect = (slots, machine) => {
      slots[site.result] = compute(site, slots, machine) ?? 0;
    };
    assembler.effect(using(argumentSlotsOf(site), [site.result], effect));
  };
}

/** Under a schedule, the thread stops here until it is chosen. With no operation it goes straight on. */
function assembleChoice(assembler: Assembler, next: (slots: Slot[], machine: Machine) => Operation | undefined): void {
  if (assembler.loader.isScheduled)
    assembler.transfer((slots, machine) => reachOperation(machine, next(slots, machine)));
}

export function assembleExit(assembler: Assembler): void {
  assembleChoice(assembler, (_, { streams }) => freeOperation("exit", streams, -1));
}

/** A stream is a lock that its holder may take again. It has two slots: how often it is held, and by whom. */
export function assembleStreamWait(assembler: Assembler, stream: (slots: Slot[]) => Slot): void {
  assembleChoice(assembler, (slots, { streams, thread }) => {
    const offset = 2 * (stream(slots) as number);
    const isHolder = streams[offset] !== 0 && streams[offset + 1] === thread.id;
    return isHolder ? undefined : { action: "print", slots: streams, offset, gate: 0, least: 0, most: 0 };
  });
}

function holdStream(change: 1 | -1): Native<void> {
  return ({ args }, slots, { streams, thread }) => {
    const offset = 2 * (slots[args[0]] as number);
    streams[offset] = (streams[offset] as number) + change;
    streams[offset + 1] = streams[offset] === 0 ? 0 : thread.id;
  };
}

/** Only the second pause in a row is a choice point, for the sake of a loop that has no other. */
function pause(machine: Machine): void {
  const { thread } = machine;
  const isAgain = thread.next.action === "pause";
  thread.next = freeOperation("pause", thread.own, -1);
  reachOperation(machine, isAgain ? thread.next : undefined);
}

/** Sleeping and yielding end the thread's turn. Under a schedule that is only a hint, and time passes at once. */
function pausing(nanoseconds: Native<number>, isSleep: boolean): BuiltIn {
  return (assembler, site) =>
    assembler.transfer((slots, machine) => {
      const { registers, thread } = machine;
      const until = registers.clock + nanoseconds(site, slots, machine);
      const { isScheduled } = machine.loader;
      slots[site.result] = 0;
      if (isSleep && !isScheduled) thread.wakeAt = until;
      else registers.clock = until;
      registers.turnLeft = 0;
      if (isScheduled) return pause(machine);
      thread.next = freeOperation("poll", thread.own, -1);
      switchThread(machine);
    });
}

/** A thread's first frame, whose slots begin with the function to call and its argument. */
function assembleThread(assembler: Assembler, data: Layout): void {
  const entry = assembler.reserve(1);
  const argument = { offset: assembler.reserve(1), layout: data };
  const end = (state: typeof FINISHED | typeof PANICKED): void => {
    assembleChoice(assembler, (_, { thread }) => freeOperation("end", thread.own, HAS_ENDED));
    assembler.transfer((_, machine) => endThread(machine, state));
  };
  const panicked: Label = {};
  assembler.unwind = panicked;
  callPointer(assembler, entry, [argument], assembler.reserve(assembler.loader.layouts.of(UNIT).size));
  end(FINISHED);
  assembler.place(panicked);
  end(PANICKED);
}

const unit: BuiltIn = (assembler, { result }) => assembler.effect(setSlots([result], 0));

function announcing(next: Native<Operation>): BuiltIn {
  return (assembler, site) => {
    // The default schedule has no use for it, but the lanes show what a blocked thread waits for.
    if (assembler.loader.tracked && !assembler.loader.isScheduled)
      assembler.effect((slots, machine) => void (machine.thread.next = next(site, slots, machine)));
    assembleChoice(assembler, (slots, machine) => next(site, slots, machine));
    unit(assembler, site);
  };
}

function aroundUnseenDrop(act: (races: Races) => void): BuiltIn {
  return (assembler, site) => {
    const { isScheduled, tracked, program } = assembler.loader;
    if (isScheduled && tracked && countsMatter(program, site.types[0]) === "never")
      assembler.effect((_, { races }) => races && act(races));
    unit(assembler, site);
  };
}

export const THREADING: Record<string, BuiltIn> = {
  thread_is_scheduled: computing((_site, _slots, { loader }) => Number(loader.isScheduled)),
  thread_current: computing((_site, _slots, machine) => machine.thread.id),
  thread_own: computing(({ args }, slots, { threads }) => {
    return new Pointer(threads[slots[args[0]] as number].own, 0, undefined, undefined);
  }),
  thread_clock: computing((_site, _slots, { registers }) => {
    registers.hasReadClock = true;
    return toInteger(BigInt(registers.clock));
  }),

  thread_set_name: computing(({ args: [thread, name] }, slots, machine) => {
    machine.threads[slots[thread] as number].name = followText(slots[name], machine);
  }),

  thread_spawn(assembler, { args: [entry, data], params, result }) {
    const code = assembler.loader.define((thread) => assembleThread(thread, params[1]));
    assembler.effect((slots, machine) => {
      slots[result] = spawn(machine, code, [slots[entry], slots[data]]);
    });
  },

  thread_wake_all: computing((_site, _slots, machine) => wakeAll(machine)),

  thread_block(assembler, { result }) {
    assembler.transfer((slots, machine) => {
      slots[result] = 0;
      machine.thread.blocked = true;
      switchThread(machine);
    });
  },

  thread_sleep: pausing(({ args }, slots) => Number(slots[args[0]]), true),
  thread_yield: pausing(() => NANOSECONDS_PER_YIELD, false),

  thread_touch: announcing(({ args: [action, object] }, frame) => {
    const { slots, offset } = frame[object] as Pointer;
    return freeOperation(ACTIONS[frame[action] as number], slots, offset);
  }),

  thread_await: announcing(({ args: [action, object, gate, least, most] }, frame) => ({
    action: ACTIONS[frame[action] as number],
    slots: (frame[object] as Pointer).slots,
    offset: (frame[object] as Pointer).offset,
    gate: frame[gate] as 0 | 1,
    least: Number(frame[least]),
    most: Number(frame[most]),
  })),

  thread_count(assembler, site) {
    const [counts, isDrop] = site.args;
    if (assembler.loader.isScheduled) {
      const matters = countsMatter(assembler.loader.program, site.types[0]);
      assembleChoice(assembler, (frame) => {
        const { slots, offset } = frame[counts] as Pointer;
        const isSeen = matters === "always" || (matters === "on-drop" && frame[isDrop] === 1);
        return isSeen ? freeOperation("count", slots, offset) : undefined;
      });
    }
    unit(assembler, site);
  },

  thread_keep_clock: aroundUnseenDrop((races) => races.keepClock()),
  thread_restore_clock: aroundUnseenDrop((races) => races.restoreClock()),

  thread_await_number(assembler, site) {
    if (assembler.loader.isScheduled && numbersMatter(assembler.loader.program))
      assembleChoice(assembler, (_, { streams }) => freeOperation("number", streams, -2));
    unit(assembler, site);
  },

  thread_await_stream(assembler, site) {
    assembleStreamWait(assembler, (slots) => slots[site.args[0]]);
    unit(assembler, site);
  },

  thread_hold_stream: computing(holdStream(1)),

  thread_leave_stream(assembler, site) {
    assembleChoice(assembler, (slots, { streams }) => {
      const offset = 2 * (slots[site.args[0]] as number);
      return streams[offset] === 1 ? freeOperation("unlock", streams, offset) : undefined;
    });
    computing(holdStream(-1))(assembler, site);
  },

  thread_acquire: computing(({ args }, slots, { races }) => races?.acquire(slots[args[0]] as Pointer)),
  thread_release: computing(({ args }, slots, { races }) => races?.release(slots[args[0]] as Pointer)),
  thread_fence: computing(({ args }, slots, { races }) => races?.fence(ORDERINGS[slots[args[0]] as number])),

  thread_atomic: computing(({ args: [object, reads, writes, order], types }, slots, { races }) => {
    if (!races) return;
    const place = slots[object] as Pointer;
    const { allocation, tag } = place;
    const how = slots[writes] === 1 ? ("write" as const) : ("read" as const);
    const attempt = allocation && { allocation, tag, how, ...rangeOf(place, runOf(types[0], undefined)) };
    races.atomic(attempt, place, slots[reads] === 1, how === "write", ORDERINGS[slots[order] as number]);
  }),
};
