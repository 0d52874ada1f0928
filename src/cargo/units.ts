/** Which crates a source holds, and which of them a command builds. */
import type { Edition, LintLevel } from "../syntax/ast";
import type { SourceFile, SourceMap } from "../syntax/source-map";
import type { TokenTree } from "../syntax/tokens";
import { PLANNER } from "./planner/part";

export interface BuildOptions {
  edition: Edition;
  /** Builds the tests in place of the program, as `rustc --test` and `cargo test` do. */
  test?: boolean;
  /** A lone file is a library, and needs no `main`. */
  lib?: boolean;
  /** Builds the program and its tests, as `cargo check --all-targets` does. A lone file may then have only tests. */
  allTargets?: boolean;
  /** The binary or example of a package to run. */
  bin?: string;
  /** Builds this file and its modules alone, as rustc does, whatever else is in the package. */
  root?: string;
}

/** One run of the compiler. A library is two units when it is built both for its own tests and for others' use. */
export interface Unit {
  name: string;
  target: "lib" | "bin" | "test" | "example";
  root: SourceFile;
  edition: Edition;
  /** Built with `cfg(test)`, to run its tests. */
  test: boolean;
  features: string[];
  /** The libraries that it may name. */
  dependencies: Map<string, Unit>;
  /** The crates that its manifest takes from a registry. Absent for a lone file, which may mean any. */
  outside?: Set<string>;
  /** It belongs to a path dependency, and not to the package itself. */
  isDependency?: boolean;
  /** Unmet `Send` and `Sync` bounds are passed over, to show what they protect against. */
  trustsThreads?: boolean;
  lints?: [name: string, level: LintLevel][];
  hasDocTests?: boolean;
  /** For a library: the build of its own tests, which has the dependencies that its doc tests have. */
  forTests?: Unit;
  /** For a doc test: its code, which is not that of its root file. */
  tokens?: () => TokenTree[];
  /** What `env!` finds. */
  environment?: Record<string, string>;
  /** It is a library if it has tests and no `main`. */
  mayHaveOnlyTests?: boolean;
}

/** The root of a crate that is built without cargo. */
function loneRoot(map: SourceMap, { root }: BuildOptions): SourceFile | undefined {
  if (!map.isPackage) return map.files[0];
  if (root !== undefined) return map.fileNamed(root);
  return map.fileNamed("Cargo.toml") ? undefined : (map.fileNamed("main.rs") ?? map.fileNamed("lib.rs"));
}

/** Each unit comes after those that it depends on. Throws `BadPackage`. */
export function unitsOf(map: SourceMap, options: BuildOptions): Unit[] {
  const root = loneRoot(map, options);
  if (!root) return PLANNER.get().packageUnits(map, options);
  const { edition, test = false, lib = root.path === "lib.rs", allTargets } = options;
  const target = lib ? "lib" : "bin";
  const unit: Unit = { name: "main", target, root, edition, test, features: [], dependencies: new Map() };
  return allTargets ? [false, true].map((test) => ({ ...unit, test, mayHaveOnlyTests: true })) : [unit];
}
