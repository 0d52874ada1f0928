/** Calls and returns. A call into the library is one step, but any of the user's code that it calls is stepped. */
import type { InstructionOf } from "../../cfg/body";
import type { Effect, Step } from "../state/code";
import type { Value } from "../compile/address";
import { assembleCall, callPointer } from "../compile/calls";
import type { Unit } from "../compile/unit";
import type { Type } from "../../types/type";
import { isUserWritten } from "../run/loader";
import type { Rule, RuleText } from "./rule";

const group = "Functions and closures";

const ENTERS: RuleText["cells"] = [
  ["fstack", ". => (Env, K, $T)"],
  ["env", "Env => .Map"],
  ["time", "$Time"],
];

/** The caller has pushed the frame, so all that is left is to count the call. */
function countCall(unit: Unit): Effect | undefined {
  return unit.tracked ? (_, machine) => void machine.registers.time++ : undefined;
}

export const functionCall: Rule<void> = {
  name: "Function-Call",
  group,
  fromPaper: true,
  before: "$F($Vs) ~> K",
  after: "mkDecls(($TIDs), ($Vs)) ~> S ~> return ();",
  cells: ENTERS,
  sentence: "`$F` is called$Caller, and `env` starts empty.",
  effect: countCall,
};

export const closureCall: Rule<void> = {
  name: "Closure-Call",
  group,
  before: "($F)($Vs) ~> K",
  after: "mkDecls(($TIDs), ($Vs)) ~> S ~> return ();",
  cells: ENTERS,
  sentence: "The closure `$F` is called, and its body can use what it captured.",
  effect: countCall,
};

export const returnRule: Rule<Value> = {
  name: "Return",
  group,
  fromPaper: true,
  before: "return $V; ~> _",
  after: "$V ~> K",
  cells: [
    ["fstack", "(Env, K, $T) => ."],
    ["env", "_ => Env"],
  ],
  sentence: "`$F` returns `$V`, and $Then.",
  effect(unit, { offset, layout: { size } }) {
    if (!unit.tracked) return (_, machine) => machine.leave(offset, size);
    return (_, machine) => {
      machine.endLocals(machine.frame);
      machine.leave(offset, size);
    };
  },
};

export const libraryCall: RuleText = {
  name: "Library-Call",
  group,
  before: "$F($Vs)",
  after: "$V",
  sentence: "The standard library runs `$F`$Outcome.",
};

export const print: RuleText = {
  name: "Print",
  group,
  before: "$E",
  after: "()",
  cells: [["out", "Out => Out + $Printed"]],
  sentence: "`$Macro!` $Prints.",
};

export const macroCall: RuleText = {
  name: "Macro-Call",
  group,
  before: "$E",
  after: "$V",
  sentence: "The standard library runs `$Macro!`$Outcome.",
};

export const dynamicDispatch: RuleText = {
  name: "Dynamic-Dispatch",
  group,
  before: "<$T1>::$F($Vs)",
  after: "<$Self>::$F($Vs)",
  sentence: "The value behind this `$T1` is a `$Self`, so that type's `$F` is the one to call.",
};

export const functionPointerCall: RuleText = {
  name: "Function-Pointer-Call",
  group,
  before: "(&$F)($Vs)",
  after: "$F($Vs)",
  sentence: "The function pointer leads to `$F`, so that is the one to call.",
};

const PRINTING_MACROS = ["print", "println", "eprint", "eprintln"];
const VALUE_MACROS = ["vec", "format", "write", "writeln"];

/** Nothing when the callee's own first step shows the call, or when the call only builds a value. */
function callingRule(unit: Unit, callee: Type): RuleText | undefined {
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
function isOwnIterator(unit: Unit, callee: Type, [operand]: Value[], result: Value): boolean {
  const isConversion = callee.kind === "fnItem" && callee.def.name === "into_iter";
  return isConversion && operand?.layout === result.layout && unit.instruction.context?.parent?.kind === "loop";
}

/** Of the calls that a macro wrote, those that print or that make its `Vec` or `String` stand for the macro. */
function stepOfCall(unit: Unit, callee: Type, args: Value[], result: Value): Step | undefined {
  const rule = unit.stepped ? callingRule(unit, callee) : undefined;
  const { macro } = unit.instruction.span;
  if (!rule || macro === undefined)
    return rule && unit.step(rule, { hidden: isOwnIterator(unit, callee, args, result) });
  if (PRINTING_MACROS.includes(macro)) return unit.step(print, { hidden: false });
  const makesValue = VALUE_MACROS.includes(macro) && result.layout.kind !== "pointer";
  return unit.step(makesValue ? macroCall : rule, { hidden: !makesValue });
}

export function assembleCallInstruction(unit: Unit, call: InstructionOf<"call">): void {
  const callee = unit.operand(call.callee);
  const args = call.args.map((arg) => unit.operand(arg));
  const result = unit.local(call.destination);
  const { type } = callee.layout;
  const step = stepOfCall(unit, type, args, result);
  if (type.kind === "fnPointer") callPointer(unit.assembler, callee.offset, args, result.offset, step);
  else assembleCall(unit.assembler, { callee: type, args, result, spread: call.spread, step });
}

export function assembleEntry(unit: Unit): void {
  const { owner } = unit.body;
  const span = owner.kind === "closure" ? owner.head : owner.span;
  unit.apply(owner.kind === "closure" ? closureCall : functionCall, undefined, { span, entering: true, hidden: false });
}

export function assembleReturn(unit: Unit): void {
  if (unit.expansion) return unit.assembler.jump(unit.expansion.next);
  const effect = returnRule.effect(unit, unit.local(unit.body.result)) as Effect;
  unit.assembler.transfer(effect, unit.step(returnRule, { hidden: false }));
}
