/** Rust's operators on terms. A property test holds them to the machine's, whose panic messages they use. */
import { isComparison, overflowMessage, zeroDivisorMessage } from "../../machine/state/arithmetic";
import type { ArithmeticOperator, BinaryOperator, ComparisonOperator } from "../../syntax/ast";
import { discriminantsOf } from "../../types";
import { type IntDef, type Type } from "../../types/type";
import { asInteger, calculate, minus, narrow, wrap } from "../logic/arithmetic";
import { and, atMost, below, choose, equal, integer, not, or, type Term, within } from "../logic/term";
import { boolean, type Compound, outside, rangeOfType, scalar, type Scalar, termOf, type Value } from "./values";

/** The code panics with this message unless the condition holds. What follows may rely on it. */
export type Require = (condition: Term, message: string) => void;

export function compare(operator: ComparisonOperator, left: Term, right: Term): Term {
  if (operator === "==") return equal(left, right);
  if (operator === "!=") return not(equal(left, right));
  const [a, b] = [asInteger(left), asInteger(right)];
  if (operator === "<=") return atMost(a, b);
  if (operator === ">=") return atMost(b, a);
  return operator === "<" ? below(a, b) : below(b, a);
}

export function logical(operator: ArithmeticOperator, left: Term, right: Term): Term {
  if (operator === "&") return and(left, right);
  return operator === "|" ? or(left, right) : not(equal(left, right));
}

function checked(type: Type, exact: Term, message: string, require: Require): Term {
  const range = rangeOfType(type);
  require(within(exact, range), message);
  return narrow(exact, range);
}

function arithmetic(operator: ArithmeticOperator, type: Type, left: Term, right: Term, require: Require): Term {
  const range = rangeOfType(type);
  switch (operator) {
    case "<<":
    case ">>": {
      const counts = { min: 0n, max: BigInt((type.def as IntDef).bits - 1) };
      require(within(right, counts), overflowMessage(operator));
      return wrap(calculate(operator, left, narrow(right, counts)), range);
    }
    case "/":
    case "%":
      require(not(equal(right, integer(0))), zeroDivisorMessage(operator));
      require(not(and(equal(left, integer(range.min)), equal(right, integer(-1)))), overflowMessage(operator));
      return narrow(calculate(operator, left, right), range);
    case "&":
    case "|":
    case "^":
      return calculate(operator, left, right);
    default:
      return checked(type, calculate(operator, left, right), overflowMessage(operator), require);
  }
}

export function binary(operator: BinaryOperator, left: Value, right: Value, require: Require): Scalar {
  const [a, b] = [termOf(left), termOf(right)];
  if (isComparison(operator)) return boolean(compare(operator, a, b));
  const { type } = left as Scalar;
  return scalar(type, a.isBoolean ? logical(operator, a, b) : arithmetic(operator, type, a, b, require));
}

export function complement({ type, term }: Scalar): Scalar {
  if (term.isBoolean) return boolean(not(term));
  const { min, max } = rangeOfType(type);
  return scalar(type, minus(integer(min + max), term));
}

export function unary(operator: "-" | "!", operand: Value, require: Require): Value {
  if (operand.kind === "opaque" && operand.literal !== undefined) return { ...operand, literal: -operand.literal };
  const term = termOf(operand);
  const { type } = operand as Scalar;
  if (operator === "!") return complement(operand as Scalar);
  return scalar(type, checked(type, minus(integer(0), term), "attempt to negate with overflow", require));
}

export function discriminantOf({ type, tag }: Compound): Term {
  if (type.kind !== "adt" || type.def.kind !== "enum") return integer(0);
  const values = discriminantsOf(type.def).map(integer);
  return values.reduce((others, value, variant) => choose(equal(tag, integer(variant)), value, others));
}

/** An `as` between integers, chars, bools and enums without fields. */
export function cast(operand: Value, type: Type): Scalar {
  if (operand.kind === "opaque" && operand.literal === 0 && type.kind === "int") return scalar(type, integer(0));
  const term = operand.kind === "compound" ? discriminantOf(operand) : termOf(operand);
  if (type.kind === "char" || type.kind === "bool") return scalar(type, term);
  return type.kind === "int" ? scalar(type, wrap(asInteger(term), rangeOfType(type))) : outside("working with floats");
}
