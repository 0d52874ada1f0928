/** `=`, with its destructuring forms. */
import { writtenBy } from "../../syntax/span";
import { resolvePath } from "../../resolve/lookup";
import type { Expr, Pattern, Statement } from "../../syntax/ast";
import { shallow } from "../traits/table";
import { type Type, BOOL, UNIT } from "../type";
import type { TypedExpr } from "../typed-tree";
import { derefOnce } from "./autoderef";
import { coerce, tryCoerce } from "./coerce";
import { type Inference, errorAt } from "./context";
import { type Syntax, checkExpr } from "./expressions";
import { isPlace } from "./places";

export function checkAssign(cx: Inference, expr: Syntax<"assign">, expected?: Type): TypedExpr {
  if (expected && shallow(expected) === BOOL) {
    if (!destructures(cx, expr.target)) checkExpr(cx, expr.target);
    cx.report("assignment-as-condition", expr.span, destructures(cx, expr.target));
    return errorAt(expr.span);
  }
  if (destructures(cx, expr.target)) return checkExpr(cx, asLetAndAssignments(cx, expr));
  const target = checkExpr(cx, expr.target);
  const given = checkExpr(cx, expr.value, target.type);
  // `cell.borrow_mut() = 1` lacks a `*`, which is one mistake and not two.
  const behind = isPlace(target) ? undefined : derefOnce(cx, target, []);
  const value = (behind && tryCoerce(cx, given, behind.type)) ?? coerce(cx, given, target.type);
  if (!isPlace(target) && target.kind !== "error") cx.report("invalid-assignment-target", expr.span);
  else if (target.kind !== "variable") cx.obligations.require("sized", target.span, target.type);
  return { kind: "assign", target, value, type: UNIT, span: expr.span };
}

function namesConstructor(cx: Inference, expr: Expr): expr is Syntax<"path"> {
  if (expr.kind !== "path" || expr.path.qualifier) return false;
  const { segments } = expr.path;
  if (segments.length === 1 && cx.variables.lookup(segments[0].ident)) return false;
  const found = resolvePath(cx.lowering.scope, expr.path, "values");
  return segments[0].ident.name === "Self" || found.def?.kind === "variant" || found.def?.kind === "type";
}

function isRest(expr: Expr): boolean {
  return expr.kind === "range" && !expr.low && !expr.high;
}

function destructures(cx: Inference, target: Expr): boolean {
  if (isRest(target)) return true;
  if (target.kind === "call") return namesConstructor(cx, target.callee);
  return ["tuple", "array", "struct", "underscore"].includes(target.kind) || namesConstructor(cx, target);
}

/** `(a, b) = e` means `{ let (x, y) = e; a = x; b = y; }`. */
function asLetAndAssignments(cx: Inference, { target, value, span }: Syntax<"assign">): Expr {
  const assignments: Statement[] = [];
  const toPattern = (part: Expr): Pattern => {
    const at = part.span;
    // Parentheses leave no node, but they widen the span: `(..)` is a whole tuple.
    if (isRest(part)) return { kind: at.to - at.from > "..".length && !at.macro ? "wild" : "rest", span: at };
    if (!destructures(cx, part)) {
      const ident = { name: "assigned", span: writtenBy("=", at), hygiene: { macro: -1 } };
      const read: Expr = { kind: "path", path: { segments: [{ ident }], global: false, span: at }, span: ident.span };
      assignments.push({
        kind: "expr",
        expr: { kind: "assign", target: part, value: read, span: at },
        semicolon: true,
        span: at,
      });
      return { kind: "binding", ident, mutable: false, span: ident.span };
    }
    switch (part.kind) {
      case "tuple":
      case "array":
        return { kind: part.kind === "tuple" ? "tuple" : "slice", elements: part.elements.map(toPattern), span: at };
      case "call":
        return {
          kind: "tupleStruct",
          path: (part.callee as Syntax<"path">).path,
          elements: part.args.map(toPattern),
          span: at,
        };
      case "struct": {
        const fields = part.fields.map((field) => ({ ident: field.ident, pattern: toPattern(field.value) }));
        return { kind: "struct", path: part.path, fields, hasRest: part.hasRest, span: at };
      }
      case "path":
        return { kind: "path", path: part.path, span: at };
      default:
        return { kind: "wild", span: at };
    }
  };
  const binding: Statement = { kind: "let", pattern: toPattern(target), value, span };
  return { kind: "block", block: { statements: [binding, ...assignments], span }, span };
}
