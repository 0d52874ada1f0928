import { expect, test } from "vitest";
import { run, Session } from "../..";
import { resumeAt } from "./resuming";

const program = (body) => `use std::{thread, time::Duration, sync::*};
fn nap(millis: u64) { thread::sleep(Duration::from_millis(millis)) }
fn main() { ${body} }`;

const PROGRAMS = {
  sleeps: `thread::scope(|s| for (name, millis) in [("a", 30), ("b", 10), ("c", 20)] {
    s.spawn(move || for _ in 0..2 { nap(millis); print!("{name}") });
  });`,
  "a deadlock": `let (a, b) = (Mutex::new(0), Mutex::new(0)); thread::scope(|s| {
    s.spawn(|| { let _a = a.lock(); nap(1); print!("a"); let _b = b.lock(); });
    s.spawn(|| { let _b = b.lock(); print!("b"); nap(1); let _a = a.lock(); });
  });`,
  timeouts: `let (tx, rx) = mpsc::sync_channel(0); thread::spawn(move || { nap(25); tx.send(1); print!("sent") });
    for _ in 0..4 { print!("{:?}", rx.recv_timeout(Duration::from_millis(10))); }`,
  waits: `let (m, c, b) = (&Mutex::new(0), &Condvar::new(), &Barrier::new(3)); thread::scope(|s| {
    for i in 0..2 { s.spawn(move || { nap(2 - i); drop(c.wait(m.lock().unwrap())); print!("{i}"); print!("{}", b.wait().is_leader()) }); }
    for _ in 0..2 { nap(5); print!("n"); c.notify_one(); } b.wait();
  });`,
};

function snapshotAfter(source, options, move) {
  const session = new Session(source, options);
  session.begin(move);
  while (!session.advance(10_000));
  return session.snapshot();
}

test.each(Object.entries(PROGRAMS))("a schedule takes over from the default one: %s", (_, body) => {
  const source = program(body);
  const whole = run(source);
  const all = resumeAt(source, {}, whole.steps);
  expect(all.next).toBe(0);
  expect(run(source, { schedule: all.schedule })).toMatchObject({ outcome: whole.outcome, stdout: whole.stdout });

  for (const share of [0.4, 0.6, 0.8]) {
    const step = Math.floor(whole.steps * share);
    const { schedule, next } = resumeAt(source, {}, step);
    expect(all.schedule.slice(0, schedule.length)).toEqual(schedule);
    if (next === 0) continue;
    const before = snapshotAfter(source, {}, { kind: "step", to: step }).stdout;
    const after = snapshotAfter(source, { schedule }, { kind: "choice", index: next }).stdout;
    expect(after.slice(0, before.length)).toBe(before);
  }
});
