/** The text for operators and casts. It does the common case in line, and leaves the rest to the rule's own function. */
import type { ArithmeticOperator, ComparisonOperator } from "../../syntax/ast";
import type { Operands, ShapeOf } from "../compile/shape";
import type { Operation } from "../rules/rule";
import { safeRange } from "../state/arithmetic";
import type { IntegerShape } from "../state/layout";
import { tryToCompute } from "./run";
import type { Writer } from "./writer";

/** The largest number that JavaScript's bit operators take as it is. */
const SMALL = 0x7fffffff;

/** `value` is the result wherever all of `conditions` hold. A condition may leave something in `c` for it. */
interface CommonCase {
  conditions: string[];
  value: string;
}

type OtherOperator = Exclude<ArithmeticOperator, "+" | "-" | "*">;

/** Puts the result in `c`, or else leaves the superblock. */
function computing({ compute, left, right }: Operands & Operation, writer: Writer): string {
  const call = `${writer.nameOf(tryToCompute)}(${writer.nameOf(compute)},${writer.read(left)},${writer.read(right)},m)`;
  return `if((c=${call})===void 0)${writer.leave("before")}`;
}

export function emitComputation(shape: Operands & Operation, writer: Writer): string {
  return computing(shape, writer) + writer.write(shape.to, "c");
}

/** The conditions that the result of `+`, `-` or `*` on two numbers is one too, and fits. They put it in `c`. */
export function fitting(operator: "+" | "-" | "*", a: string, b: string, type: IntegerShape): string[] {
  const { low, high } = safeRange(type);
  // Adding 0 turns -0 into 0.
  const result = `(c=${a}${operator}${b}${operator === "*" && type.signed ? "+0" : ""})`;
  if (type.signed) return [`${result}<=${high}`, `c>=${low}`];
  return [operator === "-" ? `${result}>=0` : `${result}<=${high}`];
}

/** The conditions that the values in these slots are no bigints. */
export function arePlain(slots: number[], type: IntegerShape, writer: Writer): string[] {
  const doubtful = type.bits <= 32 ? [] : slots.filter((slot) => writer.numberIn(slot) === undefined);
  return doubtful.map((slot) => `typeof(${writer.read(slot)})=="number"`);
}

/** Wraps a number into a type of 32 bits or fewer. */
export function lowBits(value: string, { bits, signed }: IntegerShape): string {
  return `${value}<<${32 - bits}${signed ? ">>" : ">>>"}${32 - bits}`;
}

/** For a type of 32 bits or fewer. Whatever is not the common case panics. */
function narrowCase(operator: OtherOperator, a: string, b: string, type: IntegerShape): CommonCase {
  const { bits, signed, min } = type;
  const whole = signed || bits < 32 ? "|0" : ">>>0";
  const isShift = [`${b}>=0`, `${b}<${bits}`];
  switch (operator) {
    case "/":
    case "%":
      return {
        conditions: [`${b}!==0`, ...(signed ? [`(${b}!==-1||${a}!==${min})`] : [])],
        value: `(${a}${operator}${b})${whole}`,
      };
    case "<<":
      return { conditions: isShift, value: lowBits(`${a}<<${b}`, type) };
    case ">>":
      return { conditions: isShift, value: `${a}${signed ? ">>" : ">>>"}${b}` };
    default:
      return { conditions: [], value: `(${a}${operator}${b})${whole}` };
  }
}

function wideCase(operator: OtherOperator, a: string, b: string, type: IntegerShape): CommonCase {
  const isNatural = (operand: string): string[] => (type.signed ? [`${operand}>=0`] : []);
  const isSmall = (operand: string): string[] => [...isNatural(operand), `${operand}<=${SMALL}`];
  const isShift = [`${b}>=0`, `${b}<31`];
  switch (operator) {
    case "/":
      return { conditions: [...isNatural(a), `${b}>0`], value: `${a}<=${SMALL}?${a}/${b}|0:Math.floor(${a}/${b})` };
    case "%":
      // The engine is slow to find the remainder of a large number itself.
      return {
        conditions: [...isNatural(a), `${b}>0`],
        value: `${a}<=${SMALL}?${a}%${b}:(c=${a}-Math.floor(${a}/${b})*${b})<=${SMALL}?c|0:c`,
      };
    case "<<":
      return { conditions: [...isShift, ...fitting("*", a, `(1<<${b})`, type)], value: "c" };
    case ">>":
      return { conditions: isShift, value: `Math.floor(${a}/(1<<${b}))` };
    default:
      return { conditions: [...isSmall(a), ...isSmall(b)], value: `${a}${operator}${b}` };
  }
}

function commonCase(operator: ArithmeticOperator, a: string, b: string, type: IntegerShape): CommonCase {
  if (operator === "+" || operator === "-" || operator === "*")
    return { conditions: fitting(operator, a, b, type), value: "c" };
  return (type.bits <= 32 ? narrowCase : wideCase)(operator, a, b, type);
}

export function emitInteger(shape: ShapeOf<"integer">, writer: Writer): string {
  const { operator, left, right, to, type } = shape;
  const [a, b] = [writer.read(left), writer.read(right)];
  const { conditions, value } = commonCase(operator, a, b, type);
  if (type.bits <= 32) {
    const check = conditions.length > 0 ? `if(!(${conditions.join("&&")}))${writer.leave("before")}` : "";
    return check + writer.write(to, value);
  }
  const isCommon = [...arePlain([left, right], type, writer), ...conditions].join("&&");
  const common = value === "c" ? ";" : `c=${value};`;
  return `if(${isCommon})${common}else ${computing(shape, writer)}${writer.write(to, "c")}`;
}

export function emitFloat({ operator, left, right, to, isSingle }: ShapeOf<"float">, writer: Writer): string {
  const result = `${writer.read(left)}${operator}${writer.read(right)}`;
  return writer.write(to, isSingle ? `Math.fround(${result})` : result);
}

export function emitNarrowing(shape: ShapeOf<"narrow">, writer: Writer): string {
  const { low, high } = safeRange(shape.type);
  const wrapped = `${writer.nameOf(shape.compute)}(c)`;
  return `c=${writer.read(shape.left)};${writer.write(shape.to, `c>=${low}&&c<=${high}?c:${wrapped}`)}`;
}

export function emitComparison(operator: ComparisonOperator, left: number, right: number, writer: Writer): string {
  const strict = operator === "==" || operator === "!=" ? `${operator}=` : operator;
  return `(${writer.read(left)})${strict}(${writer.read(right)})`;
}
