/** Which variables take an End-of-Scope step, and for which of them that depends on the path taken. */
import type { Body, Local } from "../../cfg/body";
import { memoize } from "../../types/memo";
import { jumpsOf } from "../state/usage";

export function showsEndOfScope(body: Body, local: Local): boolean {
  return local.role === "variable" && local !== body.environment && local.span.macro === undefined;
}

function analyse(body: Body): Set<Local> {
  // For each point, the variables that are in scope on every path to it, as the bits of a number.
  const inScope: (bigint | undefined)[] = [0n];
  const doubtful = new Set<Local>();
  const pending = [0];
  const bitOf = (local: Local): bigint => (showsEndOfScope(body, local) ? 1n << BigInt(local.index) : 0n);
  for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
    const instruction = body.instructions[point];
    let variables = inScope[point] as bigint;
    if (instruction.kind === "declare") variables |= bitOf(instruction.local);
    if (instruction.kind === "assign" && instruction.declares) variables |= bitOf(instruction.place.local);
    if (instruction.kind === "release") {
      const bit = bitOf(instruction.local);
      if ((variables & bit) !== bit) doubtful.add(instruction.local);
      variables &= ~bit;
    }
    for (const next of jumpsOf(instruction) ?? [point + 1]) {
      const joined = variables & (inScope[next] ?? variables);
      if (joined === inScope[next]) continue;
      inScope[next] = joined;
      pending.push(next);
    }
  }
  return doubtful;
}

/** The variables that some path releases without having declared them. */
export const releasedUndeclared = memoize(analyse);
