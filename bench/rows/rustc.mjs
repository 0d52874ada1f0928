/** A dozen programs, each edited between checks, against rustc. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { command, expectSame, fasterRow, median, timed } from "../measure.mjs";
import { TIMED_PASSES } from "./homework.mjs";

function ourSitting(task) {
  return JSON.parse(command(process.execPath, join(import.meta.dirname, "sitting.mjs"), task));
}

function meanTime(samples) {
  return samples.reduce((sum, { time }) => sum + time, 0) / samples.length;
}

/** The sides take turns: one of rustc's passes, then a fresh process of ours that makes all the passes. */
function compare(what, task, theirTask, target) {
  const sittings = [ourSitting(task)];
  const theirs = [];
  for (const pass of TIMED_PASSES) {
    theirs.push(...pass.map(theirTask));
    sittings.push(ourSitting(task), ourSitting(task));
  }
  for (const sitting of sittings) {
    sitting.forEach(({ answer }, index) => expectSame("the answer", answer, theirs[index].answer));
  }
  const timesOfFirst = (count) => [
    median(sittings.map((sitting) => meanTime(sitting.slice(0, count)))),
    meanTime(theirs.slice(0, count)),
  ];
  return [
    fasterRow(what, ...timesOfFirst(theirs.length), target),
    fasterRow("… after the first edit alone", ...timesOfFirst(TIMED_PASSES[0].length)),
  ];
}

export function againstRustc() {
  const folder = mkdtempSync(join(tmpdir(), "krust-bench-"));
  const [file, binary] = [join(folder, "main.rs"), join(folder, "main")];
  const rustc = (...flags) => command("rustc", "--edition=2024", "--out-dir", folder, ...flags, file);
  const onFile = (task) => (source) => {
    writeFileSync(file, source);
    return timed(task);
  };
  const theirCheck = onFile(() => {
    rustc("--emit=metadata");
    return "accepted";
  });
  const theirRun = onFile(() => {
    rustc();
    return command(binary);
  });
  try {
    theirRun(TIMED_PASSES[0][0]);
    return [
      ...compare("`check` after an edit, against `rustc --emit=metadata`", "check", theirCheck, 8),
      ...compare("`check` and `run` after an edit, against rustc and the binary", "run", theirRun, 12),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
