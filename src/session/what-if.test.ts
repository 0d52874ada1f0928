import { expect, test } from "vitest";
import { run } from "../index";
import { inMain } from "../testing";
import { Session } from "./session";
import { atEnd, atStep } from "./test-moves";

const moving = (body: string) => inMain(`let n = 1; let s = String::new(); ${body} s.len();`);

test.each<[string, string[]]>([
  [moving("if n > 3 { drop(s); }"), ["Suppose `n > 3` were true."]],
  [moving("if n > 0 && n > 3 { drop(s); }"), ["Suppose `n > 3` were true."]],
  [moving("for _ in 0..3 { if n > 5 {} } while n < 0 { drop(s); break; }"), ["Suppose `n < 0` were true."]],
  [moving("match n { 1 => {} _ => drop(s) }"), ["Suppose `n` did not fit `1`."]],
  [moving("if let Some(t) = None::<String> { t.len(); drop(s); }"), ["Suppose `None::<String>` fitted `Some(..)`."]],
  [inMain("let s = String::new(); for _ in 0..1 { drop(s); }"), ["Suppose `0..1` had another item."]],
  [inMain("let x; if 1 > 0 { x = 1; } x + 1;"), ["Suppose `1 > 0` were false."]],
  [inMain("let (mut a, b) = (1, 2); let mut r = &b; if b > 2 { r = &a; } a = 2; *r;"), ["Suppose `b > 2` were true."]],
  [
    `fn bad(n: i32) { if n > 1 { n = 0; } } ${inMain("if false { bad(0); }")}`,
    ["Suppose `false` were true.", "Suppose `n > 1` were true."],
  ],
  [
    `fn bad(v: &Vec<u8>, s: &str) { v.push(1); } ${inMain("")}`,
    ['Suppose that the program called `bad(&[1], "text")` in place of `main`.'],
  ],
])("%s", (source, sentences) => {
  expect(run(source).outcome).toBe("rejected");
  const whatIf = new Session(source).whatIfFor(0);
  expect(whatIf?.suppositions.map(({ sentence }) => sentence)).toEqual(sentences);

  const session = new Session(source, { whatIf: 0 });
  expect(atEnd(session)).toMatchObject({
    whatIf,
    ending: { outcome: "stuck", diagnostic: session.report.diagnostics[0] },
  });
  for (const { step, sentence } of whatIf?.suppositions ?? [])
    expect(atStep(session, step).rule?.sentence).toBe(sentence);
});

test("a later error is reached by passing over an earlier one", () => {
  const session = new Session(inMain("let a = 1; a = 2;\n let b = 1; b = 2;"), { whatIf: 1 });
  expect(atEnd(session)).toMatchObject({
    whatIf: { suppositions: [], ignoresOtherErrors: true },
    ending: { diagnostic: { line: 2 } },
  });
});

test("where no path can be followed, the run is the ordinary one", () => {
  const session = new Session(`fn bad<T>(t: T) -> (T, T) { (t, t) } ${inMain("")}`, { whatIf: 0 });
  expect(session.whatIfFor(0)).toBeUndefined();
  expect(atEnd(session)).toMatchObject({ whatIf: undefined, ending: { outcome: "rejected" } });
});
