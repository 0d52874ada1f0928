/** Looking through references, boxes and `Deref` impls. */
import type { Span } from "../../syntax/span";
import { shallow } from "../traits/table";
import { type Predicate, type Type, HAS_INFER, isLang, lastArg, pointee } from "../type";
import type { TypedExpr } from "../typed-tree";
import type { Inference } from "./context";

const MOST_STEPS = 64;

/** One `*` on an expression, if its type allows one. The goals that this raises go to `goals`. */
export function derefOnce(
  cx: Inference,
  base: TypedExpr,
  goals: Predicate[],
  span: Span = base.span,
): TypedExpr | undefined {
  const type = shallow(base.type);
  if (type.kind === "ref" || isLang(type, "box")) return { kind: "deref", base, type: lastArg(type), span };
  if (!["adt", "param", "projection", "opaque", "dyn"].includes(type.kind)) return undefined;
  const target = cx.solver.derefTarget(type, goals);
  return target && { kind: "overloadedDeref", base, type: target, span };
}

/** The expression, then `*` of it, then `**` of it, for as long as that works. */
export function* autoderef(cx: Inference, expr: TypedExpr): Generator<TypedExpr> {
  let step: TypedExpr | undefined = expr;
  for (let count = 0; step && count < MOST_STEPS; count++) {
    yield step;
    // A `Deref` impl is chosen only where its bounds can hold, and `confirmDerefs` proves them.
    const goals: Predicate[] = [];
    step = derefOnce(cx, step, goals);
    if (step && shallow(step.type).kind === "infer") cx.solver.solveAll(goals);
  }
}

/** Demands the `Deref` impls that lead from `start` to the chosen step, since their bounds may decide some types. */
export function confirmDerefs(cx: Inference, chosen: TypedExpr, start: TypedExpr): void {
  for (let step = chosen; step !== start && "base" in step && step.base; step = step.base) {
    const { type } = step.base;
    if (step.kind === "overloadedDeref" && type.flags & HAS_INFER) cx.obligations.require("deref", start.span, type);
  }
}

export function builtInDeref(base: TypedExpr): TypedExpr {
  return { kind: "deref", base, type: pointee(shallow(base.type)) as Type, span: base.span };
}
