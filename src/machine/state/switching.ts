/** Starting and ending threads, and passing the machine from one to the next. */
import type { Code, Frame } from "./code";
import { LIMITS, withCommas } from "./limits";
import { type Machine, rootFrame } from "./machine";
import { Races } from "./memory/races";
import { isEnabled, type Operation } from "./operations";
import { type Scheduler, TURN } from "./schedule";
import { stopAtLimit, stopInDeadlock } from "./signals";
import { copySlots, type Slot } from "./slots";
import { HAS_ENDED, newThread, roundRobin, RUNNING, type Thread } from "./threads";

export function spawn(machine: Machine, code: Code, args: Slot[]): number {
  const { threads, registers } = machine;
  if (threads.length - registers.endedThreads >= LIMITS.threads)
    stopAtLimit(`the program reached the limit of ${LIMITS.threads} threads`);
  if (threads.length > LIMITS.spawns)
    stopAtLimit(`the program reached the limit of ${withCommas(LIMITS.spawns)} spawns in one run`);
  const frame = rootFrame(code);
  copySlots(args, 0, frame.slots, 0, args.length);
  const thread = newThread(threads.length, frame);
  watchRaces(machine)?.spawn(thread);
  return threads.push(thread) - 1;
}

export function endThread(machine: Machine, state: Thread["state"]): void {
  const { thread } = machine;
  thread.state = state;
  thread.own[HAS_ENDED] = 1;
  machine.registers.endedThreads++;
  machine.races?.release({ slots: thread.own, offset: HAS_ENDED });
  wakeAll(machine);
  if (machine.loader.isScheduled) choose(machine);
  else switchThread(machine);
}

/** By the default schedule: completes the operation under way, and lets the next thread run. */
export function switchThread(machine: Machine): void {
  const { registers } = machine;
  const next = roundRobin(machine.threads, machine.thread, registers.clock);
  registers.clock = Math.max(registers.clock, next.wakeAt);
  machine.frame.op = machine.frame.op.next;
  resume(machine, next);
}

/** Under a schedule: the thread stops before `operation`, until it is chosen. */
export function reachOperation(machine: Machine, operation: Operation | undefined): void {
  machine.frame.op = machine.frame.op.next;
  if (!operation) return;
  machine.thread.next = operation;
  if (machine.threads.length > 1 || !isEnabled(operation)) choose(machine);
}

function choose(machine: Machine): void {
  const { registers } = machine;
  const enabled = machine.threads.filter(({ state, next }) => state === RUNNING && isEnabled(next));
  if (enabled.length === 0) stopInDeadlock();
  machine.thread.frame = machine.frame;
  const next = (machine.settings.scheduler as Scheduler)(enabled, machine);
  if (enabled.length > 1) {
    const earlier = registers.choice;
    const index = earlier ? earlier.index + 1 : 0;
    registers.choice = {
      index,
      step: machine.now().step,
      enabled: enabled.map(({ id }) => id),
      chosen: next.id,
      earlier,
    };
  }
  registers.turnLeft = next === machine.thread ? registers.turnLeft - 1 : TURN;
  resume(machine, next);
}

function resume(machine: Machine, next: Thread): void {
  machine.thread.frame = machine.frame;
  machine.thread = next;
  machine.frame = next.frame;
}

/** Until the first spawn, every access happens before all that other threads will do. */
function watchRaces(machine: Machine): Races | undefined {
  const { watch } = machine.memory;
  if (machine.races || !watch || machine.loader.checks.ignoresRaces) return machine.races;
  const races = (machine.races = new Races(machine));
  watch.observer = (attempt, use) => {
    if (machine.threads.length > 1 && !isSynchronising(machine)) races.access(attempt, use === "write");
  };
  return races;
}

function isSynchronising(machine: Machine): boolean {
  for (let frame: Frame | undefined = machine.frame; frame && !frame.code.unit; frame = frame.caller) {
    if (frame.code.synchronises) return true;
  }
  return false;
}

export function wakeAll(machine: Machine): void {
  for (const thread of machine.threads) thread.blocked = false;
}
