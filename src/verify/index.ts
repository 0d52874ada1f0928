/** The verifier under Node. Importing this file does not yet load the solver; the first question for it does. */
import { exploreWith } from "./explore";
import { forgetTerms } from "./logic/term";
import { proveWith } from "./prove";
import type { Exploration, ExploreOptions, Proof, ProveOptions } from "./results";
import { nodeBackend } from "./z3-node";

export { RequestError } from "./subject";

let latest: Promise<unknown> = Promise.resolve();

/** There is one solver and one table of terms, so jobs take turns. */
function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
  const result = latest.then(job).finally(forgetTerms);
  latest = result.catch(() => undefined);
  return result;
}

export function prove(source: string, options: ProveOptions = {}): Promise<Proof> {
  return inTurn(() => proveWith(nodeBackend, source, options));
}

export function explore(source: string, name: string, options: ExploreOptions = {}): Promise<Exploration> {
  return inTurn(() => exploreWith(nodeBackend, source, name, options));
}
