import { describe, expect, test } from "vitest";
import { expectErrors, inMain, outputOf, panicOf } from "../../testing";

describe("macro_rules!", () => {
  test.each([
    ["an expression keeps its precedence", "($e:expr) => { $e * 2 }", "m!(1 + 2)", "6"],
    ["tokens do not", "($($t:tt)*) => { $($t)* * 2 }", "m!(1 + 2)", "5"],
    ["the first rule that matches wins", "(a) => { 1 }; ($i:ident) => { 2 }", "(m!(a), m!(b))", "(1, 2)"],
    ["recursion", "() => { 0 }; ($h:tt $($t:tt)*) => { 1 + m!($($t)*) }", "m!(a (b c) d)", "3"],
    [
      "nested repetitions",
      "($($k:literal: $($v:expr),*);*) => { [$(0 $(+ $k * $v)*),*] }",
      "m!(2: 1, 2; 3:)",
      "[6, 0]",
    ],
    ["an optional part", "($a:expr $(, $b:expr)?) => { $a $(+ $b)? }", "(m!(1), m!(1, 2))", "(1, 3)"],
    ["a type with commas", "($t:ty, $e:expr) => { { let v: $t = $e; v } }", "m!(Result<u8, ()>, Ok(1))", "Ok(1)"],
    ["a pattern", "($p:pat) => { match 3 { $p => 1, _ => 0 } }", "m!(1 | 3)", "1"],
    ["statements and blocks", "($s:stmt; $b:block) => { { $s; $b } }", "m!(let a = 2; { a + 1 })", "3"],
    ["a fragment is opaque", "(@ 1) => { 1 }; (@ $t:tt) => { 2 }; ($e:expr) => { m!(@ $e) }", "m!(1)", "2"],
    ["locals are hygienic", "($e:expr) => { { let a = 10; a + $e } }", "{ let a = 1; m!(a) }", "11"],
    ["labels are hygienic", "($e:expr) => { 'a: loop { $e } }", "'a: loop { m!(break 'a 1); break 2 }", "1"],
    ["captures are hygienic", '() => { { let a = 1; format!("{a}") } }', "{ let a = 2; m!() }", '"1"'],
  ])("%s", (_, rules, call, value) => {
    expect(outputOf(`macro_rules! m { ${rules} }\nfn main() { print!("{:?}", ${call}); }`)).toBe(value);
  });

  test("a macro sees the variables of its definition", () => {
    expect(outputOf(inMain('let a = 1; macro_rules! m { () => { a } } let a = 2; print!("{} {a}", m!());'))).toBe(
      "1 2",
    );
  });

  test("a macro makes items, members, types, patterns and other macros", () => {
    const source = `
      macro_rules! record { ($(#[$a:meta])* $v:vis $name:ident) => { $(#[$a])* $v struct $name(pair!(u8)); } }
      macro_rules! pair { ($t:tt) => { ($t, $t) } }
      macro_rules! getter { ($name:ident) => { fn $name(&self) -> u8 { self.0.0 } } }
      macro_rules! constant { ($name:ident, $value:expr) => { macro_rules! $name { () => { $value } } } }
      record!(#[derive(Debug)] pub(crate) R);
      impl R { getter!(first); }
      constant!(seven, 7);
      fn main() {
        let r = R((seven!(), 7));
        if let pair!(7) = r.0 { print!("{r:?} {}", r.first()); }
      }`;
    expect(outputOf(source)).toBe("R((7, 7)) 7");
  });

  test.each([
    "macro_rules! m { (a) => {} }\nm!(b); // error",
    "m!(); // error\nmacro_rules! m { () => {} }",
    "macro_rules! m { () => { let a = 1; } }\nm!();\nlet b = a; // error E0425",
    "macro_rules! m { ($($a:expr),*) => {\n$a // error\n} }\nm!(1);",
    "macro_rules! m { ($($a:tt)*; $($b:tt)*) => {} }\nm!(1; 2); // error",
    "macro_rules! m { ($a:expr + 1) => {} } // error",
    "macro_rules! m { ($a:number) => {} } // error",
  ])("%j is rejected", (body) => void expectErrors(inMain(body)));
});

