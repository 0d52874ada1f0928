/** From a solution of a formula to small, concrete inputs. */
import { absolute } from "../logic/arithmetic";
import type { Model } from "../logic/model";
import type { Solver } from "../logic/solver";
import { and, atMost, integer, subterms, type Term, truth, within } from "../logic/term";
import { compound, listOf, scalar, type Value } from "../symbolic/values";

/** No input with more elements than this is written out. */
const MOST_ELEMENTS = 2000;
const LENGTH_LIMITS = [3, 8, 32, 200, MOST_ELEMENTS];
const NUMBER_LIMITS = [1n, 3n, 15n, 200n, 70_000n];
const MOST_SHRUNK = 12;
const MOST_MINIMISED = 3;
const EFFORT = 0.1;

/** The numbers and the lengths in some values, as far as the first `count` elements of each sequence. */
export function partsOf(values: Value[], count: number): { numbers: Term[]; lengths: Term[] } {
  const parts = { numbers: [] as Term[], lengths: [] as Term[] };
  const visit = (value: Value | undefined): void => {
    if (parts.numbers.length + parts.lengths.length > 2 * MOST_ELEMENTS) return;
    if (value?.kind === "scalar") parts.numbers.push(value.term);
    if (value?.kind === "shared") visit(value.value);
    if (value?.kind === "compound") {
      parts.numbers.push(value.tag);
      value.variants.forEach((fields) => fields?.forEach(visit));
    }
    if (value?.kind !== "sequence") return;
    parts.lengths.push(value.length);
    const elements = Math.min(Number(value.length.value ?? count), MOST_ELEMENTS);
    for (let index = 0; index < elements; index++) visit(value.at(integer(index)));
  };
  values.forEach(visit);
  return parts;
}

class TooLarge extends Error {}

function concrete(value: Value, model: Model, room: { elements: number }): Value {
  switch (value.kind) {
    case "scalar":
      return scalar(
        value.type,
        value.term.isBoolean ? truth(model.holds(value.term)) : integer(model.valueOf(value.term)),
      );
    case "shared":
      return { kind: "shared", value: concrete(value.value, model, room) };
    case "compound": {
      const variant = Number(model.valueOf(value.tag));
      return compound(
        value.type,
        (value.variants[variant] ?? []).map((field) => concrete(field, model, room)),
        variant,
      );
    }
    case "sequence": {
      const length = Number(model.valueOf(value.length));
      if ((room.elements -= length) < 0) throw new TooLarge();
      return listOf(
        value.element,
        Array.from({ length }, (_, index) => concrete(value.at(integer(index)) as Value, model, room)),
      );
    }
    default:
      return value;
  }
}

export function concreteInputs(inputs: Value[], model: Model): Value[] | undefined {
  const room = { elements: MOST_ELEMENTS };
  try {
    return inputs.map((input) => concrete(input, model, room));
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

function isSmall(term: Term, limit: bigint): Term {
  return within(term, { min: -limit, max: limit });
}

/** Narrows a formula's solutions, one wish at a time. */
class Shrinker {
  observed: Term[] = [];

  constructor(
    private readonly solver: Solver,
    private formula: Term,
    public model: Model,
  ) {}

  /** Keeps the wish if it can be met. With `afresh`, the present solution is not good enough. */
  async wish(wish: Term, afresh = false): Promise<boolean> {
    const formula = and(this.formula, wish);
    if (afresh || !this.model.holds(wish)) {
      const answer = await this.solver.solve(formula, { observed: this.observed, effort: afresh ? 0.5 : EFFORT });
      if (answer.kind !== "solution") return false;
      this.model = answer.model;
    }
    this.formula = formula;
    return true;
  }

  /** Bisects towards the least magnitude, for a number that is small already. */
  async minimise(term: Term): Promise<void> {
    const magnitude = (): bigint => this.model.valueOf(absolute(term));
    for (let least = 0n; least < magnitude() && magnitude() <= NUMBER_LIMITS[3];) {
      const middle = (least + magnitude()) / 2n;
      if (!(await this.wish(isSmall(term, middle)))) least = middle + 1n;
    }
  }

  async firstOf(wishes: Term[]): Promise<boolean> {
    for (const wish of wishes) {
      if (await this.wish(wish)) return true;
    }
    return false;
  }
}

/** Small values for `inputs` under which the formula holds, given one solution. Nothing if all are too large. */
export async function smallInputs(
  solver: Solver,
  formula: Term,
  model: Model,
  inputs: Value[],
): Promise<Value[] | undefined> {
  const shrinker = new Shrinker(solver, formula, model);
  const terms = subterms([formula]);
  // A solution says nothing of the elements that only a quantifier mentions, unless it is asked.
  const isQuantified = terms.some(({ operator }) => operator === "all");
  for (const limit of LENGTH_LIMITS) {
    const { numbers, lengths } = partsOf(inputs, limit);
    shrinker.observed = isQuantified ? [...numbers, ...lengths] : [];
    const areShort = lengths.map((length) => atMost(length, integer(length.value ?? limit)));
    if (await shrinker.wish(and(...areShort), isQuantified)) break;
  }

  const { numbers, lengths } = partsOf(inputs, LENGTH_LIMITS[1]);
  const mentioned = new Set(terms.map(({ name }) => name));
  const free = numbers.filter(
    (term) => term.operator === "symbol" && !term.isBoolean && !term.labels && mentioned.has(term.name),
  );

  for (const length of lengths.slice(0, 2))
    await shrinker.firstOf([0, 1, 2].map((limit) => atMost(length, integer(limit))));
  const together = NUMBER_LIMITS.map((limit) => and(...free.map((term) => isSmall(term, limit))));
  if (!(await shrinker.firstOf(together))) {
    for (const term of free.slice(0, MOST_SHRUNK))
      await shrinker.firstOf(NUMBER_LIMITS.map((limit) => isSmall(term, limit)));
  }
  if (free.length <= MOST_MINIMISED) {
    for (const term of free) await shrinker.minimise(term);
  }
  return concreteInputs(inputs, shrinker.model);
}
