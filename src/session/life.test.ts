import { describe, expect, test } from "vitest";
import { lifeOf } from "./life";
import { Session } from "./session";
import { atEnd, atStep } from "./test-moves";

/** The life of the variable marked with `§`, asked for before the first step. */
function lifeIn(marked: string): string[] {
  const session = new Session(marked.replace("§", ""));
  return lifeOf(session, { namedAt: marked.indexOf("§") })!.events.map(({ at, text }) => `${at.line} ${text}`);
}

test("a value is followed through calls, collections, closures, threads and channels", () => {
  const events = lifeIn(`fn pass(text: String) -> String { text }
    fn main() {
      let §a = String::from("b");
      let mut v = vec![String::from("c"), pass(a), String::from("a")];
      v.sort_by(|l, r| l.cmp(r));
      let w: Vec<String> = v.into_iter().filter(|s| s != "c").collect();
      let (tx, rx) = std::sync::mpsc::channel();
      std::thread::spawn(move || for s in w { tx.send(s).unwrap() }).join().unwrap();
      let (_first, second) = (rx.recv().unwrap(), rx.recv().unwrap());
      drop(second);
    }`);
  expect(events.map((event) => event.replace(/^\d+ /, ""))).toEqual([
    "made by `String::from`, owned by `a`",
    "moved from `a` to `text`, in `pass`",
    "moved from `text` to `v[1]`, in `main`",
    "all of `v` is lent mutably",
    "moved from `v[1]` to `w[1]`",
    "moved from `w[1]` into thread 1",
    "moved out of thread 1 into the loop's iterator, in `move ||`",
    "moved out of the loop's iterator to `s`",
    "moved from `s` into the channel",
    expect.stringContaining("moved out of the channel"),
    expect.stringContaining("to `second`"),
    "moved from `second` into `drop`",
    "dropped by `drop`",
  ]);
});

test("loans are given back, and a part that is lent is named", () => {
  expect(
    lifeIn(`struct Pair { name: String, age: u8 }
    fn main() {
      let mut §pair = Pair { name: String::new(), age: 1 };
      let age = &mut pair.age;
      *age += 1;
    }`),
  ).toEqual([
    "3 made, owned by `pair`",
    "4 its part `pair.age` is lent mutably to `age`",
    "5 given back by `age`",
    "6 dropped, as `pair` goes out of scope",
  ]);
});

test.each([
  ["let mut §a = String::new(); a = String::new();", "dropped, to make way for a new value"],
  ["let §a = String::new(); std::mem::forget(a);", "never dropped: `forget` gives it up"],
  ['let §a = String::from("a"); let mut v = vec![a]; v.clear();', "dropped by `Vec::clear`"],
  ['let §a = String::from("a"); let b = a + "b";', "used up by `String::add`"],
  ["let §a = String::new(); let b = std::rc::Rc::new(a); let c = b.clone();", "dropped with its last owner"],
  ['match Some(String::new()) { Some(§a) => println!("{a}"), None => {} }', "dropped, as `a` goes out of scope"],
  ["let mut §a = Some(String::new()); if let Some(b) = a { a = b.find('x').map(|_| b); }", "taken apart"],
  ["let §a = String::new(); std::thread::spawn(move || a.len()).join().unwrap();", "dropped with the closure"],
  ["let §a = 1; let b = a;", "out of scope"],
])("the end of `%s`", (body, end) => {
  expect(lifeIn(`fn main() { ${body} }`).at(-1)).toBe(`1 ${end}`);
});

test("a value is not said to be made by the call that made its last part", () => {
  expect(lifeIn("fn main() { let §pair = (1, String::new()); }")[0]).toBe("1 made, owned by `pair`");
});

test("a loan that has passed through several variables is not given back by the first", () => {
  const events = lifeIn(`fn main() { let §words = vec![String::new()]; let mut kept = Vec::new();
    for word in &words { kept.push(word); }
    println!("{kept:?}"); }`);
  expect(events).toContain("3 given back");
});

