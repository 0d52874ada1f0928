import type { Span } from "../../syntax/span";
import { resolved } from "../traits/table";
import { type Type, type TypeOf, ERROR, HAS_ERROR, HAS_INFER } from "../type";
import type { TypedBody, TypedExpr, TypedPattern } from "../typed-tree";
import { patternsOf, visitExpr, visitPattern } from "../visit";
import type { Inference } from "./context";
import { fitLiteral } from "./literals";

/** Replaces every inference variable in the tree by its solution. */
export class Writeback {
  metError = false;

  /** The first type that is still unknown. */
  unknown?: { type: Type; span: Span };

  constructor(private readonly cx: Inference) {}

  body({ params, value, closures }: TypedBody): void {
    for (const variable of this.cx.variables.all) variable.type = this.type(variable.type, variable.span);
    for (const closure of closures) {
      closure.type = this.type(closure.type, closure.head) as TypeOf<"closure">;
      for (const { path, span } of closure.captures) for (const step of path) step.type = this.type(step.type, span);
    }
    for (const owner of [{ params, body: value }, ...closures]) {
      for (const { pattern } of owner.params) this.pattern(pattern);
      visitExpr(owner.body, (expr) => this.expr(expr));
    }
  }

  private type(type: Type, span: Span): Type {
    const complete = resolved(type);
    this.metError ||= (complete.flags & HAS_ERROR) !== 0;
    if (!(complete.flags & HAS_INFER)) return complete;
    this.unknown ??= { type: complete, span };
    return ERROR;
  }

  private expr(expr: TypedExpr): void {
    expr.type = this.type(expr.type, expr.span);
    if (expr.kind === "error") this.metError = true;
    if (expr.kind === "literal") expr.value = fitLiteral(expr.value, expr.type);
    if (expr.kind === "constant") expr.args = expr.args.map((arg) => this.type(arg, expr.span));
    for (const pattern of patternsOf(expr)) this.pattern(pattern);
  }

  private pattern(root: TypedPattern): void {
    visitPattern(root, (pattern) => {
      pattern.type = this.type(pattern.type, pattern.span);
      if (pattern.kind !== "range") return;
      if (pattern.low !== undefined) pattern.low = fitLiteral(pattern.low, pattern.type);
      if (pattern.high !== undefined) pattern.high = fitLiteral(pattern.high, pattern.type);
    });
  }
}
