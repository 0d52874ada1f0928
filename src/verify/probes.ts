/** Runs the machine with each input at telling values, which finds faults far beyond the bound of any search. */
import { bodyOf } from "../cfg";
import type { Solver } from "./logic/solver";
import { and, equal, integer, type Term } from "./logic/term";
import { boundsOf } from "./logic/bounds";
import { partsOf } from "./replay/inputs";
import type { Replay } from "./replay/replay";
import { functionsOf } from "./spec/contracts";
import { literalsIn } from "./symbolic/loops";
import { listOf, rangeOfType, scalar, type Value } from "./symbolic/values";
import type { Trials } from "./trials";

const ROUND_VALUES = [10n, 50n, 1000n];
/** No run is tried with an input above this, as a loop that long would not end in time. */
const GREATEST = 200_000n;
const MOST_PROBES = 16;
const MOST_UNFINISHED = 3;
const MOST_HALVINGS = 10;

/** The same value, but with each integer in a sequence as large as its type allows. */
function filled(value: Value, isElement = false): Value {
  switch (value.kind) {
    case "scalar":
      return isElement && value.type.kind === "int" ? scalar(value.type, integer(rangeOfType(value.type).max)) : value;
    case "shared":
      return { ...value, value: filled(value.value, isElement) };
    case "compound":
      return { ...value, variants: value.variants.map((fields) => fields?.map((field) => filled(field, isElement))) };
    case "sequence":
      return listOf(
        value.element,
        (value.items ?? []).map((item) => filled(item, true)),
      );
    default:
      return value;
  }
}

class Prober {
  count = 0;
  private readonly solver: Solver;

  constructor(private readonly trials: Trials) {
    this.solver = trials.inquiry.subject.newSolver();
  }

  /** The other inputs are as small as the preconditions allow. */
  async tryWith(wish: Term): Promise<Replay | undefined> {
    const condition = and(this.trials.inquiry.precondition, wish);
    const answer = await this.solver.solve(condition, { effort: 0.1 });
    if (answer.kind !== "solution") return undefined;
    this.count++;
    const { trials } = this;
    const inputs = await trials.smallInputs(condition, answer.model);
    return (
      inputs && (trials.witness(trials.run(inputs)) ?? trials.witness(trials.run(inputs.map((input) => filled(input)))))
    );
  }

  /** Bisects towards the least value that still goes wrong, trying first whether `value` is already that. */
  async lessen(wishFor: (value: bigint) => Term, value: bigint, found: Replay): Promise<Replay> {
    let [low, high] = [0n, value];
    for (let round = 0; round <= MOST_HALVINGS && high - low > 1n; round++) {
      const middle = round === 0 ? high - 1n : (low + high) / 2n;
      const lesser = await this.tryWith(wishFor(middle));
      if (lesser) [high, found] = [middle, lesser];
      else low = middle;
    }
    return found;
  }
}

/** The numbers that the function and those around it mention, its own first. */
function mentionedValues({ inquiry: { subject, goal } }: Trials): bigint[] {
  const functions = [goal.contract.def, ...functionsOf(subject.types.program)];
  const literals = functions.flatMap((def) => literalsIn(bodyOf(def).instructions));
  return [...new Set(literals.filter((value) => value > 4n && value < GREATEST))].slice(0, 3);
}

export async function probe(trials: Trials): Promise<Replay | undefined> {
  const { inputs, precondition } = trials.inquiry;
  const { numbers, lengths } = partsOf(inputs, 0);
  const unknowns = [...numbers, ...lengths].filter((term) => term.operator === "symbol" && term.range && !term.labels);
  const groups = [...unknowns.map((term) => [term]), ...(unknowns.length > 1 ? [unknowns] : [])];
  const greatest = (group: Term[]) => boundsOf(group[0], precondition).max;
  const probes = [
    ...groups.map((group) => ({ group, value: greatest(group) })).filter(({ value }) => value <= GREATEST),
    ...[...mentionedValues(trials).flatMap((value) => [value + 1n, value]), ...ROUND_VALUES].flatMap((value) =>
      groups.map((group) => ({ group, value })),
    ),
  ];

  const prober = new Prober(trials);
  for (const { group, value } of probes) {
    if (prober.count >= MOST_PROBES || trials.unfinished >= MOST_UNFINISHED) break;
    const wishFor = (wanted: bigint): Term => and(...group.map((term) => equal(term, integer(wanted))));
    const found = await prober.tryWith(wishFor(value));
    if (found) return prober.lessen(wishFor, value, found);
  }
  return prober.tryWith(and());
}
