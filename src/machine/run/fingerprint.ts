/**
 * A hash of all that decides how a run goes on from a choice point, so that a search knows a state that it has been in.
 * Arrays of slots are numbered as they are reached, so it does not matter in which order they were allocated.
 */
import { isFormatValue } from "../natives/format-value";
import type { Frame } from "../state/code";
import type { Machine } from "../state/machine";
import { type Clock, knows } from "../state/memory/races";
import { viewOf } from "../state/memory/positions";
import { Allocation, Pointer, RawBytes, type Slot } from "../state/slots";
import { RUNNING } from "../state/threads";
import { deadSlotsAt } from "./dead-slots";

/** These keep the kinds of slots apart. A smaller word is a number that stands for itself. */
const [EMPTY, TEXT, POINTER, ALLOCATION, BYTES, OBJECT] = [0, 1, 2, 3, 4, 5].map((kind) => 0x51ed2700 + kind);

/** For code and layouts, which all runs of one search share. */
const identities = new WeakMap<object, number>();
let identityCount = 0;

function identityOf(object: object): number {
  let identity = identities.get(object);
  if (identity === undefined) identities.set(object, (identity = ++identityCount));
  return identity;
}

export class Fingerprint {
  /** How many words were hashed. */
  size = 0;
  private low = 0x2545f491;
  private high = 0x6c078965;
  private readonly arrays = new Map<Slot[], number>();
  private readonly allocations = new Set<Allocation>();

  constructor(
    private readonly machine: Machine,
    countsOutput: boolean,
  ) {
    const { registers, stdout, stderr, streams, threads, loader } = machine;
    if (countsOutput) for (const { text } of [stdout, stderr]) this.addText(text);
    this.add(registers.stdinOffset);
    this.addSlot(registers.hasReadClock ? registers.clock : undefined);
    this.addSlot(registers.panicHook);
    this.addArray(streams);
    const deadSlots = new Map<Slot[], Set<number> | undefined>();
    for (const thread of threads) {
      this.addArray(thread.own);
      if (thread.state !== RUNNING) continue;
      this.addText(thread.panic ?? "");
      for (let frame: Frame | undefined = thread.frame; frame; frame = frame.caller) {
        this.add(identityOf(frame.op));
        this.addArray(frame.slots);
        if (frame !== thread.frame) deadSlots.set(frame.slots, deadSlotsAt(frame.op));
      }
    }
    for (const allocation of loader.constants.statics()) this.addSlot(allocation);
    // The map grows as pointers are met.
    for (const slots of this.arrays.keys()) {
      this.add(slots.length);
      const dead = deadSlots.get(slots);
      for (let index = 0; index < slots.length; index++) if (!dead?.has(index)) this.addSlot(slots[index]);
    }
    if (machine.races) this.addOrder();
  }

  /** 64 bits. */
  get value(): bigint {
    return (BigInt(this.high) << 32n) | BigInt(this.low >>> 0);
  }

  /** Clocks only grow, so what counts is which of them know of each access that may yet be raced with. */
  private addOrder(): void {
    const { threads, races } = this.machine;
    const running = threads.filter(({ state }) => state === RUNNING);
    const clocks: Clock[] = running.flatMap(({ clock, fenced, glimpsed }) => [clock, fenced, glimpsed]);
    for (const [slots, number] of this.arrays) {
      for (const [offset, clock] of [...(races?.released.get(slots) ?? [])].sort(([a], [b]) => a - b)) {
        this.add(number);
        this.add(offset);
        clocks.push(clock);
      }
    }
    for (const { shadow } of this.allocations) {
      this.add(ALLOCATION);
      for (const { from, to, value } of shadow?.accesses?.runs() ?? []) {
        const open = value.filter((access) => !running.every(({ clock }) => knows(clock, access)));
        for (const access of open.sort((a, b) => a.thread - b.thread)) {
          for (const word of [from, to, access.thread, +access.isWrite, access.atomicSize]) this.add(word);
          for (const clock of clocks) this.add(+knows(clock, access));
        }
      }
    }
  }

  private addSlot(slot: Slot): void {
    if (slot === undefined) return this.add(EMPTY);
    if (typeof slot === "number" && slot >= 0 && slot < EMPTY && Object.is(slot | 0, slot)) return this.add(slot);
    if (typeof slot !== "object") return this.addText(String(slot));
    if (slot instanceof Pointer) return this.addPointer(slot);
    if (slot instanceof Allocation) {
      this.add(ALLOCATION + Number(slot.alive) * 16);
      if (!slot.alive) return;
      this.allocations.add(slot);
      return this.addArray(slot.slots);
    }
    if (slot instanceof RawBytes) {
      this.add(BYTES);
      return slot.bytes.forEach((byte) => this.addSlot(byte));
    }
    this.add(OBJECT);
    // Each `format_args!` makes a new object, but its place in the code has one list of formatters.
    this.add(identityOf(isFormatValue(slot) ? slot.formatters : slot));
    if (isFormatValue(slot)) for (const argument of slot.args) this.addSlot(argument);
  }

  private addPointer(pointer: Pointer): void {
    const { slots, offset, meta, allocation } = pointer;
    this.add(POINTER);
    this.addSlot(allocation);
    if (allocation?.alive === false) return;
    this.add(offset);
    this.addSlot(meta);
    if (slots === allocation?.slots) return;
    this.addSlot(viewOf(pointer)?.byte);
    this.addArray(slots);
  }

  private addArray(slots: Slot[]): void {
    let number = this.arrays.get(slots);
    if (number === undefined) this.arrays.set(slots, (number = this.arrays.size));
    this.add(number);
  }

  private addText(text: string): void {
    this.add(TEXT + text.length * 16);
    for (let index = 0; index < text.length; index++) this.add(text.charCodeAt(index));
  }

  private add(word: number): void {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high + word, 0x85ebca6b);
    this.low = low ^ (low >>> 15);
    this.high = high ^ (high >>> 13) ^ this.low;
    this.size++;
  }
}
