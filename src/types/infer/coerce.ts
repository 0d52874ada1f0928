/** The conversions that Rust makes unasked, where a value meets a known type. */
import { attributeOf } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import type { Span } from "../../syntax/span";
import { fieldType } from "../signatures";
import { callableSignature, isUnsizedKind, structTail } from "../traits/built-in";
import { boundsOf } from "../traits/environment";
import { isUnknown, resolved, shallow } from "../traits/table";
import {
  HAS_INFER,
  HAS_REGION,
  implementing,
  lastArg,
  makeType,
  type Predicate,
  type Type,
  type TypeOf,
  UNSAFE,
  withArgs,
} from "../type";
import type { TypedExpr } from "../typed-tree";
import { autoderef, builtInDeref, confirmDerefs } from "./autoderef";
import { borrowOf, type Inference, rawBorrowOf } from "./context";
import type { Obligation } from "./obligations";
import { isPlace } from "./places";

export function isUnsized(type: Type): boolean {
  return isUnsizedKind(type.kind === "adt" ? structTail(type) : type);
}

/** Coerces, or reports a mismatch. */
export function coerce(cx: Inference, expr: TypedExpr, target: Type, twoPhase = false): TypedExpr {
  const coerced = tryCoerce(cx, expr, target, twoPhase);
  if (!coerced) cx.mismatch(target, expr.type, valueSpan(expr));
  return coerced ?? { kind: "error", type: target, span: expr.span };
}

/** Where a block's value comes from: a mismatch is reported at its tail, or else at its last statement. */
export function valueSpan(expr: TypedExpr): Span {
  if (expr.kind !== "block" || expr.span.macro) return expr.span;
  const { tail, statements } = expr.block;
  return tail ? valueSpan(tail) : (statements.at(-1) ?? expr).span;
}

export function tryCoerce(cx: Inference, expr: TypedExpr, wanted: Type, twoPhase = false): TypedExpr | undefined {
  if (expr.type === wanted && !(wanted.flags & (HAS_INFER | HAS_REGION))) return expr;
  const source = cx.settled(expr.type);
  const target = resolved(wanted);
  if (isUnknown(target)) cx.noteHandover(source, expr.span);
  if (source.kind === "never") {
    if (isUnknown(target)) cx.diverging.push(target);
    return target.kind === "never" ? expr : { kind: "diverge", operand: expr, type: target, span: expr.span };
  }
  return cx.table.attempt(() => {
    const unsized =
      source.kind !== "infer" && cx.table.attempt(() => coerceByUnsizing(cx, expr, source, target, twoPhase));
    if (unsized) return unsized;
    if (source.kind === "ref" && target.kind === "ref") return reborrow(cx, expr, source, target, twoPhase);
    if (target.kind === "pointer" && (source.kind === "ref" || source.kind === "pointer"))
      return toPointer(cx, expr, source, target);
    if (
      target.kind === "fnPointer" &&
      (source.kind === "fnItem" ||
        source.kind === "closure" ||
        (source.kind === "fnPointer" && source.def !== target.def))
    )
      return reify(cx, expr, source, target);
    return cx.table.unify(source, target) ? expr : undefined;
  });
}

/** A borrow that was just written needs no second one, and nor does a shared reference that no place holds. */
function isFreshReference(expr: TypedExpr, mutable: boolean): boolean {
  return mutable ? expr.kind === "borrow" : !isPlace(expr);
}

/** `&mut T` to `&mut T` or `&T`, and `&String` to `&str`: a new borrow of what the reference leads to. */
function reborrow(cx: Inference, expr: TypedExpr, source: TypeOf<"ref">, target: TypeOf<"ref">, twoPhase: boolean) {
  const { mutable } = target.def;
  if (mutable && !source.def.mutable) return undefined;
  for (const place of autoderef(cx, expr)) {
    if (place === expr || !cx.table.unify(place.type, target.args[1])) continue;
    const isDirect = place.kind === "deref" && place.base === expr && mutable === source.def.mutable;
    if (isDirect && isFreshReference(expr, mutable)) return expr;
    confirmDerefs(cx, place, expr);
    return borrowOf(place, mutable, twoPhase && place.kind === "deref" && place.base === expr);
  }
  return undefined;
}

function toPointer(cx: Inference, expr: TypedExpr, source: TypeOf<"ref" | "pointer">, target: TypeOf<"pointer">) {
  if ((target.def.mutable && !source.def.mutable) || !cx.table.unify(lastArg(source), lastArg(target)))
    return undefined;
  if (source.kind === "pointer" && source.def === target.def) return expr;
  if (source.kind === "ref") return { ...rawBorrowOf(builtInDeref(expr), target.def.mutable), type: target };
  return { kind: "cast", how: "pointer", operand: expr, type: target, span: expr.span } satisfies TypedExpr;
}

function reify(cx: Inference, expr: TypedExpr, source: Type, target: Type): TypedExpr | undefined {
  const own = callableSignature(source) as TypeOf<"fnPointer">;
  // Whoever may call an unsafe function may call a safe one.
  const signature = target.def === UNSAFE ? makeType("fnPointer", UNSAFE, own.args, own.binds) : own;
  if (!cx.table.unify(cx.normalize(signature, expr.span), target)) return undefined;
  if (source.kind === "closure") {
    cx.afterInference.push(() => {
      if (source.def.captures.length > 0) cx.mismatch(target, source, expr.span);
    });
  }
  return { kind: "cast", how: "reify", operand: expr, type: target, span: expr.span };
}

