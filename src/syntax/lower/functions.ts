import type { Block, FnItem, ItemBase, Param, TypeNode } from "../ast";
import type { Context } from "../context";
import { parseBlock } from "../parse";
import { unsupported } from "../problem";
import { child, has, lastChild, need, type Node } from "../tree";
import { elementsOf } from "./attributes";
import { lowerBlock } from "./blocks";
import { lowerGenerics } from "./generics";
import { lowerPattern } from "./patterns";
import { checkAbi, lowerReturnType, lowerType } from "./types";

export function lowerFunction(context: Context, node: Node, base: ItemBase): FnItem {
  const qualifiers = child(node, "Qualifiers") ?? node;
  if (has(qualifiers, "async")) unsupported("async functions", need(qualifiers, "async").span);
  checkAbi(qualifiers);
  const parameters = elementsOf(context, need(node, "Parameters"));
  const braces = child(node, "Block");
  const block = braces && (context.crate.blocks.get(braces.token) ?? braces);
  const isDeferred = block && context.crate.plainBodies.sound.has(block.span.to);
  return {
    kind: "fn",
    ...base,
    ident: context.ident(need(node, "FunctionName")),
    generics: lowerGenerics(context, node),
    params: parameters.map((parameter, index) => lowerParameter(context, parameter, index)),
    hasSelf: parameters[0]?.type === "SelfParameter",
    result: lowerReturnType(context, node),
    isConst: has(qualifiers, "const"),
    isUnsafe: has(qualifiers, "unsafe"),
    body: block && (isDeferred ? deferred(context.snapshot(), block) : asBody(lowerBlock(context, block))),
    isDeferred,
  };
}

function deferred(context: Context, { token }: Node): FnItem["body"] {
  let block: Block | undefined;
  return () => (block ??= lowerBlock(context, parseBlock(token) as Node));
}

function asBody(block: Block): FnItem["body"] {
  return () => block;
}

function lowerParameter(context: Context, node: Node, index: number): Param {
  const { span } = node;
  if (node.type === "..." || has(node, "...")) unsupported("variadic functions", span);
  if (node.type !== "SelfParameter") {
    return { pattern: lowerPattern(context, node.children[0]), type: lowerType(context, lastChild(node)), span };
  }
  if (index > 0) context.report("misplaced-self", span);
  const ident = context.ident(need(node, "self"));
  const mutable = has(node, "Mutable") && !has(node, "&");
  return { pattern: { kind: "binding", ident, mutable, span }, type: lowerSelfType(context, node), span };
}

function lowerSelfType(context: Context, node: Node): TypeNode {
  if (has(node, ":")) {
    if (has(node, "&")) context.report("unexpected-token", need(node, ":").span, ":");
    return lowerType(context, lastChild(node));
  }
  const { span } = need(node, "self");
  const path = { segments: [{ ident: { name: "Self", span } }], global: false, span };
  const target: TypeNode = { kind: "path", path, span };
  if (!has(node, "&")) return target;
  const written = child(node, "Lifetime");
  const lifetime = written && context.lifetime(written);
  return { kind: "ref", lifetime, mutable: has(node, "Mutable"), target, span: node.span };
}
