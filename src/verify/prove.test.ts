import { describe, expect, test } from "vitest";
import { run } from "../index";
import { prove, RequestError } from "./index";

/** Far more than is needed, so that a busy computer gives the same verdicts. */
const OPTIONS = { timeLimit: 30 };

const CASES = import.meta.glob<string>("./cases/*.rs", { query: "?raw", import: "default", eager: true });

test.each(Object.keys(CASES))(
  "each function in %s gets the verdict in its name",
  { timeout: 300_000 },
  async (file) => {
    const { diagnostics, functions } = await prove(CASES[file], OPTIONS);
    expect(diagnostics).toEqual([]);
    const named = [...CASES[file].matchAll(/fn (proved|refuted|unknown)_\w+.*\{/g)];
    expect(functions.map(({ name, verdict }) => `${name.replace(/.*::/, "")}: ${verdict}`)).toEqual(
      named.map(([signature, verdict]) => `${/\w+_\w+/.exec(signature)}: ${verdict}`),
    );
  },
);

describe("a counterexample", () => {
  const source = "//@ requires n <= 100\n//@ ensures result == n\nfn count(n: u32) -> u32 {\n";

  test("is the smallest, and blames the clause that it breaks", async () => {
    const body = "let mut seen = 0; for i in 0..n { if i != 11 { seen += 1; } } seen }";
    const [proof] = (await prove(source + body, OPTIONS)).functions;
    expect(proof).toMatchObject({ name: "count", line: 3, counterexample: { n: "12" }, at: { line: 2, column: 13 } });
    expect(proof.message).toContain("returns `11`");
  });

  test("comes with a program that fails on the same line", async () => {
    const [proof] = (await prove(`${source}n * n / n }\nfn main() { count(1); }`, OPTIONS)).functions;
    expect(proof.at?.line).toBe(4);
    expect(run(proof.program as string)).toMatchObject({ outcome: "panicked", at: { line: 4 } });
  });
});

test.each([
  ["//@ requires x < 0\nfn f(x: u8) {}", /no input satisfies/],
  ["//@ ensures true\nfn f<T>(x: T) {}", /does not include a generic function/],
  ["enum L { E, C(Box<L>) }\n//@ ensures true\nfn f(x: L) {}", /the recursive type `L`/],
  ["//@ requires v.len() > 5000\n//@ ensures false\nfn f(v: &[u8]) {}", /too large to replay/],
  [
    "struct S(u8); impl PartialEq for S { fn eq(&self, _: &S) -> bool { false } }\n//@ ensures result == Some(S(1))\nfn f() -> Option<S> { Some(S(1)) }",
    /`PartialEq` is hand-written/,
  ],
  ["mod m { //@ ensures false\nfn f() {} }", /the machine did not confirm it/],
])("unknown says why: %s", async (source, reason) => {
  const { functions } = await prove(source, OPTIONS);
  expect(functions).toMatchObject([{ verdict: "unknown", message: expect.stringMatching(reason) }]);
});

test("a question that is too hard ends in time, and the solver works afterwards", async () => {
  const cubes = "//@ ensures a * b * c == 0 || a * a * a + b * b * b != c * c * c\nfn f(a: u64, b: u64, c: u64) {}";
  const { functions } = await prove(cubes, { timeLimit: 0.3 });
  expect(functions).toMatchObject([{ verdict: "unknown", message: expect.stringContaining("ran out of time") }]);
  const after = await prove("//@ requires x < y\nfn f(x: u32, y: u32) -> u32 { x + 1 }", OPTIONS);
  expect(after.functions[0].verdict).toBe("proved");
});

test.each([
  ["//@ ensure result > 0", 1, /begins with `requires`/],
  ["//@ ensures", 1, /needs a condition/],
  ["//@ ensures result >", 13, /not a complete expression/],
  ["//@ ensures result = 1", 13, /write `==`/],
  ["//@ ensures result > y", 22, /`y` is not a variable/],
  ["//@ requires result > 0", 14, /only in `ensures`/],
  ["//@ requires old(x) > 0", 14, /`old` has a meaning only/],
  ["//@ requires time > 0", 14, /`time` has a value only/],
  ["//@ ensures result + 1", 13, /a `bool` is needed/],
  ["//@ ensures result == true", 13, /of one kind/],
  ["//@ ensures x.size > 0", 15, /no field `size`/],
  ["//@ ensures f(x) > 0", 13, /cannot call `f`/],
  ["fn g() {} //@ ensures x > 0", 11, /just above a function/],
  ["//@ invariant x > 0", 1, /above a loop/],
])("%s is an error at its place", async (comment, column, message) => {
  const proof = await prove(`\n${comment}\nfn f(x: i32) -> i32 { x }`);
  expect(proof).toMatchObject({ verdict: "rejected", functions: [] });
  expect(proof.diagnostics).toMatchObject([{ line: 2, column, message: expect.stringMatching(message) }]);
});

test("the program's own `u8::MAX` is the one that a specification means", async () => {
  const source = "mod u8 { pub const MAX: u8 = 5; }\n//@ ensures result == u8::MAX\nfn f() -> u8 { 255 }";
  expect((await prove(source, OPTIONS)).functions).toMatchObject([{ verdict: "refuted" }]);
});

test("a clause in a macro is held to each function that it writes", async () => {
  const source = `macro_rules! make { ($name:ident, $start:expr, $end:expr) => {
    //@ ensures result == 0
    fn $name() -> u8 { let mut n = $start;
      //@ invariant n == 0
      while n > 5 { n = 0; } $end } } }
    make!(a, 1u8, 0); make!(b, 0u8, 0); make!(c, 0u8, 1);`;
  const { functions } = await prove(source, OPTIONS);
  expect(functions.map(({ verdict }) => verdict)).toEqual(["unknown", "proved", "refuted"]);
});

test("a constant that differs from impl to impl is not guessed at", async () => {
  const source = `struct S<T>(T); impl S<u8> { const N: u8 = 1; } impl S<i8> { const N: u8 = 2; }
    //@ ensures result == S::<i8>::N
    fn f() -> u8 { 1 }`;
  expect(await prove(source, OPTIONS)).toMatchObject({ verdict: "rejected", functions: [] });
});

test("an invariant sees only the variables in scope", async () => {
  const source =
    "fn f() {\n{ let gone = 1; }\n//@ invariant gone > 0\n//@ invariant inner > 0\nloop { let inner = 1; }\n}";
  expect((await prove(source)).diagnostics.map(({ line }) => line)).toEqual([3, 4]);
});

test("a clause may go over several lines and stand before attributes, but not in a string or comment", async () => {
  const source = `const TEXT: &str = "\n//@ wrong"; /* \n//@ wrong */
    //@ ensures result == x && // Why.
    //@     result <= 255
    /// Documented.
    #[inline]
    pub fn f(x: u8) -> u8 { x }`;
  expect((await prove(source, OPTIONS)).functions).toMatchObject([{ name: "f", verdict: "proved" }]);
});

test("a program that does not compile is not proved", async () => {
  const proof = await prove("//@ ensures true\nfn f() -> i32 { true }");
  expect(proof).toMatchObject({ verdict: "rejected", diagnostics: [{ code: "E0308" }], functions: [] });
});

test("a function that the file lacks, or a senseless limit, is the caller's mistake", async () => {
  await expect(prove("fn f() {}", { function: "g" })).rejects.toThrow(RequestError);
  await expect(prove("fn f() {}", { timeLimit: 0 })).rejects.toThrow(RequestError);
});

test.each([
  ["result >= a", "assert!(result >= a,"],
  ["a > 0 ==> result >= a", "assert!(!matches!(result, "],
  ["time > 5", "panic!("],
])("a counterexample to `%s` is shown by a run that ends on it", async (condition, statement) => {
  const [{ demonstration }] = (await prove(`//@ ensures ${condition}\nfn half(a: u8) -> u8 { a / 2 }\nfn main() {}`))
    .functions;
  expect(demonstration).toContain(statement);
  expect(run(demonstration!).message).toContain(`\`${condition}\` is false: it returns`);
});
