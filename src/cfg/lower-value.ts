/** Expressions that compute a value without any jump of their own. */
import type { Span } from "../syntax/span";
import { isPlace } from "../types/infer/places";
import { traitMethod } from "../types/program";
import { componentsOf } from "../types/properties";
import { isUnion, isUnit, lastArg, refTo, UNIT } from "../types/type";
import type { ExprOf, TypedExpr } from "../types/typed-tree";
import { type Local, type Operand, type Place, placeOf, type Rvalue, typeOfPlace } from "./body";
import type { Builder } from "./builder";
import { lowerBlock } from "./lower-block";
import { lowerCaptures } from "./lower-closure";
import { lowerIf, lowerJump, lowerLogical, lowerMatch, lowerTry } from "./lower-control";
import { lowerFor, lowerLoop } from "./lower-loop";
import { fieldOf, lowerPlace, storeTemporary } from "./lower-place";

export function unitOperand(span: Span): Operand {
  return { kind: "constant", type: UNIT, span };
}

/** Takes a value out of a place: a copy if its type is `Copy`, and otherwise a move. */
export function consume(b: Builder, place: Place, span: Span): Rvalue & { kind: "copy" | "move" } {
  return { kind: b.isCopy(typeOfPlace(place)) ? "copy" : "move", place, span };
}

/** `format_args!` puts its arguments in a temporary list, which its result borrows. Other macros use that result at once. */
function lendArgumentList(b: Builder, expr: ExprOf<"format">): Operand | undefined {
  const { span } = expr;
  const scope = b.extended.get(expr) ?? b.temporaries;
  const isAllLiterals = expr.args.every((arg) => arg.kind === "borrow" && arg.place.kind === "literal");
  if (span.macro !== "format_args" || b.item.crate.library || scope === "static" || isAllLiterals) return undefined;
  const place = placeOf(storeTemporary(b, unitOperand(span), UNIT, span, scope));
  return b.compute({ kind: "borrow", place, mode: "shared", implicit: true, span }, refTo(UNIT), span);
}

export function lowerOperand(b: Builder, expr: TypedExpr): Operand {
  const { type, span } = expr;
  if (expr.kind === "literal") return { kind: "constant", type, value: expr.value, span };
  if (expr.kind === "function") return { kind: "constant", type, written: expr.written, span };
  if (!isUnit(type)) return { kind: "value", local: lowerToLocal(b, expr) };
  lowerInto(b, undefined, expr);
  return unitOperand(span);
}

export function lowerToLocal(b: Builder, expr: TypedExpr): Local {
  const local = b.local("value", expr.type, expr.span);
  lowerInto(b, local, expr);
  return b.own(local).local;
}

/** Computes an expression into a `value` local. One of type `()` or `!` needs none. */
export function lowerInto(b: Builder, destination: Local | undefined, expr: TypedExpr): void {
  const { span } = expr;
  if (expr.kind === "block") return lowerBlock(b, destination, expr);
  b.within({ kind: expr.kind === "loop" || expr.kind === "for" ? "loop" : "expression", span }, () => {
    switch (expr.kind) {
      case "call":
        return lowerCall(b, destination, expr);
      case "if":
        return lowerIf(b, destination, expr);
      case "match":
        return expr.origin === "try" ? lowerTry(b, destination, expr) : lowerMatch(b, destination, expr);
      case "logical":
      case "let":
        return lowerLogical(b, destination as Local, expr);
      case "loop":
        return lowerLoop(b, destination, expr);
      case "for":
        return lowerFor(b, expr);
      case "break":
      case "continue":
      case "return":
        return lowerJump(b, expr);
      case "assign":
        return lowerAssign(b, expr);
      case "compoundAssign":
        return lowerCompoundAssign(b, expr);
      case "diverge":
        lowerInto(b, undefined, expr.operand);
        return b.emit({ kind: "unreachable" }, span);
      default:
        if (!destination && expr.kind === "tuple") return;
        return b.assign(placeOf(destination ?? b.local("value", expr.type, span)), lowerRvalue(b, expr), span);
    }
  });
}

export function lowerRvalue(b: Builder, expr: TypedExpr): Rvalue {
  const { span } = expr;
  const operands = (parts: TypedExpr[]) => parts.map((part) => lowerOperand(b, part));
  if (isPlace(expr)) return consume(b, lowerPlace(b, expr, "read"), span);
  switch (expr.kind) {
    case "borrow":
      return lowerBorrow(b, expr);
    case "constant":
      return { kind: "namedConstant", def: expr.def, args: expr.args, written: expr.written };
    case "constParam":
      return { kind: "constParam", param: expr.param };
    case "unary":
      return { kind: "unary", operator: expr.operator, operand: lowerOperand(b, expr.operand) };
    case "binary":
      return {
        kind: "binary",
        operator: expr.operator,
        left: lowerOperand(b, expr.left),
        right: lowerOperand(b, expr.right),
      };
    case "cast":
      return { kind: "cast", how: expr.how, operand: lowerOperand(b, expr.operand) };
    case "ascribe": {
      const local = lowerToLocal(b, expr.operand);
      b.emit({ kind: "ascribe", place: placeOf(local), written: expr.written, covariant: false }, span);
      return { kind: "use", operand: { kind: "value", local } };
    }
    case "tuple":
    case "array":
      return { kind: "aggregate", fields: operands(expr.elements) };
    case "repeat":
      return { kind: "repeat", element: lowerOperand(b, expr.element), constant: !b.isCopy(expr.element.type) };
    case "construct":
      return lowerConstruct(b, expr);
    case "closure":
      return { kind: "aggregate", fields: lowerCaptures(b, expr.def) };
    case "format": {
      const formatters = expr.pieces.map((piece) => {
        if (typeof piece === "string") return undefined;
        return traitMethod(piece.trait, "fmt", [lastArg(expr.args[piece.argument].type)]);
      });
      return {
        kind: "format",
        pieces: expr.pieces,
        args: operands(expr.args),
        formatters,
        list: lendArgumentList(b, expr),
      };
    }
    case "literal":
    case "function":
      return { kind: "use", operand: lowerOperand(b, expr) };
    default:
      return { kind: "use", operand: { kind: "value", local: lowerToLocal(b, expr) } };
  }
}

