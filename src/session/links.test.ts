import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generate, sourceOf } from "../../conformance/generated/generate.mjs";
import { judgeLinks } from "../../conformance/links.mjs";
import * as library from "../index";
import { inMain } from "../testing";
import { Session } from "./session";
import { atEnd, atStep } from "./test-moves";

const PROGRAMS = process.env.KRUST_LONG ? 5000 : 100;

test(
  "in generated programs, each link goes to a step that runs its code, and none goes back",
  { timeout: 900_000 },
  () => {
    const followed = { own: 0, "what-if": 0, "past-error": 0 };
    let unreached = 0;
    for (let seed = 0; seed < PROGRAMS; seed++) {
      const verdict = judgeLinks(library, sourceOf(generate(seed)), { borrows: seed % 5 === 0 ? "lexical" : "nll" });
      expect(verdict.wrong, `seed ${seed}`).toEqual([]);
      for (const run in followed) followed[run] += verdict.followed[run];
      unreached += verdict.unreached.length;
    }
    for (const count of Object.values(followed)) expect(count).toBeGreaterThan(PROGRAMS / 3);
    expect(unreached / (followed.own + followed["what-if"] + followed["past-error"])).toBeLessThan(0.1);
  },
);

test("in the course, every link has its step", () => {
  const folder = new URL("../../public/course/", import.meta.url);
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs"));
  const verdicts = names.map((name) => judgeLinks(library, readFileSync(new URL(name, folder), "utf8")));
  expect(verdicts.flatMap(({ wrong, unreached }) => [...wrong, ...unreached])).toEqual([]);
  expect(verdicts.filter(({ stories }) => stories > 0).length).toBeGreaterThan(10);
});

/** Where each link of the first error goes: its run, and the rule and line of its step. */
function destinations(source: string): string[] {
  const links = new Session(source).linksFor(0).filter((link) => link !== undefined);
  return links.map(({ run, step }) => {
    const options = run === "own" ? {} : { whatIf: 0, pastError: run === "past-error" };
    const { rule } = atStep(new Session(source, options), step);
    return `${run} ${rule.name} ${rule.at.line}`;
  });
}

test("a loop's borrow is at its start, and its later use is in a run past the error", () => {
  const source = inMain("let mut v = vec![1, 2, 3];\nfor n in &v {\nif *n == 3 { v.push(0); } }");
  expect(destinations(source)).toEqual(["own Immutable-Reference 2", "own Library-Call 3", "past-error For-End 2"]);
});

test("a closure borrows where it is made, not where it is called", () => {
  const source = inMain("let n = 1;\nlet t = std::thread::spawn(|| n + 1);\nt.join().unwrap();");
  expect(destinations(source).slice(0, 2)).toEqual(["own Immutable-Reference 2", "own Library-Call 2"]);
});

test("when the run meets the error but skips a link, the story is shown by a what-if", () => {
  const source = inMain("let (mut a, b) = (1, 2);\nlet t = &a; let mut r = &b;\nif b > 2 { r = t; }\na = 2;\n*r;");
  expect(library.run(source).outcome).toBe("stuck");
  expect(destinations(source)).toContain("what-if Assignment 3");
  expect(new Session(source).whatIfFor(0).suppositions[0].sentence).toBe("Suppose `b > 2` were true.");
});

test("past the error, the run is steered to the later use, and then left alone", () => {
  const source = inMain('for i in 0..2 { let mut n = i; let r = &n; n = 5; if i > 7 { print!("{r}"); } }');
  const { whatIf, ending, stdout } = atEnd(new Session(source, { whatIf: 0, pastError: true }));
  expect(whatIf.suppositions.map(({ sentence }) => sentence)).toEqual([
    "Suppose that Rust allowed this.",
    "Suppose `i > 7` were true.",
  ]);
  expect(ending.outcome).not.toBe("limit");
  expect(stdout.length).toBeLessThanOrEqual(1);
});
