/** Modules, written in place or in files of their own. */
import type { Item, ItemBase } from "../ast";
import type { Context } from "../context";
import { MAX_MODULE_FILES } from "../limits";
import { fileOf, placeOfInlineModule, placeOfModuleFile } from "../module-files";
import { pastLimit, unsupported } from "../problem";
import { readFile } from "../read-file";
import type { Span } from "../span";
import { child, need, type Node } from "../tree";
import { innerAttributes, type Attributes } from "./attributes";
import { lowerItems } from "./items";

/** Moves the context into the module, and gives its contents with the text that they fill. */
function enter(context: Context, node: Node, name: string, base: ItemBase): { nodes: Node[]; extent: Span } {
  const { crate, place } = context;
  const { span } = base;
  const path = base.attributes.find((attribute) => attribute.name === "path")?.value;
  const list = child(node, "ItemList");
  if (list) {
    context.place = placeOfInlineModule(place, name, path);
    return { nodes: list.children, extent: span };
  }
  if (!crate.map.isPackage) unsupported("modules in other files, unless the whole package is opened", span);
  if (++crate.filesRead > MAX_MODULE_FILES) pastLimit(`a crate of more than ${MAX_MODULE_FILES} files`, span);
  context.place = placeOfModuleFile(crate.map, place, { name, path, span });
  const file = fileOf(context.place);
  const extent = { from: file.from, to: file.to };
  // The lint levels around the declaration hold in the file too.
  const around = crate.lintLevels.filter((entry) => entry.span.from <= span.from && span.to <= entry.span.to);
  crate.lintLevels.push(...around.map((entry) => ({ ...entry, span: extent })));
  return { nodes: readFile(crate, file).nodes, extent };
}

export function lowerModule(context: Context, node: Node, base: ItemBase, outer: Attributes): Item[] {
  const ident = context.ident(need(node, "Identifier"));
  const { macros, modulePath, place } = context;
  const { nodes, extent } = enter(context, node, ident.name, base);
  const inner = innerAttributes(context, nodes, extent);
  context.modulePath = [...modulePath, ident.name];
  const items = inner ? lowerItems(context, nodes, "module") : [];
  Object.assign(context, { modulePath, place });
  if (!inner) return [];
  const attributes = [...outer.list, ...inner.list];
  if (!attributes.some(({ name }) => name === "macro_use" || name === "macro_escape")) context.macros = macros;
  return [{ kind: "mod", ...base, attributes, ident, items, extent }];
}