function isPin(type: Type): boolean {
  return type.kind === "adt" && type.def.crate.library && type.def.name === "Pin";
}

function coerceByUnsizing(
  cx: Inference,
  expr: TypedExpr,
  source: Type,
  target: Type,
  twoPhase: boolean,
): TypedExpr | undefined {
  let operand = expr;
  if (isPin(source) && isPin(target)) {
    // A `Pin` is laid out as its pointer, and coerces as that does.
    const [from, to] = [source.args[0], target.args[0]].map(resolved);
    const cast = from.kind === "adt" && coerceByUnsizing(cx, expr, from, to, twoPhase);
    return cast ? { ...cast, type: target } : undefined;
  }
  if (
    (source.kind === "ref" || source.kind === "pointer") &&
    (target.kind === source.kind || target.kind === "pointer")
  ) {
    if (target.kind !== "ref" && target.kind !== "pointer") return undefined;
    if (target.def.mutable && !source.def.mutable) return undefined;
    const isFresh = source.def === target.def && isFreshReference(expr, source.def.mutable);
    if (source.kind !== target.kind) operand = rawBorrowOf(builtInDeref(expr), target.def.mutable);
    else if (source.kind === "ref" && !isFresh) operand = borrowOf(builtInDeref(expr), target.def.mutable, twoPhase);
  } else if (source.kind !== "adt" || source.def !== target.def || !attributeOf(source.def, "coerce_unsized")) {
    return undefined;
  }
  const goals = unsizingGoals(cx, resolved(lastArg(source)), resolved(lastArg(target)));
  if (!goals) return undefined;
  for (const goal of goals) cx.obligations.add(goal, expr.span);
  return { kind: "cast", how: "unsize", operand, type: target, span: expr.span };
}

/** What must hold for a pointer to `from` to become a pointer to `to`. Nothing if that is no unsizing. */
function unsizingGoals(cx: Inference, from: Type, to: Type): Predicate[] | undefined {
  if (from.kind === "array" && to.kind === "slice") return cx.table.unify(from.args[0], to.args[0]) ? [] : undefined;
  if (to.kind === "dyn" && from.kind === "dyn") return upcastGoals(cx, from, to);
  if (to.kind === "dyn") {
    if (from.kind === "error" || (isUnknown(from) && !isKnownSized(cx, from))) return undefined;
    return [...objectGoals(from, to), implementing(langTrait("sized"), from)];
  }
  if (from.kind !== "adt" || from.def !== to.def || from.def.kind !== "struct") return undefined;
  const tail = from.def.variants[0].fields.at(-1);
  const index = from.args.length - 1;
  const isTailParam = (part: Type) => part.kind === "param" && part.def.index === index;
  if (!tail || index < 0 || !endsIn(fieldType(tail), isTailParam)) return undefined;
  const goals = unsizingGoals(cx, from.args[index], to.args[index]);
  return goals && cx.table.unifyAll(from.args.slice(0, index), to.args.slice(0, index)) ? goals : undefined;
}

/** Whether a type holds the parameter inline as its last part. */
function endsIn(type: Type, isParam: (part: Type) => boolean): boolean {
  if (isParam(type)) return true;
  const tail = type.kind === "adt" && type.def.kind === "struct" ? type.def.variants[0].fields.at(-1) : undefined;
  const isLast = (part: Type) => part.kind === "param" && part.def.index === type.args.length - 1;
  return (
    tail !== undefined && type.args.length > 0 && endsIn(fieldType(tail), isLast) && endsIn(lastArg(type), isParam)
  );
}

function isKnownSized(cx: Inference, variable: Type): boolean {
  const isSizedGoal = ({ goal }: Obligation) =>
    goal.kind === "trait" && goal.trait.lang === "sized" && shallow(goal.args[0]).def === variable.def;
  return variable.kind === "infer" && cx.obligations.concerning(variable.def).some(isSizedGoal);
}

/** What a type must implement to stand behind a `dyn`. */
export function objectGoals(type: Type, object: TypeOf<"dyn">): Predicate[] {
  const own = [object.def.principal, ...object.def.autos];
  return boundsOf(object).flatMap((bound): Predicate[] => {
    if (bound.kind === "trait") {
      const isOwn = own.includes(bound.trait) && bound.args[0] === object;
      return isOwn ? [{ ...bound, args: [type, ...bound.args.slice(1)] }] : [];
    }
    if (bound.kind !== "projection" || !object.def.assocs.includes(bound.projection.def)) return [];
    return [{ ...bound, projection: withArgs(bound.projection, [type, ...bound.projection.args.slice(1)]) }];
  });
}

function upcastGoals(cx: Inference, from: TypeOf<"dyn">, to: TypeOf<"dyn">): Predicate[] | undefined {
  // Even between the same traits this is a coercion, which lets the object's lifetime shorten behind a `&mut`.
  if (from.def.key === to.def.key) return cx.table.unify(from, to) ? [] : undefined;
  const goals = objectGoals(from, to);
  const isImplied = (goal: Predicate) =>
    goal.kind !== "trait" || boundsOf(from).some((bound) => bound.kind === "trait" && bound.trait === goal.trait);
  return goals.every(isImplied) ? goals : undefined;
}
