/** Runs a function on concrete inputs on the real machine. Only what happens there counts as a counterexample. */

import { analyseSource, launch } from "../../session/launch";
import type { Span } from "../../syntax/span";
import { isUnit } from "../../types/type";
import { Model, TooManyValues } from "../logic/model";
import { integer } from "../logic/term";
import type { Sample } from "../results";
import type { Clause } from "../spec/comments";
import type { Contract } from "../spec/contracts";
import type { Subject } from "../subject";
import {
  type Claim,
  type Entry,
  parameterNames,
  parameterTypes,
  postconditions,
  preconditions,
} from "../symbolic/contract";
import { referenceToCell } from "../symbolic/memory";
import { Path } from "../symbolic/path";
import { isMutableReference } from "../symbolic/types";
import { OutsideSubset, unit, type Value } from "../symbolic/values";
import { demonstrate } from "./demonstration";
import { expressionFor, type Harness, harnessFor } from "./harness";
import { hasPrinted, readPrinted, statementsToPrint } from "./outputs";

const MOST_STEPS = { fast: 3_000_000, tracked: 400_000 };

export type Ending =
  | { kind: "panicked"; message: string; span?: Span }
  // `summary` says what it gave back. `broken` is the first postcondition that does not hold.
  | { kind: "returned"; summary: string; broken?: Clause; demonstrate?: () => string }
  // The inputs do not meet the preconditions.
  | { kind: "excluded" }
  | { kind: "unfinished"; reason: string };

export interface Replay {
  sample: Sample;
  ending: Ending;
}

function firstBroken(claims: Claim[]): Clause | undefined {
  const model = new Model();
  return claims.find(({ term }) => !model.holds(term))?.clause;
}

export function entryWith({ types }: Subject, { def }: Contract, inputs: Value[]): Entry {
  const path = new Path();
  const args = parameterTypes(types, def).map((type, index) => {
    if (!isMutableReference(type)) return inputs[index];
    path.cells.set(-1 - index, inputs[index]);
    return referenceToCell(-1 - index);
  });
  return { path, args };
}

function runOnMachine(subject: Subject, contract: Contract, entry: Entry, harness: Harness): Ending {
  const { types, options } = subject;
  const returnsValue = !isUnit(harness.result.type);
  const variables = [...(returnsValue ? [harness.result] : []), ...harness.changed.values()];
  const analysis = analyseSource(harness.program(statementsToPrint(types, variables)), options);
  // Only a tracked run counts calls.
  const countsCalls = contract.ensures.some((clause) => clause.mentionsTime);

  const maxSteps = countsCalls ? MOST_STEPS.tracked : MOST_STEPS.fast;
  const machine = analysis.report.verdict === "accepted" && launch(analysis, { maxSteps }, { tracked: countsCalls });
  if (!machine)
    return { kind: "unfinished", reason: `\`main\` cannot make the call (${analysis.report.diagnostics[0]?.message})` };

  const { outcome, message = "", span } = machine.runToEnd();
  if (outcome === "panicked") return { kind: "panicked", message: message.replace(/\s*\n\s*/g, "; "), span };

  if (outcome !== "finished" || !hasPrinted(machine.stderr.text))
    return { kind: "unfinished", reason: message || "the program exited" };

  const values = readPrinted(types, variables, machine.stderr.text);
  const texts = variables.map(({ type }, index) => expressionFor(subject, type, values[index]));
  const value = returnsValue ? (values.shift() as Value) : unit();
  const path = new Path();
  [...harness.changed.keys()].forEach((parameter, index) => path.cells.set(-1 - parameter, values[index]));
  // The call of `main` is not the function's.
  const calls = machine.registers.time - 1;
  path.time = integer(calls);

  const returned = returnsValue && texts.shift();
  const names = parameterNames(contract.def);
  const changes = [...harness.changed.keys()].map((parameter, index) => `\`${names[parameter]} = ${texts[index]}\``);
  const parts = [
    returnsValue ? `returns \`${returned}\`` : "returns",
    ...(changes.length > 0 ? [`and leaves ${changes.join(", ")}`] : []),
    ...(countsCalls ? [`after ${calls} ${calls === 1 ? "call" : "calls"}`] : []),
  ];
  const broken = firstBroken(postconditions(types, contract, entry, { path, value }));
  const summary = parts.join(" ");
  if (!broken) return { kind: "returned", summary };
  return {
    kind: "returned",
    summary,
    broken,
    demonstrate: () => demonstrate(subject, harness, broken, summary, returned || undefined),
  };
}

export function sampleOf(subject: Subject, { def }: Contract, inputs: Value[]): Sample {
  const harness = harnessFor(subject, def, inputs);
  return { inputs: harness.inputs, program: harness.program() };
}

/**   For a `&mut` parameter, `inputs` has what it points to. */
export function replay(subject: Subject, contract: Contract, inputs: Value[]): Replay {
  const sample = sampleOf(subject, contract, inputs);
  const unfinished = (reason: string): Replay => ({ sample, ending: { kind: "unfinished", reason } });
  try {
    const entry = entryWith(subject, contract, inputs);
    if (firstBroken(preconditions(subject.types, contract, entry))) return { sample, ending: { kind: "excluded" } };
    return { sample, ending: runOnMachine(subject, contract, entry, harnessFor(subject, contract.def, inputs)) };
  } catch (error) {
    if (error instanceof OutsideSubset) return unfinished(error.message);
    if (error instanceof TooManyValues) return unfinished("a specification ranges over too many values to try");
    throw error;
  }
}
