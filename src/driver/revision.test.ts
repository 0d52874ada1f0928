import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, run, type Source, test as runTests } from "..";
import { analyseSource } from "../session/launch";
import { Mutator } from "../testing/mutations";
import { forgetRevisions } from "./revision";

const FOLDER = join(import.meta.dirname, "../../bench/programs/homework");
const HOMEWORK = readdirSync(FOLDER)
  .filter((name) => name.endsWith(".rs"))
  .map((name) => readFileSync(join(FOLDER, name), "utf8"));
const EDITS = process.env.KRUST_LONG === "1" ? 150 : 3;

/** All that a check says, but for the fixes. */
function told(source: Source, options = {}) {
  const { verdict, diagnostics, warnings, testsLeftOut } = check(source, options);
  const said = [...diagnostics, ...warnings].map(({ code, from, to, message, labels }) => ({
    code,
    from,
    to,
    message,
    labels,
  }));
  return { verdict, testsLeftOut, said };
}

function deferredIn(source: Source) {
  const defs = analyseSource(source, {}).crates.flatMap(({ program }) => program?.crate.items ?? []);
  return defs.filter((def) => def.kind === "fn" && def.item.isDeferred).map(({ name }) => name);
}

function afterAndAlone<Answer>(before: Source, ask: () => Answer) {
  forgetRevisions();
  expect(check(before).verdict).toBe("accepted");
  const after = ask();
  forgetRevisions();
  expect(after).toEqual(ask());
  return after;
}

test("only the edited body is checked again, wherever the others have moved", () => {
  const before = "fn a() {} struct S; impl S { fn b(&self) {} } mod m { pub fn c() {} } fn main() { a(); }";
  forgetRevisions();
  expect(deferredIn(before)).toEqual([]);
  expect(deferredIn(`// A comment.\n${before.replace("a();", "m::c();")}`)).toEqual(["a", "b", "c"]);
  expect(deferredIn(before.replace("struct S;", "struct S(u8);"))).toEqual([]);
});

test("a faulty body is never taken for sound", () => {
  const faulty = "fn a() { let n = 1; n = 2; } fn main() {}";
  expect([faulty, faulty].map((source) => check(source).verdict)).toEqual(["rejected", "rejected"]);
});

describe("an edit in one body that breaks another is noticed", () => {
  test.each([
    ["an impl", "struct S; fn a() { impl S { fn m() {} } } fn main() { S::m(); }", "fn m()", "fn n()"],
    [
      "an `impl Trait`",
      "fn a() -> impl Sized { 1 } fn s(_: impl Send) {} fn main() { s(a()); }",
      "{ 1 }",
      "{ std::rc::Rc::new(1) }",
    ],
    ["a `const fn`", "const fn a() -> usize { 1 } fn main() { let _: [u8; a()] = [0]; }", "{ 1 }", "{ 2 }"],
    [
      "a macro that declares",
      "struct S; macro_rules! m { () => { impl S { fn m() {} } } } fn a() { m!(); } fn main() { S::m(); }",
      "m!();",
      "",
    ],
    [
      "a constant argument",
      "struct S<const N: u8>; fn a() -> S<{ 1 }> { S } fn main() { let _: S<1> = a(); }",
      "{ 1 }",
      "{ 2 }",
    ],
    ["`line!`", "fn a() { } const N: usize = line!() as usize; fn main() { let _: [u8; N] = [0]; }", "{ }", "{\n}"],
  ])("%s", (_, before, old, edit) => {
    expect(afterAndAlone(before, () => told(before.replace(old, edit))).verdict).toBe("rejected");
  });

  test("a body that is no longer used, under `deny`", () => {
    const before = "#![deny(dead_code)] fn a() {} fn main() { a(); }";
    expect(afterAndAlone(before, () => told(before.replace("a();", ""))).verdict).toBe("rejected");
  });
});

test.each([
  ["an impl against the orphan rule", "impl Copy for Vec<u8> {} impl std::fmt::Display for Vec<u8> {}"],
  ["a bound that is false", "fn a<'a>(r: &'a mut u8) where &'a mut u8: Copy { copy(r); }"],
])("%s teaches later checks nothing", (_, item) => {
  const program = (rest: string) => `fn copy(_: impl Copy) {} ${rest}`;
  const use = 'fn main() { println!("{}", vec![1u8]); copy(&mut 1u8); }';
  check(program(`${item} ${use}`));
  expect(check(program(use)).diagnostics.map(({ code }) => code)).toEqual(["E0277", "E0277"]);
});

test("other options start afresh", () => {
  const source = 'fn main() { let mut n = 1; let r = &n; println!("{r}"); n += 1; }';
  expect(afterAndAlone(source, () => told(source, { borrows: "lexical" })).verdict).toBe("rejected");
  const old = "fn main() { if let Some(a) = Some(1) && a > 0 {} }";
  expect(afterAndAlone(old, () => told(old, { edition: 2021 })).verdict).not.toBe("accepted");
});

test("a trait's `impl Trait` still runs", () => {
  const before = `trait T { fn t(&self) -> impl std::fmt::Debug; }
    impl T for u8 { fn t(&self) -> impl std::fmt::Debug { [*self] } }
    fn main() { println!("{:?}", 1u8.t()); }`;
  expect(afterAndAlone(before, () => run(before.replace("1u8", "2u8"))).stdout).toBe("[2]\n");
});

test("a package's tests see an edit of its library", () => {
  const files = (body: string) => ({
    files: {
      "Cargo.toml": '[package]\nname = "p"\nedition = "2024"',
      "src/lib.rs": `pub fn two() -> u8 { ${body} }`,
      "tests/a.rs": "#[test] fn is_two() { assert_eq!(p::two(), 2); }",
    },
  });
  const outcomes = ["2", "3", "true", "2"].map((body) => runTests(files(body)).tests[0]?.outcome);
  expect(outcomes).toEqual(["passed", "failed", undefined, "passed"]);
});

test.each(HOMEWORK.map((source, index) => [index, source] as const))(
  "homework %i gets the same answers after an earlier check as alone",
  (index, before) => {
    const mutator = new Mutator(index + 1);
    const moved = `\n${before.replace(/(fn main.*\{)/, "$1 let unused = 0;")}`;
    afterAndAlone(before, () => ({ ...told(moved), ran: run(moved) }));
    for (let round = 0; round < EDITS; round++) {
      const edited = mutator.mutate(before, mutator.pick(HOMEWORK));
      afterAndAlone(before, () => told(edited));
    }
  },
  120_000,
);
