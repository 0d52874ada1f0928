/** The standard library's definitions, built once and shared by every program. */
import type * as ast from "../syntax/ast";
import type { PackedFiles } from "../syntax/packed/format";
import { Unpacker } from "../syntax/packed/unpack";
import { type Span, NO_SPAN } from "../syntax/span";
import { ANNEX } from "./annex/part";
import { CrateDefs } from "./crate";
import type { AdtDef, ItemDef, Scope, TraitDef } from "./defs";
import packedStd, { annexNames } from "virtual:packed-std";

let library: CrateDefs | undefined;
let hasAnnex = false;

/** Each file's items. The files of a folder form one module. */
const files = new Map<string, ast.Item[]>();

/** An item's file under src/std, and its index among the items at each level of that file. */
export interface LibraryPlace {
  file: string;
  indices: number[];
}

function indicesOf(items: ast.Item[], wanted: ast.Item): number[] | undefined {
  for (const [index, item] of items.entries()) {
    const below = item === wanted ? [] : "items" in item ? indicesOf(item.items, wanted) : undefined;
    if (below) return [index, ...below];
  }
  return undefined;
}

export function libraryPlaceOf(def: ItemDef): LibraryPlace | undefined {
  for (const [file, items] of files) {
    const indices = indicesOf(items, def.item);
    if (indices) return { file: `${file}.rs`, indices };
  }
  return undefined;
}

/** The file and line of a span within one of the library's items. A packed span holds a line and not an offset. */
export function libraryLocation(def: ItemDef, span: Span): string {
  const file = libraryPlaceOf(def)?.file;
  return file && span.from > 0 ? `std/${file}:${span.from}` : `std: ${def.name}`;
}

/** The items of each module, by its name. */
function modulesOf(packed: PackedFiles): Map<string, ast.Item[]> {
  const unpacker = new Unpacker(packed);
  const modules = new Map<string, ast.Item[]>();
  for (const file of Object.keys(packed.files)) {
    const [name] = file.split("/");
    const items = unpacker.itemsOf(file);
    files.set(file, items);
    modules.set(name, [...(modules.get(name) ?? []), ...items]);
  }
  return modules;
}

function moduleNamed({ root }: CrateDefs, name: string): Scope | undefined {
  return name === "root" ? root : (root.types.get(name)?.def as Scope | undefined);
}

function moduleItem(name: string, items: ast.Item[]): ast.Item {
  const ident = { name, span: NO_SPAN };
  return { kind: "mod", ident, items, visibility: "public", attributes: [], span: NO_SPAN, extent: NO_SPAN };
}

function addFiles(crate: CrateDefs, packed: PackedFiles): void {
  for (const [name, items] of modulesOf(packed)) {
    const module = moduleNamed(crate, name);
    crate.extend(module ? items : [moduleItem(name, items)], module);
  }
}

function withoutAnnex(): CrateDefs {
  const crate = new CrateDefs([]);
  addFiles(crate, packedStd);
  for (const [name, added] of Object.entries(annexNames)) (moduleNamed(crate, name) as Scope).awaited = added;
  return crate;
}

export function standardLibrary(): CrateDefs {
  library ??= withoutAnnex();
  if (ANNEX.loaded && !hasAnnex) {
    hasAnnex = true;
    for (const scope of library.scopes) scope.awaited = undefined;
    addFiles(library, ANNEX.loaded.default);
  }
  return library;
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
