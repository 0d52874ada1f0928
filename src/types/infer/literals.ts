import type { Literal } from "../../syntax/ast";
import { langTrait } from "../../resolve/library";
import { nearestSingle } from "../../syntax/single-precision";
import { resolved, shallow } from "../traits/table";
import {
  type Type,
  BOOL,
  CHAR,
  PRIMITIVES,
  STATIC,
  STR,
  U8,
  arrayOf,
  integerRange,
  refTo,
  implementing,
} from "../type";
import type { LiteralValue, TypedExpr } from "../typed-tree";
import type { Inference } from "./context";
import type { Syntax } from "./expressions";

export function literalValue(literal: Literal): LiteralValue {
  if (literal.kind === "float") return Number(literal.text);
  return literal.kind === "bool" || literal.kind === "char" ? BigInt(literal.value) : literal.value;
}

function literalType(cx: Inference, { literal, span }: Syntax<"literal">, expected?: Type): Type {
  switch (literal.kind) {
    case "int":
    case "float": {
      if (literal.suffix) return PRIMITIVES[literal.suffix];
      const hint = expected && shallow(expected);
      return hint?.kind === literal.kind ? hint : cx.literalVariable(span, literal.kind);
    }
    case "bool":
      return BOOL;
    case "char":
      return CHAR;
    case "string":
      return refTo(STR, false, STATIC);
    case "bytes":
      return refTo(arrayOf(U8, literal.value.length), false, STATIC);
  }
}

/** A `negated` literal takes its sign with it, since `-128i8` fits where `128i8` does not. */
export function checkLiteral(cx: Inference, expr: Syntax<"literal">, expected?: Type, negated = false): TypedExpr {
  const written = literalValue(expr.literal);
  const value = negated && (typeof written === "bigint" || typeof written === "number") ? -written : written;
  const node: TypedExpr = { kind: "literal", value, type: literalType(cx, expr, expected), span: expr.span };
  if (expr.literal.kind !== "int" && expr.literal.kind !== "float") return node;
  const literal = { value, type: node.type, span: expr.span };
  cx.afterInference.push(() => {
    const type = resolved(literal.type);
    if (type.kind === "int" && negated && !type.def.signed) {
      // Where the type is learned only later, rustc meets it as a missing impl.
      if (literal.type.kind !== "infer") return cx.report("unary-operator", literal.span, "-", type);
      return cx.report("unmet-bound", literal.span, { goal: implementing(langTrait("neg"), type), through: [] });
    }
    if (type.kind === "float" && type.def.bits === 32 && expr.literal.kind === "float" && node.kind === "literal")
      node.value = nearestSingle(expr.literal.text, value as number);
    if (!fits(literal.value, type) && (type.kind === "int" || type.kind === "float")) {
      cx.program.lint("overflowing_literals", "literal-out-of-range", literal.span, type.def.name);
    }
  });
  return node;
}

function fits(value: LiteralValue, type: Type): boolean {
  if (type.kind === "float") return Number.isFinite(fitLiteral(value, type));
  return type.kind !== "int" || fitLiteral(value, type) === value;
}

/** The value that a literal has at its type: wrapped or rounded. */
export function fitLiteral<Value extends LiteralValue>(value: Value, type: Type): Value {
  if (type.kind === "float" && type.def.bits === 32) return Math.fround(value as number) as Value;
  if (type.kind !== "int" || typeof value !== "bigint") return value;
  const { min, max } = integerRange(type.def);
  if (min <= value && value <= max) return value;
  return (type.def.signed ? BigInt.asIntN(type.def.bits, value) : BigInt.asUintN(type.def.bits, value)) as Value;
}
