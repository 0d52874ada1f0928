import { describe, expect, test } from "vitest";
import { inMain } from "../testing";
import { Session } from "./session";
import type { Snapshot } from "./snapshot";
import { after, atEnd, atStep, everyStep } from "./test-moves";

const DOUBLING = `fn double(n: i32) -> i32 {
    n * 2
}
fn main() {
    let mut total = 1;
    for _ in 0..3 {
        total = double(total);
    }
    println!("{total}");
}`;

function valueOf({ cells }: Snapshot, name: string): string | undefined {
  return cells.store.find((entry) => entry.note === name)?.value;
}

function rangeOf(source: string, code: string) {
  return { from: source.indexOf(code), to: source.indexOf(code) + code.length };
}

test("going back gives what going forward gave, across checkpoints", () => {
  const source = `static mut CALLS: u32 = 0;
    fn main() {
      let (sender, receiver) = std::sync::mpsc::channel();
      std::thread::spawn(move || for n in 0..150 { sender.send(n.to_string()).unwrap(); std::thread::yield_now(); });
      let mut kept = Vec::new();
      for text in receiver { unsafe { CALLS += 1; } print!("{text}"); kept.push(text); if kept.len() > 6 { kept.clear(); } }
    }`;
  const last = atEnd(new Session(source)).step;
  const steps = Array.from({ length: 30 }, (_, index) => Math.ceil(((index + 1) * last) / 30));
  const session = new Session(source);
  const view = (step: number) => ({ ...atStep(session, step), horizon: undefined });
  const forwards = steps.map(view);
  expect(last).toBeGreaterThan(3000);
  expect(steps.toReversed().map(view).reverse()).toEqual(forwards);
});

test("a Step or Back, which reuses the last snapshot's views, shows what a jump shows", () => {
  const source = inMain("let mut v = vec![0; 4]; for i in 0..99 { let r = &mut v[i % 4]; *r += i; }");
  const [walking, jumping] = [new Session(source), new Session(source)];
  const view = (session: Session, step: number) => ({ ...atStep(session, step), horizon: undefined });
  const steps = Array.from({ length: 30 }, (_, index) => 200 - index);
  for (const step of [...steps, ...steps.toReversed()]) {
    atStep(jumping, 0);
    expect(view(walking, step)).toEqual(view(jumping, step));
  }
});

describe("moves", () => {
  const toLine = (session: Session, line: number) => after(session, { kind: "run", breakpoints: [line] });

  test("a breakpoint stops each time its line is entered", () => {
    const session = new Session(DOUBLING);
    expect([1, 2, 3].map(() => valueOf(toLine(session, 7), "total"))).toEqual(["1", "2", "4"]);
    expect(toLine(session, 7).ending?.outcome).toBe("finished");
  });

  test.each([
    ["line", 7, 1],
    ["over", 7, 8],
    ["out", 2, 7],
  ] as const)("%s, from line %i to line %i", (kind, from, to) => {
    const session = new Session(DOUBLING);
    toLine(session, from);
    expect(after(session, { kind, breakpoints: [] }).next?.line).toBe(to);
  });

  test("each step's anchor leads a new session to that step", () => {
    for (const { anchor, step } of everyStep(new Session(DOUBLING))) {
      expect(anchor && after(new Session(DOUBLING), { kind: "anchor", anchor }).step).toBe(step);
    }
  });

  test("to the last time that some code ran", () => {
    const snapshot = after(new Session(DOUBLING), { kind: "last", ...rangeOf(DOUBLING, "n * 2") });
    expect(snapshot.rule).toMatchObject({ name: "Arithmetic", after: "8" });
  });

  test("to a move in the round before the one that is stuck on it", () => {
    const source = inMain("let name = String::new(); for round in 0..3 { drop(name ); }");
    const session = new Session(source);
    const range = { from: source.indexOf("name )"), to: source.indexOf(" )") };
    expect(after(session, { kind: "last", ...range }).ending?.outcome).toBe("stuck");
    const earlier = after(session, { kind: "last", ...range, completed: true });
    expect([earlier.rule?.name, valueOf(earlier, "round")]).toEqual(["Ownership-Move", "0"]);
  });

  test("to code that never runs", () => {
    const source = inMain("let n = 1; if n > 1 { n + 7; }");
    const session = new Session(source);
    expect(after(session, { kind: "last", ...rangeOf(source, "n + 7") })).toMatchObject({ missed: true, ending: {} });
    expect(atStep(session, 1).missed).toBeUndefined();
  });
});
