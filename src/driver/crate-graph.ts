/** Which crates a source holds, and which of them a command builds. */
import type { Edition } from "../syntax/ast";
import type { SourceFile, SourceMap } from "../syntax/source-map";

export interface BuildOptions {
  edition: Edition;
  /** Builds the tests in place of the program, as `rustc --test` and `cargo test` do. */
  test?: boolean;
  /** A lone file is a library, and needs no `main`. */
  lib?: boolean;
  /** Builds the program and its tests, as `cargo check --all-targets` does. A lone file may then have only tests. */
  allTargets?: boolean;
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
  /** It is a library if it has tests and no `main`. */
  mayHaveOnlyTests?: boolean;
}

/** Each unit comes after those that it depends on. */
export function unitsOf(map: SourceMap, { edition, test = false, lib, allTargets }: BuildOptions): Unit[] {
  const [root] = map.files;
  const target = lib ? "lib" : "bin";
  const unit: Unit = { name: "main", target, root, edition, test, features: [], dependencies: new Map() };
  return allTargets ? [false, true].map((test) => ({ ...unit, test, mayHaveOnlyTests: true })) : [unit];
}
