/** Code after something that never finishes. Only the first piece of each such stretch is reported. */
import type { Span } from "../syntax/span";
import { typedBodyOf } from "../types/infer/body";
import type { JumpTarget, TypedExpr } from "../types/typed-tree";
import { childrenOf } from "../types/visit";
import type { Note } from "./findings";
import { asWritten, type BodyDef } from "./subject";

/** Whether the code so far can finish. If not: what stops it, until that has been reported. */
type State = "finishes" | "reported" | Span;

export function lintUnreachableCode(def: BodyDef, note: Note): void {
  const { value, closures } = typedBodyOf(def);
  for (const root of [value, ...closures.map(({ body }) => body)]) new Walker(note).visit(root, "finishes");
}

function joined(states: State[], whole: Span): State {
  if (states.includes("finishes")) return "finishes";
  return states.length > 0 && states.every((state) => state === "reported") ? "reported" : whole;
}

class Walker {
  private readonly left = new Set<JumpTarget | undefined>();

  constructor(private readonly note: Note) {}

  private arrive(span: Span, state: State): State {
    if (typeof state === "string") return state;
    this.note("unreachable-code", span, state);
    return "reported";
  }

  visit(wrapped: TypedExpr, before: State): State {
    const expr = asWritten(wrapped);
    // What a built-in macro puts around its arguments is not the user's code.
    const isInSameMacro =
      typeof before !== "string" && expr.span.macro && expr.span.from <= before.from && before.to <= expr.span.to;
    const arrived = isInSameMacro ? before : this.arrive(expr.span, before);
    const after = this.visitInside(expr);
    return arrived === "finishes" ? after : after === "reported" ? after : arrived;
  }

  private visitInside(expr: TypedExpr): State {
    switch (expr.kind) {
      case "block": {
        let state: State = "finishes";
        for (const statement of expr.block.statements) {
          if (!expr.span.macro) state = this.arrive(statement.span, state);
          const value = statement.kind === "expr" ? statement.expr : statement.value;
          if (value) state = this.visit(value, state);
          if (statement.kind === "let" && statement.otherwise) this.visit(statement.otherwise, "finishes");
        }
        if (expr.block.tail) state = this.visit(expr.block.tail, state);
        return expr.target && this.left.has(expr.target) ? "finishes" : state;
      }
      case "if":
        return this.visitBranches(expr, expr.condition, [expr.then, expr.otherwise]);
      case "match":
        if (expr.origin === "try") return this.visit(expr.scrutinee, "finishes");
        for (const { guard } of expr.arms) if (guard) this.visit(guard, "finishes");
        return this.visitBranches(
          expr,
          expr.scrutinee,
          expr.arms.map(({ body }) => body),
        );
      case "loop":
      case "for": {
        const head = expr.kind === "for" ? expr.iterator : expr.condition;
        const state = head ? this.visit(head, "finishes") : "finishes";
        this.visit(expr.body, state);
        return head || this.left.has(expr.target) ? "finishes" : expr.span;
      }
      case "logical": {
        const state = this.visit(expr.left, "finishes");
        const after = this.visit(expr.right, state);
        return state === "finishes" ? state : after;
      }
      case "let":
        return this.visit(expr.scrutinee, "finishes");
      default:
        return this.visitOperands(expr);
    }
  }

  private visitBranches(whole: TypedExpr, head: TypedExpr, branches: (TypedExpr | undefined)[]): State {
    const state = this.visit(head, "finishes");
    const start = state === "finishes" || !whole.span.macro ? state : "reported";
    const ends = branches.map((branch) => (branch ? this.visit(branch, start) : "finishes"));
    return state === "finishes" ? joined(ends, whole.span) : "reported";
  }

  private visitOperands(expr: TypedExpr): State {
    if (expr.kind === "break") this.left.add(expr.target);
    const operands = expr.kind === "call" && expr.callee.kind === "function" ? expr.args : childrenOf(expr);
    let state: State = "finishes";
    for (const operand of operands) state = this.visit(operand, state);
    if (expr.span.macro && state !== "finishes") return "reported";
    state = this.arrive(expr.kind === "call" ? expr.callee.span : expr.span, state);
    const isJump = ["call", "break", "continue", "return"].includes(expr.kind);
    return state === "finishes" && isJump && expr.type.kind === "never" ? expr.span : state;
  }
}
