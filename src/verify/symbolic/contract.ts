/** What contracts and invariants say about a path. */
import type { Local } from "../../cfg/body";
import type { FnDef } from "../../resolve/defs";
import type { Pattern } from "../../syntax/ast";
import { signatureOf } from "../../types";
import { isLang, lastArg, type Type } from "../../types/type";
import { asInteger, minus, plus } from "../logic/arithmetic";
import { atMost, integer, integerSymbol, type Term, uniqueName } from "../logic/term";
import type { Clause } from "../spec/comments";
import type { Contract, LoopContract } from "../spec/contracts";
import { holds, type Scope } from "../spec/evaluate";
import type { Call } from "./calls";
import type { Executor, Outcome } from "./executor";
import type { Frame } from "./frame";
import type { Loop } from "./loops";
import { plainValue, read, write } from "./memory";
import type { Path } from "./path";
import { isMutableReference, type Types } from "./types";
import { asSequence, fieldsOf, OPAQUE, outside, scalar, type Scalar, termOf, type Value } from "./values";

/** The moment at which a function was called. Its path is never changed. */
export interface Entry {
  path: Path;
  args: Value[];
}

export interface Claim {
  clause: Clause;
  term: Term;
}

/** A parameter written as a pattern has no name of its own, so it goes by its position. */
export function parameterNames({ item }: FnDef): string[] {
  return item.params.map(({ pattern }, index) =>
    pattern.kind === "binding" ? pattern.ident.name : `argument${index + 1}`,
  );
}

export function parameterTypes(types: Types, def: FnDef): Type[] {
  return signatureOf(def).params.map((type) => types.concrete(type, def));
}

/** The parameters as they were passed. What a `&mut` points to is as it is on `path`. */
function parameterScope(types: Types, def: FnDef, args: Value[], path: Path): Scope {
  const variables = new Map<string, () => Value>();
  def.item.params.forEach(({ pattern }, index) => {
    bindParameter(pattern, () => plainValue(path, args[index]), variables);
  });
  return { types, def, variables };
}

function bindParameter(pattern: Pattern, value: () => Value, variables: Scope["variables"]): void {
  if (pattern.kind === "binding") variables.set(pattern.ident.name, value);
  if (pattern.kind === "ref") bindParameter(pattern.target, value, variables);
  if (pattern.kind !== "tuple" || pattern.elements.some(({ kind }) => kind === "rest")) return;
  pattern.elements.forEach((element, index) => bindParameter(element, () => fieldsOf(value())[index], variables));
}

function claims(clauses: Clause[], scope: Scope): Claim[] {
  return clauses.map((clause) => ({ clause, term: holds(clause, scope) }));
}

export function preconditions(types: Types, { def, requires }: Contract, entry: Entry): Claim[] {
  return claims(requires, parameterScope(types, def, entry.args, entry.path));
}

function laterScope(types: Types, def: FnDef, entry: Entry, path: Path): Scope {
  const old = parameterScope(types, def, entry.args, entry.path);
  return { ...parameterScope(types, def, entry.args, path), old, time: minus(path.time, entry.path.time) };
}

export function postconditions(
  types: Types,
  { def, ensures }: Contract,
  entry: Entry,
  { path, value }: Outcome,
): Claim[] {
  const scope = laterScope(types, def, entry, path);
  scope.variables.set("result", () => plainValue(path, value));
  return claims(ensures, scope);
}

/** The item that a `for` loop's iterator would give next, as far as it is a count. */
function upcomingItem(iterator: Value, backwards = false): Value {
  if (iterator.kind !== "compound" || iterator.type.kind !== "adt" || !iterator.type.def.crate.library) return OPAQUE;
  const { type } = iterator;
  const fields = fieldsOf(iterator);
  const field = (name: string) => fields[type.def.variants[0].fields.findIndex((each) => each.name === name)] as Scalar;
  if (type.def.name === "Rev") return upcomingItem(fields[0], !backwards);
  if (type.def.name === "Enumerate" && !backwards) return { ...iterator, variants: [[field("count"), OPAQUE]] };
  if (!isLang(type, "range") && !isLang(type, "range_inclusive") && !isLang(type, "range_from")) return OPAQUE;
  const start = field("start");
  const exhausted = isLang(type, "range_inclusive") ? asInteger(termOf(field("exhausted"))) : undefined;
  return scalar(start.type, backwards ? minus(termOf(field("end")), exhausted ?? 1) : plus(start.term, exhausted ?? 0));
}

/** `valueOf` gives each local's value, if it has one. */
export function invariantsOf(
  types: Types,
  { contract, entry }: NonNullable<Frame["specification"]>,
  loop: LoopContract,
  path: Path,
  valueOf: (local: Local) => Value | undefined,
): Claim[] {
  const scope = laterScope(types, contract.def, entry, path);
  for (const local of loop.variables) {
    const value = () => valueOf(local) ?? outside(`naming \`${local.name}\` before it has a value`);
    scope.variables.set(local.name as string, () => plainValue(path, value()));
  }
  if (loop.counter) {
    const { name, iterator, isFirstOfPair } = loop.counter;
    scope.variables.set(name, () => {
      const item = upcomingItem(valueOf(iterator) ?? OPAQUE);
      const count = isFirstOfPair && item.kind === "compound" ? fieldsOf(item)[0] : item;
      return count.kind === "scalar" ? count : outside(`naming \`${name}\` in this loop's invariant`);
    });
  }
  return claims(loop.invariants, scope);
}

export function invariants({ types, strategy }: Executor, frame: Frame, loop: Loop, path: Path): Claim[] {
  const { specification } = frame;
  const written = specification?.contract.loops.get(loop.head);
  if (!specification || !written || strategy.hints === "ignored") return [];
  return invariantsOf(types, specification, written, path, (local) => path.cells.get(frame.cellOf(local)));
}

export function checkPreconditions(executor: Executor, contract: Contract, entry: Entry, { path, span }: Call): void {
  const { hints } = executor.strategy;
  if (hints === "ignored") return;
  for (const { clause, term } of preconditions(executor.types, contract, entry)) {
    executor.note(
      path,
      term,
      "hint",
      span,
      `this call may not meet \`${contract.name}\`'s precondition \`${clause.text}\``,
    );
    if (hints === "relied on") path.assume(term);
  }
}

/** Some more calls have been made: at least `least`. */
export function passTime(path: Path, least: number): void {
  const calls = integerSymbol(uniqueName("time"), [], undefined);
  path.assume(atMost(integer(least), calls));
  path.time = plus(path.time, calls);
}

/** After the call, all that is known of its result and of what it could change is its postcondition. */
export function callByContract(executor: Executor, contract: Contract, entry: Entry, { path, result }: Call): Outcome {
  const { types } = executor;
  parameterTypes(types, contract.def).forEach((type, index) => {
    const reference = entry.args[index];
    const changed = types.unknown(isMutableReference(type) ? lastArg(type) : type, uniqueName("changed"));
    if (!isMutableReference(type)) return;
    const keepsLength = lastArg(type).kind === "slice";
    write(
      path,
      reference,
      keepsLength ? { ...asSequence(changed), length: asSequence(read(path, reference)).length } : changed,
    );
  });
  if (executor.contracts.mentionTime) passTime(path, 1);
  const outcome = { path, value: types.unknown(result, uniqueName(contract.def.name)) };
  for (const { term } of postconditions(types, contract, entry, outcome)) path.assume(term);
  return outcome;
}
