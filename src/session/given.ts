import type { Analysis } from "../driver";
import type { Given } from "../machine/state/given";
import { splitFiles } from "../syntax/source-map";
import type { RunOptions } from "./snapshot";

/** All that a run knows of the world. Its disk holds the package's files, and nothing for a lone file. */
export function givenTo({ program, lines, entry }: Analysis, options: RunOptions): Given {
  const { args = [], env = {}, seed = 0, hashSeed, fileName } = options;
  const name = program?.crate.info.name ?? "main";
  return {
    args: [lines.isPackage ? `target/debug/${name}` : name, ...args],
    variables: Object.entries(env).flat(),
    files: lines.isPackage ? Object.entries(splitFiles(lines.source)).flat() : [],
    thread: [entry?.thread ?? "main"],
    fileName: fileName === undefined ? [] : [fileName],
    seed: [String(seed)],
    hashSeed: hashSeed === undefined ? [] : [String(hashSeed)],
  };
}
