/**
 * Integers as the solver's own, which suits arithmetic. A bit operation on two unknowns is only approximated:
 * "no solution" is then still right, but a solution has to be checked.
 */
import { liesIn, LONGEST_SHIFT, MEANINGS } from "./arithmetic";
import type { Encoding, Namer } from "./encoding";
import { type Range, rangeAround, type Term } from "./term";

function literal(value: bigint): string {
  return value < 0n ? `(- ${-value})` : String(value);
}

function inRange(text: string, { min, max }: Range): string {
  return `(<= ${literal(min)} ${text} ${literal(max)})`;
}

function isBitwise({ operator }: Term): boolean {
  return operator === "&" || operator === "|" || operator === "^";
}

export function isApproximated(term: Term): boolean {
  return isBitwise(term) && term.args.every((arg) => arg.value === undefined);
}

/** `value & mask`, as a sum over the mask's runs of ones. */
function masked(value: string, mask: bigint): string {
  if (mask < 0n) return `(- ${value} ${masked(value, ~mask)})`;
  const digits = [...mask.toString(2)].reverse().join("");
  const runs = [...digits.matchAll(/1+/g)].map(({ index, 0: run }) => {
    const unit = 1n << BigInt(index);
    return `(* ${unit} (mod (div ${value} ${unit}) ${1n << BigInt(run.length)}))`;
  });
  return `(+ 0 ${runs.join(" ")})`;
}

function commonBits({ args }: Term, name: Namer): string {
  const [left, right] = args.toSorted((a, b) => a.id - b.id);
  if (right.value !== undefined) return masked(name(left), right.value);
  return left.value === undefined ? `(common ${name(left)} ${name(right)})` : masked(name(right), left.value);
}

/** One case for each count, which keeps the arithmetic linear. */
function shifted({ operator, args: [value, count] }: Term, name: Namer): string {
  const by = (bits: bigint): string =>
    `(${operator === "<<" ? "*" : "div"} ${name(value)} ${MEANINGS["<<"](1n, bits)})`;
  const { min, max } = count.range ?? { min: 0n, max: LONGEST_SHIFT };
  const last = rangeAround(max, LONGEST_SHIFT).min;
  let text = by(last);
  for (let bits = last - 1n; bits >= min && bits >= 0n; bits--)
    text = `(ite (= ${name(count)} ${bits}) ${by(bits)} ${text})`;
  return text;
}

function wrapped(inner: Term, text: string, { min, max }: Range): string {
  const count = max - min + 1n;
  if (!liesIn(inner, { min: min - count, max: max + count })) {
    return `(+ ${literal(min)} (mod (- ${text} ${literal(min)}) ${count}))`;
  }
  return `(+ ${text} (ite (< ${text} ${literal(min)}) ${count} (ite (> ${text} ${max}) (- ${count}) 0)))`;
}

function integer(term: Term, name: Namer): string {
  const { operator, args } = term;
  const [left, right, third] = args.map(name);
  switch (operator) {
    case "constant":
      return literal(term.value as bigint);
    case "narrow":
      return left;
    case "wrap":
      return wrapped(args[0], left, term.range as Range);
    case "if":
      return `(ite ${left} ${right} ${third})`;
    case "/":
    case "%": {
      // The solver's division keeps the remainder positive, which agrees with Rust's unless the dividend is negative.
      const divide = operator === "/" ? "div" : "mod";
      const plain = `(${divide} ${left} ${right})`;
      if (args[0].range && args[0].range.min >= 0n) return plain;
      return `(ite (>= ${left} 0) ${plain} (- (${divide} (- ${left}) ${right})))`;
    }
    case "<<":
    case ">>":
      return shifted(term, name);
    case "&":
      return commonBits(term, name);
    case "|":
      return `(- (+ ${left} ${right}) ${commonBits(term, name)})`;
    case "^":
      return `(- (+ ${left} ${right}) (* 2 ${commonBits(term, name)}))`;
    default:
      return `(${operator} ${left} ${right})`;
  }
}

export const AS_INTEGERS: Encoding = {
  prelude: "(declare-fun common (Int Int) Int)",
  sort: () => "Int",
  indexSort: "Int",
  asIndex: (term, name) => name(term),
  inRange,
  compare: (operator, left, right, name) => `(${operator} ${name(left)} ${name(right)})`,
  integer,
  hints(term, name) {
    if (!isApproximated(term)) return [];
    return term.args.map((arg) => `(=> (>= ${name(arg)} 0) (<= 0 ${commonBits(term, name)} ${name(arg)}))`);
  },
  read: (text) => BigInt(text.replace(/[()\s]/g, "")),
};
