/** Compares the built library with rustc on the matrices that the arguments name; by default, all. */
import * as library from "../../dist/index.js";
import { differences } from "./compare.mjs";
import { KNOWN, MATRICES } from "./tables.mjs";

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MATRICES)) {
  const found = differences(library, MATRICES[name], 2024);
  const fresh = found.filter(({ source }) => !KNOWN.test(source));
  for (const { kind, detail, source } of fresh) console.log(`// ${kind}: ${detail}\n${source}`);
  console.log(`${name}: ${MATRICES[name].length} programs, ${found.length} differences, ${fresh.length} of them new`);
  if (fresh.length > 0) process.exitCode = 1;
}
