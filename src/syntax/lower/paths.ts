/** Paths and their generic arguments. */
import type { AssocConstraint, GenericArg, GenericArgs, Path, PathSegment } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { isOpaque } from "../outline";
import type { Fragment } from "../tokens";
import { child, has, lastChild, need, type Node } from "../tree";
import { elementsOf } from "./attributes";
import { lowerBlock } from "./blocks";
import { lowerFragmentExpression, lowerSignedLiteral } from "./expressions";
import { lowerBounds } from "./generics";
import { lowerFragmentType, lowerType, lowerTypeList } from "./types";

/** The macro fragment that this path, or a node that only wraps a path, stands for. */
export function fragmentAt(node: Node): Fragment | undefined {
  if (!isOpaque(node.token)) return undefined;
  let inner = node;
  while (inner.children.length === 1) inner = inner.children[0];
  return inner.type === "Identifier" ? node.token : undefined;
}

export function isExpressionFragment(fragment: Fragment): boolean {
  return fragment.text.startsWith("expr") || fragment.text === "literal";
}

export function misplacedFragment(fragment: Fragment, expected: string): never {
  return fail("expected-construct", fragment.site?.span ?? fragment.span, expected, `$…:${fragment.text}`);
}

/** Lowers a `Path` or a `TypePath`. */
export function lowerPath(context: Context, node: Node): Path {
  let path: Path = { segments: [], global: node.children[0].type === "::", span: node.span };
  for (const part of node.children) {
    if (part.type === "::") continue;
    if (part.type === "Qualifier") {
      const trait = child(part, "TypePath");
      path.qualifier = { type: lowerType(context, need(part, "Type")), trait: trait && lowerPath(context, trait) };
    } else if (part.type === "GenericArguments" || part.type === "CallArguments") {
      const segment = path.segments.at(-1);
      if (!segment || segment.args) fail("expected-construct", part.span, "a name", part.token.text);
      segment.args =
        part.type === "CallArguments" ? lowerCallArguments(context, part) : lowerGenericArgs(context, part);
    } else if (isOpaque(part.token) && part === node.children[0]) {
      path = startPathWith(context, part.token, node);
    } else {
      path.segments.push({ ident: context.ident(part) });
    }
  }
  return path;
}

function startPathWith(context: Context, fragment: Fragment, whole: Node): Path {
  if (fragment.text !== "ty" && fragment.text !== "path") misplacedFragment(fragment, "a path");
  if (whole.children[2]?.type === "Identifier" && !context.crate.library)
    context.report("fragment-needs-angle-brackets", whole.span);
  const type = lowerFragmentType(context, fragment);
  if (type.kind === "path") return { ...type.path, span: whole.span };
  if (whole.children.length === 1) misplacedFragment(fragment, "a path");
  return { segments: [], global: false, qualifier: { type }, span: whole.span };
}

export function lowerSegment(context: Context, name: Node, args: Node | undefined): PathSegment {
  return { ident: context.ident(name), args: args && lowerGenericArgs(context, args) };
}

function lowerGenericArgs(context: Context, node: Node): GenericArgs {
  const result: GenericArgs = { args: [], constraints: [], parenthesized: false, span: node.span };
  for (const argument of elementsOf(context, node).slice(1, -1)) {
    if (argument.type === "Constraint") result.constraints.push(lowerConstraint(context, argument));
    else result.args.push(lowerGenericArg(context, argument));
  }
  return result;
}

export function lowerGenericArg(context: Context, node: Node): GenericArg {
  if (node.type === "Lifetime") return { kind: "lifetime", lifetime: context.lifetime(node) };
  if (node.type === "ConstArgument") {
    if (!has(node, "Block")) return { kind: "const", value: lowerSignedLiteral(context, node) };
    return { kind: "const", value: { kind: "block", block: lowerBlock(context, lastChild(node)), span: node.span } };
  }
  const fragment = fragmentAt(node);
  if (fragment && isExpressionFragment(fragment)) {
    return { kind: "const", value: lowerFragmentExpression(context, fragment) };
  }
  return { kind: "type", type: lowerType(context, node) };
}

function lowerConstraint(context: Context, node: Node): AssocConstraint {
  const { segments, qualifier } = lowerPath(context, node.children[0]);
  if (segments.length !== 1 || qualifier) fail("unexpected-token", node.children[1].span, node.children[1].type);
  const type = child(node, "Type");
  return { ...segments[0], type: type && lowerType(context, type), bounds: lowerBounds(context, node) };
}

/** `Fn(A, B) -> C` is `Fn<(A, B), Output = C>`. */
function lowerCallArguments(context: Context, node: Node): GenericArgs {
  const { span } = node;
  const inputs = need(node, "TupleType");
  const result = child(node, "ReturnType");
  const output: AssocConstraint = {
    ident: { name: "Output", span: result?.span ?? span },
    type: result ? lowerType(context, lastChild(result)) : { kind: "tuple", elements: [], span },
    bounds: [],
  };
  const elements = lowerTypeList(context, inputs);
  const args: GenericArg[] = [{ kind: "type", type: { kind: "tuple", elements, span: inputs.span } }];
  return { args, constraints: [output], parenthesized: true, span };
}
