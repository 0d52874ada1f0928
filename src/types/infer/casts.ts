/** `as`. */
import type { Expr } from "../../syntax/ast";
import { typeKey } from "../fold";
import { dropImplOf } from "../properties";
import { isAbstract, structTail } from "../traits/built-in";
import { resolved, shallow } from "../traits/table";
import { ERROR, HAS_ERROR, HAS_INFER, lastArg, type Type, U8, USIZE } from "../type";
import type { CastKind, TypedExpr } from "../typed-tree";
import { builtInDeref } from "./autoderef";
import { isUnsized, tryCoerce } from "./coerce";
import { errorAt, type Inference, rawBorrowOf, replaceNode } from "./context";
import { checkExpr, type Syntax } from "./expressions";
import { scalarSort } from "./operators";

/** The target type guides a literal or a closure, but is no demand on a block or a call. */
function hintFor(operand: Expr, target: Type): Type | undefined {
  if (operand.kind === "unary") return hintFor(operand.operand, target);
  if (operand.kind === "literal") return target.kind === "char" ? U8 : target.kind === "pointer" ? USIZE : target;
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

  // What `*const _` points to is decided by its uses, and only failing those by the operand.
  const isOpen = [operand.type, type]
    .map(shallow)
    .some((side) => side.kind === "infer" || (side.kind === "pointer" && resolved(side).flags & HAS_INFER));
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

/** What a raw pointer carries beside its address. Two that carry the same give the same answer. */
function metadataOf(cx: Inference, pointer: Type): unknown {
  const target = resolved(lastArg(pointer));
  const tail = target.kind === "adt" ? cx.solver.normalizeFully(structTail(target)) : target;
  if (tail.kind === "slice" || tail.kind === "str") return "length";
  if (tail.kind === "dyn") return tail.def.principal ?? "no methods";
  return isAbstract(tail) && !cx.solver.mayImplement("sized", tail) ? typeKey(tail) : "none";
}

/** The operand of a cast to or from a raw pointer. Nothing if Rust has no such cast. */
function asPointerOperand(cx: Inference, operand: TypedExpr, source: Type, type: Type): TypedExpr | undefined {
  if (source.kind === "ref") {
    // An array's reference may go straight to a pointer to its first element.
    const target = shallow(lastArg(source));
    const fits = type.kind === "pointer" && (source.def.mutable || !type.def.mutable) && target.kind === "array";
    if (!fits || !cx.table.unify(target.args[0], type.args[0])) return undefined;
    return rawBorrowOf(builtInDeref(operand), type.def.mutable);
  }
  const isAddress = (side: Type): boolean =>
    scalarSort(cx, side) === "int" || (side === source && side.kind.startsWith("fn"));
  const [from, to] = [source, type].map((side) =>
    side.kind === "pointer" ? metadataOf(cx, side) : isAddress(side) && "none",
  );
  if (!from || !to) return undefined;
  const dropsMetadata = type.kind === "pointer" && (to === "none" || (to === "no methods" && typeof from === "object"));
  return from === to || dropsMetadata ? operand : undefined;
}

function convert(cx: Inference, operand: TypedExpr, source: Type, type: Type, { span }: TypedExpr): TypedExpr {
  const cast = (how: CastKind, value = operand): TypedExpr => ({ kind: "cast", how, operand: value, type, span });
  if ((resolved(source).flags | resolved(type).flags) & HAS_ERROR) return errorAt(span);
  const [from, to] = [scalarSort(cx, source), scalarSort(cx, type)];
  const isFieldless =
    source.kind === "adt" &&
    source.def.kind === "enum" &&
    source.def.variants.every(
      ({ fields, shape, node }) => fields.length === 0 && (shape === "unit" || !node.discriminant),
    );
  const isNumber = (sort?: string) => sort === "int" || sort === "float";
  if (isFieldless && to === "int" && dropImplOf(cx.program, source)) cx.report("cast-of-dropped-enum", span, source);
  if (from && to && (from === "any" || to === "any")) return cast("numeric");
  if ((isNumber(from) && isNumber(to)) || ((from || isFieldless) && to === "int")) return cast("numeric");
  if (to === "char" && (source === U8 || (cx.inLibrary && from === "int"))) return cast("numeric");
  const isFunction = source.kind.startsWith("fn");
  if (type.kind === "pointer" || (source.kind === "pointer" && to) || (to === "int" && isFunction)) {
    const pointer = asPointerOperand(cx, operand, source, type);
    if (pointer) return cast("pointer", pointer);
    const isThinToWide = source.kind === "pointer" && type.kind === "pointer" && metadataOf(cx, source) === "none";
    const isCastable =
      from !== undefined || isFieldless || isFunction || source.kind === "ref" || source.kind === "pointer";
    cx.report(
      isThinToWide ? "cast-to-wide-pointer" : isCastable ? "invalid-cast" : "non-primitive-cast",
      span,
      source,
      type,
    );
    return errorAt(span);
  }
  const isPrimitive = from !== undefined || isFieldless || isFunction;
  if (isPrimitive && to === "bool") cx.report("cast-to-bool", span, source);
  else if (isPrimitive && to === "char") cx.report("cast-to-char", span, source);
  else if (to && (isPrimitive || source.kind === "ref")) cx.report("invalid-cast", span, source, type);
  else cx.report("non-primitive-cast", span, source, type);
  return errorAt(span);
}
