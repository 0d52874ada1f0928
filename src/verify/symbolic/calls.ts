/** Calls of every kind: by a contract, by a model of a native, or by running the body. */
import { attributeOf, type FnDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import { displayType } from "../../types";
import { implHeader } from "../../types/signatures";
import { tupleOf, type Type } from "../../types/type";
import { plus } from "../logic/arithmetic";
import { FALSE, type Term } from "../logic/term";
import { callByContract, checkPreconditions, type Entry } from "./contract";
import type { Executor, Outcome } from "./executor";
import type { Frame } from "./frame";
import { read, referenceToCell } from "./memory";
import { demandModelled } from "./modelled";
import { NATIVES } from "./natives";
import type { Path } from "./path";
import { compound, fieldsOf, outside, type Value } from "./values";

/** Beyond this many frames, a run is not followed, whatever the strategy. */
const DEEPEST = 400;

export interface Call {
  caller?: Frame;
  path: Path;
  /** A function item. */
  callee: Type;
  args: Value[];
  /** The arguments after the first are the fields of the tuple that the callee takes. */
  spread: boolean;
  /** The callee was passed as a value, perhaps by the program to the library. */
  isPassed?: boolean;
  result: Type;
  span: Span;
}

/** Such as `Vec::insert`, `slice::swap` or `rt::panic`. */
function libraryName({ owner, scope, name }: FnDef): string {
  if (owner?.kind !== "impl") return `${owner?.name ?? scope.name}::${name}`;
  const { selfType } = implHeader(owner);
  return `${selfType.kind === "adt" ? selfType.def.name : selfType.kind}::${name}`;
}

function callNative(
  executor: Executor,
  def: FnDef,
  typeArgs: Type[],
  { path, args, result, span }: Call,
): Value | undefined {
  const native = NATIVES.get(libraryName(def)) ?? NATIVES.get(attributeOf(def, "native")?.value ?? "");
  const require = (holds: Term, message: string) => executor.require(path, holds, span, message);
  return native?.({ types: executor.types, path, args, typeArgs, result, require });
}

async function enter(executor: Executor, frame: Frame, { caller, path, args, span }: Call): Promise<Outcome[]> {
  const depth = caller?.countCallsOf(frame.body) ?? 0;
  // The library calls itself only as deeply as types nest, or for a few steps of arithmetic.
  const allowed = frame.isUserWritten ? executor.strategy.recursion : Math.max(executor.strategy.recursion, 8);
  if (depth >= allowed || frame.depth > DEEPEST) {
    executor.note(path, FALSE, "cut", span, "this recursive call has no proved contract to stand for it");
    return [];
  }
  if (frame.isUserWritten && executor.contracts.mentionTime) path.time = plus(path.time, 1);
  return executor.runBody(frame, path, args);
}

async function callLibrary(executor: Executor, def: FnDef, typeArgs: Type[], site: Call): Promise<Outcome[]> {
  const value = callNative(executor, def, typeArgs, site);
  if (value) return [{ path: site.path, value }];
  if (!def.item.body) outside("this function of the library");
  return enter(executor, executor.newFrame(def, typeArgs, site.span, site.caller), site);
}

async function callUser(executor: Executor, def: FnDef, typeArgs: Type[], site: Call): Promise<Outcome[]> {
  const { caller, path, args, span } = site;
  const frame = executor.newFrame(def, typeArgs, span, caller);
  const summary = caller && executor.strategy.summaryOf?.(def);
  const contract = summary ?? executor.contracts.byFunction.get(def);
  if (contract) {
    const entry: Entry = { path: path.fork(), args };
    if (caller) checkPreconditions(executor, contract, entry, site);
    if (summary) return [callByContract(executor, summary, entry, site)];
    frame.specification = { contract, entry };
  }
  return enter(executor, frame, site);
}

/** Calls a closure or a function item through one of the `Fn` traits. */
async function callCallable(executor: Executor, callee: Type, byValue: boolean, site: Call): Promise<Outcome[]> {
  const [receiver, ...rest] = site.args;
  const args = site.spread ? rest : fieldsOf(rest[0]);
  if (callee.kind === "fnItem") return call(executor, { ...site, callee, args, spread: false, isPassed: true });
  if (callee.kind !== "closure") outside("calling a function pointer");
  const frame = executor.newFrame(callee.def, callee.args, site.span, site.caller);
  if (!byValue || callee.def.closureKind === "fn_once")
    return enter(executor, frame, { ...site, args: [receiver, ...args] });
  // Its body takes it by reference, so it needs a place to be.
  const cell = executor.newCell();
  site.path.cells.set(cell, receiver);
  const outcomes = await enter(executor, frame, { ...site, args: [referenceToCell(cell), ...args] });
  for (const { path } of outcomes) path.cells.delete(cell);
  return outcomes;
}

export async function call(executor: Executor, site: Call): Promise<Outcome[]> {
  const { types } = executor;
  const { path, args, result, spread } = site;
  if (site.callee.kind !== "fnItem") outside("calling a function pointer");
  const target = types.resolveCallee(site.callee);
  switch (target.kind) {
    case "body": {
      if (target.def.crate.library && (site.isPassed || site.caller?.isUserWritten))
        demandModelled(types, target.def, site.callee.args);
      const packed = spread ? { ...site, args: [args[0], compound(tupleOf([]), args.slice(1))], spread: false } : site;
      return (target.def.crate.library ? callLibrary : callUser)(executor, target.def, target.args, packed);
    }
    case "constructor":
      types.admit(result);
      return [{ path, value: compound(result, args, target.variant.index) }];
    case "callable":
      return callCallable(executor, target.callee, target.via === "fn_once", site);
    case "clone":
      if (types.mayRunUserCode(target.type, "Clone")) outside(`cloning \`${displayType(target.type)}\``);
      return [{ path, value: read(path, args[0]) }];
    case "virtual":
      return outside("trait objects");
  }
}
