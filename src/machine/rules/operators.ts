/** Operators and casts. `arithmetic.ts` says what they mean. */
import type { Rvalue } from "../../cfg/body";
import type { ArithmeticOperator, ComparisonOperator } from "../../syntax/ast";
import {
  arithmeticOperation,
  COMPARISONS,
  isComparison,
  numericCast,
  safeRange,
  unaryOperation,
  wrap,
} from "../state/arithmetic";
import type { Condition, Effect } from "../state/code";
import { copyWithin, type Value } from "../compile/address";
import { discriminantValues } from "../compile/built-ins";
import { shaped } from "../compile/shape";
import type { Unit } from "../compile/unit";
import { fallsThrough } from "../compile/usage";
import type { Layout } from "../state/layout";
import { tailOf, targetOf } from "../state/layouts";
import { copySlots, type Integer, Pointer } from "../state/slots";
import { NATIVES } from "../natives";
import { compareTexts } from "../natives/plain-order";
import { stopUnsupported } from "../state/signals";
import type { Evaluation } from "./reading";
import type { Rule } from "./rule";

const group = "Operators";

function arithmeticEffect(operator: ArithmeticOperator, operand: Value, right: number, to: number): Effect {
  const { offset: left, layout } = operand;
  const operation = arithmeticOperation(operator, layout);
  const effect: Effect = (slots) => {
    slots[to] = operation(slots[left] as Integer, slots[right] as Integer);
  };
  const operands = { operator, left, right, to };
  if (layout.integer) return shaped({ kind: "integer", ...operands, ...safeRange(layout.integer) }, effect);
  return layout.name === "f64" ? shaped({ kind: "float", ...operands }, effect) : effect;
}

export const arithmetic: Rule<Evaluation<"binary">> = {
  name: "Arithmetic",
  group,
  before: "$V1 $OP $V2",
  after: "$V",
  sentence: "`$V1 $OP $V2` is `$V`.",
  effect: (unit, { value: { operator, left, right }, to }) =>
    arithmeticEffect(operator as ArithmeticOperator, unit.operand(left), unit.operand(right).offset, to.offset),
};

export function comparisonCondition(unit: Unit, value: Rvalue & { kind: "binary" }): Condition {
  const operator = value.operator as ComparisonOperator;
  const { offset: left, layout } = unit.operand(value.left);
  const right = unit.operand(value.right).offset;
  const holds = COMPARISONS[operator];
  if (layout.kind !== "pointer") {
    const shape = { kind: "compare", operator, left, right } as const;
    return shaped(shape, (slots) => holds(slots[left] as Integer, slots[right] as Integer));
  }
  if (targetOf(layout).kind !== "str") return () => stopUnsupported("comparing raw pointers");
  return (slots, machine) => holds(compareTexts(slots[left] as Pointer, slots[right] as Pointer, machine), 0);
}

/** The comparison at this point, if the branch after it can make it without keeping its result. */
export function fusedComparison(unit: Unit, point: number): (Rvalue & { kind: "binary" }) | undefined {
  const { body } = unit;
  const [first, second] = [body.instructions[point], body.instructions[point + 1]];
  if (unit.tracked || first?.kind !== "assign" || second?.kind !== "branch" || !fallsThrough(body, point))
    return undefined;
  const { value, place } = first;
  const isTested = second.condition.kind === "value" && second.condition.local === place.local;
  return isTested && value.kind === "binary" && isComparison(value.operator) ? value : undefined;
}

export const comparison: Rule<Evaluation<"binary">> = {
  name: "Comparison",
  group,
  before: "$V1 $OP $V2",
  after: "$V",
  sentence: "`$V1 $OP $V2` is `$V`.",
  effect(unit, { value, to: { offset } }) {
    if (fusedComparison(unit, unit.point)) return undefined;
    const condition = comparisonCondition(unit, value);
    return shaped({ kind: "truth", condition, to: offset }, (slots, machine) => {
      slots[offset] = condition(slots, machine) ? 1 : 0;
    });
  },
};

function applying(operation: (operand: Integer) => Integer, from: number, to: number): Effect {
  return (slots) => {
    slots[to] = operation(slots[from] as Integer);
  };
}

export const unaryOperator: Rule<Evaluation<"unary">> = {
  name: "Unary-Operator",
  group,
  before: "$OP($V1)",
  after: "$V",
  sentence: "`$OP` applied to `$V1` is `$V`.",
  effect(unit, { value, to }) {
    const operand = unit.operand(value.operand);
    return applying(unaryOperation(value.operator, operand.layout), operand.offset, to.offset);
  },
};

/** What a pointer to `from` must carry to be a pointer to `to`: a length or a layout. Nothing if it has it already. */
function metaFor(from: Layout, to: Layout): Pointer["meta"] {
  if (to.kind === "slice") return from.length;
  if (to.kind === "dyn") return from.kind === "dyn" ? undefined : from;
  const [fromTail, toTail] = [tailOf(from), tailOf(to)];
  return fromTail && toTail && metaFor(fromTail.layout, toTail.layout);
}

function unsize(from: Value, to: Value): Effect | undefined {
  const meta = metaFor(targetOf(from.layout), targetOf(to.layout));
  if (meta === undefined) return copyWithin(from.offset, to.offset, to.layout.size);
  return (slots) => {
    const pointer = slots[from.offset] as Pointer;
    // A guard such as `Ref` has more fields after its pointer.
    copySlots(slots, from.offset, slots, to.offset, to.layout.size);
    slots[to.offset] = new Pointer(pointer.slots, pointer.offset, meta, pointer.allocation);
  };
}

function convertNumber(from: Value, to: Value): Effect | undefined {
  if (from.layout.kind === "enum") {
    const values = discriminantValues(from.layout) as Integer[];
    const shape = to.layout.integer;
    return applying((tag) => (shape ? wrap(values[tag as number], shape) : tag), from.offset, to.offset);
  }
  const [source, target] = [from.layout.integer, to.layout.integer];
  const alwaysFits = source && target && source.min >= target.min && source.max <= target.max;
  if (alwaysFits || from.layout === to.layout) return copyWithin(from.offset, to.offset, 1);
  const effect = applying(numericCast(from.layout, to.layout), from.offset, to.offset);
  if (!target || from.layout.kind === "float") return effect;
  return shaped({ kind: "narrow", from: from.offset, to: to.offset, ...safeRange(target) }, effect);
}

function convertPointer(from: Value, to: Value): Effect | undefined {
  if (from.layout.kind === "pointer" && to.layout.kind === "pointer") return copyWithin(from.offset, to.offset, 1);
  if (from.layout.kind !== "pointer") return () => stopUnsupported(`casting \`${from.layout.name}\` to an address`);
  return NATIVES.address({
    types: [],
    params: [from.layout],
    returns: to.layout,
    args: [from.offset],
    result: to.offset,
  });
}

export const cast: Rule<Evaluation<"cast">> = {
  name: "Cast",
  group,
  before: "$V1 as $T",
  after: "$V",
  sentence: "`$V1` as a `$T` is `$V`.",
  effect(unit, { value, to }) {
    const from = unit.operand(value.operand);
    switch (value.how) {
      case "numeric":
        return convertNumber(from, to);
      case "unsize":
        return unsize(from, to);
      case "pointer":
        return convertPointer(from, to);
      case "reify":
        return copyWithin(
          from.layout.type.kind === "fnPointer" ? from.offset : unit.assembler.constant(from.layout),
          to.offset,
          1,
        );
    }
  },
};
