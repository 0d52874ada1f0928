/** Blocks, their statements, and the expressions that end in a block. */
import type { Arm, Block, Expr, Statement } from "../ast";
import type { Context } from "../context";
import { defineMacro, expandStatements } from "../macros/expand";
import { unsupported } from "../problem";
import { endOf, type Span } from "../span";
import { between, child, childrenOf, has, lastChild, need, type Node } from "../tree";
import { attributed, elementsOf, innerAttributes } from "./attributes";
import { lowerExpression } from "./expressions";
import { lowerItem } from "./items";
import { lowerRun } from "./operators";
import { lowerPattern } from "./patterns";
import { lowerType } from "./types";

const BLOCK_LIKE = new Set(["BlockExpression", "If", "Match", "Loop", "While", "For"]);

export function lowerBlock(context: Context, node: Node): Block {
  const { children: nodes, span } = node;
  if (!innerAttributes(context, nodes, span)) unsupported("`#![cfg]` inside a block", span);

  const outerMacros = context.macros;
  const statements = lowerStatements(context, nodes, false);
  context.macros = outerMacros;

  const last = statements.at(-1);
  if (last?.kind !== "expr" || last.semicolon) return { statements, span };
  return { statements: statements.slice(0, -1), tail: last.expr, span };
}

/** A final expression becomes a statement without a semicolon. */
export function lowerStatements(context: Context, nodes: Node[], isExpansion: boolean): Statement[] {
  const statements: Statement[] = [];
  const elements = attributed(context, nodes);
  elements.forEach(({ node, attributes }, index) => {
    if (node.type === "Item") {
      const items = lowerItem(context, { node, attributes });
      for (const item of items) statements.push({ kind: "item", item, span: item.span });
      return;
    }
    if (attributes.derives.length > 0) context.report("misplaced-derive", attributes.list[0].span);
    if (node.type === "MacroDefinition") {
      const macro = defineMacro(context, node);
      if (macro) statements.push({ kind: "macroDefinition", id: macro.id, span: node.span });
    } else if (node.type === "LetStatement") {
      statements.push(lowerLet(context, node));
    } else if (node.type !== ";") {
      const next = elements[index + 1]?.node;
      const semicolon = child(node, ";") ?? (next?.type === ";" ? next : undefined);
      for (const statement of lowerExpressionStatement(context, node, semicolon, isExpansion))
        statements.push(statement);
    }
  });
  return statements;
}

function lowerExpressionStatement(
  context: Context,
  node: Node,
  semicolon: Node | undefined,
  isExpansion: boolean,
): Statement[] {
  const run = node.type === "ExpressionStatement" ? node.children[0] : node;
  const span = semicolon ? between(node, semicolon) : node.span;
  const isLoneCall = run.children.length === 1 && run.children[0].type === "MacroCall";
  // A call in parentheses that ends a block is an expression; any other may expand to statements.
  if (isLoneCall && (node.type !== "Expression" || isExpansion)) {
    const statements = expandStatements(context, run.children[0]);
    const last = statements.at(-1);
    if (semicolon && last?.kind === "expr") statements[statements.length - 1] = withSemicolon(last, span);
    return statements;
  }
  return [{ kind: "expr", expr: lowerLeadingExpression(context, run), semicolon: semicolon !== undefined, span }];
}

/** The semicolon after a macro call belongs to the last statement of its expansion. */
function withSemicolon(statement: Extract<Statement, { kind: "expr" }>, call: Span): Statement {
  const isInCall = statement.span.from === call.from;
  return { ...statement, semicolon: true, span: isInCall ? call : statement.span };
}

/** At the start of a statement or arm, a block ends the expression unless `.` or `?` follows it. */
function lowerLeadingExpression(context: Context, run: Node): Expr {
  const [first, second] = run.children;
  if (BLOCK_LIKE.has(first.type) && (second?.type === "Infix" || second?.type === "Cast")) {
    context.report("block-as-operand", second.span);
  }
  return lowerExpression(context, run);
}

function lowerLet(context: Context, node: Node): Statement {
  const written = need(node, "Pattern");
  const type = child(node, "Type");
  const value = child(node, "Expression");
  const otherwise = child(node, "Block");
  if (written.type === "OrPattern") context.report("or-pattern-needs-parentheses", written.span);
  if (value && otherwise) checkLetElseValue(context, value);
  return {
    kind: "let",
    pattern: lowerPattern(context, written),
    type: type && lowerType(context, type),
    value: value && lowerExpression(context, value),
    otherwise: otherwise && lowerBlock(context, otherwise),
    span: node.span,
  };
}

function checkLetElseValue(context: Context, value: Node): void {
  const last = lastChild(value);
  const isBraceCall = last.type === "MacroCall" && has(last, "BraceTokens");
  if (BLOCK_LIKE.has(last.type) || last.type === "StructLiteral" || isBraceCall) {
    context.report("let-else-after-brace", endOf(last.span));
  }
  const logical = childrenOf(value, "Infix").find(({ token }) => token.text === "&&" || token.text === "||");
  if (logical && !has(value, "ClosureHead")) context.report("let-else-after-logical", value.span, logical.token.text);
}

export function lowerBlockLike(context: Context, node: Node): Expr {
  const { span } = node;
  if (node.type === "If") return lowerIf(context, node);
  if (node.type === "Match") {
    const scrutinee = lowerExpression(context, need(node, "Expression"));
    const arms = elementsOf(context, lastChild(node)).map((arm) => lowerArm(context, arm));
    return { kind: "match", scrutinee, arms, span };
  }
  const label = has(node, "Label") ? context.ident(node) : undefined;
  const body = () => lowerBlock(context, lastChild(node));
  switch (node.type) {
    case "Loop":
      return { kind: "loop", body: body(), label, span };
    case "While":
      return {
        kind: "while",
        condition: lowerRun(context, need(node, "Expression"), "condition"),
        body: body(),
        label,
        span,
      };
    case "For": {
      const pattern = lowerPattern(context, need(node, "Pattern"));
      const iterable = lowerExpression(context, need(node, "Expression"));
      return { kind: "for", pattern, iterable, body: body(), label, span };
    }
    default: {
      const modifier = has(node, "unsafe") ? "unsafe" : has(node, "const") ? "const" : undefined;
      return { kind: "block", block: body(), label, modifier, span };
    }
  }
}

/** The children are `if`, condition, block, and then `else` before more of the same or before a last block. */
function lowerIf(context: Context, node: Node, start = 0): Expr {
  const [keyword, condition, then, , next] = node.children.slice(start, start + 5);
  const expression: Expr = {
    kind: "if",
    condition: lowerRun(context, condition, "condition"),
    then: lowerBlock(context, then),
    span: between(keyword, lastChild(node)),
  };
  if (next === undefined) return expression;
  context.descend(next.span);
  if (next.type === "if") expression.otherwise = lowerIf(context, node, start + 4);
  else expression.otherwise = { kind: "block", block: lowerBlock(context, next), span: next.span };
  context.ascend();
  return expression;
}

function lowerArm(context: Context, node: Node): Arm {
  const guard = child(node, "Guard");
  const body = node.children[guard ? 3 : 2];
  const run = body.type === "Expression" ? body : { ...body, children: [body] };
  return {
    pattern: lowerPattern(context, node.children[0]),
    guard: guard && lowerRun(context, lastChild(guard), "guard"),
    body: lowerLeadingExpression(context, run),
    span: between(node, body),
  };
}
