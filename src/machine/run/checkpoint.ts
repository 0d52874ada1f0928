/**
 * A checkpoint keeps a copy of each live array of slots, and restoring it writes the copies back into the same arrays.
 * So pointers, which never change, need no copying.
 */
import type { Frame, Op } from "../state/code";
import type { Machine, Registers } from "../state/machine";
import { copySlots, type Slot, type Allocation } from "../state/slots";
import { RUNNING, type Thread } from "../state/threads";

/** What keeping one more array costs beside its slots, in slots. */
const OVERHEAD = 16;

export function framesOf(machine: Machine): Frame[] {
  const frames: Frame[] = [];
  machine.thread.frame = machine.frame;
  for (const thread of machine.threads) {
    if (thread.state !== RUNNING && thread !== machine.thread) continue;
    for (let frame: Frame | undefined = thread.frame; frame; frame = frame.caller) frames.push(frame);
  }
  return frames;
}

export class Checkpoint {
  /** Roughly the memory that it holds, in slots. */
  readonly size: number;
  private readonly registers: Registers;
  private readonly threads: Thread[];
  private readonly current: number;
  private readonly frames: Frame[];
  private readonly ops: Op[];
  private readonly heap: Allocation[];
  private readonly arrays: Slot[][];
  private readonly copies: Slot[][];
  private readonly printed: [number, number];

  /** The machine must be tracked, and between steps. */
  constructor(private readonly machine: Machine) {
    this.frames = framesOf(machine);
    this.ops = this.frames.map((frame) => frame.op);
    this.registers = { ...machine.registers };
    this.threads = machine.threads.map((thread) => ({ ...thread }));
    this.current = machine.thread.id;
    this.heap = [...machine.heap];
    this.arrays = [...this.frames, ...this.heap, ...machine.loader.constants.statics()].map((owner) => owner.slots);
    this.copies = this.arrays.map((slots) => slots.slice());
    this.printed = [machine.stdout.length, machine.stderr.length];
    this.size = this.arrays.reduce((sum, slots) => sum + slots.length + OVERHEAD, 4 * OVERHEAD);
  }

  restore(): void {
    const { machine } = this;
    machine.abandonStep();
    for (const frame of framesOf(machine)) machine.endLocals(frame);
    for (const allocation of machine.heap) allocation.alive = false;
    // A static that was first used after this checkpoint has no copy in it.
    machine.loader.constants.resetStatics();

    this.arrays.forEach((slots, index) => copySlots(this.copies[index], 0, slots, 0, slots.length));
    this.frames.forEach((frame, index) => {
      frame.op = this.ops[index];
      for (const offset of frame.code.allocationSlots) {
        const allocation = frame.slots[offset] as Allocation | undefined;
        if (allocation) allocation.alive = true;
      }
    });
    for (const allocation of this.heap) allocation.alive = true;
    machine.heap = new Set(this.heap);
    Object.assign(machine.registers, this.registers);
    machine.threads = this.threads.map((thread) => ({ ...thread }));
    machine.thread = machine.threads[this.current];
    machine.frame = machine.thread.frame;
    [machine.stdout.length, machine.stderr.length] = this.printed;
  }
}
