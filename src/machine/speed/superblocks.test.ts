/** Wherever superblocks begin and end, a run must take the same steps, do the same work and meet the same limits. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { analyseSource } from "../../session";
import { launch } from "../../session/launch";
import { inMain } from "../../testing";
import type { Machine } from "..";
import { AT_ONCE, NEVER, SOON, useThresholds } from "./test-thresholds";

/** Gives what the run came to, and how many superblocks were made for it. */
function compare(source: string, thresholds: object, limits: { maxSteps?: number; maxWork?: number } = {}) {
  const analysis = analyseSource(source, {});
  const runWith = (chosen: object) => {
    useThresholds(chosen);
    const machine = launch(analysis, { maxSteps: limits.maxSteps }, {}) as Machine;
    machine.settings.maxWork = limits.maxWork ?? machine.settings.maxWork;
    const { outcome, message } = machine.runToEnd();
    const { steps, work } = machine.registers;
    return { outcome, message, steps, work, stdout: machine.stdout.text, stderr: machine.stderr.text };
  };
  expect(analysis.report.diagnostics).toEqual([]);
  const plain = runWith(NEVER);
  const compiling = vi.spyOn(globalThis, "Function");
  expect(runWith(thresholds)).toEqual(plain);
  const made = compiling.mock.calls.length;
  compiling.mockRestore();
  return { ...plain, made };
}

const PROGRAMS = {
  "a panic deep in inlined calls, caught": `
    struct Noisy(u32);
    impl Drop for Noisy { fn drop(&mut self) { if self.0 % 97 == 0 { print!("{} ", self.0); } } }
    fn inner(v: &[u32], at: usize) -> u32 { let _n = Noisy(at as u32); v[at] }
    fn outer(v: &[u32], at: usize) -> u32 { let mut sum = 0; let r = &mut sum; *r += inner(v, at); sum }
    fn main() {
      let v: Vec<u32> = (0..290).collect();
      for at in 0..300 { print!("{:?}", std::panic::catch_unwind(|| outer(&v, at)).is_ok() as u8); }
    }`,
  "recursion deeper than JavaScript's stack, with results of several slots": `
    fn down(n: u32, above: &mut u64) -> (u64, Option<u32>) {
      let mut own = *above + 1;
      if n == 0 { return (own, None); }
      let (sum, last) = down(n - 1, &mut own);
      (sum + own, last.or(Some(n)))
    }
    fn main() { println!("{:?}", down(9_000, &mut 0)); }`,
  "methods behind dyn, function pointers and boxed closures": `
    trait Animal { fn legs(&self) -> usize; }
    impl Animal for u8 { fn legs(&self) -> usize { *self as usize } }
    impl Animal for String { fn legs(&self) -> usize { self.len() } }
    fn main() {
      let (mut total, twice) = (0, (|n| n * 2) as fn(usize) -> usize);
      for i in 0..300 {
        let animal: Box<dyn Animal> = if i % 3 == 0 { Box::new(i as u8) } else { Box::new(i.to_string()) };
        let later: Box<dyn FnOnce() -> usize> = Box::new(move || animal.legs());
        total += twice(later());
      }
      println!("{total}");
    }`,
  "loops that are left in several ways, and large values": `
    fn main() {
      let (mut grid, mut found) = ([[0u8; 30]; 30], Vec::new());
      'rows: for y in (0..30).rev() {
        let mut row = [y as u8; 30];
        for x in 0..=29 {
          if (x + y) % 17 == 16 { continue 'rows; }
          if let [first, .., last] = row[x..] { row[x] = first ^ last ^ x as u8; }
          if x * y == 399 { break; }
          found.push(format!("{:p}", &x).len() + grid[y][x] as usize);
        }
        grid[y] = row;
      }
      println!("{grid:?} {}", found.len());
    }`,
  "a slot that holds a number for one caller and a pointer for another": `
    enum Source<'a> { Fixed(u32), Shared(&'a u32) }
    fn value(source: Source) -> u32 { match source { Source::Fixed(n) => n, Source::Shared(n) => *n } }
    fn main() {
      let mut total = 0;
      for i in 0..300 { total += value(Source::Fixed(7)) + value(Source::Shared(&i)); }
      println!("{total}");
    }`,
  "threads that take turns": `
    fn main() {
      let (sender, receiver) = std::sync::mpsc::sync_channel(7);
      std::thread::spawn(move || (0..300).for_each(|n| sender.send(n).unwrap()));
      println!("{}", receiver.iter().map(|n| n * n).sum::<i32>());
    }`,
};

test.each(Object.entries(PROGRAMS))("%s", { timeout: 60_000 }, (_, source) => {
  for (const thresholds of process.env.KRUST_LONG ? [SOON, AT_ONCE] : [SOON]) {
    const { outcome, made } = compare(source, thresholds);
    expect([outcome, made > 0]).toEqual(["finished", true]);
  }
});

const FIBONACCI = "fn f(n: u32) -> u32 { if n < 2 { n } else { f(n - 1) + f(n - 2) } }";

test.each([
  ["steps", inMain(`${FIBONACCI} f(40);`), { maxSteps: 300_001 }],
  ["operations", inMain("let _ = std::iter::repeat(1u8).max();"), { maxWork: 1_234_567 }],
  ["call depth", inMain("fn f(n: u32) -> u32 { f(n + 1) + 1 } f(0);"), {}],
])("the limit on %s falls on the same step", (what, source, limits) => {
  const { message, made } = compare(source, SOON, limits);
  expect([message, made > 0]).toEqual([expect.stringContaining(what), true]);
});

test("where generating code is forbidden, a run is the same", () => {
  useThresholds(SOON);
  const forbidding = vi.spyOn(globalThis, "Function").mockImplementation(function () {
    throw new EvalError("refused by the content security policy");
  });
  const machine = launch(analyseSource(inMain(`${FIBONACCI} print!("{}", f(16));`), {}), {}, {}) as Machine;
  machine.runToEnd();
  const attempts = forbidding.mock.calls.length;
  forbidding.mockRestore();
  expect([machine.stdout.text, attempts]).toEqual(["987", 1]);
});

const SAMPLES = join(import.meta.dirname, "../../std/samples");
const samples = process.env.KRUST_LONG ? readdirSync(SAMPLES).filter((file) => file.endsWith(".rs")) : ["details.rs"];

test.each(samples)("the library's sample %s", { timeout: 300_000 }, (file) => {
  expect(compare(readFileSync(join(SAMPLES, file), "utf8"), AT_ONCE, { maxSteps: 300_000 }).made).toBeGreaterThan(0);
});
