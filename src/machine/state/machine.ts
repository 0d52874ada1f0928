/** The configuration of a running program. `run/runner.ts` takes its steps. */
import type { ItemDef } from "../../resolve/defs";
import type { LineMap, Span } from "../../syntax/span";
import { U8 } from "../../types/type";
import { type Code, Frame, type Position, type Step } from "./code";
import type { Given } from "./given";
import { locationCount } from "./layouts";
import { describeWorkLimit, LIMITS, VALUES_PER_OPERATION, withCommas } from "./limits";
import type { Loader } from "./loader";
import { Memory } from "./memory/memory";
import type { Races } from "./memory/races";
import type { Surroundings } from "./memory/watch";
import { Output } from "./output";
import { Registers } from "./registers";
import type { Scheduler } from "./schedule";
import { ABORTED, type Halt, type Moment, panic, Stop, stopAtLimit, stopOutOfMemory } from "./signals";
import { type Allocation, copySlots, type Slot } from "./slots";
import { newThread, RUNNING, type Thread } from "./threads";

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
      const { position } = frame.op;
      if (position) return this.spanOf(position);
    }
    return undefined;
  }

  private spanOf({ unit: { body }, instruction: { span } }: Position): Span {
    const { revisions } = this.loader;
    if (!revisions) return span;
    return { ...span, from: revisions.offsetNow(body, span.from), to: revisions.offsetNow(body, span.to) };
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

/** The first frame of a thread. */
export function rootFrame(code: Code): Frame {
  code.prepare();
  return new Frame(code, code.template.slice(), undefined, 0);
}

function overflowStack({ depth }: Frame): never {
  if (depth < LIMITS.depth / 100) stopOutOfMemory();
  const count = withCommas(depth - 1);
  return stopAtLimit(`calls nest ${count} deep, which is the limit on call depth: Rust would overflow its stack`);
}
