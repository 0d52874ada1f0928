/** The configuration of a running program. `run/runner.ts` takes its steps. */
import type { ItemDef } from "../../resolve/defs";
import type { LineMap, Span } from "../../syntax/span";
import { U8 } from "../../types/type";
import { type Code, Frame, type Step } from "./code";
import type { Given } from "./given";
import type { Layout } from "./layout";
import { locationCount } from "./layouts";
import { describeWorkLimit, LIMITS, VALUES_PER_OPERATION, withCommas } from "./limits";
import type { Loader } from "./loader";
import { Memory } from "./memory/memory";
import { Races } from "./memory/races";
import type { Surroundings } from "./memory/watch";
import { isEnabled, type Operation } from "./operations";
import { Output } from "./output";
import { type Choice, type Scheduler, TURN } from "./schedule";
import { ABORTED, type Halt, type Moment, panic, Stop, stopAtLimit, stopInDeadlock, stopOutOfMemory } from "./signals";
import { type Allocation, copySlots, type Slot } from "./slots";
import { HAS_ENDED, newThread, roundRobin, RUNNING, type Thread } from "./threads";

/** Joins a run to the outside as it goes. A run with a console cannot be replayed. */
export interface Console {
  print(stream: "stdout" | "stderr", text: string): void;
  /** More standard input, or nothing at its end. */
  read?(): string | undefined;
}

export interface Settings {
  maxSteps: number;
  maxWork: number;
  stdin: string;
  given?: Given;
  lines?: LineMap;
  console?: Console;
  scheduler?: Scheduler;
}

/** An item and its location in `genv`. */
export interface Definition {
  def: ItemDef;
  location: number;
  earlier: Definition | undefined;
}

/** The machine's plain state. A checkpoint copies it. */
export class Registers {
  steps = 0;
  /** Operations of any kind. */
  work = 0;
  nextLocation = 0;
  /** Calls of the user's functions. */
  time = 0;
  /** Virtual nanoseconds, which pass only while threads sleep or yield. */
  clock = 0;
  hasReadClock = false;
  hasReadSeed = false;
  stdinOffset = 0;
  endedThreads = 0;
  /** Under a schedule: the latest choice, and how many more choice points the running thread's turn has. */
  choice: Choice | undefined = undefined;
  turnLeft = TURN;
  /** The latest first. */
  definitions: Definition | undefined = undefined;
  /** Where the latest panic began. */
  panicSpan: Span | undefined = undefined;
  /** The function that `panic::set_hook` has installed. */
  panicHook: Layout | undefined = undefined;
  halt: Halt | undefined = undefined;
}

export class Machine implements Surroundings {
  registers = new Registers();
  frame: Frame;
  thread: Thread;
  threads: Thread[];
  readonly memory: Memory;
  /** Present once a run whose memory is watched has a second thread. */
  races: Races | undefined;
  /** For each standard stream: how often it is locked, and by which thread. */
  readonly streams: Slot[] = [0, 0, 0, 0, 0, 0];
  readonly stdout = new Output();
  readonly stderr = new Output();
  /** Whether a step has begun and is not yet complete. */
  midStep = false;

  constructor(
    readonly loader: Loader,
    readonly start: Code,
    readonly settings: Settings,
  ) {
    this.frame = rootFrame(start);
    this.thread = newThread(0, this.frame);
    this.thread.name = this.given("thread")[0] ?? this.thread.name;
    this.threads = [this.thread];
    const { tracked, checks, constants, layouts } = loader;
    this.memory = new Memory(this, { tracked, checks, addresses: constants.addresses, byte: layouts.of(U8) });
  }

  spend(values: number): void {
    if (values < VALUES_PER_OPERATION) return;
    const { maxWork } = this.settings;
    this.registers.work += Math.floor(values / VALUES_PER_OPERATION);
    if (this.registers.work >= maxWork) stopAtLimit(describeWorkLimit(maxWork));
  }

  /** The live heap blocks, when they are tracked. */
  get heap(): Set<Allocation> {
    return this.memory.heap;
  }

  get halt(): Halt | undefined {
    return this.registers.halt;
  }

