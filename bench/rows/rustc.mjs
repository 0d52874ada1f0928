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

/** The sides take turns: one of rustc's passes, then two fresh processes of ours that each make all the passes. */
function inTurns(theirTask, ...tasks) {
  const ours = tasks.map((task) => [ourSitting(task)]);
  const theirs = [];
  for (const pass of TIMED_PASSES) {
    theirs.push(...pass.map(theirTask));
    tasks.forEach((task, index) => ours[index].push(ourSitting(task), ourSitting(task)));
  }
  for (const sitting of ours.flat()) {
    sitting.forEach(({ answer }, index) => expectSame("the answer", answer, theirs[index].answer));
  }
  return [theirs, ...ours];
}

/** Our time and theirs, over the first `count` texts. */
function timesOf(sittings, theirs, count = theirs.length) {
  return [median(sittings.map((sitting) => meanTime(sitting.slice(0, count)))), meanTime(theirs.slice(0, count))];
}

function checking(theirTask) {
  const [theirs, edited, afresh, warned] = inTurns(theirTask, "check", "afresh", "warnings");
  return [
    fasterRow("`check` after an edit, against `rustc --emit=metadata`", ...timesOf(edited, theirs), 8),
    fasterRow("… after the first edit alone", ...timesOf(edited, theirs, TIMED_PASSES[0].length)),
    fasterRow("… when each edit also adds an item, so that no body is reused", ...timesOf(afresh, theirs)),
    fasterRow("… with the warnings read", ...timesOf(warned, theirs)),
  ];
}

function running(theirTask) {
  const [theirs, ours] = inTurns(theirTask, "run");
  return [
    fasterRow("`check` and `run` after an edit, against rustc and the binary", ...timesOf(ours, theirs), 12),
    fasterRow("… after the first edit alone", ...timesOf(ours, theirs, TIMED_PASSES[0].length)),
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
    return [...checking(theirCheck), ...running(theirRun)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
