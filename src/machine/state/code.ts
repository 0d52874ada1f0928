/** What a body becomes once it is compiled for concrete types: a graph of operations over one flat frame. */
import type { BorrowError } from "../../borrowck";
import type { Loan } from "../../borrowck/facts";
import type { Instruction, Local, Place } from "../../cfg/body";
import type { ItemDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import type { Address, Value } from "./address";
import type { Machine } from "./machine";
import type { Use } from "./memory/borrow-stack";
import type { Occasion } from "./memory/retagging";
import type { Failure, Guard, RuleText } from "./rule-text";
import type { Panic, UndefinedBehaviour } from "./signals";
import type { Slot } from "./slots";
import type { Unit } from "./unit";

export type Effect = (slots: Slot[], machine: Machine) => void;
export type Condition = (slots: Slot[], machine: Machine) => boolean;

export const NO_EFFECT: Effect = () => {};

/** Goes on to `next`. */
export const PLAIN = 0;
/** Goes on to `next` when it returns true, and else to `other`. */
export const BRANCH = 1;
/** Changes the running frame or thread. */
export const TRANSFER = 2;
export type OpKind = typeof PLAIN | typeof BRANCH | typeof TRANSFER;

/** Where in the user's program an operation comes from. */
export interface Position {
  unit: Unit;
  point: number;
  instruction: Instruction;
}

/** Values for a rule's metavariables, by name. */
export type Bindings = Record<string, string | undefined>;

/** What a step works on, where its instruction alone does not say. The views put it into words. */
export type Subject =
  | { kind: "drop"; place: Place; address: Address }
  | { kind: "expiry"; loans: Loan[] }
  // The struct in `local` is built from `values`, or moved from `source`. Each `field` is a step of its own.
  | { kind: "struct-instance"; local: Local; values: Value[]; field?: number }
  | { kind: "struct-move"; local: Local; source: Address; field?: number }
  | { kind: "push"; address: Address; occasion: Occasion }
  | { kind: "pop"; address: Address; use: Use }
  | { kind: "interruption"; signal: Panic | UndefinedBehaviour };

/** One use of a rule: what makes an operation a visible step. */
export interface Step {
  rule: RuleText;
  span: Span;
  subject?: Subject;
  /** For a step that words itself, as a supposition does. It is asked just before the step. */
  bind?: (slots: Slot[], machine: Machine) => Bindings;
  /** It comes before or after its instruction, and takes nothing from it. */
  incidental?: boolean;
  /** It reports that the operation under way in its caller could not complete. */
  interrupts?: boolean;
  /** The item that it defines. */
  item?: ItemDef;
  /** The step that enters a function. Its frame is pushed already, but the cells do not show it yet. */
  entering?: boolean;
  /** Set when a premise has failed, so that the step will change nothing. */
  stuck?: Stuck;
}

/** Says which premises fail. */
export type Stuck = (
  slots: Slot[],
  machine: Machine,
) => { failed: { guard: Guard; failure: Failure }[]; lifetimeError?: BorrowError };

/** How many more steps and operations a run may take before it must look at its limits. */
export interface Budget {
  steps: number;
  work: number;
}

/**
 * Does all that the machine's own loop would do from one operation on, for as long as it can, and takes the cost off
 * the budget. If an operation throws, it leaves the machine at that one and returns what was thrown.
 */
export type Superblock = (machine: Machine, budget: Budget) => unknown;

export class Op {
  next!: Op;
  other!: Op;
  /** Where its frame goes on if it panics. */
  unwind: Op | undefined = undefined;
  /** These two serve only the speed of a fast run. */
  runs = 0;
  superblock: Superblock | undefined = undefined;

  constructor(
    public kind: OpKind,
    public run: Effect | Condition,
    /** How many steps it counts for: its own, and those of the steps without effect that were left out before it. */
    public cost: number,
    /** Whether it runs only while its frame unwinds. */
    public cleanup: boolean,
    public position: Position | undefined,
    public step: Step | undefined,
  ) {}
}

export class Code {
  /** A new frame's slots, with the constants in place. The arguments go first. */
  template: Slot[] = [];
  /** Where each value of several slots starts and ends in the frame. */
  readonly extents: { start: number; end: number }[] = [];
  /** Where the iterator of each `for` lies. No pointer to one outlasts the call that it is made for. */
  readonly loopStates: { start: number; end: number }[] = [];
  entry: Op | undefined = undefined;
  /** Compiles the parts that were left until a run reaches them, if there are any. */
  complete: ((machine: Machine) => void) | undefined = undefined;
  /** Set when the user steps through it. */
  unit: Unit | undefined = undefined;
  /** Library code that sees to the order of its own accesses, which are then no part of any race. */
  synchronises = false;
  isDropGlue = false;
  /** The slots that hold the `Allocation` of its variables and temporaries, when those are tracked. */
  allocationSlots: number[] = [];

  constructor(private readonly compile: (code: Code) => Op) {}

  /** Compiling waits for the first call, as most of the library is never reached. */
  prepare(): Op {
    return (this.entry ??= this.compile(this));
  }

  /** It must have no frames. */
  discard(): void {
    this.entry = this.complete = this.unit = undefined;
    this.extents.length = this.loopStates.length = 0;
  }
}

/** Its fields are `declare`d for the same reason as an `Allocation`'s. */
export class Frame {
  declare readonly code: Code;
  declare readonly slots: Slot[];
  /** The operation that is next or, in a caller, under way. */
  declare op: Op;
  declare readonly caller: Frame | undefined;
  /** Where the caller goes on after a return, and after a panic. */
  declare readonly returnTo: Op;
  declare readonly unwindTo: Op | undefined;
  /** Where the result goes among the caller's slots. */
  declare readonly result: number;
  declare readonly depth: number;
  /** The slots of this frame and all its callers. */
  declare readonly stackSize: number;

  /** The code must have been prepared. The caller is at the operation that calls. */
  constructor(code: Code, slots: Slot[], caller: Frame | undefined, result: number) {
    const entry = code.entry as Op;
    this.code = code;
    this.slots = slots;
    this.op = entry;
    this.caller = caller;
    this.returnTo = caller === undefined ? entry : caller.op.next;
    this.unwindTo = caller?.op.unwind;
    this.result = result;
    this.depth = caller === undefined ? 0 : caller.depth + 1;
    this.stackSize = caller === undefined ? slots.length : caller.stackSize + slots.length;
  }
}
