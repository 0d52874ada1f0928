/** Programs such as students write, and the edits that they go through. */
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** KRUST_HOMEWORK names another folder like this one, to see that a gain is not these programs' alone. */
const FOLDER = process.env.KRUST_HOMEWORK ?? join(import.meta.dirname, "../programs/homework");

function versionsOf(name, edits) {
  const versions = [readFileSync(join(FOLDER, name), "utf8")];
  for (const [before, after] of edits) {
    if (!versions.at(-1).includes(before)) throw new Error(`${name} does not contain ${before}`);
    versions.push(versions.at(-1).replace(before, () => after));
  }
  return versions;
}

const edits = JSON.parse(readFileSync(join(FOLDER, "edits.json"), "utf8"));
const programs = Object.entries(edits).map(([name, changes]) => versionsOf(name, changes));

/** Each pass has every program once: first as it was written, and then after each of its edits. */
export const [WARMING_PASS, ...TIMED_PASSES] = programs[0].map((_, pass) => programs.map((versions) => versions[pass]));
