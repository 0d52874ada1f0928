/** Runs share the library's compiled code, so each must come out as it does in a process that has run nothing else. */
import { expect, test, vi } from "vitest";
import type { Machine } from "..";
import { analyseSource } from "../../session";
import { launch } from "../../session/launch";
import { CodeLoader } from "./loader";

const COUNTING = `use std::collections::HashMap;
  fn main() {
    let mut counts = HashMap::new();
    for n in 0..9_000u32 { *counts.entry((n % 7).to_string()).or_insert(0) += 1; }
    println!("{counts:?} {:p} {:p}", "text", &u32::MAX);
  }`;

/** Each leaves behind what a later run could trip on: statics, a hook, hot code, a `dyn`'s methods, half a run. */
const RUNS = [
  { source: COUNTING },
  { source: COUNTING, hashSeed: 5 },
  { source: COUNTING, maxSteps: 20_000 },
  {
    source: `fn main() {
      std::panic::set_hook(Box::new(|_| println!("hook")));
      std::thread::spawn(|| print!("{:?} ", std::thread::current().id())).join().unwrap();
      Vec::<String>::new().remove(3);
    }`,
  },
  ...["one", "two"].map((word) => ({
    source: `struct Word;
      impl std::fmt::Display for Word { fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { f.pad("${word}") } }
      fn main() {
        let shown: Vec<Box<dyn std::fmt::Display>> = vec![Box::new(Word), Box::new(1)];
        for each in &shown { print!("{each:>5}"); }
        None::<u8>.unwrap();
      }`,
  })),
  { source: 'fn main() { let text = "ab ".repeat(999); loop { text.split(" ").count(); } }', maxWork: 1_000_000 },
];

function outcomeOf({ source, maxWork, ...options }: { source: string; maxWork?: number }) {
  const machine = launch(analyseSource(source, {}), options, {}) as Machine;
  machine.settings.maxWork = maxWork ?? machine.settings.maxWork;
  const { outcome, message } = machine.runToEnd();
  const { steps, work } = machine.registers;
  return { outcome, message, steps, work, stdout: machine.stdout.text, stderr: machine.stderr.text };
}

/** The library's loader starts afresh when it is full. */
function outcomeAlone(run: (typeof RUNS)[number]) {
  const full = vi.spyOn(CodeLoader.prototype, "size", "get").mockReturnValue(Infinity);
  try {
    return outcomeOf(run);
  } finally {
    full.mockRestore();
  }
}

test("no run depends on those before it", { timeout: 60_000 }, () => {
  const alone = RUNS.map(outcomeAlone);
  expect(alone.map(({ outcome }) => outcome).join(" ")).toBe(
    "finished finished limit panicked panicked panicked limit",
  );
  expect(RUNS.map(outcomeOf)).toEqual(alone);
  expect(RUNS.toReversed().map(outcomeOf).toReversed()).toEqual(alone);
});

test("a second run compiles only what is its program's own", () => {
  const defining = vi.spyOn(CodeLoader.prototype, "define");
  const [first, second] = [outcomeAlone, outcomeOf].map((run) => {
    defining.mockClear();
    run({ source: COUNTING, maxSteps: 200 });
    return defining.mock.calls.length;
  });
  defining.mockRestore();
  // The start of the run, and `main`.
  expect(second).toBe(2);
  expect(first).toBeGreaterThan(10);
});
