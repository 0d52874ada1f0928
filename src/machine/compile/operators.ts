/** The operation that an operator or a cast stands for, given the types of its operands. */
import type { ArithmeticOperator, BinaryOperator, ComparisonOperator } from "../../syntax/ast";
import type { CastKind } from "../../types/typed-tree";
import { compareTexts } from "../natives/plain-order";
import { arithmeticOperation, COMPARISONS, isComparison, numericCast, wrap } from "../state/arithmetic";
import type { Condition } from "../state/code";
import type { Layout } from "../state/layout";
import { tailOf, targetOf } from "../state/layouts";
import { pointerToByte } from "../state/memory/positions";
import { castPointer, exposeAddress, pointerFromAddress } from "../state/memory/raw-pointers";
import { stopUnsupported } from "../state/signals";
import { advance, type Integer, type Pointer } from "../state/slots";
import { fallsThrough } from "../state/usage";
import { discriminantValues } from "./built-ins";
import { type FlatOperation, IDENTITY } from "./flat-configuration";
import { shaped } from "./shape";
import type { BodyUnit } from "./unit";

export function onNumber(compute: (operand: Integer) => Integer): FlatOperation {
  return { compute: compute as FlatOperation["compute"] };
}

function refused(feature: string): FlatOperation {
  return { compute: () => stopUnsupported(feature) };
}

function comparisonOf(operator: ComparisonOperator, layout: Layout): FlatOperation {
  const holds = COMPARISONS[operator];
  if (layout.kind !== "pointer") {
    const compute: FlatOperation["compute"] = (left, right) => (holds(left as Integer, right as Integer) ? 1 : 0);
    return { compute, shapeAt: ({ left, right, to }) => ({ kind: "truth", operator, compute, left, right, to }) };
  }
  if (targetOf(layout).kind !== "str") return refused("comparing raw pointers");
  return {
    compute: (left, right, memory) => Number(holds(compareTexts(left as Pointer, right as Pointer, memory), 0)),
  };
}

/** `layout` is that of the left operand. */
export function binaryOperation(operator: BinaryOperator, layout: Layout): FlatOperation {
  if (isComparison(operator)) return comparisonOf(operator, layout);
  const sign = operator as ArithmeticOperator;
  const compute = arithmeticOperation(sign, layout) as FlatOperation["compute"];
  const { integer: type, kind } = layout;
  const shapeAt: FlatOperation["shapeAt"] = ({ left, right, to }) => {
    if (type) return { kind: "integer", operator: sign, type, compute, left, right, to };
    if (kind !== "float") return { kind: "compute", compute, left, right, to };
    return { kind: "float", operator: sign, isSingle: layout.name === "f32", compute, left, right, to };
  };
  return { compute, shapeAt };
}

/** The comparison of numbers at this point, if the branch after it can make it without keeping its result. */
export function fusedComparison(unit: BodyUnit, point: number): Condition | undefined {
  const { body } = unit;
  const [first, second] = [body.instructions[point], body.instructions[point + 1]];
  if (unit.tracked || first?.kind !== "assign" || second?.kind !== "branch") return undefined;
  const { value, place } = first;
  const isTested = second.condition.kind === "value" && second.condition.local === place.local;
  if (!isTested || value.kind !== "binary" || !isComparison(value.operator) || !fallsThrough(body, point))
    return undefined;
  const { operator } = value;
  const { offset: left, layout } = unit.operand(value.left);
  const right = unit.operand(value.right).offset;
  if (layout.kind === "pointer") return undefined;
  const holds = COMPARISONS[operator];
  return shaped({ kind: "compare", operator, left, right }, (slots) =>
    holds(slots[left] as Integer, slots[right] as Integer),
  );
}

/** What a pointer to `from` must carry to be a pointer to `to`: a length or a layout. Nothing if it has it already. */
function metaFor(from: Layout, to: Layout): Pointer["meta"] {
  if (to.kind === "slice") return from.length;
  if (to.kind === "dyn") return from.kind === "dyn" ? undefined : from;
  const [fromTail, toTail] = [tailOf(from), tailOf(to)];
  return fromTail && toTail && metaFor(fromTail.layout, toTail.layout);
}

function unsize(from: Layout, to: Layout): FlatOperation {
  const meta = metaFor(targetOf(from), targetOf(to));
  if (meta === undefined) return IDENTITY;
  return { compute: (pointer) => advance(pointer as Pointer, 0, meta) };
}

function convertNumber(from: Layout, to: Layout): FlatOperation {
  const [source, target] = [from.integer, to.integer];
  if (from.kind === "enum") {
    const values = discriminantValues(from) as Integer[];
    return onNumber((tag) => (target ? wrap(values[tag as number], target) : tag));
  }
  const alwaysFits = source && target && source.min >= target.min && source.max <= target.max;
  if (alwaysFits || from === to) return IDENTITY;
  const { compute } = onNumber(numericCast(from, to));
  if (!target || from.kind === "float") return { compute };
  return { compute, shapeAt: ({ left, right, to }) => ({ kind: "narrow", type: target, compute, left, right, to }) };
}

/** Between pointers, functions and addresses. */
function convertPointer(from: Layout, to: Layout): FlatOperation {
  const { integer } = to;
  if (from.kind === "function") {
    return {
      compute(callee, _, memory) {
        memory.hasShownAddress = true;
        const allocation = memory.settings.addresses.ofFunction(
          from.type.kind === "fnItem" ? from : (callee as Layout),
        );
        return integer
          ? wrap(allocation.address, integer)
          : pointerToByte({ allocation, tag: undefined }, 0n, targetOf(to));
      },
    };
  }
  if (from.kind !== "pointer")
    return { compute: (address, _, memory) => pointerFromAddress(memory, address as Integer, targetOf(to)) };
  const source = targetOf(from);
  if (integer) {
    return {
      compute: (pointer, _, memory) => wrap(exposeAddress(memory, pointer as Pointer, source), integer),
      takesAddress: true,
    };
  }
  const target = targetOf(to);
  if (source === target) return IDENTITY;
  return { compute: (pointer, _, memory) => castPointer(memory, pointer as Pointer, source, target) };
}

export function castOperation(how: CastKind, from: Layout, to: Layout): FlatOperation {
  switch (how) {
    case "numeric":
      return convertNumber(from, to);
    case "unsize":
      return unsize(from, to);
    case "pointer":
      return convertPointer(from, to);
    case "reify":
      return from.type.kind === "fnPointer" ? IDENTITY : { compute: () => from };
  }
}
