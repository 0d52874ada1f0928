/** Marks one submission, in a process of its own that `krust mark` can stop. The job comes on standard input. */
import { basename } from "node:path";
import type { TestCase } from "../../driver";
import type { SourceRange } from "../../explain/diagnostic";
import { joinSources, type Lesson, type Sources } from "../../link";
import { buildTests, isChosen, runTest } from "../../session";
import { EXIT, UsageError } from "../exit";
import { readSource, readText, sourcesIn } from "../input";
import { linkTo } from "../links";
import { combine } from "../../worker/marking/combine";
import { type Finding, type Job, keyOf } from "../marking/marks";
import { stdout } from "../output";

function tell(finding: Finding): void {
  stdout.write(`${JSON.stringify(finding)}\n`);
}

function mark(sources: Sources, { assignment, options, base }: Job): void {
  const { analysis, tests } = buildTests(joinSources(sources), options);
  const { edition, borrows, stdin = "", seed = null, hashSeed = null } = options;
  const link = ({ file }: SourceRange, fields: Partial<Lesson> = {}) =>
    linkTo(base, sources, file, { edition, borrows, stdin, inputEnded: true, seed, hashSeed, ...fields });
  const { verdict, diagnostics } = analysis.report;
  const [first] = diagnostics;
  const message = first && `${first.file ?? "line"}${first.file ? ":" : " "}${first.line}: ${first.message}`;
  const runs = (test: TestCase) => isChosen(test, options) && (options.includeIgnored || test.ignored === undefined);
  const chosen = tests.filter(runs);
  // The tests of a lone file have no target, even when they are put into a package.
  const named = ({ name, target }: TestCase) => ({ name, target: typeof assignment === "string" ? "" : target });
  tell({ kind: "built", verdict, message, link: first && link(first), tests: chosen.map(named) });
  for (const test of chosen) {
    const { outcome, message, at } = runTest(analysis, test, options);
    const failure = outcome === "passed" ? undefined : link(at, { test: keyOf(test), position: "failure" });
    tell({ kind: "test", test: { ...named(test), outcome, message: message?.slice(0, 2000), link: failure } });
  }
}

export async function execute(): Promise<number> {
  const job = JSON.parse((await readText("-")).text) as Job;
  try {
    mark(combine(job.assignment, sourcesIn(await readSource(job.path)), basename(job.path)), job);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    tell({ kind: "unreadable", message: error.message });
  }
  return EXIT.success;
}
