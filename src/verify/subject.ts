/** A file made ready for the verifier: compiled, with its specifications read and checked. */
import type { Analysis } from "../driver";
import type { CheckResult, Diagnostic } from "../explain/diagnostic";
import type { FnDef } from "../resolve/defs";
import { analyseSource, rangeOf } from "../session/launch";
import type { Options } from "../session/snapshot";
import type { LineMap } from "../syntax/span";
import { signatureOf } from "../types";
import { lastArg, type Type } from "../types/type";
import { type Backend, Solver } from "./logic/solver";
import { integer, uniqueName } from "./logic/term";
import type { SolverOptions } from "./results";
import { SpecError } from "./spec/comments";
import {
  type Contract,
  type Contracts,
  emptyContract,
  functionName,
  functionsOf,
  readContracts,
} from "./spec/contracts";
import {
  type Entry,
  invariantsOf,
  parameterNames,
  parameterTypes,
  postconditions,
  preconditions,
} from "./symbolic/contract";
import { referenceToCell } from "./symbolic/memory";
import { Path } from "./symbolic/path";
import { isMutableReference, Types } from "./symbolic/types";
import { compound, OPAQUE, OutsideSubset, size, type Value } from "./symbolic/values";

const DEFAULT_SECONDS = 5;
const MOST_SECONDS = 3600;

/** The caller asked for something that makes no sense, such as a function that the file lacks. */
export class RequestError extends TypeError {}

export interface Subject {
  lines: LineMap;
  options: Options;
  types: Types;
  contracts: Contracts;
  /** A solver with a whole allowance of time. */
  newSolver(): Solver;
  report(activity: string): void;
}

/** A call of the function on unknown inputs. What its `&mut` parameters point to lies in cells below zero. */
export function unknownCall(types: Types, def: FnDef): Entry {
  const path = new Path();
  const names = parameterNames(def);
  const args = parameterTypes(types, def).map((type, index): Value => {
    if (!isMutableReference(type)) return types.unknown(type, names[index]);
    path.cells.set(-1 - index, types.unknown(lastArg(type), names[index]));
    return referenceToCell(-1 - index);
  });
  return { path, args };
}

/** Any value of the type, as a specification would see it. An iterator's hidden fields are filled in too. */
function specimen(types: Types, type: Type): Value {
  if (type.kind === "ref") return specimen(types, lastArg(type));
  const isAdaptor = type.kind === "adt" && type.def.crate.library && /^(Rev|Enumerate|Range\w*)$/.test(type.def.name);
  if (!isAdaptor) return types.unknown(type, uniqueName("specimen"));
  const fields = types.program.fieldTypes(type, 0);
  return compound(
    type,
    type.def.name === "Enumerate" ? [OPAQUE, size(integer(0))] : fields.map((field) => specimen(types, field)),
  );
}

/** Evaluates each clause once, on its own, to find its mistakes before any proof begins. */
function mistakesIn(types: Types, contract: Contract): SpecError[] {
  const { def, requires, ensures, loops } = contract;
  const anyValue = (type: Type): Value => specimen(types, types.concrete(type, def));
  const anyCall = (): Entry => ({ path: new Path(), args: signatureOf(def).params.map(anyValue) });
  const checks = [
    ...requires.map((clause) => () => preconditions(types, { ...contract, requires: [clause] }, anyCall())),
    ...ensures.map((clause) => () => {
      const outcome = { path: new Path(), value: anyValue(signatureOf(def).result) };
      return postconditions(types, { ...contract, ensures: [clause] }, anyCall(), outcome);
    }),
    ...[...loops.values()].flatMap((loop) =>
      loop.invariants.map((clause) => () => {
        const alone = { ...loop, invariants: [clause] };
        return invariantsOf(types, { contract, entry: anyCall() }, alone, new Path(), (local) => anyValue(local.type));
      }),
    ),
  ];
  return checks.flatMap((check) => {
    try {
      check();
      return [];
    } catch (error) {
      if (error instanceof SpecError) return [error];
      // The proof will meet it again, and give it as the reason for `unknown`.
      if (error instanceof OutsideSubset) return [];
      throw error;
    }
  });
}

export function rejection(lines: LineMap, errors: SpecError[]): CheckResult {
  const diagnostics = errors.map(({ span, message }): Diagnostic => ({
    ...rangeOf(lines, span),
    code: null,
    message,
    labels: [],
    fixes: [],
  }));
  return { verdict: "rejected", diagnostics: diagnostics.sort((a, b) => a.from - b.from), warnings: [] };
}

/** A file of functions to prove needs no `main`. */
function analyseWithMain(source: string, options: Options): Analysis {
  const analysis = analyseSource(source, options);
  const lacksMain = analysis.report.diagnostics.some(({ code }) => code === "E0601");
  return lacksMain ? analyseSource(`${source}\nfn main() {}\n`, options) : analysis;
}

export function prepare(source: string, given: SolverOptions, backend: Backend): Subject | CheckResult {
  const { report, program, lines } = analyseWithMain(source, given);
  const { edition, borrows, timeLimit = DEFAULT_SECONDS, onProgress } = given;
  if (typeof timeLimit !== "number" || !(timeLimit > 0 && timeLimit <= MOST_SECONDS)) {
    throw new RequestError(`timeLimit must be a number of seconds, above 0 and at most ${MOST_SECONDS}`);
  }
  if (report.verdict !== "accepted" || !program) return report;

  const types = new Types(program);
  const { contracts, errors } = readContracts(program, lines);
  errors.push(...[...contracts.byFunction.values()].flatMap((contract) => mistakesIn(types, contract)));
  if (errors.length > 0) return rejection(lines, errors);
  const newSolver = () => new Solver(backend, timeLimit * 1000);
  return {
    lines,
    options: { edition, borrows },
    types,
    contracts,
    newSolver,
    report: (activity) => onProgress?.(activity),
  };
}

/** The names of the functions, with `main` last. None if the program does not compile. */
export function listFunctions(source: string, options: Options): string[] {
  const { report, program } = analyseWithMain(source, options);
  if (report.verdict !== "accepted" || !program) return [];
  return [
    ...functionsOf(program)
      .filter((def) => def !== program.main)
      .map(functionName),
    "main",
  ];
}

/** A method may go by its own name alone, if no other function has it. */
export function contractNamed({ types, contracts }: Subject, name: string): Contract {
  const functions = functionsOf(types.program);
  const exact = functions.filter((def) => functionName(def) === name);
  const [def, ...others] = exact.length > 0 ? exact : functions.filter((each) => each.name === name);
  if (def && others.length === 0) return contracts.byFunction.get(def) ?? emptyContract(def);
  const choices = (def ? [def, ...others] : functions).map(functionName).join(", ");
  throw new RequestError(
    `${def ? "more than one" : "no"} function is named \`${String(name)}\`; the file has ${choices}`,
  );
}
