/** The paths through a function, and whether it can panic or reach a line. */
import { bodyOf } from "../cfg";
import { rangeOf } from "../session/launch";
import { typedBodyOf } from "../types";
import { type Goal, Inquiry, isOwnCode } from "./inquiry";
import type { Backend } from "./logic/solver";
import { buildPathTree } from "./path-tree";
import { attemptProof } from "./proof";
import { describeFailure, openInquiry, Prover } from "./prove";
import { DEPTH, type Exploration, type ExploreOptions, type Finding } from "./results";
import { type Decision, search } from "./search";
import { SpecError } from "./spec/comments";
import { type Contract, functionsOf } from "./spec/contracts";
import { contractNamed, prepare, rejection, RequestError, type Subject } from "./subject";

function hasCode({ types, lines }: Subject, line: number): boolean {
  const bodies = functionsOf(types.program).flatMap((def) => [def, ...typedBodyOf(def).closures].map(bodyOf));
  const instructions = bodies.flatMap((body) => body.instructions);
  return instructions.some((instruction) => isOwnCode(instruction) && lines.lineOf(instruction.span.from) === line);
}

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

async function survey(subject: Subject, whole: Contract, depth: number, line?: number): Promise<Partial<Exploration>> {
  const contract = { ...whole, ensures: [] };
  const inquiry = await openInquiry(subject, { contract });
  const findings: Partial<Exploration> = inquiry instanceof Inquiry ? await buildPathTree(inquiry, depth) : {};
  subject.report(`Asking whether \`${contract.name}\` can panic`);
  findings.canPanic = findingOf(subject, contract, await canPanic(subject, whole), "makes it panic");
  if (line === undefined) return findings;
  subject.report(`Asking whether line ${line} can be reached`);
  return {
    ...findings,
    canReach: findingOf(subject, contract, await decide(subject, { contract, line }), "takes it there"),
  };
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
  if (line !== undefined && !hasCode(subject, line))
    throw new RequestError(`no code of a function starts on line ${line}`);
  try {
    return {
      verdict: "accepted",
      diagnostics: [],
      ...blank,
      name: contract.name,
      ...(await survey(subject, contract, depth, line)),
    };
  } catch (error) {
    if (error instanceof SpecError) return { ...rejection(subject.lines, [error]), ...blank };
    throw error;
  }
}