  /** The step that comes next, when the machine is tracked and between steps. */
  get pending(): Step | undefined {
    return this.halt ? undefined : this.frame.op.step;
  }

  /** The user's code that is running, or that called the library code that is running. */
  userSpan(): Span | undefined {
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller) {
      if (frame.op.position) return frame.op.position.instruction.span;
    }
    return undefined;
  }

  /** Gives an item the next location, and its entry in `genv`. */
  define(def: ItemDef): void {
    const { registers } = this;
    const location = registers.nextLocation;
    registers.definitions = { def, location, earlier: registers.definitions };
    const allocation = def.kind === "static" ? this.loader.constants.allocationOf(def) : undefined;
    if (allocation) allocation.location = location;
    registers.nextLocation += allocation ? locationCount(allocation.layout) : 1;
  }

  /** Pushes a frame whose arguments are in `slots` already. */
  enter(code: Code, slots: Slot[], result: number): void {
    const frame = new Frame(code, slots, this.frame, result);
    if (frame.stackSize > LIMITS.memory || frame.depth > LIMITS.depth) overflowStack(frame);
    this.frame = frame;
  }

  /** Pops the frame, and hands the caller the `size` slots at `offset`. */
  leave(offset: number, size: number): void {
    const { slots, result, returnTo } = this.frame;
    const caller = this.frame.caller as Frame;
    if (size === 1) caller.slots[result] = slots[offset];
    else copySlots(slots, offset, caller.slots, result, size);
    caller.op = returnTo;
    this.frame = caller;
  }

  /** Pops frames until one has something to drop. */
  unwindFrame(): void {
    for (;;) {
      const { unwindTo } = this.frame;
      this.endLocals(this.frame);
      const caller = (this.frame = this.frame.caller as Frame);
      if (unwindTo) {
        caller.op = unwindTo;
        return;
      }
      if (caller.op.cleanup) {
        this.print("stderr", "the thread panicked again while it was dealing with a panic: aborting\n");
        throw new Stop({ outcome: "panicked", message: this.thread.panic, exitCode: ABORTED });
      }
    }
  }

  /** Ends what lasts only as long as a call: its claims on its arguments, and its variables. */
  endLocals(frame: Frame): void {
    const { code, slots } = frame;
    this.memory.watch?.aliasing?.endProtections(frame);
    for (const offset of code.allocationSlots) {
      const allocation = slots[offset] as Allocation | undefined;
      if (allocation?.alive) this.memory.freeLocal(allocation);
    }
  }

  spawn(code: Code, args: Slot[]): number {
    const { threads, registers } = this;
    if (threads.length - registers.endedThreads >= LIMITS.threads)
      stopAtLimit(`the program reached the limit of ${LIMITS.threads} threads`);
    if (threads.length > LIMITS.spawns)
      stopAtLimit(`the program reached the limit of ${withCommas(LIMITS.spawns)} spawns in one run`);
    const frame = rootFrame(code);
    copySlots(args, 0, frame.slots, 0, args.length);
    const thread = newThread(threads.length, frame);
    this.watchRaces()?.spawn(thread);
    return threads.push(thread) - 1;
  }

  endThread(state: Thread["state"]): void {
    const { thread } = this;
    thread.state = state;
    thread.own[HAS_ENDED] = 1;
    this.registers.endedThreads++;
    this.races?.release({ slots: thread.own, offset: HAS_ENDED });
    this.wakeAll();
    if (this.loader.isScheduled) this.choose();
    else this.switchThread();
  }

  /** By the default schedule: completes the operation under way, and lets the next thread run. */
  switchThread(): void {
    const { registers } = this;
    const next = roundRobin(this.threads, this.thread, registers.clock);
    registers.clock = Math.max(registers.clock, next.wakeAt);
    this.frame.op = this.frame.op.next;
    this.resume(next);
  }

  /** Under a schedule: the thread stops before `operation`, until it is chosen. */
  reach(operation: Operation | undefined): void {
    this.frame.op = this.frame.op.next;
    if (!operation) return;
    this.thread.next = operation;
    if (this.threads.length > 1 || !isEnabled(operation)) this.choose();
  }

  private choose(): void {
    const { registers } = this;
    const enabled = this.threads.filter(({ state, next }) => state === RUNNING && isEnabled(next));
    if (enabled.length === 0) stopInDeadlock();
    this.thread.frame = this.frame;
    const next = (this.settings.scheduler as Scheduler)(enabled, this);
    if (enabled.length > 1) {
      const earlier = registers.choice;
      const index = earlier ? earlier.index + 1 : 0;
      registers.choice = {
        index,
        step: this.now().step,
        enabled: enabled.map(({ id }) => id),
        chosen: next.id,
        earlier,
      };
    }
    registers.turnLeft = next === this.thread ? registers.turnLeft - 1 : TURN;
    this.resume(next);
  }

  private resume(next: Thread): void {
    this.thread.frame = this.frame;
    this.thread = next;
    this.frame = next.frame;
  }

  /** Until the first spawn, every access happens before all that other threads will do. */
  private watchRaces(): Races | undefined {
    const { watch } = this.memory;
    if (this.races || !watch || this.loader.checks.ignoresRaces) return this.races;
    const races = (this.races = new Races(this));
    watch.observer = (attempt, use) => {
      if (this.threads.length > 1 && !this.isSynchronising()) races.access(attempt, use === "write");
    };
    return races;
  }

  private isSynchronising(): boolean {
    for (let frame: Frame | undefined = this.frame; frame && !frame.code.unit; frame = frame.caller) {
      if (frame.code.synchronises) return true;
    }
    return false;
  }

  wakeAll(): void {
    for (const thread of this.threads) thread.blocked = false;
  }

  /** The frames of every thread that has not ended. */
  allFrames(): Frame[] {
    const frames: Frame[] = [];
    this.thread.frame = this.frame;
    for (const thread of this.threads) {
      if (thread.state !== RUNNING && thread !== this.thread) continue;
      for (let frame: Frame | undefined = thread.frame; frame; frame = frame.caller) frames.push(frame);
    }
    return frames;
  }

  now(): Moment {
    return { step: this.registers.steps + (this.midStep ? 0 : 1), span: this.userSpan() };
  }

  isOnStack(slots: Slot[]): boolean {
    return this.allFrames().some((frame) => frame.slots === slots);
  }

  /** Whether the user's innermost operation is a drop, so that freed memory that it meets was freed by another owner. */
  isDropping(): boolean {
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller) {
      if (frame.code.isDropGlue) return true;
      if (frame.code.unit) return false;
    }
    return false;
  }

  /** Also true of a drop that needs no call, such as a `String`'s. */
  isAtDrop(): boolean {
    return this.frame.op.position?.instruction.kind === "drop" || this.isDropping();
  }

  panic(message: string): never {
    return panic(message);
  }

  print(stream: "stdout" | "stderr", text: string): void {
    this[stream].write(text);
    this.settings.console?.print(stream, text);
  }

  given(list: keyof Given): string[] {
    if (list === "seed") this.registers.hasReadSeed = true;
    return this.settings.given?.[list] ?? [];
  }

  readLine(): string {
    const { settings } = this;
    const start = this.registers.stdinOffset;
    while (!settings.stdin.includes("\n", start)) {
      const more = settings.console?.read?.();
      if (more === undefined) break;
      settings.stdin += more;
      if (settings.stdin.length > LIMITS.memory) stopOutOfMemory();
    }
    const { stdin } = settings;
    const end = stdin.indexOf("\n", start) + 1 || stdin.length;
    this.registers.stdinOffset = end;
    return stdin.slice(start, end);
  }
}

function rootFrame(code: Code): Frame {
  code.prepare();
  return new Frame(code, code.template.slice(), undefined, 0);
}

function overflowStack({ depth }: Frame): never {
  if (depth < LIMITS.depth / 100) stopOutOfMemory();
  const count = withCommas(depth - 1);
  return stopAtLimit(`calls nest ${count} deep, which is the limit on call depth: Rust would overflow its stack`);
}
