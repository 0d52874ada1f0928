/** Runs a program's tests a few at a time, so that the page can show each result soon, and lose interest. */
import { type Analysis, docTestsOf, type TestCase, testsOf } from "../driver";
import { analyseSource, rangeOf } from "../session/launch";
import { runTest } from "../session/testing";
import type { Job, ListedTest, TestProgress } from "./protocol";

const SLICE_MS = 100;
const STEPS_EACH = 50_000_000;
const MOST_OUTPUT = 2000;

let latest: { key: string; analysis: Analysis; cases: TestCase[]; tests: ListedTest[] } | undefined;

function list(analysis: Analysis, cases: TestCase[]): ListedTest[] {
  const counts = new Map<string, number>();
  for (const { name } of cases) counts.set(name, (counts.get(name) ?? 0) + 1);
  return cases.map(({ name, target, span }) => {
    const id = counts.get(name) === 1 ? name : `${target} ${name}`;
    return { id, name, target, at: rangeOf(analysis.lines, span) };
  });
}

/** A program with only borrow errors has tests to step through, but no results. */
export function runTests({ program, from, doc, includeIgnored }: Job & { name: "tests" }): TestProgress {
  const key = JSON.stringify([program, doc]);
  if (latest?.key !== key) {
    const analysis = analyseSource(program.source, program.options);
    const cases = analysis.program ? [...testsOf(analysis), ...(doc ? docTestsOf(analysis) : [])] : [];
    latest = { key, analysis, cases, tests: list(analysis, cases) };
  }
  const { analysis, cases, tests } = latest;
  const compiles = analysis.report.verdict === "accepted";
  const options = { ...program.options, includeIgnored, maxSteps: STEPS_EACH };
  const results: TestProgress["results"] = [];
  const deadline = performance.now() + SLICE_MS;
  while (compiles && from + results.length < cases.length && performance.now() < deadline) {
    const { outcome, message, at } = runTest(analysis, cases[from + results.length], options);
    results.push({ outcome, message: message?.slice(0, MOST_OUTPUT), at });
  }
  return { tests, compiles, results };
}
