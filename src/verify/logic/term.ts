/**
 * Formulas over mathematical integers. Equal terms are one object, and each integer term knows a range that it lies in,
 * which settles many comparisons without the solver and tells the bit-vector encoding how wide to be.
 */

export interface Range {
  min: bigint;
  max: bigint;
}

export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";

export type Operator =
  | "constant"
  // An unknown. With arguments, it is an element of an unknown sequence.
  | "symbol"
  | Arithmetic
  // Keeps the low bits, to land in the term's range.
  | "wrap"
  // Its argument, on a path that has shown it to be in the term's range.
  | "narrow"
  | "="
  | "<="
  | "not"
  | "and"
  | "or"
  | "if"
  // The arguments are a `bound` term, its first value, the value after its last, and the body.
  | "all"
  | "bound";

export interface Term {
  /** Greater than the id of each of its arguments. */
  readonly id: number;
  readonly operator: Operator;
  readonly args: Term[];
  readonly isBoolean: boolean;
  /** Absent for a boolean, and for a count that has no limit. */
  readonly range?: Range;
  /** A constant's value. A boolean's is 0 or 1. */
  readonly value?: bigint;
  /** A symbol's name, with a `#` in the place of each argument. */
  readonly name?: string;
  /** For the symbol that chooses an enum's variant: the variants' names. */
  readonly labels?: string[];
}

type Details = Pick<Term, "isBoolean" | "range" | "value" | "name" | "labels">;

const known = new Map<string, Term>();
let nextId = 0;
let lastAllowedId = Infinity;

export class TooManyTerms extends Error {}

/** One read of a sequence that has been reshaped many times can make terms without end, so `work` gets a budget. */
export async function withTermBudget<T>(budget: number, work: () => Promise<T>): Promise<T> {
  lastAllowedId = nextId + budget;
  try {
    return await work();
  } finally {
    lastAllowedId = Infinity;
  }
}

export function makeTerm(operator: Operator, args: Term[], details: Details): Term {
  const { isBoolean, range, value, name, labels } = details;
  const key = [operator, isBoolean, value, name, labels, range?.min, range?.max, ...args.map(({ id }) => id)].join(" ");
  let term = known.get(key);
  if (term) return term;
  if (nextId > lastAllowedId) throw new TooManyTerms();
  known.set(key, (term = { id: nextId++, operator, args, ...details }));
  return term;
}

/** Frees the terms of a finished job. Any that are still held stay valid. */
export function forgetTerms(): void {
  known.clear();
}

export const TRUE = makeTerm("constant", [], { isBoolean: true, value: 1n });
export const FALSE = makeTerm("constant", [], { isBoolean: true, value: 0n });

export function truth(holds: boolean): Term {
  return holds ? TRUE : FALSE;
}

export function integer(value: bigint | number): Term {
  const exact = BigInt(value);
  return makeTerm("constant", [], { isBoolean: false, value: exact, range: { min: exact, max: exact } });
}

export function integerSymbol(name: string, args: Term[], range: Range | undefined, labels?: string[]): Term {
  return makeTerm("symbol", args, { isBoolean: false, name, range, labels });
}

export function booleanSymbol(name: string, args: Term[] = []): Term {
  return makeTerm("symbol", args, { isBoolean: true, name });
}

/** A name that no other symbol has. */
export function uniqueName(hint: string): string {
  return `${hint}@${nextId++}`;
}

export function not(term: Term): Term {
  if (term.value !== undefined) return truth(term === FALSE);
  return term.operator === "not" ? term.args[0] : makeTerm("not", [term], { isBoolean: true });
}

function connect(operator: "and" | "or", terms: Term[]): Term {
  const deciding = truth(operator === "or");
  const parts = new Set(terms.filter((term) => term !== not(deciding)));
  const args = [...parts];
  if (parts.has(deciding) || args.some((term) => term.operator === "not" && parts.has(term.args[0]))) return deciding;
  return args.length > 1 ? makeTerm(operator, args, { isBoolean: true }) : (args[0] ?? not(deciding));
}

export function and(...terms: Term[]): Term {
  return connect("and", terms);
}

export function or(...terms: Term[]): Term {
  return connect("or", terms);
}

export function implies(premise: Term, conclusion: Term): Term {
  return or(not(premise), conclusion);
}

export function rangeAround(...values: bigint[]): Range {
  return { min: values.reduce((a, b) => (a < b ? a : b)), max: values.reduce((a, b) => (a > b ? a : b)) };
}

export function choose(condition: Term, then: Term, otherwise: Term): Term {
  if (condition === TRUE || then === otherwise) return then;
  if (condition === FALSE) return otherwise;
  if (then.isBoolean) return or(and(condition, then), and(not(condition), otherwise));
  const [a, b] = [then.range, otherwise.range];
  const range = a && b && rangeAround(a.min, a.max, b.min, b.max);
  return makeTerm("if", [condition, then, otherwise], { isBoolean: false, range });
}

function isChoiceOfConstants({ operator, args }: Term): boolean {
  return operator === "if" && args[1].value !== undefined && args[2].value !== undefined;
}

export function equal(left: Term, right: Term): Term {
  if (left === right) return TRUE;
  if (left.isBoolean) return choose(left, right, not(right));
  if (left.value !== undefined && right.value !== undefined) return truth(left.value === right.value);
  if (left.range && right.range && (left.range.max < right.range.min || right.range.max < left.range.min)) return FALSE;
  // This is how the test of a variant gets back to the condition that chose the variant.
  if (right.value !== undefined && isChoiceOfConstants(left)) {
    return choose(left.args[0], equal(left.args[1], right), equal(left.args[2], right));
  }
  return makeTerm("=", [left, right], { isBoolean: true });
}

export function atMost(left: Term, right: Term): Term {
  if (left === right || (left.range && right.range && left.range.max <= right.range.min)) return TRUE;
  if (left.range && right.range && left.range.min > right.range.max) return FALSE;
  return makeTerm("<=", [left, right], { isBoolean: true });
}

export function below(left: Term, right: Term): Term {
  return not(atMost(right, left));
}

export function within(term: Term, { min, max }: Range): Term {
  return and(atMost(integer(min), term), atMost(term, integer(max)));
}

/** A quantifier over at most this many values is written out, which the solver finds far easier. */
const MOST_INSTANCES = 64n;

/** `holds` is true of each integer from `start` up to, but not including, `end`. */
export function forAll(start: Term, end: Term, holds: (index: Term) => Term): Term {
  const range = start.range && end.range && { min: start.range.min, max: end.range.max - 1n };
  if (range && range.max - range.min < MOST_INSTANCES) {
    const instances: Term[] = [];
    for (let value = range.min; value <= range.max; value++) {
      const index = integer(value);
      instances.push(implies(and(atMost(start, index), below(index, end)), holds(index)));
    }
    return and(...instances);
  }
  const index = makeTerm("bound", [], { isBoolean: false, name: uniqueName("i"), range });
  const body = holds(index);
  return body === TRUE ? TRUE : makeTerm("all", [index, start, end, body], { isBoolean: true });
}

export function exists(start: Term, end: Term, holds: (index: Term) => Term): Term {
  return not(forAll(start, end, (index) => not(holds(index))));
}

/** Every term under the roots, each after its arguments. It does not go below a term that `enters` turns down. */
export function subterms(roots: Term[], enters: (term: Term) => boolean = () => true): Term[] {
  const seen = new Set(roots);
  for (const term of seen) {
    if (enters(term)) term.args.forEach((arg) => seen.add(arg));
  }
  return [...seen].sort((a, b) => a.id - b.id);
}
