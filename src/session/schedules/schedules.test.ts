import { describe, expect, test } from "vitest";
import { interleave, run, Session } from "../..";

const USES = "use std::{thread, time::Duration, cell::*, rc::Rc, sync::{*, atomic::{*, Ordering::*}}};\n";
const program = (body, items = "") => `${USES}${items}\nfn main() {\n${body}\n}`;
const nameOf = ({ outcome, cause, fault, stdout }) =>
  fault ?? cause ?? (outcome === "finished" ? stdout.trim() : outcome);

/** Both closures run in threads of their own, and then `after` runs. */
const both = (before, first, second, after = "") =>
  `${before}\nthread::scope(|s| {\ns.spawn(|| { ${first} });\ns.spawn(|| { ${second} });\n});\n${after}`;

const LOCK_ORDER = both(
  "let (a, b) = (Mutex::new(0), Mutex::new(0));",
  "let first = a.lock(); let second = b.lock();",
  "let first = b.lock(); let second = a.lock();",
);
const ADD = "let old = n.load(SeqCst); n.store(old + 1, SeqCst);";
const FLAGS = "let flags = [AtomicBool::new(false), AtomicBool::new(false)];";
const polite = (me) =>
  `flags[${me}].store(true, SeqCst); while flags[${1 - me}].load(SeqCst) {} flags[${me}].store(false, SeqCst);`;
const TAKE = "let mut n = m.lock().unwrap(); if *n == 0 { n = c.wait(n).unwrap(); } *n -= 1;";

describe("the search", () => {
  test.each([
    ["a lost update", both("let n = AtomicU8::new(0);", ADD, ADD, 'print!("{n:?}");'), ["1", "2"]],
    ["two orders of locking", LOCK_ORDER, ["", "deadlock"]],
    ["a sleep", both("", 'thread::sleep(Duration::from_secs(9)); print!("a");', 'print!("b");'), ["ab", "ba"]],
    ["a thread that is not joined", 'thread::spawn(|| print!("a")); print!("b");', ["ab", "b", "ba"]],
    ["a barrier", both("let b = Barrier::new(2);", 'print!("a"); b.wait();', 'b.wait(); print!("b");'), ["ab"]],
    [
      "a notification that comes too soon",
      both("let (m, c) = (Mutex::new(0), Condvar::new());", "let _n = c.wait(m.lock().unwrap());", "c.notify_one();"),
      ["", "deadlock"],
    ],
    [
      "`if` in place of `while` around a wait",
      both(
        "let (m, c) = (Mutex::new(0u8), Condvar::new());",
        TAKE,
        `*m.lock().unwrap() += 1; c.notify_one(); { ${TAKE} } *m.lock().unwrap() += 1; c.notify_one();`,
      ),
      ["", "deadlock", "panicked"],
    ],
    [
      "a spin loop",
      both(
        "let go = AtomicBool::new(false);",
        'while !go.load(SeqCst) {} print!("b");',
        'print!("a"); go.store(true, SeqCst);',
      ),
      ["ab"],
    ],
    [
      "a timeout",
      'let (tx, rx) = mpsc::channel(); thread::spawn(move || tx.send(1)); print!("{:?}", rx.recv_timeout(Duration::from_secs(1)));',
      ["Err(Timeout)", "Ok(1)"],
    ],
    [
      "a loop that polls until a deadline",
      both(
        "let (start, never) = (std::time::Instant::now(), AtomicBool::new(false));",
        "while !never.load(SeqCst) && start.elapsed().as_millis() < 5 { thread::sleep(Duration::from_millis(1)); }",
        "never.load(SeqCst);",
      ),
      [""],
    ],
    [
      "a locked output",
      both("", 'let _out = std::io::stdout().lock(); print!("a"); print!("b");', 'print!("{:?}", [0]);'),
      ["[0]ab", "ab[0]"],
    ],
    [
      "the count of an `Arc`",
      'let a = Arc::new(0); let b = a.clone(); thread::spawn(move || drop(b)); print!("{}", Arc::strong_count(&a));',
      ["1", "2"],
    ],
    [
      "two threads that take an `Arc` apart",
      'let a = Arc::new(1); let b = a.clone(); let t = thread::spawn(move || Arc::into_inner(b)); print!("{:?}", Arc::into_inner(a).xor(t.join().unwrap()));',
      ["Some(1)"],
    ],
  ])("finds the endings of %s, and each schedule replays", (_, body, endings) => {
    const source = program(body);
    const { complete, outcomes } = interleave(source);
    expect(complete).toBe(true);
    expect([...new Set(outcomes.map(nameOf))].sort()).toEqual(endings);
    for (const ending of outcomes) {
      const { schedule } = ending;
      const session = new Session(source, { schedule });
      session.begin({ kind: "run", breakpoints: [] });
      while (!session.advance(10_000));
      const { stdout, ending: stepped } = session.snapshot();
      expect([nameOf(run(source, { schedule })), nameOf({ ...stepped, stdout })]).toEqual([
        nameOf(ending),
        nameOf(ending),
      ]);
    }
  });

  test("calls it a deadlock when threads spin for ever", () => {
    const { complete, outcomes } = interleave(program(both(FLAGS, polite(0), polite(1))));
    expect(complete).toBe(true);
    expect(outcomes).toMatchObject([{ outcome: "finished" }, { outcome: "deadlock", spins: true }]);
  });

  test("finds a lost update in a program that it cannot cover, and says that it has not", () => {
    const rounds = `for _ in 0..100 { ${ADD} }`;
    const found = interleave(program(both("let n = AtomicU8::new(0);", rounds, rounds, 'print!("{n:?}");')), {
      effort: 0.1,
    });
    expect(found).toMatchObject({ complete: false, limit: expect.stringContaining("limit of work") });
    expect(found.outcomes.map(nameOf)).toEqual(expect.arrayContaining(["200", "199"]));
  });

  test.each([
    ['thread::spawn(|| loop {}); print!("bye");', "steps", ["bye"]],
    ["loop { thread::spawn(|| {}); }", "1000 threads", []],
  ])("ends at a named limit: %s", (body, limit, endings) => {
    const found = interleave(program(body), { effort: 0.2 });
    expect(found).toMatchObject({ complete: false, limit: expect.stringContaining(limit) });
    expect(found.outcomes.map(nameOf)).toEqual(endings);
  });

  test("runs nothing of a program that does not compile", () => {
    expect(interleave(program("let a = 1; a = 2;"))).toMatchObject({
      verdict: "rejected",
      complete: false,
      outcomes: [],
    });
  });
});

