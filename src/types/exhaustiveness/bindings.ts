/** In `outer @ Some(inner)` both variables refer to one value, so their modes must agree as borrows do. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import { programOf } from "../program";
import { isCopy } from "../properties";
import { environmentOf } from "../traits/environment";
import { Solver } from "../traits/solver";
import type { TypedBody, TypedPattern } from "../typed-tree";
import { patternsOf, visitExpr, visitPattern } from "../visit";

type Binding = TypedPattern & { kind: "binding" };

function conflicts(solver: Solver, outer: Binding, inner: Binding): boolean {
  if (!outer.byRef) return inner.byRef !== undefined && !isCopy(solver, outer.type);
  if (!inner.byRef) return !isCopy(solver, inner.type);
  return outer.byRef === "mutable" || inner.byRef === "mutable";
}

export function checkOverlappingBindings(def: FnDef | ConstDef, body: TypedBody): void {
  const program = programOf(def);
  const solver = new Solver(program, environmentOf(def));
  const check = (outer: TypedPattern) => {
    if (outer.kind !== "binding" || !outer.subpattern) return;
    visitPattern(outer.subpattern, (inner) => {
      if (inner.kind !== "binding" || !conflicts(solver, outer, inner)) return;
      program.report("bindings-conflict", outer.span, outer.variable.name, inner.variable.name);
    });
  };
  for (const owner of [{ params: body.params, body: body.value }, ...body.closures]) {
    for (const { pattern } of owner.params) visitPattern(pattern, check);
    visitExpr(owner.body, (expr) => patternsOf(expr).forEach((pattern) => visitPattern(pattern, check)));
  }
}
