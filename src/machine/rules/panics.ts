/** A panic, and undefined behaviour. Each interrupts the step that meets it. */
import type { RuleText } from "./rule";

const group = "Panics";

export const panicRule: RuleText = {
  name: "Panic",
  group,
  before: "panic($Quoted) ~> K",
  after: "unwind",
  sentence: "The thread panics with the message `$Message`.",
};

export const unwinding: RuleText = {
  name: "Unwinding",
  group,
  before: "unwind",
  after: "drop(…) ~> unwind",
  sentence: "The thread gives up its remaining work and leaves each function in turn, dropping what that one owns.",
};

export const undefinedBehaviour: RuleText = {
  name: "Undefined-Behaviour",
  group,
  before: "$E",
  after: "undefined",
  sentence: "Rust promises nothing about a run from here on, so this one stops. The fault: $Message.",
};
