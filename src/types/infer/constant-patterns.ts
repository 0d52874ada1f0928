/** Patterns that compare with a value: literals, ranges and named constants. */
import type { ConstDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import type { Expr, Pattern } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { substitute } from "../fold";
import { constType, implHeader } from "../signatures";
import { resolved, shallow } from "../traits/table";
import { type Type, ERROR, HAS_ERROR, HAS_INFER, HAS_PARAM, U8, implementing, integerRange, lastArg } from "../type";
import type { ConstValue, TypedExpr, TypedPattern } from "../typed-tree";
import type { Inference } from "./context";
import { checkExpr } from "./expressions";
import { scalarSort } from "./operators";

export function literalPattern(cx: Inference, syntax: Expr, type: Type): TypedPattern {
  const { span } = syntax;
  const literal = checkExpr(cx, syntax);
  const value = literal.kind === "literal" ? literal.value : 0n;
  const target = type.kind === "ref" ? cx.current(lastArg(type)) : type;
  if (Array.isArray(value) && target.kind === "slice") cx.expect(target.args[0], U8, span);
  else cx.expect(type, literal.type, span);
  if (typeof value === "string") return { kind: "string", value, type, span };
  if (!Array.isArray(value)) return { kind: "range", low: value, high: value, inclusive: true, type, span };
  const before = value.map((byte): TypedPattern => ({
    kind: "range",
    low: BigInt(byte),
    high: BigInt(byte),
    inclusive: true,
    type: U8,
    span,
  }));
  return {
    kind: "deref",
    target: { kind: "slice", before, after: [], type: lastArg(type.kind === "ref" ? type : literal.type), span },
    type,
    span,
  };
}

function valueOfConstant(cx: Inference, def: ConstDef, args: Type[], span: Span): ConstValue | undefined {
  const known = args.map((arg) => cx.settled(arg));
  if (known.some((arg) => arg.flags & (HAS_PARAM | HAS_INFER | HAS_ERROR) && arg.kind !== "region")) {
    cx.report("generic-constant-pattern", span);
    return undefined;
  }
  if (def.owner?.kind === "trait" && cx.solver.evaluate(implementing(def.owner, ...known)) !== "yes") return undefined;
  const actual = cx.program.resolveConstant(def, known);
  return cx.program.valueOf(actual.def, actual.args);
}

function endValue(cx: Inference, end: TypedExpr): bigint | number | undefined {
  let value: unknown;
  if (end.kind === "literal") value = end.value;
  else if (end.kind === "constant") value = valueOfConstant(cx, end.def, end.args, end.span);
  else if (end.kind !== "error") cx.report("variable-in-range", end.span);
  return typeof value === "bigint" || typeof value === "number" ? value : undefined;
}

export function rangePattern(cx: Inference, pattern: Pattern & { kind: "range" }, type: Type): TypedPattern {
  const { inclusive, span } = pattern;
  const [low, high] = [pattern.low, pattern.high].map((syntax) => {
    const end = syntax && checkExpr(cx, syntax, type);
    if (end && !scalarSort(cx, end.type) && end.kind !== "error") cx.report("range-of-non-numbers", span);
    else if (end) cx.expect(type, end.type, end.span);
    return end && endValue(cx, end);
  });
  const sort = scalarSort(cx, type);
  if ((!sort || sort === "bool") && shallow(type).kind !== "error") cx.report("range-of-non-numbers", span);
  if (low !== undefined && high !== undefined && (inclusive ? low > high : low >= high)) {
    cx.report(inclusive ? "range-backwards" : "range-empty", span);
  }
  const top = shallow(type);
  if (!pattern.low && !inclusive && top.kind === "int" && high === integerRange(top.def).min)
    cx.report("range-empty", span);
  return { kind: "range", low, high, inclusive, type, span };
}

export function constantPattern(cx: Inference, def: ConstDef, args: Type[], type: Type, span: Span): TypedPattern {
  const own = cx.normalize(substitute(constType(def), args), span);
  cx.expect(type, own, span);
  const value = valueOfConstant(cx, def, args, span);
  return value === undefined ? { kind: "wild", type: ERROR, span } : patternOfValue(cx, value, resolved(own), span);
}

function hasDerivedEquality(cx: Inference, type: Type & { kind: "adt" }): boolean {
  const isDerived = cx.program
    .implsFor(langTrait("partial_eq"), type)
    .some((impl) => impl.item.derived && implHeader(impl).selfType.def === type.def);
  return isDerived || type.def.crate.library;
}

/** A constant matches as the pattern that spells it out. */
function patternOfValue(cx: Inference, value: ConstValue, type: Type, span: Span): TypedPattern {
  if (typeof value === "string") return { kind: "string", value, type, span };
  if (Number.isNaN(value)) cx.report("nan-pattern", span);
  if (typeof value !== "object") return { kind: "range", low: value, high: value, inclusive: true, type, span };
  const part = (field: ConstValue, fieldType: Type) => patternOfValue(cx, field, fieldType, span);
  if (type.kind === "ref") {
    const [target] = value.fields;
    return typeof target === "string" && lastArg(type).kind === "str"
      ? part(target, type)
      : { kind: "deref", target: part(target, lastArg(type)), type, span };
  }
  if (type.kind === "array" || type.kind === "slice") {
    return { kind: "slice", before: value.fields.map((field) => part(field, type.args[0])), after: [], type, span };
  }
  if (type.kind !== "tuple" && (type.kind !== "adt" || !hasDerivedEquality(cx, type))) {
    cx.report("constant-not-matchable", span, type);
    return { kind: "wild", type: ERROR, span };
  }
  const types = cx.program.fieldTypes(type, value.variant);
  const fields = value.fields.map((field, index) => ({ index, pattern: part(field, types[index]) }));
  return {
    kind: "fields",
    variant: type.kind === "adt" ? type.def.variants[value.variant] : undefined,
    fields,
    type,
    span,
  };
}
