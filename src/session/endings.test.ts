import { describe, expect, test } from "vitest";
import { Session } from "./session";
import type { Snapshot } from "./snapshot";
import { after, atEnd, atStep, everyStep } from "./test-moves";

const RUN = { kind: "run", breakpoints: [], stopsAtPanic: true } as const;
const variables = ({ cells }: Snapshot) => cells.env.map(({ key }) => key);
const transcript = ({ console }: Snapshot) => console!.pieces.map(({ stream, text }) => `${stream} ${text}`);

describe("a panic", () => {
  const source = `fn get(v: &[i32], i: usize) -> i32 {
      v[i]
    }
    fn main() {
      let name = String::from("abc");
      println!("before");
      eprintln!("warn");
      println!("{name}");
      get(&[1], 7);
    }`;

  test("stops Run on its line, with the variables still there and its report printed", () => {
    const session = new Session(source);
    const snapshot = after(session, RUN);
    expect(snapshot).toMatchObject({ rule: { name: "Panic", at: { line: 2 } }, panic: { thread: 0 } });
    expect(snapshot.panic!.message).toContain("index is 7");
    expect(variables(snapshot)).toEqual(["v", "i"]);
    expect(transcript(snapshot)).toEqual(["stdout before\n", "stderr warn\n", "stdout abc\n", expect.any(String)]);
    expect(after(session, RUN).ending).toMatchObject({ outcome: "panicked", at: { line: 2 } });
    atStep(session, 0);
    expect(after(session, RUN).step).toBe(snapshot.step);
  });

  test("stops no move that does not ask for it", () => {
    expect(atEnd(new Session(source)).ending?.outcome).toBe("panicked");
  });
});

test.each([
  ["fn main() { std::process::exit(3) }", { cause: "exit", exitCode: 3 }, "ends the program at once"],
  ['fn main() -> Result<(), String> { Err("no".into()) }', { cause: "error", exitCode: 1 }, "the run ends"],
  [
    "fn main() { let m = std::sync::Mutex::new(1); let a = m.lock(); let b = m.lock(); }",
    { outcome: "limit", cause: "deadlock" },
    "can never happen",
  ],
])("%s says why it ended", (source, ending, words) => {
  const snapshot = atEnd(new Session(source));
  expect(snapshot.ending).toMatchObject(ending);
  expect(snapshot.rule!.sentence).toContain(words);
});

test.each(["for x in &v { total += x; }", "total += v.len();", "if total == 0 { return; } total = 2;"])(
  "a finished run offers the last state of main, after `%s`",
  (last) => {
    const session = new Session(`fn main() { let v = vec![1]; let mut total = 0; ${last} }`);
    const snapshot = atStep(session, atEnd(session).endOfMain!);
    expect(variables(snapshot)).toEqual(["v", "total"]);
    expect(snapshot.cells.store.map(({ value }) => value)).toContain(last.startsWith("if") ? "0" : "1");
    expect(snapshot.cells.store.map(({ value }) => value)).toContain("[1]");
  },
);

describe("input", () => {
  const source = `fn main() {
      let mut total = 0;
      loop {
        println!("Next?");
        let mut line = String::new();
        if std::io::stdin().read_line(&mut line).unwrap() == 0 { break; }
        total += line.trim().parse::<i32>().unwrap();
      }
      println!("{total}");
    }`;

  test("is waited for, and the run is then the one that had it from the start", () => {
    const session = new Session(source, { interactive: true });
    for (const [text, endsInput] of [["3\n"], ["4\n"], ["", true]] as [string, boolean?][]) {
      expect(atEnd(session).ending).toMatchObject({ cause: "input", at: { line: 6 } });
      atStep(session, 2);
      session.type(text, endsInput);
    }
    expect(transcript(atEnd(session)).join("")).toBe("stdout Next?\nstdin 3\nstdout Next?\nstdin 4\nstdout Next?\n7\n");
    expect(everyStep(session)).toEqual(everyStep(new Session(source, { stdin: "3\n4\n" })));
  });

  test("is waited for by a program that does not compile, too", () => {
    const faulty = source.replace("let mut total", "let total");
    expect(atEnd(new Session(faulty, { interactive: true })).ending?.cause).toBe("input");
  });

  test("shows, at every step, what has been printed and read by then", () => {
    for (const { console, stdout } of everyStep(new Session(source, { stdin: "3\n4\n" }))) {
      const textOf = (wanted: string) => console!.pieces.flatMap(({ stream, text }) => (stream === wanted ? text : []));
      expect(textOf("stdout").join("")).toBe(stdout);
      expect(textOf("stdin").join("") + console!.unread).toBe("3\n4\n");
    }
  });
});

test("a long transcript keeps its end, and says that it is cut", () => {
  const { console } = atEnd(new Session('fn main() { for i in 0..3000 { println!("line {i}"); } }'));
  expect(console!.isCut).toBe(true);
  expect(console!.pieces[0].text).toHaveLength(20_000);
  expect(console!.pieces[0].text).toMatch(/line 2999\n$/);
});

test("what has been moved out of an enum is not shown in it, nor said to dangle", () => {
  const session = new Session(
    'fn main() { let name = Some(String::from("a")); if let Some(text) = name { drop(text) } }',
  );
  const entry = atStep(session, atEnd(session).endOfMain!).cells.store.find(({ note }) => note === "name");
  expect(entry).toMatchObject({ value: "Some(⊥)", state: undefined });
});

test("Over passes a destructor or a closure that the library calls", () => {
  const session = new Session(`struct Noisy;
    impl Drop for Noisy { fn drop(&mut self) { println!("dropped") } }
    fn main() { let add = |x| x + 1;
      drop(Noisy);
      let total: i32 = [1, 2].into_iter().map(add).sum();
      println!("{total}");
    }`);
  after(session, { kind: "run", breakpoints: [4] });
  const lines = [1, 2].map(() => after(session, { kind: "over", breakpoints: [] }).next?.line);
  expect(lines).toEqual([5, 6]);
});
