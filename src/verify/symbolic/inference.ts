/**
 * Finds the invariants that nobody should have to write, such as the bounds of a counter. It guesses many simple ones,
 * and drops guesses until those that are left hold at the start and survive a turn together.
 */
import { isLang } from "../../types/type";
import { asInteger, minus, plus } from "../logic/arithmetic";
import type { Solver } from "../logic/solver";
import { and, atMost, below, choose, integer, not, or, type Term } from "../logic/term";
import type { Path } from "./path";
import { fieldsOf, termOf, type Value } from "./values";

const MOST_COUNTERS = 6;
const MOST_LIMITS = 12;
const EFFORT = 0.25;

/** The integers of a state, each by where it lies. */
type Quantities = Map<string, Term>;
type Guess = (now: Quantities) => Term;

function collect(value: Value, where: string, found: Quantities): void {
  if (value.kind === "scalar" && !value.term.isBoolean) found.set(where, value.term);
  if (value.kind === "sequence") found.set(where, value.length);
  if (value.kind === "shared") collect(value.value, where, found);
  if (value.kind !== "compound" || (value.type.kind === "adt" && value.type.def.kind === "enum")) return;
  if (!isLang(value.type, "range_inclusive")) {
    return fieldsOf(value).forEach((field, index) => collect(field, `${where}.${index}`, found));
  }
  // Such a range cannot always step past its end, so it sets a flag for the last step.
  const [start, end, exhausted] = fieldsOf(value).map(termOf);
  found.set(`${where}.up`, plus(start, asInteger(exhausted)));
  found.set(`${where}.down`, minus(end, asInteger(exhausted)));
  found.set(`${where}.gap`, choose(exhausted, minus(end, start), integer(0)));
  found.set(`${where}.start`, start).set(`${where}.end`, end);
}

/** The latest variables come first, as the likeliest to matter. */
function quantitiesOf(path: Path): Quantities {
  const found: Quantities = new Map([["time", path.time]]);
  for (const [cell, value] of [...path.cells].sort(([a], [b]) => b - a)) collect(value, String(cell), found);
  return found;
}

function guessesFor(before: Quantities, head: Quantities, literals: bigint[]): Guess[] {
  const changing = [...before.keys()].filter((key) => before.get(key) !== head.get(key));
  const fixed = [...before].filter(([key]) => !changing.includes(key)).map(([, term]) => term);
  const limits = [...new Set([...fixed, ...literals.map(integer)])].slice(0, MOST_LIMITS);
  const isCounter = (key: string): boolean => !/\.(gap|start|end)$/.test(key);
  const counters = changing.filter(isCounter).slice(0, MOST_COUNTERS);
  const first = (key: string) => before.get(key) as Term;
  const value = (now: Quantities, key: string) => now.get(key) as Term;
  const growth = (now: Quantities, key: string) => minus(value(now, key), first(key));

  const guesses: Guess[] = changing.flatMap((key): Guess[] => [
    (now) => atMost(first(key), value(now, key)),
    (now) => atMost(value(now, key), first(key)),
  ]);
  for (const key of counters) {
    const isNoHigher = (now: Quantities) => atMost(value(now, key), first(key));
    const isNoLower = (now: Quantities) => atMost(first(key), value(now, key));
    for (const limit of limits) {
      guesses.push(
        (now) => or(isNoHigher(now), below(value(now, key), limit)),
        (now) => or(isNoHigher(now), atMost(value(now, key), limit)),
        (now) => or(isNoHigher(now), atMost(value(now, key), plus(limit, 1))),
        (now) => or(isNoLower(now), atMost(limit, value(now, key))),
        (now) => or(isNoLower(now), atMost(minus(limit, 1), value(now, key))),
      );
    }
    for (const other of counters.filter((each) => each !== key)) {
      guesses.push(
        (now) => atMost(value(now, key), value(now, other)),
        (now) => atMost(growth(now, key), growth(now, other)),
      );
      if (key > other) continue;
      const total = (now: Quantities) => plus(growth(now, key), growth(now, other));
      guesses.push(
        (now) => atMost(total(now), integer(0)),
        (now) => atMost(integer(0), total(now)),
      );
    }
  }
  return guesses;
}

function allOf(guesses: Guess[], now: Quantities): Term {
  return and(...guesses.map((guess) => guess(now)));
}

/** The guesses that hold of `now` whenever `given` does. Nothing if the solver cannot tell. */
async function sift(
  solver: Solver,
  guesses: Guess[],
  now: Quantities,
  given: (kept: Guess[]) => Term,
): Promise<Guess[] | undefined> {
  for (let kept = guesses; ;) {
    const answer = await solver.solve(and(given(kept), not(allOf(kept, now))), { effort: EFFORT });
    if (answer.kind === "none") return kept;
    const survivors = answer.kind === "solution" ? kept.filter((guess) => answer.model.holds(guess(now))) : kept;
    if (survivors.length === kept.length) return undefined;
    kept = survivors;
  }
}

/** A fact about `head`, which stands for the start of any turn. `after` is where a turn from `head` comes round again. */
export async function inferInvariant(
  solver: Solver,
  entry: Path,
  head: Path,
  after: Path,
  literals: bigint[],
): Promise<Term> {
  const [atEntry, atHead, atEnd] = [entry, head, after].map(quantitiesOf);
  for (const key of atEntry.keys()) {
    if (!atEnd.has(key)) atEntry.delete(key);
  }
  // If the facts are too hard for the solver, the branches alone still give the bounds of a counter.
  for (const knownOn of [(path: Path) => path.condition, (path: Path) => path.decisions.all]) {
    const initial = await sift(solver, guessesFor(atEntry, atHead, literals), atEntry, () => knownOn(entry));
    const lasting = initial && (await sift(solver, initial, atEnd, (kept) => and(knownOn(after), allOf(kept, atHead))));
    if (lasting) return allOf(lasting, atHead);
  }
  return and();
}
