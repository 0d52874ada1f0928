import fc from "fast-check";
import { expect, test } from "vitest";
import { inTurn } from "../../machine/state/schedule";
import { analyseSource, launch } from "../launch";
import { Reversals } from "./reversals";
import { Runs } from "./runs";
import { States } from "./states";

const IS_LONG = process.env.KRUST_LONG !== undefined;
/** Each seed is another piece of a long run. */
const SEED = Number(process.env.KRUST_SEED ?? 17);

/** Each family's statements meet on the same objects. `seen` is the thread's own, and `#` its number. */
const FAMILIES = {
  atomics: [
    "seen = seen * 5 + X.load(SeqCst);",
    "seen = seen * 5 + Y.load(SeqCst);",
    "X.store(seen + #, SeqCst);",
    "Y.store(#, SeqCst);",
    "seen += X.fetch_add(1, SeqCst);",
    "if Y.compare_exchange(0, #, SeqCst, SeqCst).is_ok() { seen += 7; }",
    'print!("#");',
  ],
  locks: [
    "{ let mut a = A.lock().unwrap(); *a = *a * 4 + #; seen += *a; }",
    "{ let a = A.lock().unwrap(); *R.write().unwrap() += *a + #; }",
    "{ let r = R.read().unwrap(); seen += *r + *A.lock().unwrap(); }",
    "seen += *R.read().unwrap();",
    "{ let r = R.read().unwrap(); seen += *r + *R.read().unwrap(); }",
    "if R.try_read().is_ok() { seen += 3; }",
    "if let Ok(a) = A.try_lock() { seen += *a + 1; }",
    "std::mem::forget(A.lock());",
  ],
  waits: [
    "{ let a = A.lock().unwrap(); if *a == 0 { seen += *C.wait(a).unwrap(); } }",
    "C.notify_one();",
    "{ *A.lock().unwrap() = #; C.notify_all(); }",
    "if B.wait().is_leader() { seen += 1; }",
    "seen += *O.get_or_init(|| #);",
    "if O.get().is_some() { seen += 9; }",
  ],
  channels: ["if tx.send(#).is_ok() { seen += 1; }", "X.store(#, SeqCst);", 'print!("#");'],
  system: [
    'std::fs::write("f", "#").unwrap();',
    'seen = seen * 5 + std::fs::read("f").map_or(4, |bytes| bytes.len() as u32);',
    'if std::fs::remove_file("f").is_ok() { seen += 7; }',
    "seen = seen * 5 + std::io::stdin().read_line(&mut String::new()).unwrap() as u32;",
    'print!("{:?}", std::thread::spawn(|| ()).thread().id());',
    "{ std::thread::yield_now(); std::thread::yield_now(); }",
  ],
  races: [
    "unsafe { DATA = # };",
    "if X.load(Acquire) == 1 { seen += unsafe { DATA }; }",
    "if X.load(Relaxed) == 1 { seen += unsafe { DATA }; }",
    "{ unsafe { DATA = # }; X.store(1, Release); }",
    "{ let _a = A.lock(); unsafe { DATA += # }; }",
    "X.store(1, Relaxed);",
    "if let Ok(_a) = A.try_lock() { seen += unsafe { DATA }; }",
  ],
};
const RECEIVES = ["seen = seen * 5 + rx.recv().unwrap_or(4);", "seen = seen * 5 + rx.try_recv().unwrap_or(4);"];

const MOST_STATEMENTS = IS_LONG ? 3 : 2;

const programs = fc.constantFrom(...Object.keys(FAMILIES)).chain((family) => {
  const statements = FAMILIES[family];
  const body = (from, maxLength) => fc.array(fc.constantFrom(...from), { minLength: 1, maxLength });
  const own = family === "channels" ? [...RECEIVES, "X.store(1, SeqCst);"] : statements;
  return fc
    .record({
      threads: fc.oneof(
        { weight: 4, arbitrary: fc.tuple(body(own, MOST_STATEMENTS), body(statements, MOST_STATEMENTS)) },
        { weight: 1, arbitrary: fc.tuple(body(own, 1), body(statements, 1), body(statements, 1)) },
      ),
      channel: fc.constantFrom("channel::<u32>()", "sync_channel::<u32>(0)", "sync_channel::<u32>(1)"),
      joins: fc.constantFrom(true, true, false),
    })
    .map(({ threads, channel, joins }) => {
      const [main, ...others] = threads.map((lines, id) => lines.join(" ").replaceAll("#", String(id + 1)));
      const share = family === "channels" ? "let tx = tx.clone();" : "";
      return `use std::sync::{*, atomic::{*, Ordering::*}};
static X: AtomicU32 = AtomicU32::new(0); static Y: AtomicU32 = AtomicU32::new(0);
static A: Mutex<u32> = Mutex::new(0); static R: RwLock<u32> = RwLock::new(0); static mut DATA: u32 = 0;
static C: Condvar = Condvar::new(); static B: Barrier = Barrier::new(2); static O: OnceLock<u32> = OnceLock::new();
fn main() {
    ${share && `let (tx, rx) = mpsc::${channel};`}
    ${others.map((code, id) => `let t${id} = { ${share} std::thread::spawn(move || { let mut seen = 0u32; ${code} seen }) };`).join("\n    ")}
    ${share && "drop(tx);"}
    let mut seen = 0u32; ${main}
    println!(" {:?}", (seen, ${joins ? others.map((_, id) => `t${id}.join().unwrap()`).join(", ") : ""}));
}`;
    });
});

const MOST_RUNS = IS_LONG ? 6_000 : 1_000;

/** Nothing if it takes too many runs. After a race nothing else counts, and which access meets it may differ. */
function endingsBy(analysis, machine, newSearch) {
  const runs = new Runs(analysis, machine);
  const search = newSearch(runs);
  while (!search.isDone && runs.count < MOST_RUNS) search.advance();
  expect(runs.cutShort).toEqual([]);
  const endings = runs.endings.all.map(({ outcome, stdout, fault }) => fault ?? `${outcome} ${stdout}`).sort();
  if (!search.isDone) return undefined;
  return endings.includes("data-race") ? ["data-race"] : endings;
}

test("each reduced search finds the endings that running every schedule finds", { timeout: 3_600_000 }, () => {
  let [compared, varied, reducedOnly] = [0, 0, 0];
  const numRuns = IS_LONG ? 40 : 30;
  const property = fc.property(programs, (source) => {
    const analysis = analyseSource(source, {});
    expect(analysis.report.diagnostics).toEqual([]);
    const machine = launch(analysis, { stdin: "a\nbb\n" }, { scheduler: inTurn });
    const byStates = endingsBy(analysis, machine, (runs) => new States(runs, Infinity));
    const byReversals = endingsBy(analysis, machine, (runs) => new Reversals(runs, true));
    if (byStates && byReversals) expect(byReversals).toEqual(byStates);
    const all = endingsBy(analysis, machine, (runs) => new Reversals(runs, false));
    if (!all) return void (reducedOnly += Number(Boolean(byStates && byReversals)));
    expect(byStates).toEqual(all);
    expect(byReversals).toEqual(all);
    compared++;
    if (all.length > 1) varied++;
  });
  fc.assert(property, { seed: SEED, numRuns, endOnFailure: true });
  if (IS_LONG) console.log({ numRuns, compared, varied, reducedOnly });
  expect(compared).toBeGreaterThan(numRuns / 2);
  expect(varied).toBeGreaterThan(numRuns / 8);
});
