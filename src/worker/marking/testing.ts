/** Tests as a task's key: the teacher's, which the student never sees, and those that the program came with. */
import { buildTests, checkAndTest } from "../../session/testing";
import { filesIn, isPackageText, joinFiles, splitFiles } from "../../syntax/source-map";
import type { Mark, Program, TaskText } from "../protocol";
import { combine } from "./combine";
import { inventoryOf, type Inventory } from "./inventory";
import { CANNOT_MARK, MOST_STEPS } from "./judging";

const MODULE = "task_tests";

/** The functions marked `#[test]`, less those marked `#[ignore]`. */
function countTests(inventory: Inventory | undefined): number {
  const texts = inventory?.tokens.map(({ text }) => text) ?? [];
  const marked = (name: string): number =>
    texts.filter((text, at) => text === name && texts[at - 1] === "[" && texts[at - 2] === "#").length;
  return marked("test") - marked("ignore");
}

/** How many tests a task has. Undefined when they are not its key. */
export function testsRunBy(start: Inventory | undefined, { tests }: TaskText): number | undefined {
  const own = countTests(start);
  if (tests.trim() !== "") return own + countTests(inventoryOf(tests));
  return own > 0 ? own : undefined;
}

/** They go in a module at the end of the crate's root, so that they can reach its private items. */
function withTests(source: string, tests: string): string {
  if (tests.trim() === "") return source;
  const files = filesIn(source);
  const root = ["src/lib.rs", "src/main.rs"].map((path) => files.find((file) => file.path === path));
  const end = (root.find(Boolean) ?? files[0]).to;
  return `${source.slice(0, end)}\n#[cfg(test)]\nmod ${MODULE} {\nuse super::*;\n${tests}\n}\n${source.slice(end)}`;
}

/** A failure names the test, and not its message, which would give the expected value away. */
export function markTests({ source, options }: Program, { tests }: TaskText, fewest: number): Mark {
  const run = (text: string) => checkAndTest(text, { ...options, maxSteps: MOST_STEPS });
  const { verdict, tests: outcomes } = run(withTests(source, tests));
  if (verdict === "unsupported") return CANNOT_MARK;
  if (verdict === "rejected") {
    const compilesAlone = tests.trim() !== "" && run(source).verdict === "accepted";
    const text = compilesAlone
      ? "It compiles, but not with the task's tests. Keep its names and signatures."
      : "It does not compile yet.";
    return { right: false, text };
  }

  const ran = outcomes.filter(({ outcome }) => outcome !== "ignored");
  const failed = ran.filter(({ outcome }) => outcome === "failed" || outcome === "limit");
  if (failed.length > 0) {
    const names = failed.map(({ name }) => `\`${name.replace(`${MODULE}::`, "")}\``).join(", ");
    return {
      right: false,
      text: `It passes ${ran.length - failed.length} of ${ran.length} tests, and fails ${names}.`,
    };
  }
  if (ran.some(({ outcome }) => outcome === "unsupported")) return CANNOT_MARK;
  const hidden = ran.filter(({ name }) => name.startsWith(`${MODULE}::`));
  if (ran.length < fewest || hidden.length < countTests(inventoryOf(tests)))
    return { right: false, text: "Some of the task's tests no longer run." };
  if (ran.length === 0)
    return { text: "The task's tests have no function marked `#[test]`, so nothing can be marked." };
  return { right: true, text: `It passes ${ran.length === 1 ? "the test" : `all ${ran.length} tests`}.` };
}

function withTestsFrom(model: string, source: string): string {
  const sourcesOf = (text: string) => (isPackageText(text) ? splitFiles(text) : text);
  const combined = combine(sourcesOf(model), sourcesOf(source), "");
  return typeof combined === "string" ? combined : joinFiles(combined);
}

function changesTests(start: string, source: string): boolean {
  const spell = (text: string): string => text.replace(/\s/g, "");
  return spell(withTestsFrom(start, source)) !== spell(withTestsFrom(source, source));
}

/**
 * The mark of an attempt that passes only because it has changed the program's own tests. They may be changed where
 * the teacher's solution changes them, or where they do not compile as they were set.
 */
export function markTestsAsSet(program: Program, task: TaskText, fewest: number, source: string): Mark | undefined {
  const { source: start, options } = program;
  if (!changesTests(start, source) || (task.solution !== null && changesTests(start, task.solution))) return undefined;
  const compiles = (text: string): boolean => buildTests(text, options).analysis.report.verdict === "accepted";
  const restored = withTestsFrom(start, source);
  if (!compiles(restored)) {
    return compiles(start) ? { right: false, text: "It does not compile with the tests as they were set." } : undefined;
  }
  const mark = markTests({ source: restored, options }, task, fewest);
  return mark.right ? undefined : { ...mark, text: `The tests are run as they were set. ${mark.text}` };
}
