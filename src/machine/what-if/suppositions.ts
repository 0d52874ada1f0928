/** The steps of a what-if that send the run where it would not have gone. */
import { nameOfPlace } from "../../cfg";
import type { InstructionOf } from "../../cfg/body";
import type { FnDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import { signatureOf } from "../../types";
import type { Type } from "../../types/type";
import type { Assembler, Label } from "../compile/assembler";
import type { Fork, WhatIf } from "../compile/steering";
import type { BodyUnit } from "../compile/unit";
import { supposition } from "../rules/suppositions";
import { type Address, pointerAt, type Value } from "../state/address";
import type { Bindings, Condition, Effect, Step } from "../state/code";
import type { Machine } from "../state/machine";
import { stopUnsupported } from "../state/signals";
import type { Slot } from "../state/slots";
import { describeTest } from "../view/bindings";
import { qualifiedName } from "../view/function-names";
import { codeAt } from "../view/items";
import { showValue } from "../view/values";
import type { Plan } from "./plans";
import { type Sample, sampleOf, sampleOfVariant } from "./samples";
import { assembleStop, passingError, preferenceAt } from "./steering";

/** What it takes for a branch to go one way against the run's own values. */
interface Supposing {
  /** When absent, it always can be supposed. */
  isPossible?: Condition;
  effect?: Effect;
  bind(machine: Machine): Bindings;
}

/** Nothing if the outcome cannot be supposed. */
type Supposer = (outcome: boolean) => Supposing | undefined;

function supposingCondition({ condition }: InstructionOf<"branch">): Supposer {
  const span = condition.kind === "value" ? condition.local.span : condition.span;
  return (outcome) => ({
    bind: (machine) => ({ V: String(outcome), Supposed: `\`${codeAt(machine, span)}\` were ${outcome}` }),
  });
}

function testInWords(unit: BodyUnit, instruction: InstructionOf<"test">, pattern: string, outcome: boolean) {
  const { origin, place, scrutinee, span } = instruction;
  return (machine: Machine): Bindings => {
    const whole = `\`${codeAt(machine, scrutinee ?? span)}\``;
    const name = nameOfPlace(unit.body, place);
    const subject = name ? `\`${name}\`` : `${place.projections.length > 0 ? "this part of " : ""}${whole}`;
    const Supposed = {
      for: `${whole} had ${outcome ? "another item" : "no more items"}`,
      try: `${whole} found a ${outcome ? "success" : "failure"}`,
      pattern: `${subject} ${outcome ? "fitted" : "did not fit"} \`${pattern}\``,
    }[origin];
    return { V: String(outcome), Supposed };
  };
}

/** An enum is really changed to the variant that is supposed, as the code after the test takes its fields out. */
function supposingTest(unit: BodyUnit, instruction: InstructionOf<"test">, address: Address): Supposer {
  const { test } = instruction;
  const { layout } = address;
  return (outcome) => {
    const bind = testInWords(unit, instruction, describeTest(test, layout), outcome);
    if (test.kind === "length" && outcome) return undefined;
    if (test.kind !== "variant") return { bind };
    const variant = (test.variant.index + (outcome ? 0 : 1)) % layout.variants.length;
    const sample = sampleOfVariant(layout, variant);
    if (!sample) return undefined;
    return {
      bind,
      // A checkpoint keeps no copy of a promoted constant, so going back could not undo a change to one.
      isPossible: (slots) => address.pointer === undefined || pointerAt(address, slots).allocation !== undefined,
      effect(slots, machine) {
        const at = pointerAt(address, slots);
        sample(at.slots, at.offset, machine);
      },
    };
  };
}

/** Where the plan has a route through this body, takes the way that it prefers. */
function assembleSteering(plan: Plan, unit: BodyUnit, { condition, ways, tested }: Fork): void {
  const { assembler, instruction } = unit;
  const prefers = preferenceAt(plan, unit);
  if (!prefers) return;
  const suppose =
    instruction.kind === "test"
      ? supposingTest(unit, instruction, tested as Address)
      : supposingCondition(instruction as InstructionOf<"branch">);
  ways.forEach((way, index) => {
    const outcome = index === 0;
    const supposing = suppose(outcome);
    if (!supposing) return;
    const isNeeded: Condition = (slots, machine) =>
      condition(slots, machine) !== outcome &&
      prefers(slots, machine, way.point, ways[1 - index].point) &&
      (supposing.isPossible?.(slots, machine) ?? true);
    const { span } = unit.instruction;
    const step: Step = { rule: supposition, span, incidental: true, bind: (_, machine) => supposing.bind(machine) };
    assembler.when(isNeeded, () => {
      assembler.effect(supposing.effect, step);
      assembler.jump(way.label);
    });
  });
}

/** In a what-if that goes past its error, takes the place of the stuck step. Returns false in any other run. */
function assembleAllowance(plan: Plan, unit: BodyUnit, span: Span, instruction: Label): boolean {
  const { assembler } = unit;
  if (!plan.pastError) return false;
  const { isFirstTime, pass } = passingError(unit, plan);
  const bind = (): Bindings => ({ V: "allowed", Supposed: "that Rust allowed this" });
  assembler.when(isFirstTime, () => assembler.effect(pass, { rule: supposition, span, incidental: true, bind }));
  assembler.jump(instruction);
  return true;
}

export function whatIfFollowing(plan: Plan): WhatIf {
  return {
    error: plan.error,
    forgivesFreeing: plan.forgivesFreeing,
    atFork: (unit, fork) => assembleSteering(plan, unit, fork),
    atInstruction: (unit) => assembleStop(plan, unit),
    atError: (unit, span, instruction) => assembleAllowance(plan, unit, span, instruction),
  };
}

/** Makes up the arguments for a call of a function that the run never calls. */
export function assembleSupposedArguments(assembler: Assembler, def: FnDef, typeArgs: Type[]): Value[] {
  const { program, layouts } = assembler.loader;
  const args = signatureOf(def).params.map((type) => {
    const layout = layouts.of(program.concrete(type, typeArgs));
    return { offset: assembler.reserve(layout.size), layout };
  });
  const name = qualifiedName(def);
  const samples = args.map(({ layout }): Sample => {
    return sampleOf(layout) ?? (() => stopUnsupported(`making up a \`${layout.name}\``));
  });
  assembler.effect((slots, machine) => args.forEach(({ offset }, index) => samples[index](slots, offset, machine)));
  const bind = (slots: Slot[]): Bindings => {
    const call = `${name}(${args.map(({ offset, layout }) => showValue(slots, offset, layout)).join(", ")})`;
    return { E: name, V: call, Supposed: `that the program called \`${call}\` in place of \`main\`` };
  };
  assembler.effect(undefined, { rule: supposition, span: def.span, incidental: true, bind });
  return args;
}
