/** Testing a place against a pattern, which is also how `for` and `?` decide. */
import type { InstructionOf, Test } from "../../cfg/body";
import type { Condition } from "../state/code";
import { type Address, inFrame, lengthReader } from "../compile/address";
import { slotEquals } from "../compile/shape";
import { slotOf, type Unit } from "../compile/unit";
import type { Integer, Pointer } from "../state/slots";
import { compareTexts } from "../natives/plain-order";
import { looseText } from "../state/text";
import { assembleChoice } from "./control";
import { hasValue, isNotBorrowed } from "./premises";
import type { RuleText } from "./rule";
import { supposingTest } from "./suppositions";

const group = "Patterns";
const premises = [hasValue, isNotBorrowed];

export const matchSuccess: RuleText = {
  name: "Match-Success",
  group,
  before: "$V matches $Test",
  after: "true",
  premises,
  sentence: "`$V` fits `$Test`, so matching goes on with this pattern.",
};

export const matchFailure: RuleText = {
  name: "Match-Failure",
  group,
  before: "$V matches $Test",
  after: "false",
  premises,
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

const SUCCESSES = ["Some", "Ok", "Continue"];

function rulesFor({ origin, test }: InstructionOf<"test">): [RuleText, RuleText] {
  if (origin === "pattern") return [matchSuccess, matchFailure];
  const [success, failure] = origin === "for" ? [forNext, forEnd] : [tryContinue, tryReturn];
  return test.kind === "variant" && SUCCESSES.includes(test.variant.name) ? [success, failure] : [failure, success];
}

function conditionFor(unit: Unit, address: Address, test: Test): Condition {
  if (test.kind === "length") {
    const lengthOf = lengthReader(address);
    return test.exact ? (slots) => lengthOf(slots) === test.length : (slots) => lengthOf(slots) >= test.length;
  }
  if (test.kind === "string") {
    const expected = looseText(test.value);
    const text = address.layout.kind === "str" ? (address.pointer as number) : inFrame(unit.assembler, address, 1);
    return (slots, machine) => compareTexts(slots[text] as Pointer, expected, machine) === 0;
  }
  const offset = inFrame(unit.assembler, address, 1);
  if (test.kind === "variant") {
    const { index } = test.variant;
    return address.layout.kind === "enum" ? slotEquals(offset, index) : () => true;
  }
  const low = test.low === undefined ? -Infinity : (slotOf(test.low, address.layout) as Integer);
  const high = test.high === undefined ? Infinity : (slotOf(test.high, address.layout) as Integer);
  if (low === high && test.inclusive && typeof low === "number") return slotEquals(offset, low);
  const isClosed = test.inclusive || test.high === undefined;
  return (slots) => {
    const value = slots[offset] as Integer;
    return value >= low && (isClosed ? value <= high : value < high);
  };
}

export function assembleTest(unit: Unit, instruction: InstructionOf<"test">): void {
  const address = unit.address(instruction.place);
  const condition = conditionFor(unit, address, instruction.test);
  assembleChoice(unit, condition, instruction, rulesFor(instruction), supposingTest(unit, instruction, address));
}
