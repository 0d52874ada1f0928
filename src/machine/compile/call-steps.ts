/** Choosing the rule for a call, and the steps that begin and end a body. */
import type { InstructionOf } from "../../cfg/body";
import type { Type } from "../../types/type";
import {
  closureCall,
  dynamicDispatch,
  functionCall,
  functionPointerCall,
  libraryCall,
  macroCall,
  print,
  returnRule,
} from "../rules/functions";
import type { Value } from "../state/address";
import type { Effect, Step } from "../state/code";
import { isUserWritten } from "../state/loader";
import type { RuleText } from "../state/rule-text";
import { assembleCall } from "./calls";
import { callPointer } from "./frames";
import { assembleActivationRetags, assembleArgumentRetags, assembleResultRetags } from "./stacks";
import type { BodyUnit } from "./unit";

const PRINTING_MACROS = ["print", "println", "eprint", "eprintln"];
const VALUE_MACROS = ["vec", "format", "write", "writeln"];

/** Nothing when the callee's own first step shows the call, or when the call only builds a value. */
function callingRule(unit: BodyUnit, callee: Type): RuleText | undefined {
  if (callee.kind === "closure") return undefined;
  if (callee.kind === "fnPointer") return functionPointerCall;
  const target = unit.assembler.loader.program.resolveCallee(callee);
  switch (target.kind) {
    case "body":
      return isUserWritten(target.def) ? undefined : libraryCall;
    case "callable":
      return callingRule(unit, target.callee);
    case "virtual":
      return dynamicDispatch;
    case "clone":
      return libraryCall;
    case "constructor":
      return undefined;
  }
}

/** A `for` asks its operand for an iterator, which is no news when it is one already. */
function isOwnIterator(unit: BodyUnit, callee: Type, [operand]: Value[], result: Value): boolean {
  const isConversion = callee.kind === "fnItem" && callee.def.name === "into_iter";
  return isConversion && operand?.layout === result.layout && unit.instruction.context?.parent?.kind === "loop";
}

/** Of the calls that a macro wrote, those that print or that make its `Vec` or `String` stand for the macro. */
function stepOfCall(unit: BodyUnit, callee: Type, args: Value[], result: Value, isClosure: boolean): Step | undefined {
  const rule = unit.stepped ? callingRule(unit, callee) : undefined;
  const { macro } = unit.instruction.span;
  // The callee takes this step, but its premises are about the caller's loans.
  if (!rule) return unit.step(isClosure ? closureCall : functionCall, { hidden: true });
  if (macro === undefined) return unit.step(rule, { hidden: isOwnIterator(unit, callee, args, result) });
  if (PRINTING_MACROS.includes(macro)) return unit.step(print, { hidden: false });
  const makesValue = VALUE_MACROS.includes(macro) && result.layout.kind !== "pointer";
  return unit.step(makesValue ? macroCall : rule, { hidden: !makesValue });
}

export function assembleCallInstruction(unit: BodyUnit, call: InstructionOf<"call">): void {
  const callee = unit.operand(call.callee);
  const args = call.args.map((arg) => unit.operand(arg));
  const result = unit.local(call.destination);
  const { type } = callee.layout;
  const step = stepOfCall(unit, type, args, result, call.spread === true);
  assembleActivationRetags(unit, call);
  if (type.kind === "fnPointer") callPointer(unit.assembler, callee.offset, args, result, step, unit.stepped);
  else assembleCall(unit.assembler, { callee: type, args, result, spread: call.spread, step });
  assembleResultRetags(unit, result);
}

export function assembleEntry(unit: BodyUnit): void {
  const { owner } = unit.body;
  const span = owner.kind === "closure" ? owner.head : owner.span;
  unit.apply(owner.kind === "closure" ? closureCall : functionCall, undefined, { span, entering: true, hidden: false });
  assembleArgumentRetags(unit);
}

export function assembleReturn(unit: BodyUnit): void {
  const effect = unit.effectOf(returnRule, { result: unit.local(unit.body.result) }) as Effect;
  unit.assembler.transfer(effect, unit.step(returnRule, { hidden: false }));
}
