/** Builds the AST that built-in macros and derives expand to. Every node gets the builder's span. */
import {
  STD_ROOT,
  type Arm,
  type BinaryOperator,
  type Block,
  type Expr,
  type Ident,
  type Literal,
  type Path,
  type Pattern,
  type Statement,
  type TypeNode,
} from "../ast";
import type { Span } from "../span";

export class Builder {
  readonly span: Span;

  constructor({ from, to }: Span, macro: string, calledAt = from) {
    this.span = calledAt === from ? { from, to, macro } : { from, to, macro, calledAt };
  }

  ident(name: string): Ident {
    return { name, span: this.span };
  }

  /** A variable that no other code can name. */
  fresh(name: string): Ident {
    return { name, span: this.span, hygiene: { macro: -1 } };
  }

  /** `names` is written as in Rust. The type arguments go on its last segment. */
  path(names: string, typeArguments: TypeNode[] = []): Path {
    const { span } = this;
    const path: Path = {
      segments: names.split("::").map((name) => ({ ident: this.ident(name) })),
      global: false,
      span,
    };
    if (typeArguments.length > 0) {
      const args = typeArguments.map((type) => ({ kind: "type" as const, type }));
      path.segments[path.segments.length - 1].args = { args, constraints: [], parenthesized: false, span };
    }
    return path;
  }

  stdPath(names: string, typeArguments?: TypeNode[]): Path {
    return this.path(`${STD_ROOT}::${names}`, typeArguments);
  }

  type(path: Path): TypeNode {
    return { kind: "path", path, span: this.span };
  }

  referenceType(target: TypeNode, mutable = false): TypeNode {
    return { kind: "ref", mutable, target, span: this.span };
  }

  value(path: Path): Expr {
    return { kind: "path", path, span: this.span };
  }

  variable(ident: Ident): Expr {
    return this.value({ segments: [{ ident: { ...ident, span: this.span } }], global: false, span: this.span });
  }

  literal(literal: Literal): Expr {
    return { kind: "literal", literal, span: this.span };
  }

  string(value: string): Expr {
    return this.literal({ kind: "string", value });
  }

  bool(value: boolean): Expr {
    return this.literal({ kind: "bool", value });
  }

  tuple(elements: Expr[]): Expr {
    return { kind: "tuple", elements, span: this.span };
  }

  call(callee: Path, args: Expr[]): Expr {
    return { kind: "call", callee: this.value(callee), args, span: this.span };
  }

  callStd(names: string, ...args: Expr[]): Expr {
    return this.call(this.stdPath(names), args);
  }

  method(receiver: Expr, name: string, ...args: Expr[]): Expr {
    return { kind: "methodCall", receiver, method: { ident: this.ident(name) }, args, span: this.span };
  }

  field(base: Expr, name: string): Expr {
    return { kind: "field", base, field: this.ident(name), span: this.span };
  }

  borrow(operand: Expr, mutable = false): Expr {
    return { kind: "borrow", mutable, operand, span: this.span };
  }

  deref(operand: Expr): Expr {
    return { kind: "deref", operand, span: this.span };
  }

  not(operand: Expr): Expr {
    return { kind: "unary", operator: "!", operand, span: this.span };
  }

  binary(left: Expr, operator: BinaryOperator, right: Expr): Expr {
    return { kind: "binary", operator, left, right, operatorSpan: this.span, span: this.span };
  }

  when(condition: Expr, then: Block): Expr {
    return { kind: "if", condition, then, span: this.span };
  }

  match(scrutinee: Expr, arms: Arm[]): Expr {
    return { kind: "match", scrutinee, arms, span: this.span };
  }

  arm(pattern: Pattern, body: Expr, guard?: Expr): Arm {
    return { pattern, guard, body, span: this.span };
  }

  statement(expr: Expr): Statement {
    return { kind: "expr", expr, semicolon: true, span: this.span };
  }

  let(ident: Ident, value: Expr, mutable = false): Statement {
    return { kind: "let", pattern: this.binding(ident, mutable), value, span: this.span };
  }

  block(statements: Statement[], tail?: Expr): Block {
    return { statements, tail, span: this.span };
  }

  blockExpression(statements: Statement[], tail?: Expr): Expr {
    return { kind: "block", block: this.block(statements, tail), span: this.span };
  }

  binding(ident: Ident, mutable = false): Pattern {
    return { kind: "binding", ident, mutable, span: this.span };
  }

  wildcard(): Pattern {
    return { kind: "wild", span: this.span };
  }

  tuplePattern(elements: Pattern[]): Pattern {
    return { kind: "tuple", elements, span: this.span };
  }
}
