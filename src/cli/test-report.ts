/** Test results as `cargo test` prints them. */
import type { Unit } from "../cargo";
import type { TestOutcome } from "../session";
import { type Paint, printable } from "./style";

const MODES = { return: "", panic: " - should panic", compiling: " - compile", rejection: " - compile fail" };

export function headingOf({ target, root }: Unit, loneName: string, paint: Paint): string {
  return `${paint("good", "     Running")} ${target === "test" ? "" : "unittests "}${printable(root.path ?? loneName)}\n`;
}

export function countLine(count: number): string {
  return `\nrunning ${count} ${count === 1 ? "test" : "tests"}\n`;
}

export function outcomeLine({ name, target, expects, outcome, message }: TestOutcome, paint: Paint): string {
  const isPlain = outcome === "ignored" || (target === "doc" && expects === "panic");
  const words = {
    passed: paint("good", "ok"),
    failed: paint("error", "FAILED"),
    ignored: paint("warning", message ? `ignored, ${printable(message)}` : "ignored"),
    unsupported: paint("warning", "UNSUPPORTED"),
    limit: paint("warning", "STOPPED"),
  };
  return `test ${printable(name)}${isPlain ? "" : MODES[expects]} ... ${words[outcome]}\n`;
}

/** `output` has both streams, in the order in which they were written. */
type Captured = TestOutcome & { output: string };

/** A test's output, and whatever that does not say of why it failed. */
function detailsOf({ name, outcome, message = "", at, output, stderr }: Captured, loneName: string): string {
  const isSaid = outcome === "passed" || stderr.includes(message);
  const note = isSaid ? "" : `note: ${message} (${at.file ?? loneName}:${at.line}:${at.column})\n`;
  return printable(`---- ${name} stdout ----\n${output}${note}\n`);
}

function section(title: string, tests: Captured[], loneName: string): string {
  if (tests.length === 0) return "";
  const names = tests.map(({ name }) => `    ${printable(name)}\n`).join("");
  return `\n${title}:\n\n${tests.map((test) => detailsOf(test, loneName)).join("")}\n${title}:\n${names}`;
}

export interface Suite {
  tests: Captured[];
  filteredOut: number;
  seconds: number;
}

export function summaryOf(
  { tests, filteredOut, seconds }: Suite,
  showsAll: boolean,
  loneName: string,
  paint: Paint,
): string {
  const those = (...outcomes: TestOutcome["outcome"][]) => tests.filter(({ outcome }) => outcomes.includes(outcome));
  const [passed, failed, undecided] = [those("passed"), those("failed"), those("unsupported", "limit")];
  const counts = [
    `${passed.length} passed`,
    `${failed.length} failed`,
    `${those("ignored").length} ignored`,
    "0 measured",
    `${filteredOut} filtered out`,
    ...(undecided.length > 0 ? [`${undecided.length} undecided`] : []),
    `finished in ${seconds.toFixed(2)}s`,
  ];
  let result = undecided.length > 0 ? paint("warning", "UNDECIDED") : paint("good", "ok");
  if (failed.length > 0) result = paint("error", "FAILED");
  return [
    section("successes", showsAll ? passed : [], loneName),
    section("failures", failed, loneName),
    section("undecided", undecided, loneName),
    `\ntest result: ${result}. ${counts.join("; ")}\n\n`,
  ].join("");
}
