/** A proof by induction: invariants stand for loops, and contracts for calls. */
import type { FnDef } from "../resolve/defs";
import type { Doubt, Inquiry } from "./inquiry";
import type { Model } from "./logic/model";
import { or, type Term } from "./logic/term";
import type { Contract } from "./spec/contracts";
import type { Risk } from "./symbolic/executor";
import { induct } from "./symbolic/induction";

/** Above this many risks, it is quicker to ask about them all at once before asking about each. */
const FEW_RISKS = 12;

export interface Failure extends Doubt {
  /** Where the proof breaks down. With a loop or a contract in the way, no real run need get there. */
  lead?: { condition: Term; model: Model };
}

export interface Attempt {
  failure?: Failure;
  /** The functions whose contracts it took on trust. */
  relied: Set<FnDef>;
}

function advice({ kind }: Risk, hasLoops: boolean, hasSummaries: boolean): string {
  if (kind === "gap" || kind === "cut") return "";
  if (hasLoops) return ": an invariant may be missing or too weak";
  return hasSummaries ? ": a contract may be too weak" : "";
}

export async function attemptProof(inquiry: Inquiry, trusted: Map<FnDef, Contract>): Promise<Attempt> {
  const { subject } = inquiry;
  const relied = new Set<FnDef>();
  const guesser = subject.newSolver();
  let hasLoops = false;
  const { risks, isPartial } = await inquiry.run({
    hints: "relied on",
    recursion: 1,
    runLoop(...loop) {
      hasLoops = true;
      return induct(guesser, ...loop);
    },
    summaryOf(def) {
      if (trusted.has(def)) relied.add(def);
      return trusted.get(def);
    },
  });
  if (isPartial) return { relied, failure: { message: "the function is too large for the verifier" } };

  const solver = subject.newSolver();
  const anyRisk = or(...risks.map(({ condition }) => condition));
  if (risks.length > FEW_RISKS && (await solver.solve(anyRisk, { effort: 0.3 })).kind === "none") return { relied };
  for (const risk of risks) {
    const { condition, span, kind } = risk;
    const answer = await solver.solve(condition);
    if (answer.kind === "none") continue;
    const worry = kind === "panic" ? `a panic is not ruled out (${risk.message})` : risk.message;
    if (answer.kind === "timeout") {
      return {
        relied,
        failure: {
          span,
          message: kind === "gap" || kind === "cut" ? worry : `the solver ran out of time, so ${worry}`,
        },
      };
    }
    const message = worry + advice(risk, hasLoops, relied.size > 0);
    return { relied, failure: { span, message, lead: { condition, model: answer.model } } };
  }
  return { relied };
}
