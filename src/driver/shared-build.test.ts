import { expect, test } from "vitest";
import { check, test as runTests } from "../index";
import { buildTests } from "../session";
import { packageOf } from "../testing/packages";

const gated = (code = "") => `#[cfg(test)]\nmod tests { use super::*; ${code} #[test] fn unit() {} }`;
const withUser = (library, use = "") => packageOf({ "src/lib.rs": library, "tests/a.rs": `#[test] fn a() { ${use} }` });

test("a library with sealed tests is checked once, and still warned about as cargo would", () => {
  const source = withUser(`// See the tests.\nfn spare() {}\n${gated("#[test] fn uses() { spare() }")}`);
  const { analysis, tests } = buildTests(source, {});
  expect(new Set(analysis.crates.map(({ program }) => program)).size).toBe(2);
  expect(tests.map(({ name }) => name)).toEqual(["tests::unit", "tests::uses", "a"]);
  expect(runTests(source).warnings.map(({ lint }) => lint)).toEqual(["dead_code"]);
});

test.each([
  ["a function", "#[cfg(test)] fn f() {} pub fn g() { f() }"],
  ["a path into the tests", `pub fn g() { tests::f() } ${gated("pub fn f() {}")}`],
  ["an impl", `pub struct A; pub fn g() { A.f() } ${gated("impl A { pub fn f(&self) {} }")}`],
  ["an impl in a body", `pub struct A; pub fn g() { A.f() } ${gated("fn h() { impl A { pub fn f(&self) {} } }")}`],
  [
    "an impl by a macro",
    `macro_rules! m { () => { impl A { pub fn f(&self) {} } } } pub struct A; pub fn g() { A.f() } ${gated("m!();")}`,
  ],
  ["a macro", `#[cfg(test)] mod aids { #![macro_use] macro_rules! m { () => {} } } pub fn g() { m!(); }`],
  ["a denied lint", `#![deny(dead_code)] fn f() {} ${gated("#[test] fn uses() { f() }")}`],
  ["code for the plain build", `#[cfg(not(test))] pub fn f() -> u8 { "" } ${gated()}`],
  ["a public module", "#[cfg(test)] pub mod aids { pub fn f() {} }", "my_work::aids::f();"],
  ["a private module", gated("pub fn f() {}"), "my_work::tests::f();"],
])("what compiles only with the tests is rejected: %s", (_, library, use?) => {
  const source = withUser(library, use);
  const { verdict, diagnostics } = runTests(source);
  expect(verdict).toBe("rejected");
  expect(diagnostics[0].message).toBe(check(source, { test: true }).diagnostics[0].message);
});

test("other crates see a library that was built without its tests", () => {
  const source = withUser(`pub fn is_tested() -> bool { cfg!(test) } ${gated()}`, "assert!(!my_work::is_tested());");
  expect(runTests(source).tests.map(({ outcome }) => outcome)).toEqual(["passed", "passed"]);
});
