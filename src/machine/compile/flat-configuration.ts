/**
 * The cells of a fast run, and of library code. A rule is applied to these once, as its instruction is compiled, and
 * what it does to them is written down as copies between the frame's slots. What only a person would read is left out.
 */
import type { Loan } from "../../borrowck/facts";
import type { Local } from "../../cfg/body";
import type { Configuration, Operation, Place, Rule, Term, Variable } from "../rules/rule";
import type { Address, Value } from "../state/address";
import type { Effect } from "../state/code";
import { type LoanFlags, stateOnIssue } from "../state/loan-flags";
import { DROPPED, INITIALISED, MOVED } from "../state/move-flags";
import { construct, returning } from "./frames";
import { both, copyWithin, load, pointTo, store } from "./places";
import { type Operands, setSlots, type Shape, shaped } from "./shape";

/** Given slots of the frame, gives the effect that puts a value there. */
type Recipe = (to: Value) => Effect | undefined;

export interface FlatOperation extends Operation {
  /** Says more exactly what it does, for `speed`. */
  shapeAt?(operands: Operands): Shape;
  /** An address depends on which frames are on the stack, and `speed` leaves some out. */
  takesAddress?: boolean;
}

export const IDENTITY: FlatOperation = { compute: (operand) => operand };

/** What the cells need to know of the body. */
interface Frame {
  loans: LoanFlags;
  scopeFlagOf(local: Local): number | undefined;
}

function calculation(operation: FlatOperation, left: number, right: number, to: Value): Effect | undefined {
  const { offset, layout } = to;
  if (operation === IDENTITY) return copyWithin(left, offset, layout.size);
  const { compute } = operation;
  const effect: Effect = (slots, { memory }) => {
    slots[offset] = compute(slots[left], slots[right], memory);
  };
  const shape = operation.shapeAt?.({ left, right, to: offset }) ?? {
    kind: "compute",
    compute,
    left,
    right,
    to: offset,
  };
  const computed = operation.takesAddress ? effect : shaped(shape, effect);
  // A guard such as `Ref` has more fields after the pointer that a cast changes.
  return layout.size > 1 ? both(computed, copyWithin(left + 1, offset + 1, layout.size - 1)) : computed;
}

function pointerTo(place: Place): Recipe {
  return (to) => pointTo(place, to.offset);
}

class FlatConfiguration implements Configuration {
  private frame!: Frame;
  private result: Value | undefined;
  private effect: Effect | undefined;

  readonly k = { produce: (value: Term) => this.put(value, this.result as Value) };

  readonly store = {
    allocate: (variable: Variable) => this.setScopeFlag(variable, 1),
    free: (variable: Variable) => this.setScopeFlag(variable, undefined),
    read: (place: Place): Recipe => (place.layout.kind === "dyn" ? pointerTo(place) : (to) => load(place, to.offset)),
    write: (place: Place, value: Term) => this.put(value, place),
  };

  readonly mutType = { set() {} };

  readonly moved = {
    mark: (place: Place) => this.add(setSlots(place.moveFlags, MOVED)),
    clear: (place: Place) => this.add(setSlots(place.moveFlags, INITIALISED)),
    markDropped: (place: Place) => this.add(setSlots(place.moveFlags, DROPPED)),
  };

  readonly ref = { shared: pointerTo, mutable: pointerTo, raw: pointerTo };

  readonly borrow = {
    issue: (loan?: Loan) => this.add(loan && setSlots(this.frame.loans.slotsOf([loan]), stateOnIssue(loan))),
    end: (loans: Loan[]) => this.add(setSlots(this.frame.loans.slotsOf(loans), undefined)),
  };

  readonly fstack = { pop: ({ offset, layout }: Value) => this.add(returning(offset, layout.size)) };

  readonly time = { advance() {} };

  calculate(operation: Operation, left: Value, right = left): Recipe {
    return (to) => calculation(operation, left.offset, right.offset, to);
  }

  pack(fields: Value[]): Recipe {
    return (to) => construct(to, 0, fields);
  }

  record<Args>(frame: Frame, rule: Rule<Args>, args: Args, result?: Value): Effect | undefined {
    this.frame = frame;
    this.result = result;
    this.effect = undefined;
    rule.apply(args, this);
    return this.effect;
  }

  private add(effect: Effect | undefined): void {
    this.effect = both(this.effect, effect);
  }

  private put(value: Term, to: Address): void {
    this.add(typeof value === "function" ? (value as Recipe)(to) : store((value as Value).offset, to));
  }

  private setScopeFlag({ local }: Variable, value: 1 | undefined): void {
    const flag = this.frame.scopeFlagOf(local);
    if (flag !== undefined) this.add(setSlots([flag], value));
  }
}

/** Applying a rule compiles nothing else, so one is enough. */
export const FLAT_CELLS = new FlatConfiguration();
