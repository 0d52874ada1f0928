import type { Span } from "../../syntax/span";
import { typesOfPredicate } from "../fold";
import { isUnknown, resolved, shallow, unsolvedVariables } from "../traits/table";
import { type Type, type TypeOf, ERROR, HAS_ERROR, HAS_INFER, makeType } from "../type";
import type { TypedBody, TypedExpr, TypedPattern } from "../typed-tree";
import { patternsOf, visitExpr, visitPattern } from "../visit";
import type { Inference } from "./context";
import { fitLiteral } from "./literals";

/** Replaces every inference variable in the tree by its solution. */
export class Writeback {
  metError = false;

  constructor(
    private readonly cx: Inference,
    private readonly isTainted: () => boolean,
  ) {}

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
    if (!this.isTainted() && !this.metError) this.reportUnknown(complete, span);
    return ERROR;
  }

  /** rustc's code depends on what kind of goal, if any, waits for the unknown type. */
  private reportUnknown(type: Type, span: Span): void {
    const { cx } = this;
    const [variable] = unsolvedVariables(type, []);
    const at = cx.variables.declarationOf(makeType("infer", variable)) ?? span;
    const mentions = (part: Type) => unsolvedVariables(part, []).includes(variable);
    const waiting = cx.obligations.pending.filter(
      ({ goal }) => !(goal.kind === "trait" && goal.trait.lang === "sized") && typesOfPredicate(goal).some(mentions),
    );
    const [first] = waiting;
    const projected = waiting.find(({ goal }) => goal.kind === "projection" && goal.projection.args.some(mentions));
    if (!first) return cx.report("type-unknown", at);
    const subject = typesOfPredicate(first.goal)[0];
    const call = cx.traitCalls.find(({ self }) => self === subject && isUnknown(shallow(subject)));
    if (call) return cx.report("trait-call-without-type", call.span);
    cx.report(projected ? "associated-type-unknown" : "type-ambiguous", at);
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
