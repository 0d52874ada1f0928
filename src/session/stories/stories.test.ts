import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generate, sourceOf } from "../../../conformance/generated/generate.mjs";
import { check, run } from "../../index";
import { inMain } from "../../testing";
import { analyseSource } from "../launch";
import { Session } from "../session";
import { after, atEnd, atStep } from "../test-moves";
import { tellUncheckedRun } from "./changes";
import { Replay } from "./replay";

const USES = "use std::{cell::*, rc::*, sync::{Arc, Mutex, RwLock, mpsc}, thread};";

/** Also holds the story to its judge: each link's step runs its code, and they go forward in time. */
function storyOf(body: string, { items = "", anyway = false } = {}) {
  const source = `${inMain(body)} ${USES} ${items}`;
  const { story } = run(source, { anyway });
  const session = new Session(source, { anyway });
  expect(atEnd(session).story).toEqual(story);
  const links = story?.labels.filter(({ step }) => step !== undefined) ?? [];
  expect(links).toEqual(links.toSorted((a, b) => a.step - b.step));
  for (const { step, from, to, message } of links) {
    const { at } = atStep(session, step).rule;
    expect(at.from < to && from < at.to, message).toBe(true);
  }
  return story && { ...story, lines: story.labels.map(({ role, line }) => `${role} ${line}`) };
}

describe("a RefCell's panic", () => {
  test("names the guard of a loop's header, from a function that the loop calls", () => {
    const items = "\nfn add(v: &RefCell<Vec<u8>>) { v.borrow_mut().push(1); }";
    expect(
      storyOf("let v = RefCell::new(vec![1]);\nfor _ in v.borrow().iter() {\nadd(&v);\n}", { items }),
    ).toMatchObject({
      message: "a guard, which `v.borrow()` took on line 2, is still alive",
      lines: ["origin 2", "note 4", "travel 3", "conflict 6"],
    });
  });

  test.each([
    ["let old = c.borrow();\nlet new = c.borrow(); drop(old); c.borrow_mut();", /in `new`.*line 2/],
    ["let new = c.borrow();\nlet old = c.borrow(); drop(old); c.borrow_mut();", /in `new`.*line 1/],
    ["let d = RefCell::new(0); let mine = c.borrow_mut();\nlet other = d.borrow_mut(); c.borrow();", /in `mine`/],
    ["let first = c.borrow();\nlet kept = vec![first]; c.replace(2);", /in `kept`.*line 1/],
    ["let g = c.borrow_mut(); let copy = RefCell::clone(&c);", /in `g`/],
    ["let pair = (c.borrow_mut(), c.borrow());", /^a guard, which `c.borrow_mut\(\)`/],
  ])("%s", (body, message) => expect(storyOf(`let c = Rc::new(RefCell::new(1)); ${body}`).message).toMatch(message));

  test("is told on its own step, and at the end when it was another thread's", () => {
    const body = "thread::spawn(|| { let c = RefCell::new(1); let g = c.borrow(); c.take(); }).join().unwrap();";
    const snapshot = after(new Session(USES + inMain(body)), { kind: "run", breakpoints: [], stopsAtPanic: true });
    expect(snapshot).toMatchObject({ panic: { thread: 1 }, story: { kind: "refcell" } });
    expect(storyOf(body).message).toBe(snapshot.story.message);
  });

  test("is not made up for a panic that only sounds like one", () => {
    expect(storyOf('let c = RefCell::new(1); let g = c.borrow(); panic!("RefCell already borrowed");')).toBeUndefined();
  });
});

