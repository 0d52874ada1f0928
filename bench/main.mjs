/** Measures the built product and prints a Markdown table. Arguments choose among the groups; by default, all. */
import { cpus } from "node:os";
import { againstCargo } from "./rows/cargo.mjs";
import { coldStart } from "./rows/cold.mjs";
import { againstPython } from "./rows/python.mjs";
import { againstRustc } from "./rows/rustc.mjs";
import { scaling } from "./rows/scaling.mjs";
import { schedules } from "./rows/schedules.mjs";
import { stepping } from "./rows/stepping.mjs";

const GROUPS = {
  rustc: againstRustc,
  cargo: againstCargo,
  cold: coldStart,
  python: againstPython,
  // Playwright is large, and would weigh on the other groups.
  download: async () => (await import("./rows/download.mjs")).download(),
  typing: async () => (await import("./rows/typing.mjs")).typing(),
  stepping,
  scaling,
  schedules,
};

function print({ what, measured = "", result, target = "", holds }) {
  const verdict = holds === undefined ? "" : holds ? "yes" : "**no**";
  console.log(`| ${[what, measured, result, target, verdict].join(" | ")} |`);
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown !== undefined) {
  console.error(`There is no group named ${unknown}. The groups are ${Object.keys(GROUPS).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}\n`);
console.log("| What | Measured | Result | Target | Holds |\n| --- | --- | --- | --- | --- |");
for (const name of chosen) {
  try {
    (await GROUPS[name]()).forEach(print);
  } catch (error) {
    const why = error.code === "ENOENT" ? `${error.path} was not found` : error.message.split("\n")[0];
    print({ what: name, result: `not measured: ${why}` });
    process.exitCode = 1;
  }
}
