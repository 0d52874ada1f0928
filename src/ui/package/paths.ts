import { resolveFilePath } from "../../syntax/file-paths";

/** A crate's root comes first, then its modules, the tests, other code, the manifest, and data. */
const ORDER = [/^src\/(main|lib)\.rs$/, /^src\//, /^tests\/.*\.rs$/, /\.rs$/, /Cargo\.toml$/, /^/];

/** The paths in the order of their tabs, each with its label. */
export function labelsOf(paths: string[]): Map<string, string> {
  const rank = (path: string): number => ORDER.findIndex((pattern) => pattern.test(path));
  const ordered = paths.toSorted((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));
  const labelOf = (path: string): string => {
    const short = path.replace(/^src\//, "");
    return paths.includes(short) ? path : short;
  };
  return new Map(ordered.map((path) => [path, labelOf(path)]));
}

/** The path that the user means, or why it will not do. A Rust file with no folder goes in `src`. */
export function newPathFor(typed: string, taken: string[]): { path: string } | { problem: string } {
  const written = typed.trim().replaceAll("\\", "/");
  const named = /\.[^./]+$/.test(written) ? written : `${written}.rs`;
  const path = resolveFilePath(/^[^/]*\.rs$/.test(named) ? "src" : "", named);
  if (path === undefined) return { problem: "That path leads out of the package." };
  if (/(^|\/)\.|[\p{Cc}<>:"|?*]/u.test(path)) return { problem: "Give a name such as shapes.rs or tests/areas.rs." };
  const rival = taken.find((other) => `${other}/`.startsWith(`${path}/`) || path.startsWith(`${other}/`));
  return rival === undefined ? { path } : { problem: `There is ${rival} already.` };
}

/** The binaries and examples that cargo finds by their paths, besides `src/main.rs`. */
export function otherProgramsOf(paths: string[]): string[] {
  return paths.flatMap((path) => /^(?:src\/bin|examples)\/([^/]+?)(?:\/main)?\.rs$/.exec(path)?.[1] ?? []);
}
