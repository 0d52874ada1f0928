/** The methods of integers that the machine has natives for. */
import { type IntDef, type Type } from "../../../types/type";
import { asInteger, calculate, larger, narrow, plus, rangeOfWidth, smaller, wrap } from "../../logic/arithmetic";
import { atMost, choose, equal, integer, not, type Range, type Term, within } from "../../logic/term";
import { boolean, compound, optional, rangeOfType, type Scalar, scalar, termOf, type Value } from "../values";
import type { Native } from "./native";

interface Exact {
  exact: Term;
  type: Type;
  range: Range;
  result: Type;
}

const MODES: Record<string, (outcome: Exact) => Value> = {
  checked: ({ exact, type, range, result }) =>
    optional(result, within(exact, range), scalar(type, narrow(exact, range))),
  wrapping: ({ exact, type, range }) => scalar(type, wrap(exact, range)),
  saturating: ({ exact, type, range }) =>
    scalar(type, narrow(larger(integer(range.min), smaller(exact, integer(range.max))), range)),
  overflowing: ({ exact, type, range, result }) =>
    compound(result, [scalar(type, wrap(exact, range)), boolean(not(within(exact, range)))]),
};

const OPERATORS = { add: "+", sub: "-", mul: "*" } as const;

const withOverflow = Object.entries(MODES).flatMap(([mode, finish]) =>
  Object.entries(OPERATORS).map(([name, operator]): [string, Native] => [
    `${mode}_${name}`,
    ({ args: [left, right], result }) => {
      const { type, term } = left as Scalar;
      return finish({ exact: calculate(operator, term, termOf(right)), type, range: rangeOfType(type), result });
    },
  ]),
);

/** `compute` sees the value as unsigned, and the positions of its bits from the lowest. */
function ofBits(compute: (value: Term, positions: number[]) => Term): Native {
  return ({ args: [operand], result }) => {
    const { type, term } = operand as Scalar;
    const { bits } = type.def as IntDef;
    const positions = Array.from({ length: bits }, (_, position) => position);
    return scalar(result, wrap(compute(wrap(term, rangeOfWidth(bits, false)), positions), rangeOfType(result)));
  };
}

function bitsAt(value: Term, position: number, count = 1): Term {
  return wrap(calculate(">>", value, integer(position)), rangeOfWidth(count, false));
}

function isSet(value: Term, position: number): Term {
  return equal(bitsAt(value, position), integer(1));
}

function sum(terms: Term[]): Term {
  return terms.reduce((total, term) => plus(total, term));
}

function reversed(groupSize: number): Native {
  return ofBits((value, positions) => {
    const starts = positions.filter((position) => position % groupSize === 0);
    const mirror = (start: number) => integer(positions.length - groupSize - start);
    return sum(starts.map((start) => calculate("<<", bitsAt(value, start, groupSize), mirror(start))));
  });
}

export const INTEGERS: Record<string, Native> = {
  ...Object.fromEntries(withOverflow),
  integer_min: ({ result }) => scalar(result, integer(rangeOfType(result).min)),
  integer_max: ({ result }) => scalar(result, integer(rangeOfType(result).max)),
  integer_bits: ({ result, typeArgs }) => scalar(result, integer((typeArgs[0].def as IntDef).bits)),
  count_ones: ofBits((value, positions) => sum(positions.map((position) => bitsAt(value, position)))),
  leading_zeros: ofBits((value, positions) =>
    sum(positions.map((position) => asInteger(atMost(value, integer((1n << BigInt(position)) - 1n))))),
  ),
  trailing_zeros: ofBits((value, positions) =>
    positions.reduceRight(
      (higher, position) => choose(isSet(value, position), integer(position), higher),
      integer(positions.length),
    ),
  ),
  reverse_bits: reversed(1),
  swap_bytes: reversed(8),
};
