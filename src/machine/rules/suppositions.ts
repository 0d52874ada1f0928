/** In a what-if, a step that sends the run where it would not have gone. */
import type { RuleText } from "./rule";

export const supposition: RuleText = {
  name: "Supposition",
  group: "What-if",
  before: "suppose($E)",
  after: "$V",
  sentence: "Suppose $Supposed.",
};
