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
    [
      "a buffer that its last owner flushes",
      `use std::io::*; let log = Arc::new(Mutex::new(BufWriter::new(stdout()))); write!(log.lock().unwrap(), "F"); let copy = log.clone();
      let t = thread::spawn(move || { drop(copy); print!("a") }); drop(log); print!("b"); t.join();`,
      ["Fab", "Fba", "aFb", "bFa"],
    ],
    [
      "a file that is read while it is written",
      both(
        'std::fs::write("f", "a");',
        'std::fs::write("f", "b");',
        'print!("{}", std::fs::read_to_string("f").unwrap());',
      ),
      ["", "a", "b"],
    ],
    [
      "two threads that make one file",
      both(
        'let make = || std::fs::File::create_new("f").is_ok();',
        'make().then(|| print!("a"));',
        'make().then(|| print!("b"));',
      ),
      ["a", "b"],
    ],
    [
      "threads that number their own threads",
      both("", 'print!("{:?}", thread::spawn(|| ()).thread().id());', "thread::spawn(|| ());"),
      ["ThreadId(3)", "ThreadId(4)", "ThreadId(5)"],
    ],
    [
      "a second read lock behind a writer",
      both("let l = RwLock::new(0);", "let _a = l.read(); let _b = l.read();", "drop(l.write());"),
      ["", "deadlock"],
    ],
    [
      "two senders whose messages come back",
      `let (tx, rx) = mpsc::sync_channel(0); let send = |n| { let tx = tx.clone(); thread::spawn(move || tx.send(n).unwrap_err().0) };
      let (a, b) = (send(1), send(2)); drop(rx); print!("{}{}", a.join().unwrap(), b.join().unwrap());`,
      ["12"],
    ],
    [
      "a `Once` that panics",
      `static O: Once = Once::new(); let a = thread::spawn(|| O.call_once(|| panic!())); let b = thread::spawn(|| O.call_once(|| ()));
      print!("{} {}", a.join().is_ok(), b.join().is_ok());`,
      ["false false", "true true"],
    ],
    [
      "a thread that only sleeps",
      'thread::spawn(|| loop { thread::sleep(Duration::from_secs(1)) }); print!("{}", 1);',
      ["1"],
    ],
    [
      "a spin loop beside a thread that is about to print",
      both("let go = AtomicBool::new(false);", "while !go.load(SeqCst) {}", 'print!("{}", 1); go.store(true, SeqCst);'),
      ["1"],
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

  test("lets either thread read a line first", () => {
    const read = (name) => `print!("${name}{}", std::io::stdin().lines().next().unwrap().unwrap());`;
    const { outcomes } = interleave(program(both("", read("a"), read("b"))), { stdin: "1\n2\n" });
    expect(outcomes.map(nameOf)).toEqual(expect.arrayContaining(["a1b2", "b1a2"]));
  });

  test("gives each thread its own random numbers, and says what it has not varied", () => {
    const draw = "thread::spawn(rand::random::<u32>)";
    const source = program(`let (a, b) = (${draw}, ${draw}); print!("{:?}", (a.join().ok(), b.join().ok()));`);
    expect(interleave(source, { reduction: false })).toMatchObject({ outcomes: [{}], untried: ["random numbers"] });
    expect(interleave(program("std::time::Instant::now();")).untried).toEqual(["timings"]);
    expect(interleave(program(LOCK_ORDER)).untried).toBeUndefined();
  });

  test("finds a deadlock behind more outputs than it lists", () => {
    const { outcomes, limit } = interleave(
      program(`let forks = [(); 4].map(Mutex::new); let forks = &forks;
        thread::scope(|s| for i in 0..4 { s.spawn(move || {
          let both = (forks[i].lock(), forks[(i + 1) % 4].lock()); drop(both); for _ in 0..4 { print!("{i}") }
        }); });`),
    );
    expect(limit).toContain("2,000 endings");
    expect(outcomes.map(nameOf)).toContain("deadlock");
  });

  test("finds the race of a thread that spins on plain memory", () => {
    const source = program(
      "thread::spawn(|| unsafe { GO = true }); while !unsafe { GO } {}",
      "static mut GO: bool = false;",
    );
    expect(interleave(source, { maxSteps: 5000 })).toMatchObject({
      complete: false,
      outcomes: [{ fault: "data-race" }],
    });
  });

  test("takes a very long run to its end, under a schedule that replays", () => {
    const rounds = `for _ in 0..6000 { ${ADD} }`;
    const source = program(both("let n = AtomicU32::new(0);", rounds, rounds, 'print!("{n:?}");'));
    const { limit, outcomes } = interleave(source, { effort: 0.25 });
    expect(limit).toContain("only the first 20,000 choice points");
    expect(run(source, { schedule: outcomes[0].schedule }).stdout).toBe(outcomes[0].stdout);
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
    ['thread::spawn(|| loop {}); thread::spawn(|| print!("a")).join();', "steps", ["a"]],
    ["loop { thread::spawn(thread::park); }", "1000 threads", []],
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

  test.each([
    ["behind a writer", both("let l = RwLock::new(0);", "let _a = l.read(); let _b = l.read();", "drop(l.write());")],
    [
      "to lock its `Mutex` again",
      both(
        "let (m, c) = (Mutex::new(0), Condvar::new());",
        "drop(c.wait(m.lock().unwrap()));",
        "thread::sleep(Duration::from_secs(1)); let _held = m.lock(); c.notify_one(); thread::park();",
      ),
    ],
  ])("tells of a thread that waits %s", (phrase, body) => {
    const source = program(body);
    const deadlock = interleave(source).outcomes.find(({ outcome }) => outcome === "deadlock");
    const told = [{}, { schedule: deadlock.schedule }].map((options) => run(source, options).story?.message);
    expect(told.join()).toContain(phrase);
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
    [
      false,
      "a lock beside the cell that it guards",
      `struct Pair(UnsafeCell<u32>, Mutex<()>); unsafe impl Sync for Pair {} let pair = Arc::new(Pair(0.into(), ().into()));
      ${both("let bump = || { let _g = pair.1.lock(); unsafe { *pair.0.get() += 1 } };", "bump();", "bump();")}`,
    ],
    [false, "a barrier", both("let b = Barrier::new(2);", `${BUMP} b.wait();`, `b.wait(); ${BUMP}`)],
    [
      false,
      "a channel",
      `let (tx, rx) = mpsc::channel(); thread::spawn(move || { ${BUMP} tx.send(()) }); rx.recv().unwrap(); ${BUMP}`,
    ],
    [
      true,
      "a message that was sent before",
      `let (tx, rx) = mpsc::channel(); thread::spawn(move || { tx.send(()); ${BUMP} }); rx.recv().unwrap(); ${BUMP}`,
    ],
    [
      false,
      "a sender that has gone",
      `let (tx, rx) = mpsc::channel::<u8>(); thread::spawn(move || { ${BUMP} drop(tx) }); rx.recv(); ${BUMP}`,
    ],
    [
      false,
      "room in a channel",
      `let (tx, rx) = mpsc::sync_channel(1); let _t = thread::spawn(move || { ${BUMP} rx.recv(); rx }); tx.send(1); thread::yield_now(); tx.send(2); ${BUMP}`,
    ],
    [false, "spawning and joining", `${BUMP} thread::spawn(|| { ${BUMP} }).join().unwrap(); ${BUMP}`],
  ])("is %s where the accesses are ordered by %s", (races, _, body) => {
    const source = program(body, "static mut DATA: u8 = 0;");
    expect(run(source).fault).toBe(races ? "data-race" : undefined);
    expect(interleave(source).outcomes.some(({ fault }) => fault === "data-race")).toBe(races);
  });

  test("is not hidden by the luck of dropping an `Arc` last", () => {
    const body = `let a = Arc::new(0); let b = a.clone();
      let first = thread::spawn(move || { ${BUMP} drop(a) }); let second = thread::spawn(move || { drop(b); ${BUMP} });
      first.join(); second.join();`;
    expect(interleave(program(body, "static mut DATA: u8 = 0;")).outcomes).toMatchObject([{ fault: "data-race" }]);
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