/** An unwritten `&*r`, where `r` is a shared reference, gives `r` again. */
function isSharedReborrow({ place, mutable, implicit, raw }: ExprOf<"borrow">): boolean {
  return (
    implicit &&
    !raw &&
    !mutable &&
    place.kind === "deref" &&
    place.base.type.kind === "ref" &&
    !place.base.type.def.mutable
  );
}

function lowerBorrow(b: Builder, expr: ExprOf<"borrow">): Rvalue {
  const { place: target, mutable, twoPhase, implicit, span } = expr;
  const place = lowerPlace(b, target, mutable ? "mutate" : "borrow");
  if (expr.raw) return { kind: "borrow", place, mode: mutable ? "mutable" : "shared", implicit, span, raw: true };
  const [only, more] = place.projections;
  // A shared reference that was made just now, by a call or a promotion, is already the reference that is wanted.
  if (
    !mutable &&
    !more &&
    place.local.role === "value" &&
    only?.kind === "deref" &&
    only.through === "shared" &&
    place.local.standsFor !== "guard"
  ) {
    return { kind: "use", operand: { kind: "value", local: place.local } };
  }
  const reference = { local: place.local, projections: place.projections.slice(0, -1) };
  // A closure may have captured only what the reference points to.
  if (isSharedReborrow(expr) && b.resolvePlace(reference))
    return { kind: "copy", place: reference, span, reborrows: true };
  return { kind: "borrow", place, mode: twoPhase ? "twoPhase" : mutable ? "mutable" : "shared", implicit, span };
}

function lowerConstruct(
  b: Builder,
  { variant, fields: given, base, written, type, span }: ExprOf<"construct">,
): Rvalue {
  if (isUnion(type))
    return { kind: "aggregate", variant, fields: [lowerOperand(b, given[0].value)], written, member: given[0].index };
  const fields: Operand[] = [];
  for (const { index, value } of given) fields[index] = lowerOperand(b, value);
  if (base) {
    const source = lowerPlace(b, base, "read");
    componentsOf(type).forEach((declared, index) => {
      const field = b.solver.normalizeFully(declared);
      fields[index] ??= b.compute(consume(b, fieldOf(source, index, field), span), field, span);
    });
  }
  return { kind: "aggregate", variant, fields, written };
}

function lowerCall(b: Builder, destination: Local | undefined, expr: ExprOf<"call">): void {
  const { type, span, spread } = expr;
  const callee = lowerOperand(b, expr.callee);
  const args = expr.args.map((arg) => lowerOperand(b, arg));
  const result = destination ?? b.local("value", type, span);
  b.emit({ kind: "call", callee, args, destination: result, spread, blamedAt: expr.methodAt }, span);
  if (type.kind === "never") b.emit({ kind: "unreachable" }, span);
}

/** The paper has rules of its own for `x = &y`, `x = y` and `x = S { .. }`, so these keep their shape. */
export function hasOwnRule(b: Builder, value: TypedExpr): boolean {
  if (value.kind === "construct") return value.variant.adt.kind === "struct" && !value.variant.adt.crate.library;
  return value.kind === "borrow" ? !value.raw && !isSharedReborrow(value) : isPlace(value) && !b.isCopy(value.type);
}

function lowerAssign(b: Builder, { target, value, span }: ExprOf<"assign">): void {
  const replaces = b.needsDrop(target.type);
  const isDirect = target.kind === "variable" && !replaces && value.kind !== "construct" && hasOwnRule(b, value);
  let rvalue: Rvalue = isDirect ? lowerRvalue(b, value) : { kind: "use", operand: lowerOperand(b, value) };
  const place = lowerPlace(b, target, "mutate");
  if ("place" in rvalue && b.resolvePlace(rvalue.place)?.local === b.resolvePlace(place)?.local)
    rvalue = { kind: "use", operand: b.compute(rvalue, value.type, value.span) };
  if (replaces) b.replace(place, rvalue, span);
  else b.emit({ kind: "assign", place, value: rvalue, origin: "assignment" }, span);
}

function lowerCompoundAssign(b: Builder, { operator, target, value, span }: ExprOf<"compoundAssign">): void {
  const right = lowerOperand(b, value);
  const place = lowerPlace(b, target, "mutate");
  const left = b.local("value", target.type, target.span);
  b.assign(placeOf(left), { kind: "copy", place, span }, target.span);
  const operand = b.compute(
    { kind: "binary", operator, left: { kind: "value", local: left }, right },
    target.type,
    span,
  );
  b.emit({ kind: "assign", place, value: { kind: "use", operand }, origin: "compound" }, span);
}
