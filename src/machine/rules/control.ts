/** Branches and jumps. Their whole effect is on the k cell: they choose the code that comes next. */
import type { RuleText } from "./rule";

const group = "Control flow";

export const ifTrue: RuleText = {
  name: "If-True",
  group,
  before: "if true { S1 } else { S2 }",
  after: "S1",
  sentence: "`$C` is true, so the first branch runs.",
};

export const ifFalse: RuleText = {
  name: "If-False",
  group,
  before: "if false { S1 } else { S2 }",
  after: "S2",
  sentence: "`$C` is false, so the first branch is skipped.",
};

export const whileTrue: RuleText = {
  name: "While-True",
  group,
  before: "while true { S }",
  after: "S ~> while $C { S }",
  sentence: "`$C` is true, so the loop's body runs.",
};

export const whileFalse: RuleText = {
  name: "While-False",
  group,
  before: "while false { S }",
  after: ".",
  sentence: "`$C` is false, so the loop ends.",
};

export const andTrue: RuleText = {
  name: "And-True",
  group,
  before: "true && E",
  after: "E",
  sentence: "`$C` is true, so the right side of `&&` decides.",
};

export const andFalse: RuleText = {
  name: "And-False",
  group,
  before: "false && E",
  after: "false",
  sentence: "`$C` is false, so the right side of `&&` is never evaluated.",
};

export const orTrue: RuleText = {
  name: "Or-True",
  group,
  before: "true || E",
  after: "true",
  sentence: "`$C` is true, so the right side of `||` is never evaluated.",
};

export const orFalse: RuleText = {
  name: "Or-False",
  group,
  before: "false || E",
  after: "E",
  sentence: "`$C` is false, so the right side of `||` decides.",
};

export const guardTrue: RuleText = {
  name: "Match-Guard-True",
  group: "Patterns",
  before: "if true => E, Arms",
  after: "E",
  sentence: "The guard `$C` is true, so this arm is chosen.",
};

export const guardFalse: RuleText = {
  name: "Match-Guard-False",
  group: "Patterns",
  before: "if false => E, Arms",
  after: "Arms",
  sentence: "The guard `$C` is false, so the next arm is tried.",
};

export const loopRepeat: RuleText = {
  name: "Loop-Repeat",
  group,
  before: "repeat ~> Loop",
  after: "Loop",
  sentence: "The body has ended, so the loop goes round again.",
};

export const breakRule: RuleText = {
  name: "Break",
  group,
  before: "$E ~> _ ~> Loop",
  after: ".",
  sentence: "`$E` leaves the loop or labelled block.",
};

export const continueRule: RuleText = {
  name: "Continue",
  group,
  before: "$E ~> _ ~> Loop",
  after: "Loop",
  sentence: "`$E` skips the rest of the body, and the loop goes round again.",
};

export const assertion: RuleText = {
  name: "Assertion",
  group: "Panics",
  before: "$E",
  after: "()",
  sentence: "The assertion holds, so the run goes on.",
};
