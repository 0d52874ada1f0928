/** Values for the symbols, and so for every term. */
import { MEANINGS, wrapValue } from "./arithmetic";
import { type Range, subterms, type Term } from "./term";

/** Trying a quantifier's values one by one stops here. */
const MOST_TRIES = 100_000n;

/** A quantifier ranges over too many values to try them all. */
export class TooManyValues extends Error {}

/** Any value in range will do for a symbol that the solver was not asked about. */
function orDefault(value: bigint | undefined, range: Range | undefined): bigint {
  if (!range) return value ?? 0n;
  if (value !== undefined && value >= range.min && value <= range.max) return value;
  return range.min > 0n ? range.min : 0n;
}

export class Model {
  private readonly symbols = new Map<string, bigint>();
  private readonly values = new Map<Term, bigint>();

  /** The symbols in a symbol's arguments must come before it. */
  constructor(assignments: [symbol: Term, value: bigint][] = []) {
    for (const [symbol, value] of assignments) {
      const args = symbol.args.map((arg) => this.valueOf(arg));
      const key = `${symbol.name} ${args}`;
      if (!this.symbols.has(key)) this.symbols.set(key, value);
    }
  }

  /** A boolean's value is 0 or 1. */
  valueOf(term: Term): bigint {
    return this.evaluate(term, this.values);
  }

  holds(term: Term): boolean {
    return this.valueOf(term) === 1n;
  }

  /** It works from the leaves up, since an unrolled loop's terms are too deep for recursion. */
  private evaluate(root: Term, values: Map<Term, bigint>, bound = new Map<Term, bigint>()): bigint {
    for (const term of subterms([root], (part) => part.operator !== "all" && !values.has(part))) {
      if (values.has(term)) continue;
      const value = term.operator === "all" ? this.quantify(term, bound) : this.apply(term, values);
      values.set(term, BigInt(value));
    }
    return values.get(root) as bigint;
  }

  private quantify({ args: [index, start, end, body] }: Term, outer: Map<Term, bigint>): boolean {
    const [first, last] = [start, end].map((limit) => this.evaluate(limit, new Map(outer), outer));
    for (let value = first; value < last; value++) {
      if (value - first > MOST_TRIES) throw new TooManyValues();
      const bound = new Map(outer).set(index, value);
      if (this.evaluate(body, new Map(bound), bound) === 0n) return false;
    }
    return true;
  }

  private apply(term: Term, values: Map<Term, bigint>): bigint | boolean {
    const args = term.args.map((arg) => values.get(arg) as bigint);
    const [first, second, third] = args;
    switch (term.operator) {
      case "constant":
        return term.value as bigint;
      case "symbol":
        return orDefault(this.symbols.get(`${term.name} ${args}`), term.range);
      case "wrap":
        return wrapValue(first, term.range as Range);
      case "narrow":
        return first;
      case "=":
        return first === second;
      case "<=":
        return first <= second;
      case "not":
        return first === 0n;
      case "and":
        return !args.includes(0n);
      case "or":
        return args.includes(1n);
      case "if":
        return first === 1n ? second : third;
      case "all":
      case "bound":
        throw new Error("a quantifier's variable is used outside it");
      default:
        return MEANINGS[term.operator](first, second);
    }
  }
}
