import { unitsOf } from "../../cargo";
import { buildTests, checkAndTest, isChosen, runTest, type TestOptions, type TestOutcome } from "../../session";
import { Reporter } from "../diagnostics";
import { EXIT, statusOfVerdict, UsageError } from "../exit";
import { printJson, readSource, type RunFlags, runOptionsOf, sourceFor } from "../input";
import { stderr, stdout } from "../output";
import { painterFor } from "../style";
import { countLine, headingOf, outcomeLine, summaryOf } from "../test-report";

type TestFlags = RunFlags & Pick<TestOptions, "exact" | "includeIgnored" | "doc"> & { showOutput?: boolean };

function statusOf(tests: TestOutcome[]): number {
  if (tests.some(({ outcome }) => outcome === "failed")) return EXIT.panic;
  return tests.some(({ outcome }) => outcome === "unsupported" || outcome === "limit")
    ? EXIT.cannotJudge
    : EXIT.success;
}

export async function execute(path: string, filter: string | undefined, flags: TestFlags): Promise<number> {
  // Under cargo, a habit puts options after `--`. As a filter, one would run no test and say that all is well.
  if (filter?.startsWith("-")) {
    const option = /^--no-?capture$/.test(filter) ? "--show-output" : "an option";
    throw new UsageError(`\`${filter}\` is no test's name. Give ${option} with no \`--\` before it`);
  }
  const file = await readSource(path);
  const { exact, includeIgnored, doc } = flags;
  const options = { ...(await runOptionsOf(flags, file)), filter, exact, includeIgnored, doc };
  if (flags.json) {
    const result = checkAndTest(sourceFor(file, flags), options);
    printJson(result);
    return statusOfVerdict(result.verdict) || statusOf(result.tests);
  }

  const { analysis, tests } = buildTests(file.text, options);
  const { report, lines } = analysis;
  const reporter = new Reporter(file, painterFor(stderr));
  if (report.verdict !== "accepted") {
    stderr.write(reporter.report(report));
    return statusOfVerdict(report.verdict);
  }
  const units = unitsOf(lines, { edition: 2024, ...options, test: true }).filter((unit) => unit.test);
  const suites = units.map((unit) => [unit.root.path ?? "", headingOf(unit, file.name, painterFor(stderr))]);
  if (doc) suites.push(["doc", `${painterFor(stderr)("good", "   Doc-tests")}\n`]);

  const paint = painterFor(stdout);
  const outcomes = suites.flatMap(([target, heading]) => {
    const all = tests.filter((test) => test.target === target);
    const chosen = all.filter((test) => isChosen(test, options));
    const start = performance.now();
    stderr.write(heading);
    stdout.write(countLine(chosen.length));
    const ran = chosen.map((test) => {
      let output = "";
      const outcome = runTest(analysis, test, options, { print: (_, text) => (output += text) });
      stdout.write(outcomeLine(outcome, paint));
      return { ...outcome, output };
    });
    const suite = { tests: ran, filteredOut: all.length - chosen.length, seconds: (performance.now() - start) / 1000 };
    stdout.write(summaryOf(suite, flags.showOutput === true, file.name, paint));
    return ran;
  });
  return statusOf(outcomes);
}
