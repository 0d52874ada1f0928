/** Operators and casts. `arithmetic.ts` says what they mean; the common cases are spelled out here for speed. */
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
} from "../arithmetic";
import type { Condition, Effect } from "../code";
import { copyWithin, type Value } from "../compile/address";
import { discriminantValues } from "../compile/built-ins";
import type { Unit } from "../compile/unit";
import { fallsThrough } from "../compile/usage";
import type { Layout } from "../layout";
import { tailOf, targetOf } from "../layouts";
import { type Integer, Pointer } from "../memory";
import { NATIVES } from "../natives";
import { compareTexts } from "../natives/plain-order";
import { stopUnsupported } from "../signals";
import type { Evaluation } from "./reading";
import type { Rule } from "./rule";

const group = "Operators";

function floatArithmetic(operator: ArithmeticOperator, left: number, right: number, to: number): Effect | undefined {
  switch (operator) {
    case "+":
      return (slots) => void (slots[to] = (slots[left] as number) + (slots[right] as number));
    case "-":
      return (slots) => void (slots[to] = (slots[left] as number) - (slots[right] as number));
    case "*":
      return (slots) => void (slots[to] = (slots[left] as number) * (slots[right] as number));
    case "/":
      return (slots) => void (slots[to] = (slots[left] as number) / (slots[right] as number));
    default:
      return undefined;
  }
}

function arithmeticEffect(
  operator: ArithmeticOperator,
  { offset: left, layout }: Value,
  right: number,
  to: number,
): Effect {
  const general = arithmeticOperation(operator, layout);
  const anyOperands: Effect = (slots) => {
    slots[to] = general(slots[left] as Integer, slots[right] as Integer);
  };
  if (layout.name === "f64") return floatArithmetic(operator, left, right, to) ?? anyOperands;
  if (!layout.integer) return anyOperands;
  const { low, high } = safeRange(layout.integer);
  switch (operator) {
    case "+":
      return (slots) => {
        const a = slots[left] as Integer;
        const b = slots[right] as Integer;
        const isPlain = typeof a === "number" && typeof b === "number" && a + b >= low && a + b <= high;
        slots[to] = isPlain ? a + b : general(a, b);
      };
    case "-":
      return (slots) => {
        const a = slots[left] as Integer;
        const b = slots[right] as Integer;
        const isPlain = typeof a === "number" && typeof b === "number" && a - b >= low && a - b <= high;
        slots[to] = isPlain ? a - b : general(a, b);
      };
    case "*":
      return (slots) => {
        const a = slots[left] as Integer;
        const b = slots[right] as Integer;
        const isPlain = typeof a === "number" && typeof b === "number" && a * b >= low && a * b <= high;
        // Adding 0 turns -0 into 0.
        slots[to] = isPlain ? a * b + 0 : general(a, b);
      };
    case "%":
      return (slots) => {
        const a = slots[left] as Integer;
        const b = slots[right] as Integer;
        slots[to] = typeof a === "number" && typeof b === "number" && a >= 0 && b > 0 ? a % b : general(a, b);
      };
    default:
      return anyOperands;
  }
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
  if (layout.kind === "pointer") {
    const holds = COMPARISONS[operator];
    if (targetOf(layout).kind !== "str") return () => stopUnsupported("comparing raw pointers");
    return (slots, machine) => holds(compareTexts(slots[left] as Pointer, slots[right] as Pointer, machine), 0);
  }
  switch (operator) {
    case "==":
      return (slots) => slots[left] === slots[right];
    case "!=":
      return (slots) => slots[left] !== slots[right];
    case "<":
      return (slots) => (slots[left] as Integer) < (slots[right] as Integer);
    case "<=":
      return (slots) => (slots[left] as Integer) <= (slots[right] as Integer);
    case ">":
      return (slots) => (slots[left] as Integer) > (slots[right] as Integer);
    case ">=":
      return (slots) => (slots[left] as Integer) >= (slots[right] as Integer);
  }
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
    const holds = comparisonCondition(unit, value);
    return (slots, machine) => {
      slots[offset] = holds(slots, machine) ? 1 : 0;
    };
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
    slots[to.offset] = new Pointer(pointer.slots, pointer.offset, meta, pointer.storage);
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
  return applying(numericCast(from.layout, to.layout), from.offset, to.offset);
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
