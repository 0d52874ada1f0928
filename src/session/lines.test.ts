import { describe, expect, test } from "vitest";
import { Session } from "./session";
import type { Move, Snapshot } from "./snapshot";
import { steppedLines } from "./stepped-lines";
import { after, atEnd, everyStep } from "./test-moves";

const TOUR = `struct Point {
    x: i32,
}
fn five() -> i32 {
    4 + 1
}
fn count(n: u32) -> u32 {
    if n == 0 { 0 } else { 1 + count(n - 1) }
}
fn main() {
    let mut i = 0;

    // Round and round.
    loop {
        i += 1;
        if i > 2 {
            break;
        } else {
            if i == 1 { continue; }
        }
    }
    let point = Point {
        x: five(),
    };
    let mut total = point.x;
    for n in 0..3 { total += n; }
    while total < 11 { total += 1; }
    let doubled: Vec<i32> = (0..2).map(|n| {
        n * 2
    }).collect();
    let worker = std::thread::spawn(move || {
        count(2);
        std::thread::yield_now();
        drop(doubled);
    });
    for _ in 0..150 {
        total += five();
    }
    worker.join().unwrap();
    println!("{total}");
}`;

const lineOf = (code: string): number => TOUR.split("\n").findIndex((line) => line.includes(code)) + 1;

/** Where the move stops when it is made again and again, before either end of the run. */
function stops(session: Session, move: Move): Snapshot[] {
  const found: Snapshot[] = [];
  for (let at = after(session, move); at.step > 0 && !at.ending; at = after(session, move)) found.push(at);
  return found;
}

function valuesAt(code: string, name: string): (string | undefined)[] {
  const found = stops(new Session(TOUR), { kind: "run", breakpoints: [lineOf(code)] });
  return found.map(({ cells }) => cells.store.find((entry) => entry.note === name)?.value);
}

describe("a breakpoint", () => {
  test("may rest on the lines that take steps, and on no others", () => {
    const session = new Session(TOUR.replace("150", "1"));
    const run = everyStep(session).filter(({ rule }) => !/Definition/.test(rule!.name));
    const lines = new Set(run.map(({ rule }) => rule!.at.line));
    lines.delete(lineOf("fn main"));
    expect(steppedLines(session.analysis)).toEqual([...lines].sort((a, b) => a - b));
  });

  test.each([
    ["// Round", "i += 1"],
    ["} else {\n", "continue"],
    ["struct Point", "4 + 1"],
    ["fn main", "let mut i"],
  ])("on %j moves to %j", (set, reached) => {
    const line = TOUR.slice(0, TOUR.indexOf(set)).split("\n").length;
    expect(after(new Session(TOUR), { kind: "run", breakpoints: [line] }).next?.line).toBe(lineOf(reached));
  });

  test("on a one-line loop stops before each round, and before the test that ends it", () => {
    expect(valuesAt("for n in", "total")).toEqual(["5", "5", "6", "8"]);
    expect(valuesAt("while total", "total")).toEqual(["8", "9", "10", "11"]);
  });

  test("in a closure that the library calls stops on each call", () => {
    expect(valuesAt("n * 2", "n")).toEqual(["0", "1"]);
  });

  test("on the line after a call is met from inside that call", () => {
    const session = new Session("fn idle() {\n let _a = 1;\n}\nfn main() {\n idle();\n let _b = 2;\n}");
    after(session, { kind: "run", breakpoints: [2] });
    expect(after(session, { kind: "run", breakpoints: [6] }).next?.line).toBe(6);
  });
});

test.each([
  ["line", []],
  ["run", ["for n in", "while total", "n * 2", "if n == 0", "drop(doubled)", "println"]],
  ["run", ["i += 1", "total += five()"]],
] as const)("%s stops at the same steps going back as going forward, with breakpoints on %j", (kind, codes) => {
  const session = new Session(TOUR);
  const move = { kind, breakpoints: codes.map(lineOf) };
  const forwards = stops(session, move).map(({ step }) => step);
  expect(forwards.length).toBeGreaterThan(10);
  expect(atEnd(session).step).toBeGreaterThan(1000);
  expect(stops(session, { ...move, backwards: true }).map(({ step }) => step)).toEqual(forwards.reverse());
});

test("Over passes another thread by, but stops in the next once its own has ended", () => {
  const session = new Session(TOUR);
  after(session, { kind: "run", breakpoints: [lineOf("yield_now")] });
  const lines = stops(session, { kind: "over", breakpoints: [] }).map(({ next }) => next?.line);
  expect(lines[0]).toBe(lineOf("drop(doubled)"));
  expect(lines).toContain(lineOf("println"));
});
