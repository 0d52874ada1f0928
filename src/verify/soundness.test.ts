/** Random functions are run on the machine, and the verifier must neither deny the result nor see another. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../index";
import { Inquiry } from "./inquiry";
import { forgetTerms, or } from "./logic/term";
import { attemptProof } from "./proof";
import { contractNamed, prepare, type Subject } from "./subject";
import { unroll } from "./symbolic/unrolling";
import { nodeBackend } from "./z3-node";

const RUNS = Number(process.env.KRUST_FUZZ_RUNS ?? (process.env.KRUST_LONG ? 500 : 30));
/** A longer run also takes a new seed. */
const SEED = process.env.KRUST_FUZZ_RUNS || process.env.KRUST_LONG ? Date.now() : 1;

function template(parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...holes).map((texts) => String.raw(parts, ...texts));
}

const place = fc.constantFrom(
  "x",
  "y",
  "pair.0",
  "pair.1",
  "array[1]",
  "array[(x & 1) as usize]",
  "items[(y & 1) as usize]",
);

const { block } = fc.letrec<Record<"number" | "test" | "statement" | "block", string>>((tie) => ({
  number: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(place, fc.constantFrom("1", "2", "7", "(items.len() as i32)", "maybe.unwrap_or(3)")),
    template`(${place} ${fc.constantFrom("+", "-", "^", "&")} ${tie("number")})`,
    template`(${place} ${fc.constantFrom("/ 2", "% 3", "* 2", ">> 1", "as i8 as i32")})`,
    template`${place}.${fc.constantFrom("min", "max", "wrapping_sub")}(${tie("number")})`,
    template`(if ${tie("test")} { ${tie("number")} } else { ${place} })`,
  ),
  test: fc.oneof(
    template`${place} ${fc.constantFrom("<", "==", ">=")} ${tie("number")}`,
    fc.constant("maybe.is_some()"),
  ),
  statement: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      template`${place} ${fc.constantFrom("=", "+=", "-=")} { let value = ${tie("number")}; value };`,
      template`{ let value = ${tie("number")}; ${fc.constantFrom("items.push(value)", "items.insert(1, value)", "maybe = Some(value)", "bump(&mut x, value)")}; }`,
      template`{ let chosen = if ${tie("test")} { &mut x } else { &mut pair.1 }; *chosen += 1; }`,
      fc.constantFrom(
        "maybe = None;",
        "items.reverse();",
        "items[1..].reverse();",
        "array.swap(0, 2);",
        "std::mem::swap(&mut y, &mut pair.0);",
        "if items.len() > 2 { maybe = items.pop(); }",
        "if let Some(value) = &mut maybe { *value += 1; }",
        "for item in items.iter_mut() { *item += x; }",
        "for (index, item) in items.iter().enumerate().rev() { y += *item - index as i32; }",
      ),
    ),
    template`if ${tie("test")} { ${tie("block")} } else { ${tie("block")} }`,
    template`for turn in ${fc.constantFrom("0..n", "1..=n", "(0..n).rev()", "0..2")} { y += turn; ${tie("block")} if ${tie("test")} { ${fc.constantFrom("break", "continue")}; } ${tie("block")} }`,
    template`{ let mut left = n; while left > 0 { left -= 1; ${tie("block")} } }`,
  ),
  block: fc.array(tie("statement"), { minLength: 1, maxLength: 2 }).map((statements) => statements.join("\n")),
}));

function functionWith(body: string, observed: string): string {
  return `fn f(mut x: i32, n: i32) -> i32 {
    let (mut y, mut pair, mut array, mut items, mut maybe) = (1i32, (x, 2i32), [3, x, n], vec![n, 5], None::<i32>);
    ${body}
    ${observed}
  }
  fn bump(place: &mut i32, amount: i32) { if amount > 0 { *place += amount; } }`;
}

const programs = fc.record({
  body: block,
  observed: fc.oneof(place, fc.constantFrom("items.len() as i32", "items[items.len() - 1]", "maybe.unwrap_or(-9)")),
  x: fc.integer({ min: -9, max: 9 }),
  n: fc.integer({ min: 0, max: 3 }),
});

function inquiryInto(source: string): Inquiry {
  const subject = prepare(source, { timeLimit: 1 }, nodeBackend) as Subject;
  return new Inquiry(subject, { contract: contractNamed(subject, "f") });
}

test(
  "the verifier sees what the machine does, with loops unrolled and with loops summed up",
  { timeout: RUNS * 20_000 },
  async () => {
    const agrees = fc.asyncProperty(programs, async ({ body, observed, x, n }) => {
      forgetTerms();
      const code = functionWith(body, observed);
      const { outcome, stdout } = run(`${code}\nfn main() { print!("{}", f(${x}, ${n})); }`);
      fc.pre(outcome !== "panicked");
      expect(outcome).toBe("finished");
      const claiming = (claim: string) =>
        inquiryInto(`//@ requires x == ${x} && n == ${n}\n//@ ensures ${claim}\n${code}`);

      const { failure } = await attemptProof(claiming(`result != ${stdout}`), new Map());
      expect(failure).toBeDefined();

      const inquiry = claiming(`result == ${stdout}`);
      const { risks, isPartial } = await inquiry.run({
        hints: "checked",
        recursion: 1,
        runLoop: (...loop) => unroll(...loop, 4),
      });
      const goesWrong = or(...risks.filter(({ kind }) => kind !== "cut").map(({ condition }) => condition));
      fc.pre(!isPartial);
      expect((await inquiry.subject.newSolver().solve(goesWrong)).kind).not.toBe("solution");
    });
    await fc.assert(agrees, { numRuns: RUNS, endOnFailure: true, seed: SEED });
  },
);

test("a vector that is reshaped again and again ends the run early, before it fills the memory", async () => {
  const reshape = "items[1..].reverse(); if x >= items[1] { continue; } items.insert(1, x);";
  const body = `for turn in 1..=n { items.insert(1, turn); for _ in 0..3 { ${reshape} } }`;
  const inquiry = inquiryInto(`//@ ensures result > 0\n${functionWith(body, "items[1]")}`);
  const { isPartial, work } = await inquiry.run({
    hints: "checked",
    recursion: 1,
    runLoop: (...loop) => unroll(...loop, 4),
  });
  forgetTerms();
  expect(isPartial).toBe(true);
  expect(work).toBeLessThan(20_000);
});
