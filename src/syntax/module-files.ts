/** Finds the file behind `mod name;`, and reads each file once. */
import { fail } from "./errors";
import { folderOf, resolveFilePath } from "./file-paths";
import { lex } from "./lexer";
import { MAX_SOURCE_LENGTH } from "./limits";
import { pastLimit } from "./problem";
import type { SourceFile, SourceMap } from "./source-map";
import type { Span } from "./span";
import type { TokenTree } from "./tokens";

/** Where a module's code is, and where it looks for that of its children. */
export interface ModulePlace {
  /** The files that led here, the crate's root first. */
  files: SourceFile[];
  children: string;
  /** What a `#[path]` is relative to. */
  base: string;
}

/** A crate's root, a `mod.rs` and a file named by `#[path]` keep their children beside them. */
export function placeOfFile(file: SourceFile, outer?: ModulePlace): ModulePlace {
  const folder = folderOf(file.path ?? "");
  return { files: [...(outer?.files ?? []), file], children: folder, base: folder };
}

export function placeOfInlineModule(outer: ModulePlace, name: string, path?: string): ModulePlace {
  const folder = path === undefined ? `${outer.children}/${name}` : `${outer.base}/${path}`;
  return { files: outer.files, children: folder, base: folder };
}

export function placeOfModuleFile(
  map: SourceMap,
  outer: ModulePlace,
  { name, path, span }: { name: string; path?: string; span: Span },
): ModulePlace {
  const candidates = (path === undefined ? [`${name}.rs`, `${name}/mod.rs`] : [path]).map(
    (relative) =>
      resolveFilePath(path === undefined ? outer.children : outer.base, relative) ??
      fail("path-leaves-package", span, relative),
  );
  const [file, second] = candidates.flatMap((candidate) => map.fileNamed(candidate) ?? []);
  if (second) fail("two-module-files", span, name, candidates);
  if (!file) fail(path === undefined ? "no-module-file" : "no-such-file", span, name, candidates);
  if (outer.files.includes(file)) {
    const cycle = [...outer.files.slice(outer.files.indexOf(file)), file].map((each) => each.path ?? "");
    fail("module-cycle", span, cycle);
  }
  const place = placeOfFile(file, outer);
  return path === undefined && file.path === candidates[0] ? { ...place, children: `${place.base}/${name}` } : place;
}

export function fileOf(place: ModulePlace): SourceFile {
  return place.files[place.files.length - 1];
}

const lexed = new WeakMap<SourceFile, TokenTree[]>();

export function tokensOf({ source }: SourceMap, file: SourceFile): TokenTree[] {
  const { from, to } = file;
  if (to - from > MAX_SOURCE_LENGTH) pastLimit("a program larger than 1 MB", { from, to: from });
  const trees = lexed.get(file) ?? lex(source.slice(0, to), from);
  lexed.set(file, trees);
  return trees;
}
