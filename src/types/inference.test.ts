import { describe, expect, test } from "vitest";
import { check } from "../index";
import { expectAccepted, expectUnsupported, inMain, outputOf } from "../testing";
import cases from "./accepted.cases.rs?raw";

function repeat(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}

const programs = cases.split("// ---- ").slice(1);

test.each(programs.map((text) => [text.slice(0, text.indexOf("\n")), `// ${text}`]))("%s", (_, source) => {
  expect(outputOf(source)).toBe(JSON.parse(source.split("// prints ")[1]));
});

test.each([
  "fn f() -> Result<(), u8> { Err(1)?; Ok(()) } fn main() {}",
  "trait Zero { const ZERO: Self; } fn main() {}",
  "unsafe fn f() {} fn main() { let g = f; unsafe { g() } }",
  "fn main() { let n: u8 = <_>::default(); (..) = (n, 2); }",
  "struct S; impl S { fn f(self: std::pin::Pin<&mut Self>) -> &u8 { &1 } } fn main() {}",
  "trait A { type T; } trait B<U>: A { fn f(_: Self::T); } impl A for u8 { type T = (); } impl<U> B<[U; 1]> for u8 where u8: B<U> { fn f(_: ()) {} } fn main() {}",
])("accepts %s", (source) => expectAccepted(source));

test("a boxed slice lends its elements to into_iter before edition 2024", () => {
  const source = inMain("let b: Box<[u8]> = Box::new([1]); for x in b.into_iter() { let _: &u8 = x; }");
  expectAccepted(source, { edition: 2021 });
  expect(check(source).diagnostics[0].code).toBe("E0308");
});

test("an unknown name comes before a mismatch that stands above it", () => {
  expect(check(inMain('let a: u8 = "a";\n b;')).diagnostics.map(({ code }) => code)).toEqual(["E0425", "E0308"]);
});

describe("work that could double at each step does not", () => {
  test.each([
    ["chained adaptors", inMain(`(0..3)${repeat(22, () => ".filter(|x| *x > 1)")}.count();`)],
    ["nested enums", `enum E0 { A } ${repeat(40, (n) => `enum E${n + 1} { A(E${n}), B(E${n}) }`)} fn main() {}`],
    [
      "modules that import one another",
      `${repeat(12, (n) => `mod m${n} { ${repeat(12, (other) => (other === n ? "" : `pub use crate::m${other}::*;`))} type A = String; }`)} fn main() {}`,
    ],
  ])("%s", (_, source) => expectAccepted(source));

  test.each([
    ["a type that doubles", inMain(`let x0 = 1; ${repeat(40, (n) => `let x${n + 1} = (x${n}, x${n});`)}`)],
    [
      "a bound that needs a larger one",
      "trait T {} impl<A> T for A where Box<A>: T {} fn f<A: T>() {} fn main() { f::<u8>() }",
    ],
    ["an endless associated type", "trait T { type X; } impl<A> T for A { type X = <Box<A> as T>::X; } fn main() {}"],
  ])("%s is past a limit", (_, source) => expectUnsupported(source, /past a limit/));
});
