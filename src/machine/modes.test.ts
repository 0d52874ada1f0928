/** A fast run and a tracked run must be the same run, and an accepted program must never get stuck. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { analyseSource, checkAndRun } from "../session";
import { launch } from "../session/launch";
import { inMain } from "../testing";
import type { Program } from "../types";
import type { Machine } from ".";
import { hasUnsafeCode } from "./run/unsafe-code";
import { SOON, useThresholds } from "./speed/test-thresholds";

const ROOT = join(import.meta.dirname, "../..");
/** The conformance cases are there only in a checkout that has the `shared` folder beside it. */
const FOLDERS = ["public/course", "../shared/conformance/cases"].filter((folder) => existsSync(join(ROOT, folder)));

/** Nothing for a program that is not accepted. */
function expectSameRun(source: string, maxSteps = 2_000_000) {
  const analysis = analyseSource(source, {});
  if (analysis.report.verdict !== "accepted") return undefined;
  const runIn = (tracked: boolean, anyway: boolean) => {
    const machine = launch(analysis, { maxSteps, anyway }, { tracked }) as Machine;
    const { outcome, message, exitCode } = machine.runToEnd();
    return {
      outcome,
      message,
      exitCode,
      steps: machine.registers.steps,
      output: [machine.stdout.text, machine.stderr.text],
    };
  };
  const fast = runIn(false, false);
  expect(runIn(true, false)).toEqual(fast);
  // With the premises off, the machine watches memory instead, which also tests the library's raw pointers.
  // Unsafe code is another run then, with no borrow stacks.
  if (!hasUnsafeCode(analysis.program as Program)) expect(runIn(true, true)).toEqual(fast);
  return fast;
}

test.each(FOLDERS)("every accepted program in %s", { timeout: 300_000 }, (folder) => {
  const files = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  const programs = files.filter((file) => file.endsWith(".rs") && !file.endsWith(".err.rs"));
  const runs = programs.flatMap((file) => {
    try {
      return expectSameRun(readFileSync(join(ROOT, folder, file), "utf8"), 20_000) ?? [];
    } catch (cause) {
      throw new Error(`the runs of ${file} differ`, { cause });
    }
  });
  expect(runs.length).toBeGreaterThan(30);
});

test.each([false, true])(
  "addresses tell places apart, and show what a move and a clone do (tracked: %s)",
  (tracked) => {
    const source = `fn local() -> String { let x = 1; format!("{:p}", &x) }
    fn main() {
      let (a, b, x) = (Box::new(1), Box::new(1), 1);
      let text = String::from("hello");
      let (before, copy) = (format!("{:p}", text.as_ptr()), text.clone());
      let moved = text;
      println!("{a:p} {b:p} {:p} {} {:p} {:p} {before}", &x, local(), "literal".as_ptr(), copy.as_ptr());
      println!("{:p} {:p} {:p}", moved.as_ptr(), moved[3..].as_ptr(), &x);
    }`;
    const lines = checkAndRun(source, {}, { tracked }).result.stdout.trim().split("\n");
    const [apart, [moved, tail, again]] = lines.map((line) => line.split(" ").map(Number));
    expect(new Set(apart).size).toBe(7);
    expect([moved, tail - moved, again]).toEqual([apart[6], 3, apart[2]]);
  },
);

describe("code that is hot enough to be inlined and compiled", () => {
  beforeEach(() => useThresholds(SOON));

  const hot = (setup: string, round: string, end: string) =>
    inMain(`${setup} for i in 0..4000usize { ${round} } ${end}`);

  test.each(
    Object.entries({
      "integers that outgrow a double": hot(
        "let (mut a, mut b, mut c) = (1u64, -1i64, 0u8);",
        `let n = i as i64 - 3500;
         a = (a * 3 + i as u64) % 4_000_000_000_000_000_037; b = b / 2 + n % 7 - n / 3 * (n & 12 | 1 ^ n);
         c = (c as usize + i) as u8 ^ (a >> 40) as u8;`,
        'println!("{a} {b} {c}");',
      ),
      floats: hot("let mut x = 0.5f64;", "x = (x * 1.5 - i as f64) / 7.0 % 9.0 + -0.0;", 'println!("{x}");'),
      "vectors, arrays and strings": hot(
        "let (mut v, mut grid, mut s) = (Vec::new(), [[(0, 1); 3]; 5], String::new());",
        `v.push(i); v[i / 2] += v.len(); grid[i % 5][i % 3].0 += v[..][i]; s.push(['a', 'é'][i % 2]);`,
        'println!("{} {grid:?} {}", v[999], s.len());',
      ),
      "calls, drops and loans": hot(
        `fn pick(o: &Option<Box<usize>>) -> &usize { match o { Some(n) if **n > 9 => n, _ => &0 } } let mut sum = 0;`,
        "let o = (i % 3 > 0).then(|| Box::new(i)); let r = pick(&o); if i % 2 == 0 { sum += *r; drop(o); }",
        'println!("{sum}");',
      ),
      "a range that crosses into bigints": inMain(
        'let mut last = 0; for n in (1u64 << 53) - 3500..(1 << 53) + 9 { last = n; } println!("{last}");',
      ),
    }),
  )("%s", (_, source) => {
    expect(expectSameRun(source)?.outcome).toBe("finished");
  });

  test.each([
    ["overflow", "let mut n = 0i16;", "n += 9;"],
    ["divide by zero", "", "let _ = 7 / (3900 - i);"],
    ["the len is 3900", "let v = vec![0; 3900];", "let _s = String::new(); let _x = v[i];"],
    ["the len is 3900", "let v = [0; 3900];", "let _x = v[i];"],
    ["None", "", "(i < 3900).then_some(1).unwrap();"],
  ])("a panic: %s", (message, setup, round) => {
    expect(expectSameRun(hot(setup, round, ""))?.message).toContain(message);
  });

  test("the step limit falls on the same step", () => {
    for (let maxSteps = 40_000; maxSteps < 40_008; maxSteps++) {
      const source = inMain('let mut n = 0; loop { n += 1; print!("{n}"); }');
      const [fast, tracked] = [false, true].map((tracked) => checkAndRun(source, { maxSteps }, { tracked }).result);
      expect([fast.steps, fast.stdout]).toEqual([maxSteps, tracked.stdout]);
    }
  });
});
