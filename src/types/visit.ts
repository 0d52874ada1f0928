/** Walking the typed tree. */
import type { TypedExpr, TypedPattern } from "./typed-tree";

const NOTHING: never[] = [];

function present<T>(...items: (T | undefined)[]): T[] {
  return items.includes(undefined) ? items.filter((item) => item !== undefined) : (items as T[]);
}

/** The expressions directly inside one, in the order of evaluation. A closure's body is not among them. */
export function childrenOf(expr: TypedExpr): TypedExpr[] {
  switch (expr.kind) {
    case "field":
    case "deref":
    case "overloadedDeref":
      return [expr.base];
    case "index":
    case "overloadedIndex":
      return [expr.base, expr.index];
    case "borrow":
      return [expr.place];
    case "unary":
    case "cast":
    case "diverge":
    case "ascribe":
      return [expr.operand];
    case "binary":
    case "logical":
      return [expr.left, expr.right];
    case "assign":
    case "compoundAssign":
      return [expr.value, expr.target];
    case "call":
      return [expr.callee, ...expr.args];
    case "tuple":
    case "array":
      return expr.elements;
    case "repeat":
      return [expr.element];
    case "construct":
      return present(...expr.fields.map(({ value }) => value), expr.base);
    case "format":
      return expr.args;
    case "block": {
      const inner: TypedExpr[] = [];
      for (const statement of expr.block.statements) {
        if (statement.kind === "expr") inner.push(statement.expr);
        else inner.push(...present(statement.value, statement.otherwise));
      }
      if (expr.block.tail) inner.push(expr.block.tail);
      return inner;
    }
    case "if":
      return present(expr.condition, expr.then, expr.otherwise);
    case "let":
      return [expr.scrutinee];
    case "match":
      return [expr.scrutinee, ...expr.arms.flatMap(({ guard, body }) => present(guard, body))];
    case "loop":
      return present(expr.condition, expr.body);
    case "for":
      return [expr.iterator, expr.next, expr.body];
    case "break":
    case "return":
      return present(expr.value);
    default:
      return NOTHING;
  }
}

/** The patterns that an expression itself holds. */
export function patternsOf(expr: TypedExpr): TypedPattern[] {
  if (expr.kind === "let" || expr.kind === "for") return [expr.pattern];
  if (expr.kind === "match") return expr.arms.map(({ pattern }) => pattern);
  return expr.kind === "block"
    ? expr.block.statements.filter((each) => each.kind === "let").map(({ pattern }) => pattern)
    : NOTHING;
}

export function subpatternsOf(pattern: TypedPattern): TypedPattern[] {
  switch (pattern.kind) {
    case "binding":
      return present(pattern.subpattern);
    case "fields":
      return pattern.fields.map((field) => field.pattern);
    case "deref":
      return [pattern.target];
    case "slice":
      return present(...pattern.before, pattern.rest, ...pattern.after);
    case "or":
      return pattern.alternatives;
    default:
      return NOTHING;
  }
}

export function visitExpr(expr: TypedExpr, visit: (expr: TypedExpr) => void): void {
  visit(expr);
  const children = childrenOf(expr);
  for (let index = 0; index < children.length; index++) visitExpr(children[index], visit);
}

export function visitPattern(pattern: TypedPattern, visit: (pattern: TypedPattern) => void): void {
  visit(pattern);
  for (const child of subpatternsOf(pattern)) visitPattern(child, visit);
}

export function bindsMutably(pattern: TypedPattern): boolean {
  if (pattern.kind === "binding" && pattern.byRef === "mutable") return true;
  return subpatternsOf(pattern).some(bindsMutably);
}
