/** Compares the built library with rustc on generated programs, and prints each disagreement, shrunk. */
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { compare, shrink } from "./compare.mjs";
import { generate, sourceOf } from "./generate.mjs";
import { generatePair } from "./pairs.mjs";

const BATCH = 250;

const { values: flags } = parseArgs({
  options: {
    count: { type: "string", default: "10000" },
    seed: { type: "string", default: String(Date.now() % 1e9) },
    library: { type: "string", default: "dist/index.js" },
    show: { type: "string", default: "10" },
    pairs: { type: "boolean" },
    "check-only": { type: "boolean" },
  },
});
const library = await import(pathToFileURL(flags.library).href);
const [first, count] = [Number(flags.seed), Number(flags.count)];
const tally = { programs: 0, rejected: 0, invalid: 0, verdict: 0, errors: 0, run: 0, crash: 0 };
let shown = 0;

for (let start = 0; start < count; start += BATCH) {
  const edition = (start / BATCH) % 2 === 0 ? 2024 : 2021;
  const programs = Array.from({ length: Math.min(BATCH, count - start) }, (_, index) =>
    (flags.pairs ? generatePair : generate)(first + start + index),
  );
  for (const [index, result] of compare(library, programs, edition, { runs: !flags["check-only"] }).entries()) {
    tally[result.invalid ? "invalid" : "programs"]++;
    if (result.rejected) tally.rejected++;
    if (result.invalid) console.log(`seed ${first + start + index} has other errors: ${result.invalid}`);
    if (!result.difference) continue;
    tally[result.difference.kind]++;
    console.log(
      `seed ${first + start + index}, edition ${edition}, ${result.difference.kind}: ${result.difference.detail}`,
    );
    if (shown++ >= Number(flags.show)) continue;
    const { program, difference } = shrink(library, programs[index], edition, result.difference);
    console.log(`// Shrunk: ${difference.detail}`);
    console.log(sourceOf(program));
  }
}
console.log(
  `seeds from ${first}: ${tally.programs} programs, ${tally.rejected} rejected by rustc, ${tally.invalid} set aside`,
);
console.log(
  `disagreements: ${tally.verdict} verdicts, ${tally.errors} codes or lines, ${tally.run} runs, ${tally.crash} crashes`,
);
process.exitCode = shown > 0 ? 1 : 0;
