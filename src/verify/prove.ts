/** The verdict on each function that has a specification. */
import type { FnDef } from "../resolve/defs";
import { rangeOf } from "../session/launch";
import { type Goal, Inquiry } from "./inquiry";
import type { Backend } from "./logic/solver";
import { attemptProof, type Failure } from "./proof";
import type { Replay } from "./replay/replay";
import type { FunctionProof, Proof, ProveOptions } from "./results";
import { type Decision, describeInputs, search } from "./search";
import { findMistypedClauses, SpecError } from "./spec/comments";
import type { Contract } from "./spec/contracts";
import { contractNamed, prepare, rejection, type Subject } from "./subject";
import { OutsideSubset } from "./symbolic/values";

/** An inquiry, unless there is a reason why none can be made. */
export async function openInquiry(subject: Subject, goal: Goal): Promise<Inquiry | (Decision & { kind: "open" })> {
  const { def, requires } = goal.contract;
  try {
    const inquiry = new Inquiry(subject, goal);
    const { kind } = await subject.newSolver().solve(inquiry.precondition);
    if (kind === "solution") return inquiry;
    const message =
      kind === "none"
        ? "no input satisfies the preconditions, so a proof would say nothing"
        : "the solver ran out of time before it found any input that satisfies the preconditions";
    return { kind: "open", message, span: requires[0].span };
  } catch (error) {
    if (!(error instanceof OutsideSubset)) throw error;
    return { kind: "open", message: error.message, span: def.span };
  }
}

/**
 * Every contract is trusted at first, which is the induction hypothesis for recursion. One that fails loses that trust,
 * and so does each proof that relied on it, until those that are left support one another.
 */
export class Prover {
  private readonly trusted: Map<FnDef, Contract>;
  private readonly proofs = new Map<FnDef, Set<FnDef>>();
  private readonly failures = new Map<FnDef, (() => Promise<Decision>) | Decision>();

  constructor(
    private readonly subject: Subject,
    private readonly contracts: Contract[],
  ) {
    const all = [...subject.contracts.byFunction.values(), ...contracts];
    this.trusted = new Map(all.map((contract) => [contract.def, contract]));
  }

  /** The decisions on the contracts that it was given, in order. */
  async decide(): Promise<Decision[]> {
    for (let contract = this.nextUnsupported(); contract; contract = this.nextUnsupported())
      await this.attempt(contract);
    const decisions: Decision[] = [];
    for (const { def } of this.contracts) {
      const failure = this.failures.get(def) ?? { kind: "impossible", by: "induction" };
      decisions.push(typeof failure === "function" ? await failure() : failure);
    }
    return decisions;
  }

  /** A trusted contract that is wanted, or that a proof relies on, and that has no standing proof. */
  private nextUnsupported(): Contract | undefined {
    const needed = new Set(this.contracts.map(({ def }) => def));
    for (const def of needed) {
      if (!this.trusted.has(def)) continue;
      const relied = this.proofs.get(def);
      if (!relied || [...relied].some((other) => !this.trusted.has(other))) return this.trusted.get(def);
      relied.forEach((other) => needed.add(other));
    }
    return undefined;
  }

  private async attempt(contract: Contract): Promise<void> {
    const { def, name } = contract;
    this.subject.report(`Proving \`${name}\``);
    const inquiry = await openInquiry(this.subject, { contract });
    if (!(inquiry instanceof Inquiry)) return this.distrust(def, inquiry);

    let attempt = await attemptProof(inquiry, this.trusted);
    const failure: Failure | undefined = attempt.failure;
    // A callee's body may give what its contract leaves out.
    if (failure && [...attempt.relied].some((other) => other !== def))
      attempt = await attemptProof(inquiry, this.ownAndRecursive(def));
    if (failure && attempt.failure) this.distrust(def, () => search(inquiry, failure, "checked"));
    else this.proofs.set(def, attempt.relied);
  }

  private ownAndRecursive(def: FnDef): Map<FnDef, Contract> {
    return new Map([...this.trusted].filter(([other]) => other === def || this.proofs.get(other)?.has(other)));
  }

  private distrust(def: FnDef, failure: (() => Promise<Decision>) | Decision): void {
    this.trusted.delete(def);
    this.failures.set(def, failure);
  }
}

/** How a replayed run went wrong. */
export function describeFailure({ lines }: Subject, { sample, ending }: Replay): Pick<FunctionProof, "message" | "at"> {
  const given = describeInputs(sample);
  if (ending.kind === "panicked")
    return { message: `${given} it panics: ${ending.message}`, at: ending.span && rangeOf(lines, ending.span) };
  if (ending.kind !== "returned" || !ending.broken) throw new Error("the run did not go wrong");
  return {
    message: `${given} it ${ending.summary}, so \`${ending.broken.text}\` is false`,
    at: rangeOf(lines, ending.broken.span),
  };
}

function describeProof({ requires, ensures }: Contract, by: "induction" | "paths"): string {
  const inputs = requires.length > 0 ? "for every input that meets the preconditions" : "for every input";
  const claim = ensures.length > 0 ? "it cannot panic, and its postconditions hold when it returns" : "it cannot panic";
  return `${inputs}, ${claim}${by === "paths" ? " (shown by following every path to its end)" : ""}`;
}

function present(subject: Subject, contract: Contract, decision: Decision): FunctionProof {
  const { lines } = subject;
  const about = { name: contract.name, line: lines.lineOf(contract.def.span.from) };
  if (decision.kind === "impossible")
    return { ...about, verdict: "proved", message: describeProof(contract, decision.by) };
  if (decision.kind === "open") {
    return {
      ...about,
      verdict: "unknown",
      message: decision.message,
      at: decision.span && rangeOf(lines, decision.span),
    };
  }
  const { sample, ending } = decision.replay;
  const { inputs, program } = sample;
  return {
    ...about,
    verdict: "refuted",
    ...describeFailure(subject, decision.replay),
    counterexample: inputs,
    program,
    demonstration: (ending.kind === "returned" && ending.demonstrate?.()) || program,
  };
}

function warningsOf({ lines }: Subject): Proof["warnings"] {
  const message = "this comment is not read as a clause, so nothing is proved of it: a clause begins with `//@`";
  return findMistypedClauses(lines.source).map((span) => ({
    ...rangeOf(lines, span),
    code: null,
    lint: "mistyped_clause",
    message,
    labels: [],
    fixes: [],
  }));
}

export async function proveWith(backend: Backend, source: string, options: ProveOptions): Promise<Proof> {
  const subject = prepare(source, options, backend);
  if ("verdict" in subject) return { ...subject, functions: [] };
  const specified = [...subject.contracts.byFunction.values()].sort((a, b) => a.def.span.from - b.def.span.from);
  const contracts = options.function === undefined ? specified : [contractNamed(subject, options.function)];
  try {
    const decisions = await new Prover(subject, contracts).decide();
    const functions = contracts.map((contract, index) => present(subject, contract, decisions[index]));
    return { verdict: "accepted", diagnostics: [], warnings: warningsOf(subject), functions };
  } catch (error) {
    // A generic function's specification can be checked only where a call gives it types.
    if (error instanceof SpecError) return { ...rejection(subject.lines, [error]), functions: [] };
    throw error;
  }
}
