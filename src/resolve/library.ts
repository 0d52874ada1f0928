/** The standard library's definitions, built once and shared by every program. */
import { STD_SOURCES } from "../std";
import { parseCrate } from "../syntax";
import type * as ast from "../syntax/ast";
import { type Span, NO_SPAN, LineMap } from "../syntax/span";
import { CrateDefs } from "./crate";
import type { AdtDef, ItemDef, TraitDef } from "./defs";

let library: CrateDefs | undefined;

const origins = new WeakMap<ast.Item, string>();

function noteOrigin(items: ast.Item[], file: string): void {
  for (const item of items) {
    origins.set(item, file);
    if ("items" in item) noteOrigin(item.items, file);
  }
}

/** The file and line of a span within one of the library's items. */
export function libraryLocation(def: ItemDef, span: Span): string {
  const file = origins.get(def.item);
  return file ? `std/${file}.rs:${new LineMap(STD_SOURCES[file]).lineOf(span.from)}` : `std: ${def.name}`;
}

function parseFile(name: string, source: string): ast.Item[] {
  const { crate, problems } = parseCrate(source, { edition: 2024, library: true });
  const [first] = problems;
  if (first) throw new Error(`std/${name}.rs:${new LineMap(source).lineOf(first.span.from)}: ${first.kind}`);
  noteOrigin(crate.items, name);
  return crate.items;
}

export function standardLibrary(): CrateDefs {
  if (library) return library;
  const modules = new Map<string, ast.Item[]>();
  for (const [file, source] of Object.entries(STD_SOURCES)) {
    const [name] = file.split("/");
    modules.set(name, [...(modules.get(name) ?? []), ...parseFile(file, source)]);
  }
  const items = [...modules].flatMap(([name, inner]): ast.Item[] => {
    if (name === "root") return inner;
    const ident = { name, span: NO_SPAN };
    return [{ kind: "mod", ident, items: inner, visibility: "public", attributes: [], span: NO_SPAN }];
  });
  return (library = new CrateDefs(items));
}

export function langItem(name: string): ItemDef {
  const def = standardLibrary().langItems.get(name);
  if (!def) throw new Error(`the standard library has no #[lang = "${name}"]`);
  return def;
}

export function langTrait(name: string): TraitDef {
  return langItem(name) as TraitDef;
}

export function langAdt(name: string): AdtDef {
  return langItem(name) as AdtDef;
}
