/** The cells of a stepped run. Whatever a rule does to them is done at once, and to memory only through `Memory`. */
import type { Access, BodyFacts, Loan } from "../../borrowck/facts";
import type { Local } from "../../cfg/body";
import type { MovePath } from "../../cfg/move-paths";
import { pointerAt, referenceAt, type Value } from "../state/address";
import { locationCount } from "../state/layouts";
import { RESERVED, stateOnIssue } from "../state/loan-flags";
import type { Machine } from "../state/machine";
import type { Tag, Use } from "../state/memory/borrow-stack";
import { type Occasion, pointersIn } from "../state/memory/retagging";
import { DROPPED, INITIALISED, MOVED, type PathState, UNINITIALISED } from "../state/move-flags";
import type { PremiseCells } from "../state/rule-text";
import { type Allocation, copySlots, type Slot } from "../state/slots";
import type { Unit } from "../state/unit";
import type { StackCells } from "./raw-pointers";
import type { Configuration, Operation, Place, Term, Variable } from "./rule";

export class LiveConfiguration implements Configuration, PremiseCells, StackCells {
  private machine!: Machine;
  private slots!: Slot[];
  private result: Value | undefined;

  constructor(private readonly unit: Unit) {}

  /** Turns to one frame of the unit. `result` is where the k cell keeps the value that the rule produces. */
  focus(slots: Slot[], machine: Machine, result?: Value): this {
    this.slots = slots;
    this.machine = machine;
    this.result = result;
    return this;
  }

  get body(): Unit["body"] {
    return this.unit.body;
  }

  readonly k = {
    produce: (value: Term): void => {
      const { offset, layout } = this.result as Value;
      copySlots(this.slotsOf(value), 0, this.slots, offset, layout.size);
    },
  };

  readonly store = {
    allocate: (variable: Variable): void => {
      const { local, offset, layout, allocation } = variable;
      if (allocation === undefined) return;
      const { memory, registers } = this.machine;
      // A loop may come round to a declaration whose scope it never left.
      this.store.free(variable);
      const isShown = local.span.macro === undefined && local !== this.body.environment;
      const location = isShown ? registers.nextLocation : -1;
      this.slots[allocation] = memory.allocateLocal(this.slots, offset, layout, location, local.name);
      if (isShown) registers.nextLocation += locationCount(layout);
      this.setState(variable, UNINITIALISED);
    },

    free: (variable: Variable): void => {
      const allocation = this.allocationOf(variable);
      if (!allocation) return;
      this.machine.memory.freeLocal(allocation);
      this.slots[variable.allocation as number] = undefined;
    },

    read: (place: Place): Slot[] => {
      const pointer = pointerAt(place, this.slots);
      // The size of a `dyn` value is not known, so it stays where it is until the call that takes it.
      return place.layout.kind === "dyn" ? [pointer] : this.machine.memory.load(pointer, place.layout);
    },

    write: (place: Place, value: Term): void => {
      this.machine.memory.store(pointerAt(place, this.slots), place.layout, this.slotsOf(value));
    },
  };

  readonly mutType = {
    set: (variable: Variable, mutable: boolean): void => {
      const allocation = this.allocationOf(variable);
      if (allocation) allocation.mutable = mutable;
    },

    /** A static has no allocation in the frame, and is as its item says. */
    isMutable: (variable: Local): boolean => {
      const slot = this.unit.allocationSlots.get(variable);
      const allocation = slot === undefined ? undefined : (this.slots[slot] as Allocation | undefined);
      return (allocation ?? variable).mutable;
    },
  };

  readonly moved = {
    mark: (place: Place): void => this.setState(place, MOVED),
    clear: (place: Place): void => this.setState(place, INITIALISED),
    markDropped: (place: Place): void => this.setState(place, DROPPED),
    stateOf: (path: MovePath): PathState => this.unit.moves.stateOf(path, this.slots),
  };

  readonly ref = {
    shared: (place: Place): Slot[] => [referenceAt(place, this.slots)],
    mutable: (place: Place): Slot[] => [referenceAt(place, this.slots)],
    raw: (place: Place): Slot[] => [referenceAt(place, this.slots)],
  };

  readonly stacks = {
    pushTagsFor: (place: Place, occasion: Occasion): void => {
      const { memory, frame } = this.machine;
      const value = this.store.read(place);
      for (const { offset, pointer, target, kind } of pointersIn(place.layout, value, 0, occasion)) {
        const tagged = memory.retag(pointer, target, kind);
        if (occasion === "argument" && tagged !== pointer) memory.watch?.aliasing?.protect(tagged.tag as Tag, frame);
        value[offset] = tagged;
      }
      this.store.write(place, value);
    },

    popAbove: (place: Place, use: Use): void => {
      this.machine.memory.watch?.pop(pointerAt(place, this.slots), place.layout, use);
    },
  };

  readonly borrow = {
    issue: (loan: Loan | undefined): void => {
      if (loan) this.slots[this.flagOf(loan)] = stateOnIssue(loan);
    },

    end: (loans: Loan[]): void => {
      for (const loan of loans) this.slots[this.flagOf(loan)] = undefined;
    },

    loansOf: (variable: Local): Loan[] => {
      const taken = this.unit.loans.takenFrom(variable);
      return taken.length === 0 ? taken : taken.filter((loan) => this.slots[this.flagOf(loan)] !== undefined);
    },

    forbids: (loan: Loan, access: Access): boolean => {
      if (access.kind === "activate" && access.loan === loan) return false;
      return (this.unit.facts as BodyFacts).conflicts(access, loan, this.slots[this.flagOf(loan)] === RESERVED);
    },
  };

  readonly fstack = {
    pop: ({ offset, layout }: Value): void => {
      this.machine.endLocals(this.machine.frame);
      this.machine.leave(offset, layout.size);
    },
  };

  readonly time = { advance: (): void => void this.machine.registers.time++ };

  calculate({ compute }: Operation, left: Value, right = left): Slot[] {
    // A guard such as `Ref` has more fields after the pointer that a cast changes.
    const value = this.slotsOf(left);
    value[0] = compute(value[0], this.slots[right.offset], this.machine.memory);
    return value;
  }

  pack(fields: Value[]): Slot[] {
    return fields.length === 0 ? [0] : fields.flatMap((field) => this.slotsOf(field));
  }

  private slotsOf(term: Term): Slot[] {
    if (Array.isArray(term)) return term as Slot[];
    const { offset, layout } = term as Value;
    return layout.size === 1 ? [this.slots[offset]] : this.slots.slice(offset, offset + layout.size);
  }

  private allocationOf({ allocation }: Variable): Allocation | undefined {
    return allocation === undefined ? undefined : (this.slots[allocation] as Allocation | undefined);
  }

  private flagOf(loan: Loan): number {
    return this.unit.loans.slotOf(loan) as number;
  }

  private setState({ moveFlags }: Place, state: PathState): void {
    for (const flag of moveFlags) this.slots[flag] = state;
  }
}
