/** Finds the file behind `mod name;`, and reads each file once. */
import { fail, SyntaxFailure } from "./errors";
import { folderOf, resolveFilePath } from "./file-paths";
import { lex } from "./lexer";
import { MAX_SOURCE_LENGTH } from "./limits";
import { unquote } from "./literals";
import { pastLimit } from "./problem";
import type { SourceFile, SourceMap } from "./source-map";
import type { Span } from "./span";
import { is, isGroup, isName, nameOf, type TokenTree } from "./tokens";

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

export function tokensOf({ source, lexed }: SourceMap, file: SourceFile): TokenTree[] {
  const { from, to } = file;
  if (to - from > MAX_SOURCE_LENGTH) pastLimit("a program larger than 1 MB", { from, to: from });
  const trees = lexed.get(file) ?? lex(source.slice(0, to), from);
  lexed.set(file, trees);
  return trees;
}

/** A module's tokens, and after them those of the files below it. It runs before lowering, and leaves errors to that. */
export function withModuleFiles(
  map: SourceMap,
  top: TokenTree[],
  root: ModulePlace,
  turnsOff: (attribute: TokenTree) => boolean,
): TokenTree[] {
  if (!map.isPackage) return top;
  const files = new Map([[fileOf(root), top]]);
  function search(trees: TokenTree[], place: ModulePlace): void {
    let path: string | undefined;
    let isOff = false;
    for (const [at, tree] of trees.entries()) {
      if (is(tree, ";") || isGroup(tree, "{")) [isOff, path] = [false, undefined];
      isOff ||= is(trees[at - 1], "#") && turnsOff(tree);
      const value = isGroup(tree, "[") && is(tree.trees[0], "path") ? tree.trees[2] : undefined;
      if (value?.kind === "string") path = unquote(value).value;
      if (isOff || !is(tree, "mod") || !isName(trees[at + 1])) continue;
      const [name, body] = [nameOf(trees[at + 1]), trees[at + 2]];
      try {
        if (isGroup(body, "{")) search(body.trees, placeOfInlineModule(place, name, path));
        else follow(placeOfModuleFile(map, place, { name, path, span: tree.span }));
      } catch (error) {
        if (!(error instanceof SyntaxFailure)) throw error;
      }
    }
  }
  function follow(place: ModulePlace): void {
    if (files.has(fileOf(place))) return;
    const trees = tokensOf(map, fileOf(place));
    files.set(fileOf(place), trees);
    search(trees, place);
  }
  search(top, root);
  return [...files.values()].flat();
}
