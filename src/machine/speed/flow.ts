/** What a superblock must know of a piece of code as a whole: its loops, and which slots still matter where. */
import { asCannotJudge } from "../../syntax/problem";
import { shapeOf, type Site } from "../compile/shape";
import { type Address, isDirect } from "../state/address";
import type { Code, Op } from "../state/code";
import type { Machine } from "../state/machine";
import { Stop } from "../state/signals";
import { type Accesses, listAccesses } from "./accesses";

/** A set of slots, as the bits of a number. The lowest stands for all the slots that no operation names. */
type SlotSet = bigint;
const EVERY_SLOT = -1n;

interface Facts {
  successors: Op[];
  reads: SlotSet;
  writes: SlotSet;
  /** The slots whose values may yet be read, just before the operation. */
  live: SlotSet;
}

function successorsOf(op: Op): Op[] {
  const kind = shapeOf(op.run)?.kind;
  if (kind === "return" || kind === "end") return [];
  return op.other === op.next ? [op.next] : [op.next, op.other];
}

export class Flow {
  readonly loopHeads = new Set<Op>();
  private readonly facts = new Map<Op, Facts>();
  private readonly bits = new Map<number, SlotSet>();
  private readonly exposed: Uint8Array;
  /** By slot: the one effect that writes it, or null if there are several. */
  private readonly writers = new Map<number, Op["run"] | null>();

  constructor(readonly code: Code) {
    this.exposed = new Uint8Array(code.template.length);
    const order = this.postorder(code.entry as Op);
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const op of order) {
        const facts = this.factsOf(op);
        const live = facts.reads | this.liveAfter(op);
        if (live !== facts.live) hasChanged = true;
        facts.live = live;
      }
    }
  }

  canRun(op: Op): boolean {
    return this.factsOf(op).reads !== EVERY_SLOT && shapeOf(op.run)?.kind !== "end";
  }

  /** Whether a pointer or an index may reach the slot. There is no telling when such a slot is read. */
  isExposed(slot: number): boolean {
    return this.exposed[slot] === 1;
  }

  isConstant(slot: number): boolean {
    return this.code.template[slot] !== undefined && !this.writers.has(slot) && !this.isExposed(slot);
  }

  /** The place in the frame that the slot points to whenever it is needed, if it is always the same. */
  fixedTargetOf(slot: number): Address | undefined {
    const writer = this.writers.get(slot);
    const shape = writer && shapeOf(writer);
    const isFixed = shape?.kind === "point" && isDirect(shape.address) && !this.neededAt(this.code.entry as Op)(slot);
    return isFixed ? shape.address : undefined;
  }

  /** Tells which slots may be read from just before `op` on or, for a call that is under way, once that has ended. */
  neededAt(op: Op, isUnderWay = false): (slot: number) => boolean {
    const live = isUnderWay ? this.liveAfter(op) : this.factsOf(op).live;
    return (slot) => this.isExposed(slot) || (live & (this.bits.get(slot) ?? 1n)) !== 0n;
  }

  /** The slots that a place in the frame covers. With an index, it may be anywhere in the value that holds it. */
  rangeOf({ offset, index }: Site, size: number): { start: number; end: number } {
    const around = index === undefined ? undefined : this.code.extents.find(({ end }) => offset < end);
    return around && around.start <= offset ? around : { start: offset, end: offset + size };
  }

  private factsOf(op: Op): Facts {
    return this.facts.get(op) as Facts;
  }

  private liveAfter(op: Op): SlotSet {
    const { successors, writes } = this.factsOf(op);
    let live = 0n;
    for (const next of successors) live |= this.factsOf(next).live;
    return (live & ~writes) | (op.unwind ? this.factsOf(op.unwind).live : 0n);
  }

  private bitOf(slot: number): SlotSet {
    let bit = this.bits.get(slot);
    if (bit === undefined) this.bits.set(slot, (bit = 2n << BigInt(this.bits.size)));
    return bit;
  }

  private gather(op: Op): Facts {
    const facts = { successors: successorsOf(op), reads: 0n, writes: 0n, live: 0n };
    const accesses: Accesses = {
      read: (slot) => void (facts.reads |= this.bitOf(slot) & ~facts.writes),
      write: (slot) => {
        facts.writes |= this.bitOf(slot);
        const isOnlyWriter = !this.writers.has(slot) || this.writers.get(slot) === op.run;
        this.writers.set(slot, isOnlyWriter ? op.run : null);
      },
      expose: (site, size) => {
        const { start, end } = this.rangeOf(site, size);
        this.exposed.fill(1, start, end);
      },
    };
    if (!listAccesses(op.run, accesses)) facts.reads = EVERY_SLOT;
    return facts;
  }

  private postorder(entry: Op): Op[] {
    const finished = new Set<Op>();
    const path: { op: Op; unvisited: Op[] }[] = [];
    const visit = (op: Op): void => {
      const facts = this.gather(op);
      this.facts.set(op, facts);
      path.push({ op, unvisited: op.unwind ? [op.unwind, ...facts.successors] : [...facts.successors] });
    };
    visit(entry);
    while (path.length > 0) {
      const next = path[path.length - 1].unvisited.pop();
      if (!next) finished.add((path.pop() as { op: Op }).op);
      else if (!this.facts.has(next)) visit(next);
      else if (!finished.has(next)) this.loopHeads.add(next);
    }
    return [...finished];
  }
}

const flows = new WeakMap<Code, Flow | undefined>();

/** Nothing for code of which a part cannot be compiled. A run that reaches that part will say why. */
export function flowOf(code: Code, machine: Machine): Flow | undefined {
  if (flows.has(code) || !code.entry) return flows.get(code);
  flows.set(code, undefined);
  try {
    code.complete?.(machine);
  } catch (signal) {
    if (signal instanceof Stop || asCannotJudge(signal)) return undefined;
    throw signal;
  }
  flows.set(code, new Flow(code));
  return flows.get(code);
}