test("a message is made before a receiver that was waiting gets it", () => {
  const events = lifeIn(`fn main() { let (tx, rx) = std::sync::mpsc::channel();
    std::thread::spawn(move || tx.send(String::new()).unwrap());
    for §text in rx {} }`);
  expect(events.slice(0, 2)).toEqual([
    expect.stringMatching(/^2 made/),
    expect.stringMatching(/^3 moved out of the channel/),
  ]);
});

test("the loan on which a run gets stuck is not told as made", () => {
  const events = lifeIn("fn main() { let mut §v = vec![1]; let first = &v[0]; v.push(2); drop(first); }");
  expect(events.at(-1)).toBe("1 about to be lent mutably, when the run gets stuck");
});

test("a number that a panic unwinds goes out of scope in its own function, not in a destructor", () => {
  const events = lifeIn(`struct Loud; impl Drop for Loud { fn drop(&mut self) {} }
    fn main() { let _loud = Loud; let §count = 0; panic!() }`);
  expect(events.at(-1)).toBe("2 out of scope");
});

test("a guard that waits is not taken for another thread's", () => {
  const events = lifeIn(`fn main() { let (lock, ready) = (std::sync::Mutex::new(0), std::sync::Condvar::new());
    std::thread::scope(|s| {
      let §guard = lock.lock().unwrap();
      s.spawn(|| { let _other = lock.lock().unwrap(); ready.notify_one() });
      drop(ready.wait(guard)); }); }`);
  expect(events.at(-1)).toBe("5 used up by `Condvar::wait`");
});

test("a name need not be ASCII", () => {
  expect(lifeIn("fn main() { let grö§ße = String::new(); drop(größe); }")[0]).toContain("größe");
});

test("a long run gives the part of a life around the step on screen, and says so", () => {
  const source = "fn main() { let mut v = vec![0]; for i in 0..30_000 { v.push(i); } }";
  const session = new Session(source);
  atStep(session, 100_000);
  const life = lifeOf(session, { namedAt: source.indexOf("v =") })!;
  expect(life.isCut).toEqual({ before: true, after: true });
  expect(life.events[0].step).toBeLessThan(100_000);
  expect(life.events.at(-1)!.step).toBeGreaterThan(100_000);
});

describe("the cells bear out every event", () => {
  const programs = import.meta.glob<string>("/public/course/*.rs", { query: "?raw", import: "default", eager: true });
  const judged = { moved: 0, lent: 0, dropped: 0 };
  test.each(Object.entries(programs))("in %s", (_, source) => {
    const session = new Session(source, { maxSteps: 400 });
    const last = session.runnable ? atEnd(session).step : 0;
    for (const declaration of source.matchAll(/let (?:mut )?\w/g)) {
      atStep(session, 0);
      const life = last > 0 ? lifeOf(session, { namedAt: declaration.index + declaration[0].length }) : undefined;
      for (const { kind, step, text, at } of life?.events ?? []) {
        const { cells, removed, rule } = atStep(session, step);
        const where = `step ${step}: ${text}`;
        if (!kind.startsWith("lent")) expect(rule!.at.line, where).toBe(at.line);
        const mover = /^moved from `(\w+)`/.exec(text)?.[1];
        const borrower = /lent.* to `(\w+)`$/.exec(text)?.[1];
        const owner = /^dropped, as `(\w+)`/.exec(text)?.[1];
        if (mover) {
          const entries = [...cells.moved.filter(({ value }) => value === "1"), ...(removed.moved ?? [])];
          expect(
            entries.map(({ note }) => note),
            where,
          ).toContain(mover);
          judged.moved++;
        } else if (borrower) {
          const loans = [...cells.borrow, ...(removed.borrow ?? [])].filter(({ span }) => span!.from === at.from);
          expect(
            loans.map(({ value }) => value),
            where,
          ).toContain(kind === "lent" ? "0" : "1");
          judged.lent++;
        } else if (owner) {
          expect(rule, where).toMatchObject({ name: expect.stringMatching(/^Drop/) });
          expect(rule!.sentence, where).toContain(`\`${owner}`);
          judged.dropped++;
        }
      }
    }
  });
  test("of which there are many", () => expect(Math.min(...Object.values(judged))).toBeGreaterThan(15));
});
