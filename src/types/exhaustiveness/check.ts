/** A `match` must cover every value, and so must the one pattern of a `let`, a parameter or a `for`. */
import type { Solver } from "../traits/solver";
import type { TypedBody, TypedExpr, TypedPattern } from "../typed-tree";
import { visitExpr } from "../visit";
import { findUnmatched } from "./witness";

export function checkPatternsCover(solver: Solver, body: TypedBody): void {
  const { report } = solver.program;
  const checkIrrefutable = (pattern: TypedPattern) => {
    if (pattern.kind === "binding" && !pattern.subpattern) return;
    const [missed] = findUnmatched(solver, pattern.type, [pattern], pattern.span);
    if (missed !== undefined) report("refutable-pattern", pattern.span, missed);
  };
  const checkExpr = (expr: TypedExpr) => {
    if (expr.kind === "for") checkIrrefutable(expr.pattern);
    if (expr.kind === "match" && expr.origin === "match") {
      const unguarded = expr.arms.flatMap(({ pattern, guard }) => (guard ? [] : [pattern]));
      const { type, span } = expr.scrutinee;
      const missed = findUnmatched(solver, type, unguarded, span);
      if (missed.length > 0) report("match-not-exhaustive", span, missed, type);
    }
    for (const statement of expr.kind === "block" ? expr.block.statements : []) {
      if (statement.kind === "let" && !statement.otherwise) checkIrrefutable(statement.pattern);
    }
  };
  for (const owner of [{ params: body.params, body: body.value }, ...body.closures]) {
    for (const { pattern } of owner.params) checkIrrefutable(pattern);
    visitExpr(owner.body, checkExpr);
  }
}
