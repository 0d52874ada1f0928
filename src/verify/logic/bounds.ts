import { not, type Range, type Term } from "./term";

function conjunctsOf(fact: Term): Term[] {
  if (fact.operator === "and") return fact.args.flatMap(conjunctsOf);
  const isNeither = fact.operator === "not" && fact.args[0].operator === "or";
  return isNeither ? fact.args[0].args.map(not).flatMap(conjunctsOf) : [fact];
}

/** The range of a symbol, cut down by the plain comparisons with constants that a fact insists on. */
export function boundsOf(symbol: Term, fact: Term): Range {
  let { min, max } = symbol.range ?? { min: 0n, max: 1n };
  for (const conjunct of conjunctsOf(fact)) {
    const isNegated = conjunct.operator === "not";
    const { operator, args } = isNegated ? conjunct.args[0] : conjunct;
    if (operator !== "<=" && (operator !== "=" || isNegated)) continue;
    // The negation of `a <= b` is `b + 1 <= a`.
    const [lesser, greater] = isNegated ? args.toReversed() : args;
    const gap = isNegated ? 1n : 0n;
    for (const [low, high] of operator === "=" ? [args, args.toReversed()] : [[lesser, greater]]) {
      if (low === symbol && high.value !== undefined && high.value - gap < max) max = high.value - gap;
      if (high === symbol && low.value !== undefined && low.value + gap > min) min = low.value + gap;
    }
  }
  return { min, max };
}
