import { expect, test } from "vitest";
import { check } from "../../index";
import { inMain } from "../../testing";

/** The first error's message, then each label as the code that it marks and what it says. */
function toldOf(body: string): string[] {
  const source = inMain(body);
  const [{ message, labels }] = check(source).diagnostics;
  return [message, ...labels.map(({ from, to, message }) => `${source.slice(from, to)} · ${message}`)];
}

test.each([
  ["fn f(n: u8) {} f(true);", ["`u8` is needed here, but this has the type `bool`", "n: u8 · `f` takes `u8` here"]],
  [
    'let mut v = Vec::new(); v.push("90"); v.push(85);',
    ["`&str` is needed here, but this is an integer", 'v.push("90") · this decides that `v` has the type `Vec<&str>`'],
  ],
  [
    "let x = if true { 'a' } else { true };",
    [
      "`char` is needed here, but this has the type `bool`",
      "'a' · this branch has the type `char`, and the others must agree",
    ],
  ],
  [
    "fn square(x: i32) -> i32 { x * x; }",
    ["`square` must return `i32`, but its body ends without a value", "; · this `;` throws the value away"],
  ],
  [
    "fn f() -> u8 { for x in [1] { return x; } }",
    [
      "`u8` is needed here, but a `for` loop gives no value",
      "u8 · `f` promises to return `u8`",
      "} · if the loop ends, nothing follows it",
    ],
  ],
  [
    "trait A {} trait B {} struct Tin<T>(T); impl<T: A> B for Tin<T> {} fn ship(_: impl B) {} ship(Tin('x'));",
    [
      "`char` does not implement `A`, which `ship` needs for `Tin<char>`",
      "B · `ship` asks for `B` here",
      "A · by this impl, `Tin<char>` has `B` only if `char` has `A`",
    ],
  ],
  [
    "let v: Vec<i32> = [1].iter().filter(|x| **x > 1).collect();",
    ["`Vec<i32>` cannot be collected from items of the type `&i32`"],
  ],
  [
    "let n: u8 = [1].iter().map(|x| x + 1);",
    ["`u8` is needed here, but this is an iterator over `i32`", "u8 · the type is declared here"],
  ],
  [
    "let c = std::cell::RefCell::new(0); c += 1;",
    ["`+=` cannot be used with `RefCell<i32>` on its left", "c · `c` has the type `RefCell<i32>`"],
  ],
  [
    "let sorted = vec![1].sort(); sorted[0];",
    ["`()` cannot be indexed with `[ ]`", "sorted · `sorted` has the type `()`, because `sort` returns nothing"],
  ],
  [
    "let total = 1; totl;",
    ["no value named `totl` is in scope here", "total · `total`, which is spelt much the same, is declared here"],
  ],
  ['vec![1].join(",");', ["`join` works only on elements that are text or slices, and these have the type `i32`"]],
  ["fn f(a: u8, b) {}", ["Rust needs a `:` and the type of `b` here, not `)`"]],
  ["let v = [1]; v[0:1];", ["`:` cannot come here"]],
  ["if 1 as usize < 2 {}", ["after the type of a cast, `<` begins generic arguments and does not compare"]],
  ["struct P { x: u8, fn f() {} }", ["a struct holds only fields. Its functions go in an `impl` block of their own"]],
  ["0..5.rev();", ["`rev` is called on the number that ends the range, and not on the range"]],
  ["{ let y = 1; } y;", ["no value named `y` is in scope here", "y · this `y` is gone by then"]],
  [
    "enum C { A, B, D } match C::A { C::A => {} }",
    [
      "this `match` has no arm for `C::B` or `C::D`",
      "B · no arm matches this variant",
      "D · no arm matches this variant",
    ],
  ],
])("%s", (body, told) => {
  expect(toldOf(body)).toEqual(told);
});

test.each([
  ["a branch that differs", "let x = match 1 { 0 => 'a', 1 => true, _ => 2.0 }; x.nothing();", "E0308"],
  ["a trait that is not imported", 'struct P; impl Display for P {} println!("{}", P);', "E0405"],
  ["a missing `*`", "std::cell::RefCell::new(1).borrow_mut() += 1;", "E0368"],
  ["an unknown name among a format's arguments", 'struct P; println!("{} {}", P, nothing);', "E0425"],
  ["a `dyn` result", "trait A {} impl A for u8 {} fn f() -> dyn A { 1u8 }", "E0746"],
])("%s gives one error, as in rustc", (_, body, code) => {
  expect(check(inMain(body)).diagnostics.map((each) => each.code)).toEqual([code]);
});
