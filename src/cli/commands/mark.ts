import { availableParallelism } from "node:os";
import { testsOf } from "../../driver";
import { joinSources, type Sources } from "../../link";
import { analyseSource, isChosen, type TestOptions } from "../../session";
import { EXIT, UsageError } from "../exit";
import { printJson, readSource, type RunFlags, runOptionsOf, sourcesIn } from "../input";
import { checkBase } from "../links";
import { keyOf, type TestName } from "../marking/marks";
import { markOf, type Outcome, supervise, testsFoundIn } from "../marking/supervise";
import { asCsv, asText, oneLine, remarkOn } from "../marking/table";
import { stderr, stdout } from "../output";

interface MarkFlags extends RunFlags, Pick<TestOptions, "filter" | "includeIgnored"> {
  csv?: boolean;
  base: string;
  timeLimit: number;
  jobs?: number;
}

const STEPS_EACH = 50_000_000;

/** Nothing if the assignment is a skeleton that does not compile. */
function testsOfAssignment(assignment: Sources, options: TestOptions): TestName[] | undefined {
  const analysis = analyseSource(joinSources(assignment), { ...options, test: true });
  if (!analysis.program) return undefined;
  return testsOf(analysis)
    .filter((test) => isChosen(test, options) && (options.includeIgnored || test.ignored === undefined))
    .map(({ name, target }) => ({ name, target }));
}

/** A student's macro may write tests too, so only those that the assignment names are counted. */
function testsOfSubmissions(assignment: Sources, outcomes: Outcome[]): TestName[] {
  const words = new Set(joinSources(assignment).match(/[\p{L}\p{N}_]+/gu));
  const found = outcomes.flatMap(testsFoundIn).filter(({ name }) => name.split("::").every((word) => words.has(word)));
  return [...new Map(found.map((test) => [keyOf(test), test])).values()];
}

export async function execute(path: string, submissions: string[], flags: MarkFlags): Promise<number> {
  const {
    base,
    timeLimit,
    filter,
    includeIgnored,
    maxSteps = STEPS_EACH,
    jobs = Math.min(availableParallelism(), 8),
  } = flags;
  checkBase(base);
  if (flags.csv && flags.json) throw new UsageError("choose one of --csv and --json");
  if (jobs === 0 || timeLimit === 0) throw new UsageError("--jobs and --time-limit must be at least 1");
  if (submissions.includes("-")) throw new UsageError("a submission cannot come from standard input");
  const assignment = sourcesIn(await readSource(path));
  const options = { ...(await runOptionsOf(flags)), filter, includeIgnored, maxSteps };
  const known = testsOfAssignment(assignment, options);
  if (known?.length === 0 || !/\btest\b/.test(joinSources(assignment)))
    throw new UsageError(`${path} has no tests to run`);

  const outcomes: Outcome[] = [];
  const queue = submissions.entries();
  let done = 0;
  async function work(): Promise<void> {
    for (const [index, submission] of queue) {
      const outcome = (outcomes[index] = await supervise({ assignment, path: submission, options, base }, timeLimit));
      const mark = markOf(submission, outcome, known ?? testsOfSubmissions(assignment, [outcome]));
      const result = remarkOn(mark) || `${mark.passed} of ${mark.total} passed`;
      stderr.write(`[${++done}/${submissions.length}] ${oneLine(submission)}: ${result}\n`);
    }
  }
  await Promise.all(Array.from({ length: Math.min(jobs, submissions.length) }, work));

  const tests = known ?? testsOfSubmissions(assignment, outcomes);
  const marks = submissions.map((submission, index) => markOf(submission, outcomes[index], tests));
  if (flags.json) printJson({ assignment: path, tests, submissions: marks });
  else stdout.write(flags.csv ? asCsv(marks, tests) : asText(marks));
  return EXIT.success;
}
