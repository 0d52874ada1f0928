/** Gives a flat run of operands and operators its shape, by precedence climbing. */
import type { ArithmeticOperator, BinaryOperator, Expr } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { between, child, has, lastChild, need, type Node } from "../tree";
import { applySuffix, lowerAtom, lowerClosure } from "./expressions";
import { lowerPattern } from "./patterns";
import { lowerType } from "./types";

/** From the loosest to the tightest. */
const LEVELS = [
  "= += -= *= /= %= &= |= ^= <<= >>=",
  ".. ..=",
  "||",
  "&&",
  "== != < <= > >=",
  "|",
  "^",
  "&",
  "<< >>",
  "+ -",
  "* / %",
  "as",
];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index])));
const ASSIGNMENT = 0;
const RANGE = 1;
const COMPARISON = 4;
const PREFIX = LEVELS.length;

const SUFFIXES = new Set(["Arguments", "Index", "FieldAccess", "MethodCall", "Await", "?"]);
const OPERATORS = new Set(["Infix", "Prefix", "Cast", "..", "Jump", "LetHead", "ClosureHead"]);

/** A `let` is allowed only in a condition, alone or joined to the rest by `&&`. */
export function lowerRun(context: Context, node: Node, role: "value" | "condition" | "guard"): Expr {
  const levels = Math.max(1, node.children.filter((part) => OPERATORS.has(part.type)).length);
  context.descend(node.span, levels);
  const run = new Run(context, node.children);
  const expression = run.read(ASSIGNMENT);
  context.ascend(levels);

  const allowed = role !== "value" && run.lets.length > 0 ? conjunctsOf(expression) : [];
  const mayChain = role === "guard" || context.crate.edition >= 2024;
  for (const binding of run.lets) {
    if (!allowed.includes(binding)) context.report("misplaced-let", binding.span);
    else if (allowed.length > 1 && !mayChain) context.report("let-chain-before-2024", binding.span);
  }
  return expression;
}

function conjunctsOf(expression: Expr): Expr[] {
  if (expression.kind !== "logical" || expression.operator !== "&&") return [expression];
  return [...conjunctsOf(expression.left), expression.right];
}

/** The operator's own text, since the token may be longer: `>>` closes a type and then compares in `x as A<B>> y`. */
function operatorAt(node: Node | undefined): string | undefined {
  if (node?.type === "Cast") return "as";
  if (node?.type === "..") return "..";
  if (node?.type !== "Infix") return undefined;
  const [{ type, token, span }] = node.children;
  return type === "Operator" ? token.text.slice(span.from - token.span.from, span.to - token.span.from) : type;
}

class Run {
  readonly lets: Expr[] = [];
  private at = 0;

  constructor(
    private readonly context: Context,
    private readonly parts: Node[],
  ) {}

  /** Reads an expression whose operators bind at least as tightly as `loosest`. */
  read(loosest: number): Expr {
    const first = this.parts[this.at];
    let left = this.readOperand();
    let previous: { level: number; node: Node } | undefined;
    for (;;) {
      const node = this.parts[this.at];
      const operator = operatorAt(node);
      const level = PRECEDENCE.get(operator ?? "");
      if (operator === undefined || level === undefined || level < loosest) return left;
      if (level === previous?.level && level === COMPARISON)
        this.context.report("chained-comparison", previous.node.span);
      if (level === previous?.level && level === RANGE) fail("chained-range", node.span);
      if (operator === "<" && this.context.crate.map.source.startsWith("<-", node.span.from) && node.token.joined)
        this.context.report("left-arrow", node.span);
      previous = { level, node };
      this.at++;
      left = this.readInfix(first, left, node, operator, level);
    }
  }

  private spanFrom(first: Node) {
    return between(first, this.parts[this.at - 1]);
  }

  private readIfAny(loosest: number): Expr | undefined {
    return this.at < this.parts.length ? this.read(loosest) : undefined;
  }

  private readInfix(first: Node, left: Expr, node: Node, operator: string, level: number): Expr {
    if (operator === "as") {
      return {
        kind: "cast",
        operand: left,
        type: lowerType(this.context, lastChild(node)),
        span: this.spanFrom(first),
      };
    }
    if (level === RANGE) {
      const high = this.readIfAny(RANGE + 1);
      return { kind: "range", low: left, high, inclusive: operator === "..=", span: this.spanFrom(first) };
    }
    // Only assignment groups to the right.
    const right = this.read(level === ASSIGNMENT ? level : level + 1);
    const span = this.spanFrom(first);
    if (operator === "=") return { kind: "assign", target: left, value: right, span };
    if (operator === "&&" || operator === "||") return { kind: "logical", operator, left, right, span };
    if (level === ASSIGNMENT) {
      const arithmetic = operator.slice(0, -1) as ArithmeticOperator;
      return { kind: "compoundAssign", operator: arithmetic, target: left, value: right, span };
    }
    return { kind: "binary", operator: operator as BinaryOperator, left, right, operatorSpan: node.span, span };
  }

  private readOperand(): Expr {
    const { context } = this;
    const node = this.parts[this.at++];
    switch (node.type) {
      case "Prefix":
        return this.readPrefixed(node);
      case "..":
        return { kind: "range", high: this.readIfAny(RANGE + 1), inclusive: false, span: this.spanFrom(node) };
      case "Jump": {
        const value = this.readIfAny(ASSIGNMENT);
        if (has(node, "return")) return { kind: "return", value, span: this.spanFrom(node) };
        const label = child(node, "Lifetime");
        return { kind: "break", label: label && context.ident(label), value, span: this.spanFrom(node) };
      }
      case "LetHead": {
        const pattern = lowerPattern(context, need(node, "Pattern"));
        const binding: Expr = { kind: "let", pattern, scrutinee: this.read(COMPARISON), span: this.spanFrom(node) };
        this.lets.push(binding);
        return binding;
      }
      case "ClosureHead": {
        const closure = lowerClosure(context, node);
        return { body: this.read(ASSIGNMENT), span: this.spanFrom(node), ...closure };
      }
      default:
        return this.readSuffixed(node);
    }
  }

  private readPrefixed(node: Node): Expr {
    const operator = node.children[0].type;
    const operand = this.read(operator === "..=" ? RANGE + 1 : PREFIX);
    const span = this.spanFrom(node);
    if (operator === "-" || operator === "!") return { kind: "unary", operator, operand, span };
    if (operator === "*") return { kind: "deref", operand, span };
    if (has(node, "raw")) return { kind: "borrow", mutable: has(node, "mut"), operand, raw: true, span };
    if (operator === "&") return { kind: "borrow", mutable: has(node, "mut"), operand, span };
    return { kind: "range", high: operand, inclusive: true, span };
  }

  private readSuffixed(atom: Node): Expr {
    let count = 0;
    while (SUFFIXES.has(this.parts[this.at + count]?.type)) count++;
    this.context.descend(atom.span, count);
    let expression = lowerAtom(this.context, atom);
    for (let applied = 0; applied < count; applied++) {
      const suffix = this.parts[this.at++];
      expression = applySuffix(this.context, expression, suffix, this.spanFrom(atom));
    }
    this.context.ascend(count);
    return expression;
  }
}