describe("a deadlock", () => {
  test("of two locks says who holds each, and who waits", () => {
    const body = `let (a, b) = (Mutex::new(0), Mutex::new(0)); thread::scope(|s| {
      let left = a.lock().unwrap();
      s.spawn(|| { let right = b.lock().unwrap();
        a.lock(); });
      thread::yield_now(); b.lock(); });`;
    expect(storyOf(body).message).toBe(
      "the main thread waits for a `Mutex` that thread 1 holds in `right`, since line 3; " +
        "thread 1 waits for a `Mutex` that the main thread holds in `left`, since line 2",
    );
  });

  test.each([
    [
      "let m = Mutex::new(1); let a = m.lock();\nlet b = m.lock();",
      "`Mutex` that it holds itself in `a`, since line 1",
    ],
    ["let m = RwLock::new(1); if let Ok(_) = m.read() {\nm.write(); };", "`RwLock` that it holds itself, since line 1"],
    ["let m = Mutex::new(1); std::mem::forget(m.lock()); m.lock();", "a `Mutex` that is never unlocked"],
    [
      "let (tx, rx) = mpsc::channel(); let copy = tx.clone(); thread::spawn(move || copy.send(1)); for _ in rx {}",
      "the main thread waits for a message, while it still holds the `Sender` in `tx`",
    ],
    [
      "let (tx, rx) = mpsc::channel::<u8>(); thread::spawn(move || rx.recv()).join();",
      "waits for thread 1 to finish; thread 1 waits for a message, while the main thread still holds the `Sender` in `tx`",
    ],
    [
      `struct Pool { jobs: mpsc::Sender<u8>, worker: Option<thread::JoinHandle<bool>> }
      impl Drop for Pool { fn drop(&mut self) { self.worker.take().unwrap().join(); } }
      let (jobs, rx) = mpsc::channel(); let pool = Pool { jobs, worker: Some(thread::spawn(move || rx.recv().is_ok())) };`,
      "while the main thread still holds the `Sender` in `self.jobs`",
    ],
    [
      "let (m, ready) = (Mutex::new(1), std::sync::Condvar::new()); ready.notify_one(); ready.wait(m.lock().unwrap());",
      "for a `Condvar` to be notified",
    ],
  ])("%s", (body, words) => expect(storyOf(body).message).toContain(words));
});

