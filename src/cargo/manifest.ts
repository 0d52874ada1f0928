/** What a `Cargo.toml` says of its package. */
import type { Edition, LintLevel } from "../syntax/ast";
import { resolveFilePath } from "../syntax/file-paths";
import { unsupported } from "../syntax/problem";
import type { SourceMap } from "../syntax/source-map";
import type { Span } from "../syntax/span";
import { refuse } from "./problems";
import type { Table } from "./table";
import { type Target, targetsOf } from "./targets";

export interface Dependency {
  /** The key in the manifest, and the package that it stands for. They differ when it is renamed. */
  key: string;
  package: string;
  /** Absent for a crate from a registry or a repository. */
  folder?: string;
  /** Only tests and examples may use it. */
  isDev: boolean;
  isOptional: boolean;
  features: string[];
  span: Span;
}

export interface Manifest {
  name: string;
  version: string;
  authors: string[];
  description: string;
  folder: string;
  edition: Edition;
  targets: Target[];
  dependencies: Dependency[];
  /** What `[lints.rust]` sets. */
  lints: [name: string, level: LintLevel][];
  /** What each feature turns on. */
  features: Map<string, string[]>;
  span: Span;
}

export function crateNameOf(name: string): string {
  return name.replaceAll("-", "_");
}

function editionOf(fields: Table): Edition {
  const edition = fields.string("edition") ?? "2015";
  const isKnown = ["2015", "2018", "2021", "2024"].includes(edition);
  return isKnown ? (Number(edition) as Edition) : fields.wrong("edition", 'a year, such as "2024"');
}

function lintsOf(lints: Table): Manifest["lints"] {
  return lints.keys.map((name) => {
    const level = lints.holdsTable(name) ? lints.table(name).string("level") : lints.string(name);
    const known = (["allow", "warn", "deny", "forbid"] as const).find((each) => each === level);
    return [crateNameOf(name), known ?? lints.wrong(name, '"allow", "warn", "deny" or "forbid"')];
  });
}

function dependenciesOf(list: Table, isDev: boolean, folder: string, workspace: Table): Dependency[] {
  return list.keys.map((key) => {
    const span = list.spanOf(key);
    const plain = { key, package: key, isDev, isOptional: false, features: [], span };
    if (!list.holdsTable(key)) {
      const isOldRand = key === "rand" && /^\D*0\.[0-7]\b/.test(list.string(key) ?? "");
      if (isOldRand) unsupported("`rand` before version 0.8", span);
      list.string(key);
      return plain;
    }
    const own = list.table(key);
    const shared = workspace.table("dependencies");
    const isShared = own.flag("workspace") === true;
    if (isShared && !shared.has(key)) shared.missing(key);
    const entry = isShared && shared.holdsTable(key) ? shared.table(key) : own;
    const path = entry.string("path");
    const usesDefaults = entry.flag("default-features") ?? true;
    return {
      ...plain,
      package: entry.string("package") ?? key,
      folder:
        path && (resolveFilePath(isShared ? "" : folder, path) ?? refuse("dependency-leaves-package", span, key, path)),
      isOptional: own.flag("optional") ?? false,
      features: [...entry.strings("features"), ...own.strings("features"), ...(usesDefaults ? ["default"] : [])],
    };
  });
}

/** `workspace` is the table of that name in the manifest at the root, from which a member may take values. */
export function readManifest(map: SourceMap, folder: string, top: Table, workspace: Table): Manifest {
  if (!top.has("package")) top.missing("package");
  const own = top.table("package");
  const holderOf = (key: string) => (own.holdsTable(key) ? workspace.table("package") : own);
  const name = own.string("name") ?? own.missing("name");
  if (!/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(name)) refuse("bad-package-name", own.spanOf("name"), name);
  const hasBuildScript = own.has("build") || map.fileNamed(folder ? `${folder}/build.rs` : "build.rs");
  if (hasBuildScript && !own.is("build", false)) unsupported("build scripts", own.spanOf("build"));
  for (const profile of ["dev", "test"].map((each) => top.table("profile").table(each))) {
    const check = ["overflow-checks", "debug-assertions"].find((key) => profile.flag(key) === false);
    if (check) unsupported(`a build without \`${check}\``, profile.spanOf(check));
  }
  const features = top.table("features");
  const platforms = top.table("target");
  const lists = [top, ...platforms.keys.map((key) => platforms.table(key))];
  return {
    name,
    version: holderOf("version").string("version") ?? "0.0.0",
    authors: holderOf("authors").strings("authors"),
    description: holderOf("description").string("description") ?? "",
    folder,
    edition: editionOf(holderOf("edition")),
    targets: targetsOf(map, folder, name, top),
    dependencies: lists.flatMap((list) => [
      ...dependenciesOf(list.table("dependencies"), false, folder, workspace),
      ...dependenciesOf(list.table("dev-dependencies"), true, folder, workspace),
    ]),
    lints: lintsOf((top.table("lints").flag("workspace") ? workspace : top).table("lints").table("rust")),
    features: new Map(features.keys.map((key) => [key, features.strings(key)])),
    span: own.spanOf("name"),
  };
}
