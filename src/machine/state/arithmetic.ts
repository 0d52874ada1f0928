/** Operators and casts on scalars, as in a debug build: overflow panics. */
import type { ArithmeticOperator, BinaryOperator, ComparisonOperator } from "../../syntax/ast";
import type { IntegerShape, Layout } from "./layout";
import { panic } from "./signals";
import { type Integer, toInteger } from "./slots";

export type BinaryFunction = (left: Integer, right: Integer) => Integer;
export type UnaryFunction = (operand: Integer) => Integer;

const VERBS: Partial<Record<ArithmeticOperator, string>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "calculate the remainder",
  "<<": "shift left",
  ">>": "shift right",
};

export function overflowMessage(operator: ArithmeticOperator): string {
  return `attempt to ${VERBS[operator]} with overflow`;
}

export function zeroDivisorMessage(operator: "/" | "%"): string {
  return operator === "/" ? "attempt to divide by zero" : "attempt to calculate the remainder with a divisor of zero";
}

export const COMPARISONS: Record<ComparisonOperator, (left: Integer, right: Integer) => boolean> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

export function isComparison(operator: BinaryOperator): operator is ComparisonOperator {
  return operator in COMPARISONS;
}

/** The part of a type's range in which its values are plain numbers. */
export function safeRange({ min, max }: IntegerShape): { low: number; high: number } {
  return {
    low: typeof min === "number" ? min : Number.MIN_SAFE_INTEGER,
    high: typeof max === "number" ? max : Number.MAX_SAFE_INTEGER,
  };
}

/** Keeps the low bits of a value, as `as` does. */
export function wrap(value: Integer, { bits, signed, min, max }: IntegerShape): Integer {
  // Random numbers and hashes spend their time here, and the engine is quick only with a width that it can see.
  if (typeof value === "bigint" && bits === 64 && !signed) return toInteger(BigInt.asUintN(64, value));
  if (value >= min && value <= max) return value;
  if (typeof value === "number" && bits <= 32) {
    const unused = 32 - bits;
    return signed ? (value << unused) >> unused : (value << unused) >>> unused;
  }
  return toInteger(signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value)));
}

const EXACT = {
  "+": (left: bigint, right: bigint) => left + right,
  "-": (left: bigint, right: bigint) => left - right,
  "*": (left: bigint, right: bigint) => left * right,
  "/": (left: bigint, right: bigint) => left / right,
  "%": (left: bigint, right: bigint) => left % right,
  "&": (left: bigint, right: bigint) => left & right,
  "|": (left: bigint, right: bigint) => left | right,
  "^": (left: bigint, right: bigint) => left ^ right,
};

const PLAIN = {
  "+": (left: number, right: number) => left + right,
  "-": (left: number, right: number) => left - right,
  "*": (left: number, right: number) => left * right,
  "/": (left: number, right: number) => left / right,
  "%": (left: number, right: number) => left % right,
  "&": (left: number, right: number) => left & right,
  "|": (left: number, right: number) => left | right,
  "^": (left: number, right: number) => left ^ right,
};

const HALF = 2 ** 32;

/** JavaScript's bit operators see 32 bits, so a wider number goes in two halves. */
function bitwise(operator: "&" | "|" | "^"): BinaryFunction {
  const plain = PLAIN[operator];
  const exact = EXACT[operator];
  return (left, right) => {
    if (typeof left !== "number" || typeof right !== "number" || left < 0 || right < 0) {
      return toInteger(exact(BigInt(left), BigInt(right)));
    }
    return plain(left / HALF, right / HALF) * HALF + (plain(left, right) >>> 0);
  };
}

function shift(operator: "<<" | ">>", shape: IntegerShape): BinaryFunction {
  return (left, right) => {
    if (right < 0 || right >= shape.bits) panic(overflowMessage(operator));
    if (typeof left === "number") {
      const factor = 2 ** (right as number);
      if (operator === ">>") return Math.floor(left / factor);
      if (Number.isSafeInteger(left * factor)) return wrap(left * factor, shape);
    }
    return wrap(toInteger(operator === "<<" ? BigInt(left) << BigInt(right) : BigInt(left) >> BigInt(right)), shape);
  };
}

function division(operator: "/" | "%", { min }: IntegerShape): BinaryFunction {
  const exact = EXACT[operator];
  return (left, right) => {
    if (right === 0) panic(zeroDivisorMessage(operator));
    if (right === -1 && left === min) panic(overflowMessage(operator));
    if (typeof left !== "number" || typeof right !== "number") return toInteger(exact(BigInt(left), BigInt(right)));
    // Adding 0 turns -0 into 0.
    return (operator === "%" ? left % right : (left - (left % right)) / right) + 0;
  };
}

export function integerOperation(operator: ArithmeticOperator, shape: IntegerShape): BinaryFunction {
  if (operator === "<<" || operator === ">>") return shift(operator, shape);
  if (operator === "/" || operator === "%") return division(operator, shape);
  if (operator === "&" || operator === "|" || operator === "^") return bitwise(operator);
  const plain = PLAIN[operator];
  const exact = EXACT[operator];
  const { low, high } = safeRange(shape);
  return (left, right) => {
    if (typeof left === "number" && typeof right === "number") {
      const result = plain(left, right) + 0;
      if (result >= low && result <= high) return result;
    }
    const result = exact(BigInt(left), BigInt(right));
    return result < shape.min || result > shape.max ? panic(overflowMessage(operator)) : toInteger(result);
  };
}

function isSingle({ type }: Layout): boolean {
  return type.kind === "float" && type.def.bits === 32;
}

/** `layout` is that of the left operand. */
export function arithmeticOperation(operator: ArithmeticOperator, layout: Layout): BinaryFunction {
  if (layout.integer) return integerOperation(operator, layout.integer);
  const plain = PLAIN[operator as keyof typeof PLAIN] as BinaryFunction;
  return isSingle(layout) ? (left, right) => Math.fround(plain(left, right) as number) : plain;
}

export function unaryOperation(operator: "-" | "!", { integer }: Layout): UnaryFunction {
  if (!integer) return operator === "-" ? (value) => -value : (value) => 1 - (value as number);
  if (operator === "!") return (value) => wrap(toInteger(~BigInt(value)), integer);
  return (value) => {
    if (value === integer.min) panic("attempt to negate with overflow");
    return typeof value === "number" ? 0 - value : -value;
  };
}

/** Rounding to a double first could round twice, so the bits that a double would lose are kept as one sticky bit. */
function toSingle(value: Integer): number {
  if (typeof value === "number") return Math.fround(value);
  const magnitude = value < 0n ? -value : value;
  const lost = BigInt(magnitude.toString(2).length - 50);
  const sticky = magnitude % (1n << lost) === 0n ? 0n : 1n;
  const rounded = Math.fround(Number(((magnitude >> lost) | sticky) << lost));
  return value < 0n ? -rounded : rounded;
}

/** A cast between numbers, chars and bools. A float saturates when it becomes an integer. */
export function numericCast(from: Layout, to: Layout): UnaryFunction {
  if (to.kind === "float") return isSingle(to) ? toSingle : Number;
  const shape = to.integer;
  if (!shape) return (value) => value;
  if (from.kind !== "float") return (value) => wrap(value, shape);
  return (value) => {
    if (Number.isNaN(value)) return 0;
    if (value <= shape.min) return shape.min;
    if (value >= shape.max) return shape.max;
    const whole = Math.trunc(value as number) + 0;
    return Number.isSafeInteger(whole) ? whole : BigInt(whole);
  };
}
