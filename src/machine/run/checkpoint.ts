/**
 * A checkpoint keeps a copy of each live array of slots, and restoring it writes the copies back into the same arrays.
 * So pointers, which never change, need no copying.
 */
import type { Frame, Op } from "../state/code";
import type { Registers } from "../state/registers";
import { copySlots, type Slot, type Allocation } from "../state/slots";
import type { Thread } from "../state/threads";
import type { Runner } from "./runner";

/** What keeping one more array costs beside its slots, in slots. */
const OVERHEAD = 16;

/**
 * The picture shows what a freed block last held, which no checkpoint has. So that is set aside when going back
 * revives the block, and put back when a jump passes over its freeing.
 */
const lastContents = new WeakMap<Allocation, Slot[]>();

function liveAllocations(machine: Runner, frames: Frame[]): Allocation[] {
  const live = [...machine.heap, ...machine.loader.constants.statics()];
  for (const { code, slots } of frames) {
    for (const offset of code.allocationSlots) if (slots[offset]) live.push(slots[offset] as Allocation);
  }
  return live;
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
  private readonly restoreMemory: (live: Allocation[]) => void;
  private readonly restoreRaces: (() => void) | undefined;
  private readonly arrays: Slot[][];
  private readonly copies: Slot[][];
  private readonly printed: [number, number];

  /** The machine must be tracked, and between steps. */
  constructor(private readonly machine: Runner) {
    this.frames = machine.allFrames();
    this.ops = this.frames.map((frame) => frame.op);
    this.registers = { ...machine.registers };
    this.threads = machine.threads.map((thread) => ({ ...thread }));
    this.current = machine.thread.id;
    this.restoreMemory = machine.memory.save(liveAllocations(machine, this.frames));
    this.heap = [...machine.heap];
    this.arrays = [...this.frames, ...this.heap, ...machine.loader.constants.statics()].map((owner) => owner.slots);
    this.arrays.push(machine.streams, ...machine.threads.map(({ own }) => own));
    this.restoreRaces = machine.races?.save();
    this.copies = this.arrays.map((slots) => slots.slice());
    this.printed = [machine.stdout.length, machine.stderr.length];
    this.size = this.arrays.reduce((sum, slots) => sum + slots.length + OVERHEAD, 4 * OVERHEAD);
  }

  restore(): void {
    const { machine } = this;
    machine.midStep = false;
    // A static that was first used after this checkpoint has no copy in it.
    machine.loader.constants.resetStatics();
    const leftBehind = machine.heap;
    for (const block of this.heap) if (!block.alive) lastContents.set(block, block.slots.slice());
    this.restoreMemory(liveAllocations(machine, machine.allFrames()));
    for (const block of leftBehind) {
      const contents = block.alive ? undefined : lastContents.get(block);
      if (contents) copySlots(contents, 0, block.slots, 0, contents.length);
    }
    if (this.restoreRaces) this.restoreRaces();
    else machine.races?.released.clear();

    this.arrays.forEach((slots, index) => copySlots(this.copies[index], 0, slots, 0, slots.length));
    this.frames.forEach((frame, index) => (frame.op = this.ops[index]));
    Object.assign(machine.registers, this.registers);
    machine.threads = this.threads.map((thread) => ({ ...thread }));
    machine.thread = machine.threads[this.current];
    machine.frame = machine.thread.frame;
    [machine.stdout.length, machine.stderr.length] = this.printed;
  }
}
