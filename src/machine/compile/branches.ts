/** Choosing the rule for a branch, a jump or the test of a pattern. */
import type { BranchOrigin, InstructionOf, Test } from "../../cfg/body";
import { compareTexts } from "../natives/plain-order";
import {
  andFalse,
  andTrue,
  assertion,
  breakRule,
  continueRule,
  guardFalse,
  guardTrue,
  ifFalse,
  ifTrue,
  loopRepeat,
  orFalse,
  orTrue,
  whileFalse,
  whileTrue,
} from "../rules/control";
import { forEnd, forNext, matchFailure, matchSuccess, tryContinue, tryReturn } from "../rules/patterns";
import { type Address, lengthReader } from "../state/address";
import type { Condition, Effect } from "../state/code";
import type { RuleText } from "../state/rule-text";
import { panic } from "../state/signals";
import type { Integer, Pointer } from "../state/slots";
import { looseText } from "../state/text";
import { slotOf } from "../state/unit";
import type { Label } from "./assembler";
import { fusedComparison } from "./operators";
import { inFrame } from "./places";
import { shaped, slotEquals, slotsLeadingTo, using } from "./shape";
import type { BodyUnit } from "./unit";

const BRANCH_RULES: Record<BranchOrigin, [RuleText, RuleText]> = {
  if: [ifTrue, ifFalse],
  while: [whileTrue, whileFalse],
  "&&": [andTrue, andFalse],
  "||": [orTrue, orFalse],
  guard: [guardTrue, guardFalse],
};

const JUMP_RULES = { break: breakRule, continue: continueRule, repeat: loopRepeat, return: undefined };

/** One of two rules fires, as the condition says, and each leads to its own point. */
function assembleChoice(
  unit: BodyUnit,
  condition: Condition,
  targets: { then: number; otherwise: number },
  [whenTrue, whenFalse]: [RuleText, RuleText],
  tested?: Address,
): void {
  const { assembler } = unit;
  const [passed, failed]: Label[] = [{}, {}];
  const ways = [
    { point: targets.then, label: passed },
    { point: targets.otherwise, label: failed },
  ];
  unit.loader.whatIf?.atFork(unit, { condition, ways, tested });
  assembler.unless(condition, failed);
  assembler.place(passed);
  assembler.effect(undefined, unit.step(whenTrue));
  assembler.jump(unit.labelOf(targets.then));
  assembler.place(failed);
  // An assertion is an `if` that panics when it is taken.
  const isAssertion = unit.instruction.span.macro?.includes("assert") && unit.instruction.kind === "branch";
  assembler.effect(undefined, isAssertion ? unit.step(assertion, { hidden: false }) : unit.step(whenFalse));
  assembler.jump(unit.labelOf(targets.otherwise));
}

export function assembleBranch(unit: BodyUnit, branch: InstructionOf<"branch">): void {
  const condition = fusedComparison(unit, unit.point - 1) ?? slotEquals(unit.operand(branch.condition).offset, 1);
  assembleChoice(unit, condition, branch, BRANCH_RULES[branch.origin]);
}

export function assembleJump(unit: BodyUnit, { target, reason }: InstructionOf<"goto">): void {
  const rule = reason && JUMP_RULES[reason];
  if (rule) unit.assembler.effect(undefined, unit.step(rule));
  unit.assembler.jump(unit.labelOf(target));
}

const SUCCESSES = ["Some", "Ok", "Continue"];

function rulesFor({ origin, test }: InstructionOf<"test">): [RuleText, RuleText] {
  if (origin === "pattern") return [matchSuccess, matchFailure];
  const [success, failure] = origin === "for" ? [forNext, forEnd] : [tryContinue, tryReturn];
  return test.kind === "variant" && SUCCESSES.includes(test.variant.name) ? [success, failure] : [failure, success];
}

function conditionFor(unit: BodyUnit, address: Address, test: Test): Condition {
  if (test.kind === "length") {
    const lengthOf = lengthReader(address);
    const fits: Condition = (slots) => (test.exact ? lengthOf(slots) === test.length : lengthOf(slots) >= test.length);
    return using(slotsLeadingTo(address), [], fits);
  }
  if (test.kind === "string") {
    const expected = looseText(test.value);
    const text = address.layout.kind === "str" ? (address.pointer as number) : inFrame(unit.assembler, address);
    return using<Condition>(
      [text],
      [],
      (slots, { memory }) => compareTexts(slots[text] as Pointer, expected, memory) === 0,
    );
  }
  if (test.kind === "variant" && address.layout.kind !== "enum") return using([], [], () => true);
  const offset = inFrame(unit.assembler, address);
  if (test.kind === "variant") return slotEquals(offset, test.variant.index);
  const low = test.low === undefined ? -Infinity : (slotOf(test.low, address.layout) as Integer);
  const high = test.high === undefined ? Infinity : (slotOf(test.high, address.layout) as Integer);
  if (low === high && test.inclusive && typeof low === "number") return slotEquals(offset, low);
  const isClosed = test.inclusive || test.high === undefined;
  return shaped({ kind: "within", slot: offset, low, high, isClosed }, (slots) => {
    const value = slots[offset] as Integer;
    return value >= low && (isClosed ? value <= high : value < high);
  });
}

export function assembleTest(unit: BodyUnit, instruction: InstructionOf<"test">): void {
  const address = unit.address(instruction.place);
  const condition = conditionFor(unit, address, instruction.test);
  assembleChoice(unit, condition, instruction, rulesFor(instruction), address);
}

/** A check that passes takes no step. */
export function assembleBoundsCheck(unit: BodyUnit, { place, index }: InstructionOf<"checkBounds">): void {
  const address = unit.address(place, false);
  const lengthOf = lengthReader(address);
  const { offset } = unit.local(index);
  const check: Effect = (slots) => {
    const position = slots[offset] as Integer;
    const length = lengthOf(slots);
    if (position >= length) panic(`index out of bounds: the len is ${length} but the index is ${position}`);
  };
  unit.assembler.effect(shaped({ kind: "bounds", address, index: offset }, check));
}