describe("a run", () => {
  test("does not count the threads that have ended", () => {
    expect(run(program("for _ in 0..1100 { thread::spawn(|| {}).join().unwrap(); }")).outcome).toBe("finished");
  });

  test("refuses a schedule that is none, or that does not fit", () => {
    expect(() => run(program(""), { schedule: "01" })).toThrow("a list of thread numbers");
    expect(run(program(LOCK_ORDER), { schedule: [7] }).message).toContain("does not fit");
  });

  test("shows who waits for whom, and the same again after going back", () => {
    const source = program(LOCK_ORDER);
    const { schedule } = interleave(source).outcomes.find(({ outcome }) => outcome === "deadlock");
    const session = new Session(source, { schedule });
    const threadsAfter = (move) => {
      session.begin(move);
      while (!session.advance(10_000));
      return session.snapshot().threads;
    };
    const end = threadsAfter({ kind: "failure" });
    expect(end.lanes.slice(1)).toMatchObject([
      { waitsFor: "the lock that thread 2 holds in `first`", holds: ["a `Mutex` in `first`"] },
      { waitsFor: "the lock that thread 1 holds in `first`" },
    ]);
    for (const index of schedule.keys())
      expect(threadsAfter({ kind: "choice", index }).choices).toContainEqual(expect.objectContaining({ index }));
    threadsAfter({ kind: "step", to: 0 });
    expect(threadsAfter({ kind: "failure" })).toEqual(end);
  });
});

describe("data races", () => {
  const publishing = (store, load) =>
    both("let flag = AtomicBool::new(false);", `unsafe { DATA = 1 }; ${store};`, `if ${load} { unsafe { DATA += 1 } }`);
  const BUMP = "unsafe { DATA += 1 };";

  test.each([
    [true, "nothing", both("", BUMP, BUMP)],
    [true, "a sleep", both("", BUMP, `thread::sleep(Duration::from_secs(1)); ${BUMP}`)],
    [true, "relaxed atomics", publishing("flag.store(true, Relaxed)", "flag.load(Relaxed)")],
    [true, "a release with no acquire", publishing("flag.store(true, Release)", "flag.load(Relaxed)")],
    [true, "read locks", both("let l = RwLock::new(0);", `let _g = l.read(); ${BUMP}`, `let _g = l.read(); ${BUMP}`)],
    [false, "release and acquire", publishing("flag.store(true, Release)", "flag.load(Acquire)")],
    [
      false,
      "fences",
      publishing("fence(Release); flag.store(true, Relaxed)", "flag.load(Relaxed) && { fence(Acquire); true }"),
    ],
    [false, "a lock", both("let l = Mutex::new(0);", `let _g = l.lock(); ${BUMP}`, `let _g = l.lock(); ${BUMP}`)],
    [false, "a barrier", both("let b = Barrier::new(2);", `${BUMP} b.wait();`, `b.wait(); ${BUMP}`)],
    [
      false,
      "a channel",
      `let (tx, rx) = mpsc::channel(); thread::spawn(move || { ${BUMP} tx.send(()) }); rx.recv().unwrap(); ${BUMP}`,
    ],
    [false, "spawning and joining", `${BUMP} thread::spawn(|| { ${BUMP} }).join().unwrap(); ${BUMP}`],
  ])("is %s where the accesses are ordered by %s", (races, _, body) => {
    const source = program(body, "static mut DATA: u8 = 0;");
    expect(run(source).fault).toBe(races ? "data-race" : undefined);
    expect(interleave(source).outcomes.some(({ fault }) => fault === "data-race")).toBe(races);
  });

  test.each([
    ["a borrow error", "let mut n = 0;", "n += 1;"],
    ["`Sync`", "let n = Cell::new(0);", "n.set(1);"],
    ["`Send`", "let n = Rc::new(0);", "let _copy = n.clone();"],
  ])("Run anyway shows the two accesses that %s forbids", (_, before, access) => {
    const source = program(both(before, access, access));
    expect(run(source).outcome).not.toBe("undefined");
    const { fault, story } = run(source, { anyway: true });
    expect(fault).toBe("data-race");
    expect(story.labels.map(({ line }) => line)).toEqual([6, 7]);
  });
});
