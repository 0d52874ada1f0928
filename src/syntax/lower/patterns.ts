import type { Expr, Ident, Pattern } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { expandPattern } from "../macros/expand";
import type { Fragment } from "../tokens";
import { child, childrenOf, has, lastChild, need, type Node } from "../tree";
import { elementsOf } from "./attributes";
import { lowerFragmentExpression, lowerSignedLiteral } from "./expressions";
import { fragmentAt, isExpressionFragment, lowerPath } from "./paths";

export function lowerPattern(context: Context, node: Node): Pattern {
  context.descend(node.span);
  const pattern = lowerPatternHere(context, node);
  context.ascend();
  return pattern;
}

function lowerPatternList(context: Context, list: Node): Pattern[] {
  return elementsOf(context, list).map((element) => lowerPattern(context, element));
}

function lowerPatternHere(context: Context, node: Node): Pattern {
  const { span } = node;
  switch (node.type) {
    case "WildcardPattern":
      return { kind: "wild", span };
    case "RestPattern":
      return { kind: "rest", span };
    case "PathPattern":
      return lowerPathPattern(context, node.children[0]);
    case "LiteralPattern":
      return { kind: "literal", value: lowerSignedLiteral(context, node), span };
    case "BindingPattern":
      return lowerBinding(context, node);
    case "RangePattern":
      return lowerRange(context, node);
    case "ReferencePattern":
      return { kind: "ref", mutable: has(node, "Mutable"), target: lowerPattern(context, lastChild(node)), span };
    case "TuplePattern": {
      const elements = lowerPatternList(context, node);
      const isParenthesized = elements.length === 1 && !has(node, ",") && elements[0].kind !== "rest";
      return isParenthesized ? elements[0] : { kind: "tuple", elements, span };
    }
    case "SlicePattern":
      return { kind: "slice", elements: lowerPatternList(context, node), span };
    case "TupleStructPattern": {
      const path = lowerPath(context, node.children[0]);
      return { kind: "tupleStruct", path, elements: lowerPatternList(context, lastChild(node)), span };
    }
    case "StructPattern":
      return lowerStructPattern(context, node);
    case "OrPattern": {
      const alternatives = childrenOf(node, "Pattern").map((alternative) => lowerPattern(context, alternative));
      return alternatives.length === 1 ? alternatives[0] : { kind: "or", alternatives, span };
    }
    default:
      return expandPattern(context, node);
  }
}

function lowerPathPattern(context: Context, path: Node): Pattern {
  const { span, children } = path;
  const fragment = fragmentAt(path);
  if (fragment?.text.startsWith("pat")) return lowerPattern(context, context.parse(fragment.trees, "pattern", span)[0]);
  if (fragment && isExpressionFragment(fragment)) return patternOfExpression(context, fragment);
  if (!fragment && children.length === 1 && children[0].type === "Identifier") {
    return { kind: "binding", ident: context.ident(path), mutable: false, span };
  }
  return { kind: "path", path: lowerPath(context, path), span };
}

function patternOfExpression(context: Context, fragment: Fragment): Pattern {
  const value = lowerFragmentExpression(context, fragment);
  if (value.kind === "path") return value;
  const unsigned = value.kind === "unary" && value.operator === "-" ? value.operand : value;
  if (unsigned.kind !== "literal") fail("expected-construct", value.span, "a pattern", fragment.trees[0].text);
  return { kind: "literal", value, span: value.span };
}

/** Lowers `ref mut name @ pattern`, or the short form of a field. */
function lowerBinding(context: Context, node: Node): Pattern {
  const ident = context.ident(need(node, "Identifier"));
  const isMut = has(node, "mut") || has(node, "Mutable");
  const subpattern = has(node, "@") ? lowerPattern(context, lastChild(node)) : undefined;
  if (!has(node, "ref")) return { kind: "binding", ident, mutable: isMut, subpattern, span: node.span };
  return { kind: "binding", ident, mutable: false, byRef: isMut ? "mutable" : "shared", subpattern, span: node.span };
}

function lowerRange(context: Context, node: Node): Pattern {
  if (has(node, "...")) context.report("old-range-pattern", need(node, "...").span);
  const lowerEnd = (end: Node): Expr | undefined => {
    if (end.type === "LiteralPattern") return lowerSignedLiteral(context, end);
    if (end.type !== "Path") return undefined;
    const fragment = fragmentAt(end);
    return fragment
      ? lowerFragmentExpression(context, fragment)
      : { kind: "path", path: lowerPath(context, end), span: end.span };
  };
  const low = lowerEnd(node.children[0]);
  return { kind: "range", low, high: lowerEnd(lastChild(node)), inclusive: !has(node, ".."), span: node.span };
}

function lowerStructPattern(context: Context, node: Node): Pattern {
  const path = lowerPath(context, node.children[0]);
  const list = lastChild(node);
  const rest = child(list, "..");
  if (rest && rest !== lastChild(list)) context.report("misplaced-rest", rest.span);
  const written = elementsOf(context, list).filter((field) => field.type === "FieldPattern");
  const fields = written.map((field): { ident: Ident; pattern: Pattern } => {
    if (!has(field, ":")) return { ident: context.ident(lastChild(field)), pattern: lowerBinding(context, field) };
    return { ident: context.ident(field), pattern: lowerPattern(context, lastChild(field)) };
  });
  return { kind: "struct", path, fields, hasRest: rest !== undefined, span: node.span };
}
