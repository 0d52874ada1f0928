/** When the preconditions allow only a few inputs, lists them all. */
import type { Inquiry } from "./inquiry";
import { boundsOf } from "./logic/bounds";
import { Model } from "./logic/model";
import { subterms, type Term } from "./logic/term";
import { concreteInputs, partsOf } from "./replay/inputs";
import type { Value } from "./symbolic/values";

const MOST_INPUTS = 600n;
const MOST_PARTS = 40;

type Assignment = [symbol: Term, value: bigint][];

function magnitudeOf(assignment: Assignment): number {
  return assignment.reduce((sum, [, value]) => sum + Math.abs(Number(value)), 0);
}

/** Every input that meets the preconditions, the smallest first. Nothing if there are many. */
export function everyInput({ inputs, precondition }: Inquiry): Value[][] | undefined {
  const { numbers, lengths } = partsOf(inputs, 0);
  const isQuantified = subterms([precondition]).some(({ operator }) => operator === "all");
  if (isQuantified || numbers.length > MOST_PARTS || lengths.some(({ value }) => value === undefined)) return undefined;

  let assignments: Assignment[] = [[]];
  for (const symbol of subterms(numbers).filter(({ operator }) => operator === "symbol")) {
    const { min, max } = boundsOf(symbol, precondition);
    if (BigInt(assignments.length) * (max - min + 1n) > MOST_INPUTS) return undefined;
    const values = Array.from({ length: Number(max - min + 1n) }, (_, offset) => min + BigInt(offset));
    assignments = assignments.flatMap((others) => values.map((value): Assignment => [...others, [symbol, value]]));
  }
  const models = assignments.sort((a, b) => magnitudeOf(a) - magnitudeOf(b)).map((assignment) => new Model(assignment));
  const all = models.filter((model) => model.holds(precondition)).map((model) => concreteInputs(inputs, model));
  return all.every((each) => each !== undefined) ? all : undefined;
}
