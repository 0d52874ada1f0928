/** Calls and returns. A call into the library is one step, but any of the user's code that it calls is stepped. */
import type { Value } from "../state/address";
import { MAY_ACTIVATE_Y } from "./premises";
import type { Rule, RuleText } from "./rule";

const group = "Functions and closures";

const ENTERS: RuleText["cells"] = [
  ["fstack", ". => (Env, K, $T)"],
  ["env", "Env => .Map"],
  ["time", "$Time"],
];

export const functionCall: Rule<void> = {
  name: "Function-Call",
  group,
  fromPaper: true,
  before: "$F($Vs) ~> K",
  after: "mkDecls(($TIDs), ($Vs)) ~> S ~> return ();",
  cells: ENTERS,
  premises: MAY_ACTIVATE_Y,
  sentence: "`$F` is called$Caller, and `env` starts empty.",
  // The caller has pushed the frame, which holds the arguments.
  apply(_, { time }) {
    time.advance();
  },
};

export const closureCall: Rule<void> = {
  name: "Closure-Call",
  group,
  before: "($F)($Vs) ~> K",
  after: "mkDecls(($TIDs), ($Vs)) ~> S ~> return ();",
  cells: ENTERS,
  premises: MAY_ACTIVATE_Y,
  sentence: "The closure `$F` is called, and its body can use what it captured.",
  // The caller has pushed the frame, which holds the arguments.
  apply(_, { time }) {
    time.advance();
  },
};

export const returnRule: Rule<{ result: Value }> = {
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
  apply({ result }, { fstack }) {
    fstack.pop(result);
  },
};

export const libraryCall: RuleText = {
  name: "Library-Call",
  group,
  before: "$F($Vs)",
  after: "$V",
  premises: MAY_ACTIVATE_Y,
  sentence: "$Runs `$F`$Outcome.",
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
  premises: MAY_ACTIVATE_Y,
  sentence: "The standard library runs `$Macro!`$Outcome.",
};

export const dynamicDispatch: RuleText = {
  name: "Dynamic-Dispatch",
  group,
  before: "<$T1>::$F($Vs)",
  after: "<$Self>::$F($Vs)",
  premises: MAY_ACTIVATE_Y,
  sentence: "The value behind this `$T1` is a `$Self`, so that type's `$F` is the one to call.",
};

export const functionPointerCall: RuleText = {
  name: "Function-Pointer-Call",
  group,
  before: "(&$F)($Vs)",
  after: "$F($Vs)",
  premises: MAY_ACTIVATE_Y,
  sentence: "The function pointer leads to `$F`, so that is the one to call.",
};

export const closureCreation: Rule<{ captures: Value[] }> = {
  name: "Closure-Creation",
  group,
  before: "$E",
  after: "$V",
  sentence: "The closure becomes a value that holds what it captures: $Captures.",
  apply({ captures }, cells) {
    cells.k.produce(cells.pack(captures));
  },
};