describe("memory that is still allocated", () => {
  const items = `struct Node { next: RefCell<Option<Rc<Node>>>, back: RefCell<Weak<Node>> }
    fn node() -> Rc<Node> { Rc::new(Node { next: RefCell::new(None), back: RefCell::new(Weak::new()) }) }
    fn link(from: &Rc<Node>, to: &Rc<Node>) { *from.next.borrow_mut() = Some(to.clone()); }`;

  test("shows the cycle that keeps it, and where each link was made", () => {
    const body = "let a = node(); let b = node();\na.next.replace(Some(b.clone()));\nb.next.replace(Some(a.clone()));";
    expect(storyOf(body, { items })).toMatchObject({
      message: "2 values are never dropped: `a`'s `Node` owns `b`'s `Node`, which owns `a`'s `Node`",
      lines: ["travel 2", "travel 3", "conflict 4", "conflict 4"],
    });
  });

  test("does not name a value after a variable that stood for several", () => {
    const body = "let a = node(); for _ in 0..2 { let b = node(); link(&a, &b); link(&b, &a); }";
    expect(storyOf(body, { items }).message).toMatch(/`a`'s `Node` owns the `Node` at location \d+,/);
  });

  test("may be one value that owns itself, or a long ring", () => {
    expect(storyOf("let a = node(); link(&a, &a);", { items }).message).toContain("owns itself");
    const ring = "let v: Vec<_> = (0..9).map(|_| node()).collect(); for i in 0..9 { link(&v[i], &v[(i + 1) % 9]); }";
    expect(storyOf(ring, { items }).message).toMatch(/^9 values .* a cycle of 9$/);
  });

  test.each([
    "let (a, b) = (node(), node()); link(&a, &b); b.back.replace(Rc::downgrade(&a));",
    "let (a, b) = (node(), node()); link(&a, &b); link(&b, &a); b.next.take();",
    "let (a, b) = (node(), node()); link(&a, &b); std::mem::forget(a);",
    "let a = node(); link(&a, &a); std::process::exit(0);",
  ])("has no cycle to blame in %s", (body) => expect(storyOf(body, { items })).toBeUndefined());
});

describe("with the checks off", () => {
  test.each([
    'let mut v = vec![1, 2, 3]; for (i, n) in v.iter().enumerate() { print!("{n}"); if i == 0 { v.remove(0); } }',
    "let mut v = vec![1, 2]; let last = v.last(); v.pop(); last.unwrap();",
    'let mut s = String::from("a b"); let word = &s[..1]; s.clear(); print!("{word}");',
    "fn f(n: &u8, v: &mut Vec<u8>) -> u8 { v.clear(); *n } let mut v = vec![1]; f(&v[0], &mut v);",
  ])("a run stops on an element that was removed: %s", (body) => {
    expect(run(inMain(body), { anyway: true })).toMatchObject({
      outcome: "undefined",
      message: expect.stringContaining("was removed"),
    });
  });

  test.each([
    [
      'let mut v = vec!["a", "b"]; let r = &v[0];\nv.remove(0);\nprint!("{r}");',
      'behind `r` was `"a"`, and has become `"b"`',
    ],
    ["let mut n = 1; let r = &n;\nn += 1;\nlet m = *r;", "was `1`, and has become `2`"],
    ["let mut n = 1; let show = || n + 0;\nn = 5;\nshow();", "in `show` was `1`, and has become `5`"],
    ["fn f(a: &u8, b: &mut u8) -> u8 {\n*b = 9;\n*a } let mut n = 1; f(&n, &mut n);", "behind `a` was `1`"],
  ])("a value that changes behind a shared reference is pointed out: %s", (body, words) => {
    expect(storyOf(body, { anyway: true })).toMatchObject({
      kind: "changed",
      message: expect.stringContaining(words),
      lines: ["origin 1", "conflict 2", "use 3"],
    });
  });

  test.each([
    ["harmless", "let mut n = 1; let r = &n; n = 1; let m = *r;"],
    ["harmless", "let mut n = 1; let r = &n; n = 2; if n > 5 { let m = *r; }"],
    ["harmless", "let n = 1; n = 2; let c = Cell::new(1); let r = &c; c.set(2); r.get();"],
    ["undefined", "let mut n = 0; let t = thread::spawn(|| n += 1); n += 1; t.join();"],
    ["harmless", "struct Point(u8); let p = Point(1); drop(p); drop(p);"],
    ["unknown", "let n = 1; n = 2; for _ in 0..200_000 {}"],
  ])("a run is %s: %s", (kind, body) => expect(run(USES + inMain(body), { anyway: true }).story.kind).toBe(kind));

  test("an element is said to leave the collection that the program names", () => {
    const body = "let mut m = std::collections::BTreeMap::from([(1, 2)]); let r = &m[&1]; m.remove(&1); let n = *r;";
    expect(run(inMain(body), { anyway: true }).message).toContain("removed from its `BTreeMap`");
  });

  test.each([
    ["owners", "let t = Ticket(1);\ndrop(t);\ndrop(t);"],
    ["owners", "let t = (0, Some(Ticket(1)));\nlet a = t.1; let n = t.0;\nlet b = t.1;"],
    ["unknown", "let t = Ticket(1);\ndrop(t);\nlet n = t.0;"],
    ["unknown", "let m = Mutex::new(1); let mut g = m.lock().unwrap();\ndrop(g);\n*g += 1;"],
  ])("a moved value with a `drop` of its own is not harmless, but %s: %s", (kind, body) => {
    const items = "struct Ticket(u8); impl Drop for Ticket { fn drop(&mut self) {} }";
    expect(storyOf(body, { items, anyway: true })).toMatchObject({ kind, lines: ["origin 2", "conflict 3"] });
  });

  test("nothing is ever removed or changed behind a reference in safe code that compiles", () => {
    const folder = new URL("../../../public/course/", import.meta.url);
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs"));
    const generated = Array.from({ length: process.env.KRUST_LONG ? 3000 : 60 }, (_, seed) => sourceOf(generate(seed)));
    const sources = [...names.map((name) => readFileSync(new URL(name, folder), "utf8")), ...generated];
    const accepted = sources.filter((source) => !source.includes("unsafe") && check(source).verdict === "accepted");
    for (const source of accepted) {
      const replay = new Replay(analyseSource(source, {}), { anyway: true, maxSteps: 5000 });
      expect(tellUncheckedRun(replay).labels, source).toEqual([]);
      expect(replay.machine.halt.outcome, source).not.toBe("undefined");
    }
    expect(accepted.length).toBeGreaterThan(30);
  });
});
