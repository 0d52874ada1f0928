/** Asks Z3 whether a formula has a solution. */
import { AS_BITS } from "./as-bits";
import { AS_INTEGERS, isApproximated } from "./as-integers";
import { type Encoding, writeScript } from "./encoding";
import { Model, TooManyValues } from "./model";
import { FALSE, subterms, type Term } from "./term";

/** A running Z3. Each shell has its own way to load one and to stop it. */
export interface Backend {
  /** Runs SMT-LIB commands in a scope of their own. There is no output if the time ran out. */
  run(commands: string, milliseconds: number): Promise<{ output?: string; elapsed: number }>;
}

export type Answer = { kind: "solution"; model: Model } | { kind: "none" } | { kind: "timeout" };

interface Strategy {
  encoding: Encoding;
  check: string;
  /** Its part of the time for one question. */
  share: number;
}

function using(encoding: Encoding, tactic: string): Omit<Strategy, "share"> {
  return { encoding, check: `(check-sat-using (then simplify propagate-values solve-eqs ${tactic}))` };
}

const INTEGERS = { encoding: AS_INTEGERS, check: "(check-sat)" };
const BITS = using(AS_BITS, "(if is-qfbv qfbv smt)");
// No one method decides products of unknowns, and each of these soon settles some that the others do not.
const MULTIPLIED_OUT = using(AS_INTEGERS, "(! simplify :som true) smt");
const SIMPLEX = using(AS_INTEGERS, "(! smt :arith.solver 2)");

/** Each question takes at most this part of the solver's whole time, so that one cannot starve the others. */
const SHARE_PER_QUESTION = 0.6;
const REMEMBERED_MODELS = 4;
const VALUE = /\([st]\d+\s+(true|false|\d+|\(-\s+\d+\)|#[xb][\da-f]+)\)/g;

function isNonlinear({ operator, args }: Term): boolean {
  if (operator === "*") return args.every((arg) => arg.value === undefined);
  return (operator === "/" || operator === "%") && args[1].value === undefined;
}

function worksOnBits(term: Term): boolean {
  const isShift = term.operator === "<<" || term.operator === ">>";
  return isShift ? term.args[1].value === undefined : isApproximated(term);
}

function strategiesFor(terms: Term[]): Strategy[] {
  if (terms.some((term) => !term.isBoolean && !term.range)) return [{ ...INTEGERS, share: 1 }];
  if (terms.some(worksOnBits))
    return [
      { ...BITS, share: 0.7 },
      { ...INTEGERS, share: 0.3 },
    ];
  if (terms.some(isNonlinear)) {
    return [
      { ...MULTIPLIED_OUT, share: 0.35 },
      { ...SIMPLEX, share: 0.2 },
      { ...INTEGERS, share: 0.2 },
      { ...BITS, share: 0.25 },
    ];
  }
  const hasMasks = terms.some(({ operator }) => ["&", "|", "^", ">>"].includes(operator));
  return [
    { ...INTEGERS, share: hasMasks ? 0.3 : 0.7 },
    { ...BITS, share: hasMasks ? 0.7 : 0.3 },
  ];
}

function satisfies(model: Model, formula: Term): boolean {
  try {
    return model.holds(formula);
  } catch (error) {
    if (error instanceof TooManyValues) return false;
    throw error;
  }
}

export class Solver {
  private readonly recent = [new Model()];
  private spent = 0;

  /** Once its `milliseconds` are spent, every answer that needs Z3 is "timeout". */
  constructor(
    private readonly backend: Backend,
    private readonly milliseconds: number,
  ) {}

  get isSpent(): boolean {
    return this.spent >= this.milliseconds;
  }

  /**
   * A solution has values for the symbols in `formula` and `observed`, but for none that only a quantifier reaches.
   * `effort`, up to 1, shortens the wait for an answer that the caller can do without.
   */
  async solve(
    formula: Term,
    { observed = [], effort = 1 }: { observed?: Term[]; effort?: number } = {},
  ): Promise<Answer> {
    if (formula === FALSE) return { kind: "none" };
    const terms = subterms([formula, ...observed]);
    const isQuantified = terms.some((term) => term.operator === "all");
    const known = isQuantified ? undefined : this.recent.find((model) => model.holds(formula));
    if (known) return { kind: "solution", model: known };

    for (const strategy of strategiesFor(terms)) {
      if (this.isSpent) break;
      const answer = await this.ask({ ...strategy, share: strategy.share * effort }, formula, observed);
      if (answer.kind === "none") return answer;
      if (answer.kind === "timeout") continue;
      const isInDoubt = strategy.encoding === AS_INTEGERS && terms.some(isApproximated);
      if (isInDoubt && !satisfies(answer.model, formula)) continue;
      this.recent.unshift(answer.model);
      this.recent.splice(REMEMBERED_MODELS);
      return answer;
    }
    return { kind: "timeout" };
  }

  private async ask({ encoding, check, share }: Strategy, formula: Term, observed: Term[]): Promise<Answer> {
    const { text, symbols } = writeScript(encoding, formula, observed);
    const request = symbols.length > 0 ? `(get-value (${symbols.map(({ name }) => name).join(" ")}))` : "";
    const allowance = Math.min(this.milliseconds * SHARE_PER_QUESTION * share, this.milliseconds - this.spent);
    const { output, elapsed } = await this.backend.run(`${text}\n${check}\n${request}`, Math.ceil(allowance));
    this.spent += elapsed;

    // A fault in the script is printed before the verdict, so it cannot pass for one.
    const verdict = output?.split("\n", 1)[0] ?? "unknown";
    if (verdict === "unsat") return { kind: "none" };
    if (verdict === "unknown") return { kind: "timeout" };
    if (verdict !== "sat") throw new Error(`the solver did not understand its question: ${verdict}`);
    const literals = [...(output as string).matchAll(VALUE)].map((match) => match[1]);
    if (literals.length !== symbols.length) return { kind: "timeout" };
    const assignments = symbols.map(({ term }, index): [Term, bigint] => {
      return [term, term.isBoolean ? BigInt(literals[index] === "true") : encoding.read(literals[index], term.range)];
    });
    return { kind: "solution", model: new Model(assignments) };
  }
}
