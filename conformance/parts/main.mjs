#!/usr/bin/env node
// Checks that programs get the same answers whichever parts of the core have been fetched. Needs `npm run build:library`.
//
//   node conformance/parts/main.mjs FILE...
//
// A file is a Rust program, or JSON: a list of { name, source, options }.
import { readFileSync } from "node:fs";
import * as whole from "../../dist/index.js";
import { buildWithLazyParts, compareParts } from "./compare.mjs";

const AROUND = 100;

function programsIn(name) {
  const source = readFileSync(name, "utf8");
  return name.endsWith(".json") ? JSON.parse(source) : [{ name, source }];
}

const programs = process.argv.slice(2).flatMap(programsIn);
if (programs.length === 0) {
  console.error("Name some programs: node conformance/parts/main.mjs FILE...");
  process.exit(2);
}

const { differences, judged } = await compareParts(await buildWithLazyParts(), whole, programs);
for (const { name, stage, question, actual = "", expected } of differences) {
  const at = expected.split("").findIndex((character, index) => character !== actual[index]);
  const excerpt = (text) => text.slice(Math.max(0, at - AROUND), at + AROUND);
  console.log(`${name}: ${question}, ${stage}\n  got      ${excerpt(actual)}\n  expected ${excerpt(expected)}`);
}
for (const [stage, names] of Object.entries(judged)) console.log(`${names.length} verdicts ${stage}`);
console.log(`${programs.length} programs, ${differences.length} differences`);
process.exitCode = differences.length > 0 ? 1 : 0;
