/** The same algorithms in KRust and in CPython. */
import { command, expectSame, krust, median, programPath, programText, ratioRow, timeOf, unseen } from "../measure.mjs";

const ALGORITHMS = ["loops", "recursion", "sorting", "strings", "maps"];
const ROUNDS = 5;

/** Python times itself, so that starting the interpreter does not count against it. */
const TIMED_MAIN = `
import runpy, sys, time
main = runpy.run_path(sys.argv[1])["main"]
start = time.perf_counter()
main()
print((time.perf_counter() - start) * 1000, end="")`;

function inPython(name) {
  const printed = command("python3", "-c", TIMED_MAIN, programPath(`${name}.py`));
  const end = printed.lastIndexOf("\n") + 1;
  return { stdout: printed.slice(0, end), time: Number(printed.slice(end)) };
}

function compare(name) {
  const source = programText(`${name}.rs`);
  const ours = [];
  const theirs = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { stdout, time } = inPython(name);
    theirs.push(time);
    ours.push(timeOf(() => expectSame(`the output of ${name}.rs`, krust.run(unseen(source)).stdout, stdout)));
  }
  return { name, ours: median(ours), theirs: median(theirs) };
}

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function againstPython() {
  const results = ALGORITHMS.map(compare);
  const version = command("python3", "--version").trim().replace("Python", "CPython");
  const means = ["ours", "theirs"].map((side) => geometricMean(results.map((result) => result[side])));
  return [
    ratioRow(`\`run\`, against ${version}: geometric mean`, ...means, 1.5),
    ...results.map(({ name, ours, theirs }) => ratioRow(`… ${name}`, ours, theirs, 3)),
  ];
}