describe("format strings", () => {
  test.each([
    ['"{{{}}}", 1', "{1}"],
    ['"{1} {} {0} {}", 1, 2', "2 1 1 2"],
    ['"{width} {name}", name = 1', "5 1"],
    ['"{:*^width$}|{:<3}|{:+04}", 1, 2, 3', "**1**|2  |+003"],
    ['"{:.*} {2:3$.1}", 2, 1.0, 2.0, 4', "1.00  2.0"],
    ['"{:#06x} {:b} {:X?}", 255, 5, [10]', "0x00ff 101 [A]"],
    ['concat!("{}", 1, true), 0', "01true"],
    ['"{}", stringify!(a + b::c(1, 2))', "a + b::c(1, 2)"],
  ])("%s", (format, text) => expect(outputOf(inMain(`let width = 5; print!(${format});`))).toBe(text));
});

test.each([
  ["assert!(1 + 1 == 3)", "assertion failed: 1 + 1 == 3"],
  ["assert!(vec![1,2]==[3]||matches!(1,2|3))", "failed: vec![1,2] == [3] || matches!(1,2|3)"],
  [
    "struct P { x: u8 } assert!(Some(P{x:1}).is_some_and(|p|{let n=p.x;n>1}))",
    "Some(P { x: 1 }).is_some_and(|p| { let n = p.x; n > 1 })",
  ],
  ['assert_eq!(1, 2, "of {}", 3)', "of 3\n  left: 1\n right: 2"],
  ['todo!("{}", 1)', "not yet implemented: 1"],
])("%s panics", (call, message) => expect(panicOf(inMain(`${call};`))).toContain(message));

test("thread_local! declares keys", () => {
  const source = `
    use std::cell::Cell;
    thread_local! { static A: Cell<u8> = const { Cell::new(1) }; #[allow(unused)] pub static B: u8 = 2 }
    fn main() { A.with(|a| a.set(a.get() + B.with(|b| *b))); print!("{}", A.with(Cell::get)); }`;
  expect(outputOf(source, { edition: 2021 })).toBe("3");
});

test("assert_eq! blames the second argument for a mismatch", () => {
  expectErrors(inMain("assert_eq!(\n1u8,\n2u16, // error E0308\n);"));
});

test("a macro that is configured out is not exported", () => {
  const exported = (value: number) => `#[macro_export] macro_rules! level { () => { ${value} } }`;
  expectErrors(`#[cfg(test)] mod tests { ${exported(1)} }\nfn main() { level!(); } // error`);
  const source = `fn main() { print!("{}", level!()); } #[cfg(test)] ${exported(1)} #[cfg(not(test))] ${exported(2)}`;
  expect(outputOf(source)).toBe("2");
});

describe("derives", () => {
  test("PartialEq compares the scalar fields first", () => {
    const source = `struct Loud; impl PartialEq for Loud { fn eq(&self, _: &Loud) -> bool { print!("eq "); true } }
      #[derive(PartialEq)] struct Pair(Loud, u8);
      fn main() { for n in [1, 2] { print!("{} ", Pair(Loud, 1) == Pair(Loud, n)); } }`;
    expect(outputOf(source)).toBe("eq true false ");
  });

  test("they compare, copy and print variant by variant and field by field", () => {
    const source = `
      #[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
      enum E<T> { #[default] A, B(T, u8), C { x: T } }
      fn main() {
        let mut all = vec![E::C { x: 1 }, E::B(2, 0), E::B(1, 9), E::default()];
        all.sort();
        print!("{all:?} {} {}", all.clone() == all, all[1] >= all[2]);
      }`;
    expect(outputOf(source)).toBe("[A, B(1, 9), B(2, 0), C { x: 1 }] true false");
  });

  test("the user's own methods do not capture their calls", () => {
    const source = `
      trait Greedy: Sized { fn field(self) {} fn finish(self) {} }
      impl<T> Greedy for T {}
      #[derive(Debug)] struct S { a: u8 }
      fn main() { print!("{:?}", S { a: 1 }); }`;
    expect(outputOf(source)).toBe("S { a: 1 }");
  });

  test("they ask the trait of each type parameter and field", () => {
    expectErrors("struct N;\n#[derive(Clone)]\nstruct S(N); // error E0277\nfn main() {}");
    expectErrors("struct N;\n#[derive(Clone)] struct S<T>(T);\nfn main() { S(N).clone(); } // error E0599");
  });
});
