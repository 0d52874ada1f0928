/** `as`. */
import type { Expr } from "../../syntax/ast";
import { unsupported } from "../../syntax/problem";
import { dropImplOf } from "../properties";
import { resolved, shallow } from "../traits/table";
import { type Type, ERROR, HAS_ERROR, U8, pointerTo } from "../type";
import type { CastKind, TypedExpr } from "../typed-tree";
import { isUnsized, tryCoerce } from "./coerce";
import { type Inference, errorAt, replaceNode } from "./context";
import { type Syntax, checkExpr } from "./expressions";
import { scalarSort } from "./operators";

/** The target type guides a literal or a closure, but is no demand on a block or a call. */
function hintFor(operand: Expr, target: Type): Type | undefined {
  if (operand.kind === "unary") return hintFor(operand.operand, target);
  if (operand.kind === "literal") return target.kind === "char" ? U8 : target;
  return operand.kind === "closure" ? target : undefined;
}

export function checkCast(cx: Inference, expr: Syntax<"cast">): TypedExpr {
  const { span } = expr;
  const written = cx.lowering.lower(expr.type);
  const type = cx.normalize(written, expr.type.span);
  const operand = checkExpr(cx, expr.operand, hintFor(expr.operand, shallow(type)));
  if (isUnsized(shallow(type))) {
    cx.report("cast-to-unsized", span, type);
    return errorAt(span);
  }
  const annotation = cx.annotation(written);
  const annotated = (value: TypedExpr): TypedExpr =>
    annotation ? { kind: "ascribe", operand: value, written: annotation, type, span } : asValue(value, span);

  const isOpen = [operand.type, type].some((side) => shallow(side).kind === "infer");
  const coerced = isOpen ? undefined : tryCoerce(cx, operand, type);
  if (coerced) return annotated(coerced);
  const node: TypedExpr = { kind: "cast", how: "numeric", operand, type, span };
  cx.casts.push(() => {
    const source = cx.known(operand.type, operand.span);
    const late = tryCoerce(cx, operand, type);
    replaceNode(cx, node, () =>
      late ? asValue(late, span) : convert(cx, operand, source, cx.known(type, span), node),
    );
  });
  return node;
}

/** A cast gives a value even where it changes nothing, so `&(x as i32)` borrows a copy. The annotation says nothing. */
function asValue(expr: TypedExpr, span: TypedExpr["span"]): TypedExpr {
  return { kind: "ascribe", operand: expr, written: ERROR, type: expr.type, span };
}

function convert(cx: Inference, operand: TypedExpr, source: Type, type: Type, { span }: TypedExpr): TypedExpr {
  const cast = (how: CastKind, value = operand): TypedExpr => ({ kind: "cast", how, operand: value, type, span });
  if ((resolved(source).flags | resolved(type).flags) & HAS_ERROR) return errorAt(span);
  const [from, to] = [scalarSort(cx, source), scalarSort(cx, type)];
  const isFieldless =
    source.kind === "adt" &&
    source.def.kind === "enum" &&
    source.def.variants.every(({ fields }) => fields.length === 0);
  const isNumber = (sort?: string) => sort === "int" || sort === "float";
  if (isFieldless && to === "int" && dropImplOf(cx.program, source)) cx.report("cast-of-dropped-enum", span, source);
  if (from && to && (from === "any" || to === "any")) return cast("numeric");
  if ((isNumber(from) && isNumber(to)) || ((from || isFieldless) && to === "int")) return cast("numeric");
  if (to === "char" && (source === U8 || (cx.inLibrary && from === "int"))) return cast("numeric");
  if (source.kind === "pointer" || type.kind === "pointer" || (to === "int" && source.kind.startsWith("fn"))) {
    if (!cx.inLibrary) unsupported("casts between pointers and addresses", span);
    const pointer =
      source.kind === "ref" ? tryCoerce(cx, operand, pointerTo(source.args[1], source.def.mutable)) : operand;
    return cast("pointer", pointer);
  }
  const isFunction = source.kind.startsWith("fn");
  const isPrimitive = from !== undefined || isFieldless || isFunction;
  if (isPrimitive && to === "bool") cx.report("cast-to-bool", span, source);
  else if (isPrimitive && to === "char") cx.report("cast-to-char", span, source);
  else if (to && (isPrimitive || source.kind === "ref")) cx.report("invalid-cast", span, source, type);
  else cx.report("non-primitive-cast", span, source, type);
  return errorAt(span);
}
