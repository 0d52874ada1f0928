/** What the integer methods cannot say with Rust's own operators, which panic on overflow. */
import { wrap } from "../state/arithmetic";
import type { IntegerShape, Layout } from "../state/layout";
import { type Integer, type Slot, toInteger } from "../state/slots";
import type { Native } from "./native";
import { NONE, SOME } from "./values";

function shapeOf(layout: Layout): IntegerShape {
  if (!layout.integer) throw new Error(`${layout.name} is not an integer type`);
  return layout.integer;
}

type Exact = (a: Integer, b: Integer) => Integer;

/** An operation with no bound on its result, done on bigints only when numbers would lose digits. */
function exact(onNumbers: (a: number, b: number) => number, onBigints: (a: bigint, b: bigint) => bigint): Exact {
  return (a, b) => {
    if (typeof a === "number" && typeof b === "number") {
      const quick = onNumbers(a, b);
      // Adding zero turns -0 into 0.
      if (Number.isSafeInteger(quick)) return quick + 0;
    }
    return toInteger(onBigints(BigInt(a), BigInt(b)));
  };
}

export const exactSum = exact(
  (a, b) => a + b,
  (a, b) => a + b,
);
const exactDifference = exact(
  (a, b) => a - b,
  (a, b) => a - b,
);
const exactProduct = exact(
  (a, b) => a * b,
  (a, b) => a * b,
);

/** The wrapping, saturating, checked and overflowing forms of one operation. */
function overflowForms(name: string, operate: Exact): Record<string, Native> {
  const form =
    (finish: (value: Integer, shape: IntegerShape, slots: Slot[], result: number) => void): Native =>
    ({ args: [a, b], params, result }) => {
      const shape = shapeOf(params[0]);
      return (slots) => finish(operate(slots[a] as Integer, slots[b] as Integer), shape, slots, result);
    };
  return {
    [`wrapping_${name}`]: form((value, shape, slots, result) => {
      slots[result] = wrap(value, shape);
    }),
    [`saturating_${name}`]: form((value, { min, max }, slots, result) => {
      slots[result] = value < min ? min : value > max ? max : value;
    }),
    [`checked_${name}`]: form((value, { min, max }, slots, result) => {
      slots[result] = value < min || value > max ? NONE : SOME;
      slots[result + 1] = value;
    }),
    [`overflowing_${name}`]: form((value, shape, slots, result) => {
      slots[result] = wrap(value, shape);
      slots[result + 1] = Number(slots[result] !== value);
    }),
  };
}

function constant(pick: (shape: IntegerShape) => Integer): Native {
  return ({ types: [type], result }) =>
    (slots) => {
      slots[result] = pick(shapeOf(type));
    };
}

/** A function of a value's binary digits, all of them, the highest first. */
function onBinaryDigits(compute: (digits: string, shape: IntegerShape) => Integer): Native {
  return ({ args: [self], params, result }) => {
    const shape = shapeOf(params[0]);
    return (slots) => {
      const digits = BigInt.asUintN(shape.bits, BigInt(slots[self] as Integer)).toString(2);
      slots[result] = compute(digits.padStart(shape.bits, "0"), shape);
    };
  };
}

function reverseGroups(groups: RegExp): Native {
  return onBinaryDigits((digits, shape) => {
    const reversed = (digits.match(groups) ?? []).reverse().join("");
    return wrap(toInteger(BigInt(`0b${reversed}`)), shape);
  });
}

export const INTEGER_NATIVES: Record<string, Native> = {
  ...overflowForms("add", exactSum),
  ...overflowForms("sub", exactDifference),
  ...overflowForms("mul", exactProduct),
  integer_min: constant((shape) => shape.min),
  integer_max: constant((shape) => shape.max),
  integer_bits: constant((shape) => shape.bits),
  count_ones: onBinaryDigits((digits) => digits.replaceAll("0", "").length),
  leading_zeros: onBinaryDigits((digits) => `${digits}1`.indexOf("1")),
  trailing_zeros: onBinaryDigits((digits) => digits.length - 1 - digits.lastIndexOf("1")),
  reverse_bits: reverseGroups(/./g),
  swap_bytes: reverseGroups(/.{8}/g),
};
