/** The crates of a package: those that its manifest lists, and those that cargo finds by their paths. */
import { resolveFilePath } from "../syntax/file-paths";
import { unsupported } from "../syntax/problem";
import type { SourceFile, SourceMap } from "../syntax/source-map";
import { refuse } from "./problems";
import type { Table } from "./table";

export interface Target {
  kind: "lib" | "bin" | "test" | "example";
  name: string;
  root: SourceFile;
  /** `cargo test` runs its tests, and those in its doc comments. */
  isTested: boolean;
  hasDocTests: boolean;
  requiredFeatures: string[];
}

const FOLDERS = { bin: "src/bin", test: "tests", example: "examples" };

/** The path of each crate of a kind that needs no entry in the manifest, by its name. */
function conventionalPaths(paths: string[], kind: Target["kind"], packageName: string): Map<string, string> {
  const found = new Map<string, string>();
  const own = kind === "lib" ? "src/lib.rs" : kind === "bin" ? "src/main.rs" : undefined;
  if (own && paths.includes(own)) found.set(packageName, own);
  if (kind === "lib") return found;
  const pattern = new RegExp(`^${FOLDERS[kind]}/([^/.][^/]*)(/main)?\\.rs$`);
  for (const path of paths) {
    const name = pattern.exec(path)?.[1];
    if (name) found.set(name, path);
  }
  return found;
}

export function targetsOf(map: SourceMap, folder: string, packageName: string, top: Table): Target[] {
  const prefix = folder && `${folder}/`;
  const paths = map.files.flatMap(({ path }) => (path?.startsWith(prefix) ? path.slice(prefix.length) : []));
  const fields = top.table("package");
  const targets: Target[] = [];

  function add(kind: Target["kind"], name: string, path: string, entry?: Table): void {
    const root = map.fileNamed(resolveFilePath(folder, path) ?? "");
    if (!root) refuse("no-target-file", (entry ?? fields).spanOf("path"), kind, name, path);
    if (entry?.flag("proc-macro")) unsupported("procedural macros", entry.spanOf("proc-macro"));
    if (entry?.flag("harness") === false) unsupported("tests without a harness", entry.spanOf("harness"));
    const isTested = entry?.flag("test") ?? kind !== "example";
    const hasDocTests = kind === "lib" && (entry?.flag("doctest") ?? true);
    targets.push({
      kind,
      name,
      root,
      isTested,
      hasDocTests,
      requiredFeatures: entry?.strings("required-features") ?? [],
    });
  }

  for (const kind of ["lib", "bin", "test", "example"] as const) {
    const conventional = conventionalPaths(paths, kind, packageName);
    const entries = kind !== "lib" ? top.tables(kind) : top.has(kind) ? [top.table(kind)] : [];
    for (const entry of entries) {
      const name = entry.string("name") ?? (kind === "lib" ? packageName : entry.missing("name"));
      const usual = kind === "lib" ? "src/lib.rs" : (conventional.get(name) ?? `${FOLDERS[kind]}/${name}.rs`);
      add(kind, name, entry.string("path") ?? usual, entry);
    }
    if (fields.flag(kind === "lib" ? "autolib" : `auto${kind}s`) === false) continue;
    for (const [name, path] of conventional) {
      const isListed = (other: Target) =>
        other.kind === kind && (kind === "lib" || other.name === name || other.root.path === prefix + path);
      if (!targets.some(isListed)) add(kind, name, path);
    }
  }
  if (targets.length === 0) refuse("no-targets", fields.spanOf());

  // The first binary is the one that runs.
  const preferred = fields.string("default-run");
  const rank = ({ kind, name }: Target) => (kind === "lib" ? 0 : kind === "bin" && name === preferred ? 1 : 2);
  return targets.sort((a, b) => rank(a) - rank(b));
}
