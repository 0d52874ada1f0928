#!/usr/bin/env node
// Measures KRust's fixes with rustc as the judge. Needs `npm run build`, and `rustc` on the PATH.
//
//   node conformance/fixes.mjs [--edition 2021] [--diffs] [--runs] [--min PERCENT] [--library FILE] FILE_OR_FOLDER...
//
// It takes the programs that rustc rejects for borrow errors or missing lifetimes alone. One is mended when applying
// the first fix, again and again, ends in a program that rustc accepts. Every fix that is offered on the way must leave
// rustc fewer errors, and none of a new code. With --runs, a fix that says what the program then prints is built and run.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { structuredPatch } from "diff";

const MOST_ROUNDS = 12;
const BORROW_CODE = /^E0(106|309|31[01]|373|38[124]|499|50[0-35-9]|51[05]|52[14]|59[467]|621|700|71[236])$/;
const UNCODED_BORROW_ERROR = /lifetime may not live long enough|captured variable cannot escape/;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    edition: { type: "string", default: "2024" },
    library: { type: "string", default: "dist/index.js" },
    diffs: { type: "boolean" },
    runs: { type: "boolean" },
    min: { type: "string", default: "80" },
  },
});
const { check } = await import(pathToFileURL(resolve(flags.library)).href);
const scratch = mkdtempSync(join(tmpdir(), "krust-fixes-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const judged = new Map();

/** The code of each error that rustc reports, or its message if it has none. */
function rustcErrors(source) {
  if (judged.has(source)) return judged.get(source);
  const options = ["--edition", flags.edition, "--emit=metadata", "--error-format=json", "--out-dir", scratch];
  const { stderr, error } = spawnSync("rustc", [...options, "-"], { input: source, encoding: "utf8" });
  if (error) throw error;
  const messages = stderr.split("\n").flatMap((line) => (line.startsWith("{") ? [JSON.parse(line)] : []));
  const errors = messages.filter(({ level, message }) => level === "error" && !message.startsWith("aborting"));
  const names = errors.map(({ code, message }) => code?.code ?? message);
  judged.set(source, names);
  return names;
}

function isBorrowError(name) {
  return BORROW_CODE.test(name) || UNCODED_BORROW_ERROR.test(name);
}

/** What is wrong with a fix, if anything is. */
function complaintAbout(source, fix) {
  const [before, after] = [rustcErrors(source), rustcErrors(fix.source)];
  const count = (errors, name) => errors.filter((each) => each === name).length;
  const added = after.find((name) => count(after, name) > count(before, name));
  if (added) return `brings ${added}`;
  if (after.length >= before.length) return "removes no error";
  const isWhole = flags.runs && fix.run?.outcome === "finished" && !fix.run.isCut;
  return isWhole && outputOf(fix.source) !== fix.run.stdout ? "prints something else than is shown" : undefined;
}

function outputOf(source) {
  const program = join(scratch, "fixed");
  spawnSync("rustc", ["--edition", flags.edition, "-o", program, "-"], { input: source });
  return spawnSync(program, { encoding: "utf8", timeout: 5000 }).stdout;
}

function printDiff(source, { title, source: fixed }) {
  console.log(`  ${title}`);
  const { hunks } = structuredPatch("", "", source, fixed, "", "", { context: 0 });
  for (const line of hunks.flatMap(({ lines }) => lines)) console.log(`    ${line}`);
}

function mend(file, original, totals) {
  let source = original;
  for (let round = 0; round < MOST_ROUNDS && rustcErrors(source).length > 0; round++) {
    const started = performance.now();
    const { diagnostics } = check(source, { edition: Number(flags.edition) });
    const fixes = diagnostics.flatMap((diagnostic) => diagnostic.fixes);
    totals.slowest = Math.max(totals.slowest, performance.now() - started);
    totals.offered += fixes.length;
    for (const fix of fixes) {
      if (flags.diffs) printDiff(source, fix);
      const complaint = complaintAbout(source, fix);
      if (!complaint) continue;
      totals.bad++;
      console.log(`bad fix: ${file}: "${fix.title}" ${complaint}`);
    }
    if (fixes.length === 0) break;
    source = fixes[0].source;
  }
  return rustcErrors(source);
}

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true }).filter((name) => name.endsWith(".rs"));
  return names.sort().map((name) => join(path, name));
}

const totals = { programs: 0, mended: 0, offered: 0, bad: 0, slowest: 0 };
for (const file of positionals.flatMap(filesIn)) {
  const source = readFileSync(file, "utf8");
  const errors = rustcErrors(source);
  if (errors.length === 0 || !errors.every(isBorrowError)) continue;
  totals.programs++;
  if (flags.diffs) console.log(`${file}: ${errors.join(", ")}`);
  try {
    const left = mend(file, source, totals);
    if (left.length === 0) totals.mended++;
    else console.log(`not mended: ${file}: ${left.join(", ")}`);
  } catch (error) {
    console.log(`crash: ${file}: ${error.stack.split("\n").slice(0, 3).join(" ")}`);
  }
}

const percent = (100 * totals.mended) / totals.programs;
console.log(`${totals.mended} of ${totals.programs} programs mended (${percent.toFixed(1)}%)`);
console.log(`${totals.offered} fixes offered, ${totals.bad} bad; slowest search ${Math.round(totals.slowest)} ms`);
process.exitCode = percent >= Number(flags.min) && totals.bad === 0 ? 0 : 1;
