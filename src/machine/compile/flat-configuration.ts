/**
 * The cells of a fast run, and of library code. A rule is applied to these once, as its instruction is compiled, and
 * what it does to them is written down as copies between the frame's slots. What only a person would read is left out.
 */
import type { Local } from "../../cfg/body";
import type { Configuration, Operation, Place, Rule, Term, Variable } from "../rules/rule";
import type { Address, Value } from "../state/address";
import type { Effect } from "../state/code";
import { type LoanFlags, stateOnIssue } from "../state/loan-flags";
import { DROPPED, INITIALISED, MOVED } from "../state/move-flags";
import { construct } from "./frames";
import { both, copyWithin, load, pointTo, store } from "./places";
import { setSlots, type Shape, shaped } from "./shape";

/** Given slots of the frame, gives the effect that puts a value there. */
type Recipe = (to: Value) => Effect | undefined;

export interface FlatOperation extends Operation {
  /** Says what it does, for `speed/emit.ts`. Each number is a slot. */
  shapeAt?(left: number, right: number, to: number): Shape;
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
  const computed = operation.shapeAt ? shaped(operation.shapeAt(left, right, offset), effect) : effect;
  // A guard such as `Ref` has more fields after the pointer that a cast changes.
  return layout.size > 1 ? both(computed, copyWithin(left + 1, offset + 1, layout.size - 1)) : computed;
}

function recording(frame: Frame, result: Value | undefined, add: (effect: Effect | undefined) => void): Configuration {
  const put = (value: Term, to: Address): void =>
    add(typeof value === "function" ? (value as Recipe)(to) : store((value as Value).offset, to));
  const pointer =
    (place: Place): Recipe =>
    (to) =>
      pointTo(place, to.offset);
  const setScopeFlag = ({ local }: Variable, value: 1 | undefined): void => {
    const flag = frame.scopeFlagOf(local);
    if (flag !== undefined) add(setSlots([flag], value));
  };
  return {
    k: { produce: (value) => put(value, result as Value) },
    store: {
      allocate: (variable) => setScopeFlag(variable, 1),
      free: (variable) => setScopeFlag(variable, undefined),
      read: (place): Recipe => (place.layout.kind === "dyn" ? pointer(place) : (to) => load(place, to.offset)),
      write: (place, value) => put(value, place),
    },
    mutType: { set() {} },
    moved: {
      mark: (place) => add(setSlots(place.moveFlags, MOVED)),
      clear: (place) => add(setSlots(place.moveFlags, INITIALISED)),
      markDropped: (place) => add(setSlots(place.moveFlags, DROPPED)),
    },
    ref: { shared: pointer, mutable: pointer, raw: pointer },
    borrow: {
      issue: (loan) => add(loan && setSlots(frame.loans.slotsOf([loan]), stateOnIssue(loan))),
      end: (loans) => add(setSlots(frame.loans.slotsOf(loans), undefined)),
    },
    fstack: { pop: ({ offset, layout: { size } }) => add((_, machine) => machine.leave(offset, size)) },
    time: { advance() {} },
    calculate:
      (operation, left, right = left): Recipe =>
      (to) =>
        calculation(operation, left.offset, right.offset, to),
    pack:
      (fields): Recipe =>
      (to) =>
        construct(to, 0, fields),
  };
}

export function flatEffect<Args>(frame: Frame, rule: Rule<Args>, args: Args, result?: Value): Effect | undefined {
  let effect: Effect | undefined;
  const cells = recording(frame, result, (next) => (effect = both(effect, next)));
  rule.apply(args, cells);
  return effect;
}
