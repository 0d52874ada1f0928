/** Arithmetic on terms. It is exact: nothing overflows unless `wrap` is asked for. */
import { type Arithmetic, atMost, choose, integer, makeTerm, type Range, rangeAround, type Term } from "./term";

/** No shift goes further than the widest integer type. */
export const LONGEST_SHIFT = 128n;

function shiftCount(count: bigint): bigint {
  if (count < 0n) return 0n;
  return count > LONGEST_SHIFT ? LONGEST_SHIFT : count;
}

/** Division rounds towards zero, as in Rust. Callers rule out a zero divisor and a shift out of range. */
export const MEANINGS: Record<Arithmetic, (left: bigint, right: bigint) => bigint> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => (right === 0n ? 0n : left / right),
  "%": (left, right) => (right === 0n ? 0n : left % right),
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << shiftCount(right),
  ">>": (left, right) => left >> shiftCount(right),
};

function bitLength(value: bigint): number {
  const magnitude = value < 0n ? ~value : value;
  return magnitude === 0n ? 0 : magnitude.toString(2).length;
}

/** How many bits hold every value of the range, with a sign bit only if some are negative. */
export function widthOf({ min, max }: Range): number {
  return Math.max(1, Math.max(bitLength(min), bitLength(max)) + (min < 0n ? 1 : 0));
}

export function rangeOfWidth(bits: number, signed: boolean): Range {
  const count = 1n << BigInt(bits);
  return signed ? { min: -count / 2n, max: count / 2n - 1n } : { min: 0n, max: count - 1n };
}

function magnitudeOf({ min, max }: Range): bigint {
  return rangeAround(-min, max).max;
}

function rangeOfResult(operator: Arithmetic, left: Range, right: Range): Range {
  const isNatural = left.min >= 0n && right.min >= 0n;
  if (operator === "%") {
    const most = rangeAround(magnitudeOf(left), magnitudeOf(right) - 1n).min;
    return rangeAround(0n, left.min < 0n ? -most : 0n, left.max > 0n ? most : 0n);
  }
  if (operator === "/" && right.min <= 0n) return { min: isNatural ? 0n : -magnitudeOf(left), max: magnitudeOf(left) };
  if (operator === "&" && (left.min >= 0n || right.min >= 0n)) {
    const limits = [left, right].filter(({ min }) => min >= 0n).map(({ max }) => max);
    return { min: 0n, max: rangeAround(...limits).min };
  }
  if (operator === "&" || operator === "|" || operator === "^") {
    return rangeOfWidth(widthOf(rangeAround(left.min, left.max, right.min, right.max)), !isNatural);
  }
  // The rest are monotonic in each operand, so their extremes are at the corners.
  const meaning = MEANINGS[operator];
  return rangeAround(...[left.min, left.max].flatMap((end) => [meaning(end, right.min), meaning(end, right.max)]));
}

function isIdentity(operator: Arithmetic, { value }: Term): boolean {
  if (operator === "*" || operator === "/") return value === 1n;
  return operator !== "%" && operator !== "&" && value === 0n;
}

export function calculate(operator: Arithmetic, left: Term, right: Term): Term {
  if (isIdentity(operator, right)) return left;
  if ("+*|^".includes(operator) && isIdentity(operator, left)) return right;
  if (operator === "-" && left === right) return integer(0);
  if (left.value !== undefined && right.value !== undefined)
    return integer(MEANINGS[operator](left.value, right.value));
  const range = left.range && right.range && rangeOfResult(operator, left.range, right.range);
  if (range && range.min === range.max) return integer(range.min);
  return makeTerm(operator, [left, right], { isBoolean: false, range });
}

export function plus(left: Term, right: Term | number): Term {
  return calculate("+", left, typeof right === "number" ? integer(right) : right);
}

export function minus(left: Term, right: Term | number): Term {
  return calculate("-", left, typeof right === "number" ? integer(right) : right);
}

export function smaller(left: Term, right: Term): Term {
  return choose(atMost(left, right), left, right);
}

export function larger(left: Term, right: Term): Term {
  return choose(atMost(left, right), right, left);
}

export function absolute(term: Term): Term {
  return choose(atMost(integer(0), term), term, minus(integer(0), term));
}

export function asInteger(term: Term): Term {
  return term.isBoolean ? choose(term, integer(1), integer(0)) : term;
}

export function liesIn({ range }: Term, { min, max }: Range): boolean {
  return range !== undefined && range.min >= min && range.max <= max;
}

export function wrapValue(value: bigint, range: Range): bigint {
  return range.min < 0n ? BigInt.asIntN(widthOf(range), value) : BigInt.asUintN(widthOf(range), value);
}

/** `range` is that of some number of bits. */
export function wrap(term: Term, range: Range): Term {
  if (term.value !== undefined) return integer(wrapValue(term.value, range));
  return liesIn(term, range) ? term : makeTerm("wrap", [term], { isBoolean: false, range });
}

/** The same value with a tighter range. It may be used only where the value is known to be in that range. */
export function narrow(term: Term, limits: Range): Term {
  if (liesIn(term, limits)) return term;
  const { min, max } = term.range ?? limits;
  const range = { min: rangeAround(min, limits.min).max, max: rangeAround(max, limits.max).min };
  if (range.min > range.max) return integer(limits.min);
  return range.min === range.max ? integer(range.min) : makeTerm("narrow", [term], { isBoolean: false, range });
}
