/** What the integer methods cannot say with Rust's own operators, which panic on overflow. */
import { wrap } from "../state/arithmetic";
import type { IntegerShape, Layout } from "../state/layout";
import { COMPARING, MAKING } from "../state/limits";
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

const WORD_BITS = 32;

/** A function of a value's bits in words, the lowest first. A narrower type has one word, padded with zeros. */
function onWords(compute: (words: number[], bits: number) => number): Native {
  return ({ args: [self], params, result }) => {
    const { bits } = shapeOf(params[0]);
    const mask = bits < WORD_BITS ? 2 ** bits - 1 : -1;
    return (slots) => {
      const words: number[] = [];
      for (let rest = slots[self] as Integer; words.length * WORD_BITS < bits;) {
        words.push((typeof rest === "number" ? rest : Number(rest & 0xffff_ffffn)) & mask);
        rest = typeof rest === "number" ? Math.floor(rest / 2 ** WORD_BITS) : rest >> 32n;
      }
      slots[result] = compute(words, bits);
    };
  };
}

function countOnes(words: number[]): number {
  let count = 0;
  for (const word of words) for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function leadingZeros(words: number[], bits: number): number {
  const highest = words.findLastIndex((word) => word !== 0);
  return highest < 0 ? bits : bits - (highest + 1) * WORD_BITS + Math.clz32(words[highest]);
}

function trailingZeros(words: number[], bits: number): number {
  const lowest = words.findIndex((word) => word !== 0);
  if (lowest < 0) return bits;
  const lowestBit = words[lowest] & -words[lowest];
  return (lowest + 1) * WORD_BITS - 1 - Math.clz32(lowestBit);
}

/** Reverses the order of groups of binary digits. */
function reverseGroups(groups: RegExp): Native {
  return ({ args: [self], params, result }) => {
    const shape = shapeOf(params[0]);
    return (slots, host) => {
      host.spend(shape.bits * COMPARING * MAKING);
      const unsigned = BigInt.asUintN(shape.bits, BigInt(slots[self] as Integer));
      const digits = unsigned.toString(2).padStart(shape.bits, "0");
      const reversed = (digits.match(groups) ?? []).reverse().join("");
      slots[result] = wrap(toInteger(BigInt(`0b${reversed}`)), shape);
    };
  };
}

export const INTEGER_NATIVES: Record<string, Native> = {
  ...overflowForms("add", exactSum),
  ...overflowForms("sub", exactDifference),
  ...overflowForms("mul", exactProduct),
  integer_min: constant((shape) => shape.min),
  integer_max: constant((shape) => shape.max),
  integer_bits: constant((shape) => shape.bits),
  count_ones: onWords(countOnes),
  leading_zeros: onWords(leadingZeros),
  trailing_zeros: onWords(trailingZeros),
  reverse_bits: reverseGroups(/./g),
  swap_bytes: reverseGroups(/.{8}/g),
};
