/** The configuration of a running program, and the loop that takes its steps. */
import type { ItemDef } from "../../resolve/defs";
import { asCannotJudge } from "../../syntax/problem";
import type { LineMap, Span } from "../../syntax/span";
import { addressOf, heapBytes, type Mapping } from "./addresses";
import { BRANCH, type Code, type Exit, Frame, type Op, PLAIN, type Step } from "./code";
import { compileSuperblock } from "../speed/superblocks";
import type { Layout } from "./layout";
import { LIMITS, withCommas } from "./limits";
import type { Loader } from "../run/loader";
import { copySlots, isDangling, newSlots, Pointer, type Slot, Allocation } from "./slots";
import type { Given } from "../natives/given";
import type { Host } from "../natives/native";
import { Output } from "./output";
import { ABORTED, type Halt, panic, Panic, Stop, stopAtLimit, stopOutOfMemory, UndefinedBehaviour } from "./signals";
import { newThread, nextThread, type Thread } from "./threads";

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
  heapSize = 0;
  /** The heap's addresses are never used again. */
  nextAddress = 0;
  mappings: Mapping | undefined = undefined;
  stdinOffset = 0;
  /** The latest first. */
  definitions: Definition | undefined = undefined;
  /** Where the latest panic began. */
  panicSpan: Span | undefined = undefined;
  /** The function that `panic::set_hook` has installed. */
  panicHook: Layout | undefined = undefined;
  halt: Halt | undefined = undefined;
}

/** How many operations to run before looking at the limits. It keeps the loop's counters small integers. */
const SLICE = 1_000_000;

/** What the objects around one allocation take, in slots. */
const ALLOCATION_OVERHEAD = 24;

/** How often an operation of a fast run must have run before it is worth the time that each of these takes. */
const INLINE_AFTER = 200;
const COMPILE_AFTER = 3_000;

export class Machine implements Host {
  registers = new Registers();
  frame: Frame;
  thread: Thread;
  threads: Thread[];
  /** The live allocations, when they are tracked. */
  heap = new Set<Allocation>();
  readonly stdout = new Output();
  readonly stderr = new Output();
  /** Whether `step` ran out of budget before its step was complete. */
  midStep = false;
  /** The allocations of this step. Only those that outlive it take a location. */
  private fresh: Allocation[] = [];
  private readonly exit: Exit = { next: undefined, steps: 0, work: 0 };

  constructor(
    readonly loader: Loader,
    start: Code,
    readonly settings: Settings,
  ) {
    this.frame = rootFrame(start);
    this.thread = newThread(0, this.frame);
    this.thread.name = this.given("thread")[0] ?? this.thread.name;
    this.threads = [this.thread];
  }

  get halt(): Halt | undefined {
    return this.registers.halt;
  }

  /** The step that comes next, when the machine is tracked and between steps. */
  get pending(): Step | undefined {
    return this.halt ? undefined : this.frame.op.step;
  }

  runToEnd(): Halt {
    while (!this.halt) {
      if (this.loader.tracked) this.step(SLICE);
      else this.execute(Math.min(SLICE, this.settings.maxSteps - this.registers.steps), SLICE);
    }
    return this.halt;
  }

  /** Takes one step, with the silent operations after it. Returns false if `budget` operations did not complete it. */
  step(budget: number): boolean {
    this.midStep = !this.execute(this.midStep ? 0 : 1, Math.min(budget, SLICE));
    if (this.midStep) return false;
    if (this.fresh.length > 0) {
      for (const allocation of this.fresh) if (allocation.alive) allocation.location = this.registers.nextLocation++;
      this.fresh = [];
    }
    return true;
  }

  /** Returns true when it stops for want of steps or at the end of the run, and false for want of operations. */
  private execute(stepsAllowed: number, workAllowed: number): boolean {
    const { registers, settings, exit } = this;
    const isFast = !this.loader.tracked;
    let steps = stepsAllowed;
    let work = workAllowed;
    while (!registers.halt) {
      let { op, slots } = this.frame;
      try {
        while (op.cost <= steps && work > 0) {
          const { superblock } = op;
          if (superblock !== undefined && superblock.mostSteps <= steps) {
            superblock.run(slots, this, Math.min(steps - superblock.mostSteps, work), exit);
            steps -= exit.steps;
            work -= exit.work;
            if (exit.next === undefined) ({ op, slots } = this.frame);
            else op = exit.next;
            continue;
          }
          if (isFast && (++op.runs === INLINE_AFTER || op.runs === COMPILE_AFTER)) this.speedUp(op);
          steps -= op.cost;
          work--;
          if (op.kind === PLAIN) {
            op.run(slots, this);
            op = op.next;
          } else if (op.kind === BRANCH) {
            op = op.run(slots, this) ? op.next : op.other;
          } else {
            this.frame.op = op;
            op.run(slots, this);
            ({ op, slots } = this.frame);
          }
        }
        this.frame.op = op;
        break;
      } catch (signal) {
        this.frame.op = op;
        this.interrupt(signal);
      }
    }
    registers.steps += stepsAllowed - steps;
    registers.work += workAllowed - work;
    if (registers.halt) return true;

    const { cost } = this.frame.op;
    if (registers.steps + cost > settings.maxSteps) {
      this.stopAtStepLimit();
    } else if (cost <= steps && registers.work >= settings.maxWork) {
      const limit = withCommas(settings.maxWork);
      this.stop({
        outcome: "limit",
        message: `the run reached the limit of ${limit} operations, the library's included`,
      });
    }
    return cost > steps || registers.halt !== undefined;
  }

