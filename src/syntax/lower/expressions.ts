/** The operands of an expression, and their suffixes. */
import type { Expr, Ident } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { literalOf } from "../literals";
import { expandExpression } from "../macros/expand";
import { unsupported } from "../problem";
import type { Span } from "../span";
import type { Fragment } from "../tokens";
import { between, child, has, lastChild, need, type Node } from "../tree";
import { elementsOf } from "./attributes";
import { lowerBlock, lowerBlockLike } from "./blocks";
import { lowerRun } from "./operators";
import { fragmentAt, isExpressionFragment, lowerPath, lowerSegment } from "./paths";
import { lowerPattern } from "./patterns";
import { lowerReturnType, lowerType } from "./types";

type Closure = Extract<Expr, { kind: "closure" }>;

export function lowerExpression(context: Context, node: Node): Expr {
  return lowerRun(context, node, "value");
}

function lowerList(context: Context, list: Node): Expr[] {
  return elementsOf(context, list).map((element) => lowerExpression(context, element));
}

/** Each use of a fragment is lowered afresh, so that no node is in the tree twice. */
export function lowerFragmentExpression(context: Context, fragment: Fragment): Expr {
  const goal = isExpressionFragment(fragment) ? "expressions" : "type";
  const [node] = context.parse(fragment.trees, goal, fragment.span);
  if (goal === "expressions") return lowerExpression(context, node);
  const type = lowerType(context, node);
  return type.kind === "path" ? type : fail("expected-construct", fragment.span, "an expression", node.token.text);
}

/** Lowers a node that holds a literal, perhaps after a minus sign. */
export function lowerSignedLiteral(context: Context, node: Node): Expr {
  const last = lastChild(node);
  if (last.type === "Path" && !fragmentAt(last)) fail("expected-construct", last.span, "a number", last.token.text);
  const operand = lowerAtom(context, last);
  return has(node, "-") ? { kind: "unary", operator: "-", operand, span: node.span } : operand;
}

export function lowerAtom(context: Context, node: Node): Expr {
  const { span } = node;
  switch (node.type) {
    case "Number":
    case "String":
    case "Character":
    case "Boolean":
      return {
        kind: "literal",
        literal: context.recover(() => literalOf(node.token), { kind: "string", value: "" }),
        span,
      };
    case "Path": {
      const fragment = fragmentAt(node);
      if (fragment && isExpressionFragment(fragment)) return lowerFragmentExpression(context, fragment);
      return { kind: "path", path: lowerPath(context, node), span };
    }
    case "_":
      return { kind: "underscore", span };
    case "Parentheses": {
      const elements = lowerList(context, node);
      return elements.length === 1 && !has(node, ",") ? { ...elements[0], span } : { kind: "tuple", elements, span };
    }
    case "Array": {
      if (!has(node, ";")) return { kind: "array", elements: lowerList(context, node), span };
      const element = lowerExpression(context, node.children[0]);
      return { kind: "repeat", element, count: lowerExpression(context, lastChild(node)), span };
    }
    case "Continue": {
      const label = child(node, "Lifetime");
      return { kind: "continue", label: label && context.ident(label), span };
    }
    case "TypedClosure": {
      const [head, arrow, block] = node.children;
      const closure = { ...lowerClosure(context, head), result: lowerReturnType(context, node) };
      const body: Expr = { kind: "block", block: lowerBlock(context, block), span: block.span };
      return { ...closure, body, head: between(head, arrow), span };
    }
    case "StructLiteral":
      return lowerStructLiteral(context, node);
    case "MacroCall":
      return expandExpression(context, node);
    case "AsyncBlock":
      return unsupported("async blocks", span);
    default:
      return lowerBlockLike(context, node);
  }
}

export function lowerClosure(context: Context, head: Node): Omit<Closure, "body" | "span"> {
  if (has(head, "async")) unsupported("async closures", head.span);
  const parameters = elementsOf(context, head).filter((part) => part.type === "ClosureParameter");
  const params = parameters.map(({ children: [pattern, , type] }) => ({
    pattern: lowerPattern(context, pattern),
    type: type && lowerType(context, type),
  }));
  return { kind: "closure", move: has(head, "move"), params, head: head.span };
}

function lowerStructLiteral(context: Context, node: Node): Expr {
  const path = lowerPath(context, node.children[0]);
  const list = lastChild(node);
  const written = elementsOf(context, list).filter((field) => field.type === "FieldValue");
  const fields = written.map((field): { ident: Ident; value: Expr } => {
    const ident = context.ident(field);
    if (has(field, ":")) return { ident, value: lowerExpression(context, lastChild(field)) };
    const { span } = ident;
    return { ident, value: { kind: "path", path: { segments: [{ ident }], global: false, span }, span } };
  });
  const rest = child(list, "StructBase");
  if (rest && rest !== lastChild(list)) context.report("misplaced-rest", rest.span);
  const base = rest && child(rest, "Expression");
  return {
    kind: "struct",
    path,
    fields,
    base: base && lowerExpression(context, base),
    hasRest: !!rest,
    span: node.span,
  };
}

export function applySuffix(context: Context, base: Expr, suffix: Node, span: Span): Expr {
  switch (suffix.type) {
    case "Arguments":
      return { kind: "call", callee: base, args: lowerList(context, suffix), span };
    case "Index":
      return { kind: "index", base, index: lowerExpression(context, suffix.children[0]), span };
    case "FieldAccess":
      return { kind: "field", base, field: context.ident(lastChild(suffix)), span };
    case "MethodCall": {
      const method = lowerSegment(context, need(suffix, "Identifier"), child(suffix, "GenericArguments"));
      return { kind: "methodCall", receiver: base, method, args: lowerList(context, lastChild(suffix)), span };
    }
    case "Await":
      return unsupported("`.await`", suffix.span);
    default:
      return { kind: "try", operand: base, span };
  }
}
