/** Putting values together. A tuple or struct of values is a value already, so only a closure takes a step. */
import type { Effect } from "../state/code";
import { copyWithin } from "../compile/address";
import { construct } from "../compile/calls";
import type { Unit } from "../compile/unit";
import { targetOf } from "../state/layouts";
import { copySlots, Pointer } from "../state/slots";
import type { FormatValue } from "../natives/format-value";
import { isUnit } from "../../types/type";
import type { Evaluation } from "./reading";
import type { Rule } from "./rule";

export function aggregate(unit: Unit, { value, to }: Evaluation<"aggregate">): Effect {
  const fields = value.fields.map((field) => unit.operand(field));
  return construct(to, value.variant?.index ?? 0, fields);
}

export const closureCreation: Rule<Evaluation<"aggregate">> = {
  name: "Closure-Creation",
  group: "Functions and closures",
  before: "$E",
  after: "$V",
  sentence: "The closure becomes a value that holds what it captures: $Captures.",
  effect: aggregate,
};

export function use(unit: Unit, { value, to }: Evaluation<"use">): Effect | undefined {
  const from = unit.operand(value.operand);
  // Where nobody looks, the slot of a `()` holds its value from the start.
  if (from.layout.type.kind === "never" || (!unit.tracked && isUnit(to.layout.type))) return undefined;
  return copyWithin(from.offset, to.offset, to.layout.size);
}

/** A constant owns no heap memory, so evaluating it again for each element gives the same slots. */
export function repeat(unit: Unit, { value, to }: Evaluation<"repeat">): Effect {
  const { offset, layout } = unit.operand(value.element);
  const { length = 0 } = to.layout;
  return (slots) => {
    if (length === 0) slots[to.offset] = 0;
    for (let index = 0; index < length; index++)
      copySlots(slots, offset, slots, to.offset + index * layout.size, layout.size);
  };
}

/** Nothing can change or free the copy, so the machine need not follow it. */
export function promote(unit: Unit, { value, to }: Evaluation<"promote">): Effect {
  const { offset, layout } = unit.operand(value.operand);
  return (slots) => {
    slots[to.offset] = new Pointer(slots.slice(offset, offset + layout.size), 0, undefined, undefined);
  };
}

export function format(unit: Unit, { value, to }: Evaluation<"format">): Effect {
  const args = value.args.map((arg) => unit.operand(arg));
  const layouts = args.map((arg) => targetOf(arg.layout));
  const formatters = value.formatters.map((formatter) => formatter && unit.layoutOf(formatter));
  const { pieces } = value;
  return (slots) => {
    const formatValue: FormatValue = {
      pieces,
      args: args.map((arg) => slots[arg.offset] as Pointer),
      layouts,
      formatters,
    };
    slots[to.offset] = formatValue;
  };
}
