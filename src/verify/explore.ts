/** The paths through a function, and whether it can panic or reach a line. */
import type { CheckResult } from "../explain/diagnostic";
import { rangeOf } from "../session/launch";

import { type Goal, Inquiry } from "./inquiry";
import { withMarkers, withoutMarkers } from "./line-marker";
import type { Backend } from "./logic/solver";
import { buildPathTree } from "./path-tree";
import { attemptProof } from "./proof";
import { describeFailure, openInquiry, Prover } from "./prove";
import { DEPTH, type Exploration, type ExploreOptions, type Finding } from "./results";
import { type Decision, describeInputs, search } from "./search";
import { SpecError } from "./spec/comments";
import type { Contract } from "./spec/contracts";
import { contractNamed, prepare, rejection, RequestError, type Subject } from "./subject";

/** The function's own preconditions are the induction hypothesis. No other contract is used, as none is proved. */
async function decide(subject: Subject, goal: Goal): Promise<Decision> {
  const inquiry = await openInquiry(subject, goal);
  if (!(inquiry instanceof Inquiry)) return inquiry;
  const { failure } = await attemptProof(inquiry, new Map([[goal.contract.def, goal.contract]]));
  return failure ? search(inquiry, failure, "ignored") : { kind: "impossible", by: "induction" };
}

function findingOf(subject: Subject, { requires }: Contract, decision: Decision, event: string): Finding {
  if (decision.kind === "witnessed")
    return { answer: "yes", ...describeFailure(subject, decision.replay), sample: decision.replay.sample };
  if (decision.kind === "open") {
    return { answer: "unknown", message: decision.message, at: decision.span && rangeOf(subject.lines, decision.span) };
  }
  return {
    answer: "no",
    message: `proved: no input ${requires.length > 0 ? "that meets the preconditions " : ""}${event}`,
  };
}

async function canPanic(subject: Subject, contract: Contract): Promise<Decision> {
  const decision = await decide(subject, { contract: { ...contract, ensures: [] } });
  if (decision.kind !== "open" || subject.contracts.byFunction.size === 0) return decision;
  // The proof may need postconditions, its own or a callee's.
  const [whole] = await new Prover(subject, [contract]).decide();
  return whole.kind === "impossible" ? whole : decision;
}

async function canReach(marked: Subject | CheckResult, name: string): Promise<Finding> {
  if ("verdict" in marked) return { answer: "unknown", message: "KRust cannot follow runs to a line in a macro" };
  const contract = { ...contractNamed(marked, name), ensures: [] };
  const decision = await decide(marked, { contract, isLine: true });
  // A place in the marked copy would mean nothing in the original.
  if (decision.kind !== "witnessed")
    return { ...findingOf(marked, contract, decision, "takes it there"), at: undefined };
  const { sample } = decision.replay;
  const message = `${describeInputs(sample)} it gets there`;
  return { answer: "yes", message, sample: { ...sample, program: withoutMarkers(sample.program) } };
}

async function survey(subject: Subject, contract: Contract, depth: number): Promise<Partial<Exploration>> {
  const inquiry = await openInquiry(subject, { contract: { ...contract, ensures: [] } });
  const paths = inquiry instanceof Inquiry ? await buildPathTree(inquiry, depth) : {};
  subject.report(`Asking whether \`${contract.name}\` can panic`);
  return { ...paths, canPanic: findingOf(subject, contract, await canPanic(subject, contract), "makes it panic") };
}

export async function exploreWith(
  backend: Backend,
  source: string,
  name: string,
  options: ExploreOptions,
): Promise<Exploration> {
  const subject = prepare(source, options, backend);
  const { depth = DEPTH.usual, line } = options;
  if (!Number.isInteger(depth) || depth < 1 || depth > DEPTH.greatest) {
    throw new RequestError(`the depth must be a whole number from 1 to ${DEPTH.greatest}`);
  }
  const blank = { name, depth, complete: false };
  if ("verdict" in subject) return { ...subject, ...blank };
  const contract = contractNamed(subject, name);
  const marked = line === undefined ? undefined : withMarkers(subject, line);
  if (line !== undefined && !marked) throw new RequestError(`no statement or branch starts on line ${line}`);
  try {
    const findings = await survey(subject, contract, depth);
    if (marked) {
      subject.report(`Asking whether line ${line} can be reached`);
      findings.canReach = await canReach(prepare(marked, options, backend), name);
    }
    return { verdict: "accepted", diagnostics: [], warnings: [], ...blank, name: contract.name, ...findings };
  } catch (error) {
    if (error instanceof SpecError) return { ...rejection(subject.lines, [error]), ...blank };
    throw error;
  }
}
