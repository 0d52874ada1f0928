/** Expressions that name a place: `*r`, `p.x` and `v[i]`. */
import { isVisible } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { spanContains } from "../../syntax/span";
import { substitute } from "../fold";
import { fieldType } from "../signatures";
import { projectionOf, type Solver } from "../traits/solver";
import { resolved, shallow } from "../traits/table";
import { type Predicate, type Type, USIZE } from "../type";
import type { ExprOf, TypedExpr } from "../typed-tree";
import { autoderef, builtInDeref, confirmDerefs, derefOnce } from "./autoderef";
import { coerce } from "./coerce";
import { errorAt, type Inference, replaceNode } from "./context";
import { checkExpr, type Syntax } from "./expressions";
import { findMethod } from "./method-lookup";

const PLACE_KINDS = new Set(["variable", "static", "field", "deref", "index", "overloadedDeref", "overloadedIndex"]);

/** In Rust's own library these have a private field named like the method, which changes the error for `v.len`. */
const WITH_LEN_FIELD = ["Vec", "VecDeque", "LinkedList"];

export function isPlace(expr: TypedExpr): boolean {
  return PLACE_KINDS.has(expr.kind);
}

export function checkDeref(cx: Inference, { operand, span }: Syntax<"deref">): TypedExpr {
  const base = checkExpr(cx, operand);
  const type = cx.known(base.type, operand.span);
  if (type.kind === "pointer") return { ...builtInDeref(base), span };
  const goals: Predicate[] = [];
  const place = type.kind === "error" ? errorAt(span) : derefOnce(cx, base, goals, span);
  for (const goal of goals) cx.obligations.add(goal, span);
  if (place) confirmDerefs(cx, place, base);
  if (!place) cx.report("cannot-dereference", span, type);
  return place ?? errorAt(span);
}

export function checkField(cx: Inference, { base: baseSyntax, field, span }: Syntax<"field">): TypedExpr {
  const outer = checkExpr(cx, baseSyntax);
  let hiddenIn: Type | undefined;
  let hasRealField = false;
  let last = outer.type;
  for (const base of autoderef(cx, outer)) {
    const type = (last = cx.known(base.type, baseSyntax.span));
    if (type.kind === "error") return errorAt(span);
    if (type.kind === "tuple" && /^\d+$/.test(field.name) && Number(field.name) < type.args.length) {
      return { kind: "field", base, index: Number(field.name), type: type.args[Number(field.name)], span };
    }
    if (type.kind !== "adt" || type.def.kind !== "struct") continue;
    const found = type.def.variants[0].fields.find(({ name }) => name === field.name);
    if (found && (isVisible(found.visibleIn, cx.lowering.scope) || span.macro === "derive")) {
      confirmDerefs(cx, base, outer);
      return {
        kind: "field",
        base,
        index: found.index,
        type: cx.normalize(substitute(fieldType(found), type.args), span),
        span,
      };
    }
    if (found && !type.def.crate.library) hiddenIn ??= type;
    hasRealField ||= field.name === "len" && type.def.crate.library && WITH_LEN_FIELD.includes(type.def.name);
  }
  const shown = outer.type;
  const isPrimitive = ["int", "float", "bool", "char", "infer"].includes(last.kind) && last === shallow(outer.type);
  if (hiddenIn) cx.report("private-field", field.span, field.name, hiddenIn);
  else if (findMethod(cx, outer, field).kind === "found")
    cx.report(hasRealField ? "method-as-private-field" : "method-as-field", field.span, field.name, shown);
  else cx.report(isPrimitive ? "primitive-field" : "unknown-field", field.span, field.name, shown);
  return errorAt(span);
}

function isSequence(type: Type): boolean {
  return type.kind === "array" || type.kind === "slice";
}

export function checkIndex(cx: Inference, expr: Syntax<"index">): TypedExpr {
  const { span } = expr;
  const outer = checkExpr(cx, expr.base);
  const index = checkExpr(cx, expr.index);
  const indexType = cx.current(index.type);
  for (const base of autoderef(cx, outer)) {
    const type = cx.known(base.type, expr.base.span);
    if (type.kind === "error" || indexType.kind === "error") return errorAt(span);
    const isList = isSequence(type) || (type.kind === "adt" && type.def.name === "Vec" && type.def.crate.library);
    if (isList && index.kind === "literal" && typeof index.value === "bigint" && index.value < 0n) {
      cx.report("negative-index", index.span);
      return errorAt(span);
    }
    const isInteger = indexType === USIZE || (indexType.kind === "infer" && indexType.def.sort === "int");
    if (isSequence(type) && isInteger && cx.table.unify(indexType, USIZE)) {
      return { kind: "index", base, index, type: type.args[0], span };
    }
    const key = cx.table.fresh(expr.index.span);
    if (type.kind === "ref" || !cx.solver.mayImplement("index", type, key)) continue;
    cx.obligations.require("index", expr.index.span, type, key);
    const output = cx.normalize(projectionOf(langTrait("index"), "Output", [type, key]), expr.index.span);
    cx.obligations.advance();
    const node: TypedExpr = { kind: "overloadedIndex", base, index: coerce(cx, index, key), type: output, span };
    cx.obligations.advance();
    // An index whose type was still open may yet turn out to be a `usize`.
    if (isSequence(type)) cx.beforeCaptures.push(() => useBuiltInIndex(cx, node, key));
    return node;
  }
  // In a macro's body, the base may be an argument that is written somewhere else.
  const brackets = spanContains(span, expr.base.span) ? { ...span, from: expr.base.span.to } : span;
  cx.report("cannot-index", brackets, outer.type);
  return errorAt(span);
}

function useBuiltInIndex(cx: Inference, node: TypedExpr, key: Type): void {
  if (resolved(key) !== USIZE) return;
  replaceNode(cx, node, (original) =>
    original.kind === "overloadedIndex" ? { ...original, kind: "index" } : original,
  );
}

/** Whether an overloaded `*` or `[]` has its `Mut` form. Where it has none, the borrow checker reports the write. */
export function allowsMutableAccess(solver: Solver, expr: ExprOf<"overloadedDeref" | "overloadedIndex">): boolean {
  const base = resolved(expr.base.type);
  if (expr.kind === "overloadedDeref") return solver.mayImplement("deref_mut", base);
  return solver.mayImplement("index_mut", base, resolved(expr.index.type));
}
