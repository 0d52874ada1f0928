/** Finds one type for several expressions: the arms of a `match`, the elements of an array, a function's returns. */
import type { Span } from "../../syntax/span";
import { callableSignature } from "../traits/built-in";
import { shallow } from "../traits/table";
import { type Type, ERROR, NEVER, UNIT, sameType } from "../type";
import type { TypedExpr } from "../typed-tree";
import { isUnsized, tryCoerce, valueSpan } from "./coerce";
import { type Inference, wrapNode } from "./context";

export class Joiner {
  private readonly joined: TypedExpr[] = [];
  private readonly diverging: TypedExpr[] = [];
  private isEmpty = true;
  /** Once one expression is at fault, nothing can be held against the others, or against the whole. */
  isSpoilt = false;

  /** With `isFixed`, every expression must coerce to `type`. Otherwise a later one may widen it. */
  constructor(
    private readonly cx: Inference,
    public type: Type,
    private readonly isFixed = false,
  ) {}

  /** A joiner that aims for the expected type, where that is one that a value can have. */
  static expecting(cx: Inference, expected: Type | undefined, span: Span): Joiner {
    const hint = expected && shallow(expected);
    return new Joiner(cx, hint && hint.kind !== "infer" && !isUnsized(hint) ? hint : cx.table.fresh(span));
  }

  /** For the values of `break`s, which unlike the arms of a `match` are checked against an `impl Trait`. */
  static ofBreaks(cx: Inference, expected: Type | undefined, span: Span): Joiner {
    return expected && cx.isHiddenType(expected) ? new Joiner(cx, expected) : Joiner.expecting(cx, expected, span);
  }

  /** Coerces the expression in place. */
  add(expr: TypedExpr): TypedExpr {
    if (shallow(expr.type).kind === "never") {
      this.diverging.push(expr);
      return expr;
    }
    const mayWiden = !this.isFixed && this.joined.length > 0;
    const fits =
      (mayWiden && this.reifyAll(expr)) || this.coerceTo(expr, this.type) || (mayWiden && this.widenTo(expr.type));
    if (!fits && !this.isSpoilt) this.cx.mismatch(this.type, expr.type, valueSpan(expr));
    this.isSpoilt ||= !fits || shallow(expr.type).kind === "error";
    this.joined.push(expr);
    this.isEmpty = false;
    return expr;
  }

  /** For a branch that has no value. Says whether `()` fits. */
  addUnit(): boolean {
    this.isEmpty = false;
    return this.cx.table.unify(this.type, UNIT);
  }

  finish(): Type {
    if (this.isEmpty && !this.isFixed) return NEVER;
    this.settleAsDiverging();
    return this.isSpoilt && !this.isFixed ? ERROR : this.type;
  }

  /** Gives the expressions of type `!` the joined type, even if there were no others. */
  settleAsDiverging(): void {
    for (const expr of this.diverging.splice(0)) this.coerceTo(expr, this.type);
  }

  private coerceTo(expr: TypedExpr, type: Type): boolean {
    return wrapNode(this.cx, expr, (inner) => tryCoerce(this.cx, inner, type));
  }

  private widenTo(type: Type): boolean {
    if (!this.cx.table.attempt(() => this.joined.every((expr) => this.coerceTo(expr, type)))) return false;
    this.type = type;
    return true;
  }

  /** Two different functions, or closures, meet in a function pointer. */
  private reifyAll(expr: TypedExpr): boolean {
    const [previous, next] = [shallow(this.type), shallow(expr.type)];
    const isFunction = (type: Type) => type.kind === "fnItem" || type.kind === "closure";
    if (!isFunction(previous) || !isFunction(next) || sameType(previous, next) || this.cx.table.unify(previous, next))
      return false;
    const pointer = this.cx.normalize(callableSignature(previous) as Type, expr.span);
    return this.coerceTo(expr, pointer) && this.widenTo(pointer);
  }
}
