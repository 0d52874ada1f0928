/** Generic parameters, bounds and where clauses. */
import type { Bound, Expr, GenericParamNode, GenericsNode, Ident, WhereClause } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { unsupported } from "../problem";
import { child, childrenOf, has, lastChild, need, type Node } from "../tree";
import { attributed, type Attributed } from "./attributes";
import { lowerGenericArg, lowerPath } from "./paths";
import { lowerType } from "./types";

export function lowerGenerics(context: Context, owner: Node): GenericsNode {
  const params = lowerParameters(context, owner);
  const predicates = childrenOf(owner, "WhereClause").flatMap((clause) => childrenOf(clause, "WherePredicate"));
  return { params, where: predicates.map((predicate) => lowerPredicate(context, predicate)) };
}

function lowerParameters(context: Context, owner: Node): GenericParamNode[] {
  const list = child(owner, "GenericParameters");
  if (!list) return [];
  const params = attributed(context, list.children.slice(1, -1)).map((element) => lowerParameter(context, element));
  const late = params.find(
    (param, index) => param.kind === "lifetime" && index > 0 && params[index - 1].kind !== "lifetime",
  );
  if (late) context.report("lifetime-after-type", late.ident.span);
  return params;
}

function lowerParameter(context: Context, { node, attributes }: Attributed): GenericParamNode {
  if (node.type === "LifetimeParameter") {
    return { kind: "lifetime", ident: context.lifetime(node.children[0]), bounds: lowerLifetimeBounds(context, node) };
  }
  const ident = context.ident(need(node, "Identifier"));
  const fallback = has(node, "=") ? lastChild(node) : undefined;
  if (node.type === "ConstParameter") {
    const type = lowerType(context, need(node, "Type"));
    return { kind: "const", ident, type, default: fallback && lowerConstDefault(context, fallback) };
  }
  const bounds = lowerBounds(context, node);
  return {
    kind: "type",
    ident,
    bounds,
    default: fallback && lowerType(context, fallback),
    attributes: attributes.list,
  };
}

function lowerConstDefault(context: Context, node: Node): Expr {
  const argument = lowerGenericArg(context, node);
  if (argument.kind === "const") return argument.value;
  if (argument.kind === "type" && argument.type.kind === "path") return argument.type;
  return fail("expected-construct", node.span, "a constant", node.token.text);
}

function lowerPredicate(context: Context, node: Node): WhereClause {
  const [subject] = node.children;
  if (subject.type === "Lifetime") {
    return { kind: "lifetime", lifetime: context.lifetime(subject), bounds: lowerLifetimeBounds(context, node) };
  }
  const type = lowerType(context, subject.type === "BoundType" ? lastChild(subject) : subject);
  return { kind: "type", binder: lowerBinder(context, subject), type, bounds: lowerBounds(context, node) };
}

/** The lifetimes of the node's `for<...>`. */
export function lowerBinder(context: Context, owner: Node): Ident[] {
  const binder = child(owner, "Binder");
  return (binder ? lowerParameters(context, binder) : []).map((param) => {
    if (param.kind !== "lifetime") unsupported("types in `for<...>`", param.ident.span);
    if (param.bounds.length > 0) fail("unexpected-token", param.ident.span, ":");
    return param.ident;
  });
}

function lowerLifetimeBounds(context: Context, owner: Node): Bound[] {
  const trait = child(child(owner, "Bounds") ?? owner, "TraitBound");
  if (trait) fail("expected-construct", trait.span, "a lifetime", trait.token.text);
  return lowerBounds(context, owner);
}

/** The bounds that the node lists, if any. */
export function lowerBounds(context: Context, owner: Node): Bound[] {
  const nodes = child(owner, "Bounds")?.children ?? [];
  return nodes.filter((node) => node.type !== "+").map((node) => lowerBound(context, node));
}

function lowerBound(context: Context, node: Node): Bound {
  const { span } = node;
  if (node.type === "Lifetime") return { kind: "lifetime", lifetime: context.lifetime(node) };
  if (node.type === "UseBound") {
    const names = lastChild(node).children.filter((name) => name.type === "Lifetime" || name.type === "PathType");
    return { kind: "use", captured: names.map((name) => context.lifetime(name)), span };
  }
  context.descend(span);
  const path = lowerPath(context, lastChild(node));
  const binder = lowerBinder(context, node);
  context.ascend();
  return { kind: "trait", path, binder, relaxed: has(node, "?"), span };
}
