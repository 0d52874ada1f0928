/** `use` and `extern crate`. */
import { type Import, MACRO_HOME, type Path, type PathSegment } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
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
  return lowerUseTree(context, tree, root).filter((leaf) => {
    if (!importsOnlyMacro(context, leaf)) return true;
    context.macroImports.push({ leaf, depth: context.modulePath.length - 1 });
    return false;
  });
}

/** A macro is in no module but the crate's root, where `#[macro_export]` puts it, unless a `use` passes it on. */
export function checkMacroImports(context: Context): void {
  const { macroImports, crate } = context;
  for (const { leaf, depth } of macroImports) {
    const prefix = leaf.path.segments.map(({ ident }) => ident.name);
    const name = prefix.pop() as string;
    const { definitions, exported, imported } = crate.survey();
    if (prefix.length === 0 || !definitions.has(name) || prefix[0].startsWith(MACRO_HOME)) continue;
    if (["std", "core", "alloc"].includes(prefix[0]) || crate.externs.has(prefix[0]) || imported.has(prefix[0]))
      continue;
    const climbs = prefix.filter((segment) => segment === "super").length;
    const isRoot = prefix.every((segment) => PATH_KEYWORDS.has(segment)) && (prefix[0] === "crate" || climbs >= depth);
    const isPassedOn =
      macroImports.some((other) => other.leaf !== leaf && other.leaf.binds?.name === name) ||
      (exported.has(name) && /\bpub\b[^;{]*\buse\b[^;]*\*/.test(crate.map.source));
    if (!isPassedOn && !(isRoot && exported.has(name)))
      context.report("macro-not-in-module", leaf.path.span, name, exported.has(name));
  }
}

/** A macro may put a type's path where only a module's can stand. */
export function withoutArguments(context: Context, path: Path): Path {
  const args = path.segments.find((segment) => segment.args)?.args;
  if (args) context.report("arguments-in-module-path", args.span);
  return path;
}

/** `crate` and `::` can only begin a path, and so can `self` and `super` but after one another. */
function checkContinuation(context: Context, tree: Node, prefix: Path, [first, next]: PathSegment[]): void {
  if (prefix.segments.length === 0) return;
  const name = tree.children[0].type === "::" ? "::" : first?.ident.name;
  const climbs = name === "super" && prefix.segments.every(({ ident }) => ["self", "super"].includes(ident.name));
  if (name === "::" || name === "crate" || (name === "super" && !climbs) || (name === "self" && next))
    context.report("path-starts-again", tree.span, name);
}

function lowerUseTree(context: Context, tree: Node, prefix: Path): Import[] {
  const own = tree.children.filter((part) => NAMES.has(part.type)).flatMap((name) => lowerSegments(context, name));
  const global = prefix.global || tree.children[0].type === "::";
  const path: Path = { segments: [...prefix.segments, ...own], global, span: tree.span };
  const list = child(tree, "UseList");
  checkContinuation(context, tree, prefix, own);
  const branches = list && childrenOf(list, "UseTree");
  // Empty braces import nothing, but what stands before them must be there.
  if (branches?.length === 0 && own.length > 0)
    return [{ path, binds: { name: "_", span: tree.span }, typeOnly: true }];
  if (branches) return branches.flatMap((branch) => lowerUseTree(context, branch, path));
  if (path.segments.length === 0) fail("glob-of-nothing", tree.span);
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
  return type?.kind === "path" ? withoutArguments(context, type.path).segments : [{ ident: context.ident(name) }];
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