  private speedUp(op: Op): void {
    const { inline } = op;
    this.frame.op = op;
    op.inline = undefined;
    if (inline) inline(this);
    else if (op.runs === COMPILE_AFTER) op.superblock = compileSuperblock(op);
  }

  stopAtStepLimit(): void {
    const { maxSteps } = this.settings;
    this.registers.steps = maxSteps;
    this.stop({ outcome: "limit", message: `the run reached the limit of ${withCommas(maxSteps)} steps` });
  }

  private interrupt(signal: unknown): void {
    if (signal instanceof Panic || signal instanceof UndefinedBehaviour) {
      const code = this.loader.interruption(signal, this.userSpan());
      code.prepare();
      this.frame = new Frame(code, code.template.slice(), this.frame, 0);
    } else if (signal instanceof Stop) {
      this.stop(signal.halt);
    } else {
      const refusal = asCannotJudge(signal);
      if (!refusal) throw signal;
      const lead = refusal.reason === "limit" ? "this is past a limit of KRust:" : "KRust does not support";
      this.stop({ outcome: refusal.reason, message: `${lead} ${refusal.feature}` });
    }
  }

  private stop(halt: Halt): void {
    this.registers.halt = { span: this.userSpan(), ...halt };
  }

  /** The user's code that is running, or that called the library code that is running. */
  userSpan(): Span | undefined {
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller) {
      if (frame.op.position) return frame.op.position.instruction.span;
    }
    return undefined;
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

  endLocals({ code, slots }: Frame): void {
    for (const offset of code.allocationSlots) {
      const allocation = slots[offset] as Allocation | undefined;
      if (allocation) allocation.alive = false;
    }
  }

  spawn(code: Code, args: Slot[]): number {
    if (this.threads.length >= LIMITS.threads)
      stopAtLimit(`the program reached the limit of ${LIMITS.threads} threads`);
    const frame = rootFrame(code);
    copySlots(args, 0, frame.slots, 0, args.length);
    return this.threads.push(newThread(this.threads.length, frame)) - 1;
  }

  /** Completes the operation under way, and lets the next thread run. */
  switchThread(): void {
    const { registers } = this;
    const next = nextThread(this.threads, this.thread, registers.clock);
    registers.clock = Math.max(registers.clock, next.wakeAt);
    this.frame.op = this.frame.op.next;
    this.thread.frame = this.frame;
    this.thread = next;
    this.frame = next.frame;
  }

  wakeAll(): void {
    for (const thread of this.threads) thread.blocked = false;
  }

  allocate(element: Layout, count: number): Pointer {
    const size = element.size * Number(count);
    if (this.registers.heapSize + size > LIMITS.memory) stopOutOfMemory();
    this.registers.heapSize += size + ALLOCATION_OVERHEAD;
    const allocation = new Allocation("heap", newSlots(size), 0, element, count, -1);
    allocation.address = this.registers.nextAddress;
    this.registers.nextAddress += heapBytes(element, size);
    if (this.loader.tracked) {
      this.heap.add(allocation);
      this.fresh.push(allocation);
    }
    return new Pointer(allocation.slots, 0, undefined, allocation);
  }

  free({ allocation }: Pointer): void {
    if (allocation?.kind !== "heap") return;
    if (!allocation.alive) throw this.misuse(allocation, true);
    allocation.alive = false;
    this.registers.heapSize -= allocation.slots.length + ALLOCATION_OVERHEAD;
    if (this.loader.tracked) this.heap.delete(allocation);
  }

  /** Only a run that goes on past a failed premise can meet memory that is gone. */
  touch(pointer: Pointer): void {
    if (this.loader.unchecked) this.demandAlive(pointer);
  }

  private demandAlive(pointer: Pointer): void {
    const { allocation } = pointer;
    if (allocation !== undefined && !allocation.alive) throw this.misuse(allocation, this.isDropping());
    if (isDangling(pointer)) {
      const owner = allocation?.name ? `\`${allocation.name}\`` : "an enum";
      const message = `use after free: a reference into ${owner} is used after another variant has replaced its target`;
      throw new UndefinedBehaviour("use-after-free", message);
    }
  }

  /** Whether the user's innermost operation is a drop, so that freed memory that it meets was freed by another owner. */
  private isDropping(): boolean {
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller) {
      if (this.loader.isDropGlue(frame.code)) return true;
      if (frame.code.unit) return false;
    }
    return false;
  }

  private misuse({ kind, location, name }: Allocation, freeing: boolean): UndefinedBehaviour {
    const at = location < 0 ? "" : ` at location ${location}`;
    if (kind !== "heap") {
      const what = name ? `\`${name}\`` : "a temporary value";
      return new UndefinedBehaviour("use-after-free", `use after free: ${what}${at} is used after its scope has ended`);
    }
    return freeing
      ? new UndefinedBehaviour("double-free", `double free: the heap memory${at} is freed again, by a second owner`)
      : new UndefinedBehaviour("use-after-free", `use after free: the heap memory${at} is used after it was freed`);
  }

  addressOf(pointer: Pointer): number {
    return addressOf(this, pointer);
  }

  panic(message: string): never {
    return panic(message);
  }

  print(stream: "stdout" | "stderr", text: string): void {
    this[stream].write(text);
    this.settings.console?.print(stream, text);
  }

  given(list: keyof Given): string[] {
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

  /** Forgets a step that is under way, before a checkpoint is restored. */
  abandonStep(): void {
    this.midStep = false;
    this.fresh = [];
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
