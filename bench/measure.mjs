/** What the rows share: clocks, the built product and the programs. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** KRUST_DIST names another build to measure. */
export const DIST = resolve(process.env.KRUST_DIST ?? join(import.meta.dirname, "../dist"));

export const krust = await import(pathToFileURL(join(DIST, "index.js")).href);

export function programPath(name) {
  return join(import.meta.dirname, "programs", name);
}

export function programText(name) {
  return readFileSync(programPath(name), "utf8");
}

/** Runs a command to its end and returns what it printed. Throws if it fails. */
export function command(file, ...args) {
  return execFileSync(file, args, { encoding: "utf8", stdio: "pipe" });
}

let declared = 0;

/** The program with one more item, so that nothing is known of it from an earlier check. */
export function unseen(source) {
  return `${source}\nconst _: u32 = ${declared++};\n`;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** What a task answers, and its time in milliseconds by the wall clock. */
export function timed(task) {
  const start = performance.now();
  const answer = task();
  return { answer, time: performance.now() - start };
}

export function timeOf(task) {
  return timed(task).time;
}

export function warmUp(task, rounds) {
  for (let round = 0; round < rounds; round++) task();
}

/** The median time of each task. They take turns, so that a busy moment slows them alike. */
export function sideBySide(rounds, ...tasks) {
  const samples = Array.from({ length: rounds }, () => tasks.map(timeOf));
  return tasks.map((_, index) => median(samples.map((times) => times[index])));
}

/** A figure means nothing if the work behind it went wrong. */
export function expectSame(what, found, expected) {
  if (found !== expected) throw new Error(`${what} is ${JSON.stringify(found)}, not ${JSON.stringify(expected)}`);
}

export function milliseconds(time) {
  return `${time >= 100 ? Math.round(time) : time.toPrecision(time >= 1 ? 3 : 2)} ms`;
}

/** With no `target`, the row is only a detail of another. */
export function fasterRow(what, ours, theirs, target) {
  return {
    what,
    measured: `${milliseconds(ours)} against ${milliseconds(theirs)}`,
    result: `${(theirs / ours).toFixed(1)}× faster`,
    target: target === undefined ? undefined : `${target}× faster`,
    holds: target === undefined ? undefined : theirs / ours >= target,
  };
}

/** Likewise with no `most`. */
export function ratioRow(what, ours, theirs, most) {
  return {
    what,
    measured: `${milliseconds(ours)} against ${milliseconds(theirs)}`,
    result: `${(ours / theirs).toFixed(2)}×`,
    target: most === undefined ? undefined : `at most ${most}×`,
    holds: most === undefined ? undefined : ours / theirs <= most,
  };
}

export function sizeRow(what, size, most, unit) {
  return { what, result: `${Math.round(size)} ${unit}`, target: `at most ${most} ${unit}`, holds: size <= most };
}
