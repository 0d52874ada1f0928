/** Testing a place against a pattern, which is also how `for` and `?` decide. */
import { MAY_READ_Y } from "./premises";
import type { RuleText } from "./rule";

const group = "Patterns";

export const matchSuccess: RuleText = {
  name: "Match-Success",
  group,
  before: "$V matches $Test",
  after: "true",
  premises: MAY_READ_Y,
  sentence: "`$V` fits `$Test`, so matching goes on with this pattern.",
};

export const matchFailure: RuleText = {
  name: "Match-Failure",
  group,
  before: "$V matches $Test",
  after: "false",
  premises: MAY_READ_Y,
  sentence: "`$V` does not fit `$Test`, so this pattern is passed over.",
};

export const forNext: RuleText = {
  name: "For-Next",
  group: "Control flow",
  before: "for $P in $V { S }",
  after: "bind($P, $Payload) ~> S ~> for $P in next() { S }",
  sentence: "The iterator gave `$V`, so the loop's body runs with that item.",
};

export const forEnd: RuleText = {
  name: "For-End",
  group: "Control flow",
  before: "for $P in None { S }",
  after: ".",
  sentence: "The iterator has no more items, so the loop ends.",
};

export const tryContinue: RuleText = {
  name: "Try-Continue",
  group: "Control flow",
  before: "$V?",
  after: "$Payload",
  sentence: "`?` finds a success, takes `$Payload` out of it, and goes on.",
};

export const tryReturn: RuleText = {
  name: "Try-Return",
  group: "Control flow",
  before: "$V?",
  after: "return $V;",
  sentence: "`?` finds a failure, so the function returns it at once.",
};
