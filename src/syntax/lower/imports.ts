/** `use` and `extern crate`. */
import type { Import, Path, PathSegment } from "../ast";
import type { Context } from "../context";
import { importsOnlyMacro } from "../macros/lookup";
import { isOpaque } from "../outline";
import { unsupported } from "../problem";
import { PATH_KEYWORDS } from "../tokens";
import { child, childrenOf, has, lastChild, type Node } from "../tree";
import { lowerFragmentType } from "./types";

const NAMES = new Set(["Identifier", "self", "Self", "super", "crate"]);

/** Imports of macros are left out, since macros are gone by the time that names are resolved. */
export function lowerUse(context: Context, tree: Node): Import[] {
  const root: Path = { segments: [], global: false, span: tree.span };
  return lowerUseTree(context, tree, root).filter((leaf) => !importsOnlyMacro(context, leaf));
}

function lowerUseTree(context: Context, tree: Node, prefix: Path): Import[] {
  const own = tree.children.filter((part) => NAMES.has(part.type)).flatMap((name) => lowerSegments(context, name));
  const global = prefix.global || tree.children[0].type === "::";
  const path: Path = { segments: [...prefix.segments, ...own], global, span: tree.span };
  const list = child(tree, "UseList");
  if (list) return childrenOf(list, "UseTree").flatMap((branch) => lowerUseTree(context, branch, path));
  if (has(tree, "*")) return [{ path, typeOnly: false }];

  const last = own[own.length - 1].ident;
  if (last.name === "self" && own.length > 1) context.report("self-outside-braces", last.span);
  const typeOnly = own.length === 1 && own[0].ident.name === "self" && prefix.segments.length > 0;
  if (typeOnly) path.segments.pop();
  const rename = child(tree, "Rename");
  const { name } = path.segments[path.segments.length - 1].ident;
  if (!rename && PATH_KEYWORDS.has(name) && path.segments.length === 1)
    context.report("unnamed-import", last.span, name);
  const binds = rename ? context.ident(lastChild(rename)) : { name, span: last.span };
  return [{ path, binds, typeOnly }];
}

function lowerSegments(context: Context, name: Node): PathSegment[] {
  const type = isOpaque(name.token) ? lowerFragmentType(context, name.token) : undefined;
  return type?.kind === "path" ? type.path.segments : [{ ident: context.ident(name) }];
}

/** `extern crate core as c;` is `use ::core as c;`. */
export function lowerExternCrate(context: Context, node: Node): Import[] {
  const ident = context.ident(node.children[2]);
  const rename = child(node, "Rename");
  const isStd = ["std", "core", "alloc"].includes(ident.name);
  if (!isStd && ident.name !== "rand" && !context.crate.externs.has(ident.name))
    unsupported(`the crate \`${ident.name}\``, node.span);
  if (!rename && ident.name === "std") return [];
  const path: Path = {
    segments: [{ ident: isStd ? { ...ident, name: "std" } : ident }],
    global: true,
    span: ident.span,
  };
  return [{ path, binds: rename ? context.ident(lastChild(rename)) : ident, typeOnly: true }];
}
