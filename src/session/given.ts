import type { Analysis } from "../driver";
import type { Given } from "../machine/state/given";
import { splitFiles } from "../syntax/source-map";
import type { RunOptions } from "./snapshot";

/** All that a run knows of the world. Its disk holds the package's files, and nothing for a lone file. */
export function givenTo({ program, lines, entry, crates }: Analysis, options: RunOptions): Given {
  const { args = [], env = {}, seed = 0, hashSeed, fileName } = options;
  const name = program?.crate.info.name ?? "main";
  const unit = crates.findLast((built) => built.program === program)?.unit;
  // Cargo gives the crate's name to the compiler alone.
  const cargos = Object.entries(unit?.environment ?? {}).filter(([name]) => name !== "CARGO_CRATE_NAME");
  // A member of a workspace has its tests run in its own folder.
  const isTest = unit?.test || unit?.tokens;
  return {
    args: [lines.isPackage ? `target/debug/${name}` : name, ...args],
    variables: Object.entries({ ...Object.fromEntries(cargos), ...env }).flat(),
    folder: [(isTest && unit.environment?.CARGO_MANIFEST_DIR) || "/package"],
    files: lines.isPackage ? Object.entries(splitFiles(lines.source)).flat() : [],
    thread: [entry?.thread ?? "main"],
    fileName: fileName === undefined ? [] : [fileName],
    seed: [String(seed)],
    hashSeed: hashSeed === undefined ? [] : [String(hashSeed)],
  };
}
