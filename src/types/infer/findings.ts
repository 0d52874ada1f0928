/** What inference learned of each expression in a body. It is kept where there are errors, which leave holes in the tree. */
import type { Expr } from "../../syntax/ast";
import type { InferVar, Type } from "../type";
import type { TypedExpr, Variable } from "../typed-tree";
import type { Inference } from "./context";
import type { Declared } from "./variables";

export interface Finding {
  expr: Expr;
  /** Before any coercion. Its inference variables still lead to their solutions. */
  type: Type;
  variable: Variable | undefined;
  /** The type of the function that it calls. */
  callee: Type | undefined;
  /** The last variable in scope, which leads to the others. */
  innermost: Declared | undefined;
  /** How many inference variables had been solved at its end. */
  progress: number;
}

export interface Findings {
  /** Each expression comes after those inside it. */
  expressions: Finding[];
  /** The inference variables, in the order in which they were solved. */
  solved: InferVar[];
}

export function noteFinding(cx: Inference, expr: Expr, typed: TypedExpr): void {
  cx.findings.push({
    expr,
    type: typed.type,
    variable: typed.kind === "variable" ? typed.variable : undefined,
    callee: typed.kind === "call" ? typed.callee.type : undefined,
    innermost: cx.variables.innermost,
    progress: cx.table.progress,
  });
}

/** For the end of inference. A number that an error silenced goes back to being just some number. */
export function findingsOf({ findings, table }: Inference): Findings {
  const solved = table.solvedSince(0);
  for (const variable of solved) {
    if (variable.sort !== "any" && variable.value?.kind === "error") variable.value = undefined;
  }
  return { expressions: findings, solved };
}
