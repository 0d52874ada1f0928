/** What constants and `const fn`s may do, and what may be done with a `static mut`. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import { programOf } from "../program";
import type { TypedBody, TypedExpr } from "../typed-tree";
import { visitExpr } from "../visit";

function isConstCallee({ type }: TypedExpr): boolean {
  return (
    type.kind === "fnItem" &&
    (type.def.kind === "variant" ||
      type.def.item.isConst ||
      (type.def.scope.name === "rt" && type.def.name === "panic"))
  );
}

function rootOf(place: TypedExpr): TypedExpr {
  return place.kind === "field" || place.kind === "index" ? rootOf(place.base) : place;
}

export function checkConstRules(def: FnDef | ConstDef, body: TypedBody): void {
  const program = programOf(def);
  const isConst = def.kind !== "fn" || def.item.isConst;
  const check = (expr: TypedExpr, inConst: boolean) => {
    const root = expr.kind === "borrow" ? rootOf(expr.place) : undefined;
    if (root?.kind === "static" && root.def.item.mutable && program.edition >= 2024) {
      program.lint("static_mut_refs", "reference-to-static-mut", expr.span, root.def.name);
    }
    if (!inConst) return;
    if (expr.kind === "call" && !isConstCallee(expr.callee)) {
      const { type } = expr.callee;
      program.report("call-in-constant", expr.span, type.kind === "fnItem" ? type.def.name : "this function");
    } else if (expr.kind === "overloadedDeref" || expr.kind === "overloadedIndex" || expr.kind === "for") {
      program.report(
        "call-in-constant",
        expr.span,
        { overloadedDeref: "deref", overloadedIndex: "index", for: "next" }[expr.kind],
      );
    }
  };
  visitExpr(body.value, (expr) => check(expr, isConst));
  for (const closure of body.closures) visitExpr(closure.body, (expr) => check(expr, false));
}
