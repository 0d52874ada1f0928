import { describe, expect, test } from "vitest";
import { check } from "../index";
import { expectAccepted, expectErrors, inMain } from "../testing";

describe("a syntax error is at rustc's line, and says what is wrong", () => {
  test.each([
    ["let a = 1 // error\nlet b = 2;", "`;` is missing"],
    ["let a = (1, // error\n2;", "needs a `)`"],
    ["struct A(i32) // error\n#[derive(Debug)] struct B;", "`;` is missing"],
    ["#[allow(&unused)] let a = 1; // error", "a name"],
    ["let a = 1 +; // error", "needs an expression"],
    ["let a: = 1; // error", "needs a type"],
    ["let fn = 1; // error", "`fn` is a keyword"],
    ["let box = 1; // error", "`box` is a keyword"],
    ["let gen = 1; // error", "`gen` is a keyword"],
    ["let a = 1 < 2 < 3; // error", "cannot be chained"],
    ["let a = 1..2..3; // error", "only two ends"],
    ["let a = (let b = 1); // error", "`let` gives no value"],
    ["let a = ''; // error", "one character"],
    ['let a = "\\q"; // error', "not a valid escape"],
    ["let a = b'é'; // error", "not ASCII"],
    ["let a = 0b102; // error", "base 2"],
    ["let a = 0x; // error E0768", "no digits"],
    ["let a = 1e; // error", "needs digits"],
    ["let a = 1u7; // error", "cannot end in `u7`"],
    ['let a = "open; // error E0765', "no closing"],
    ['let a = r#"open"; // error E0748', "never ends"],
    ["/* /* */ // error E0758", "no closing `*/`"],
    ['let a = f"{}"; // error', "no such prefix"],
    ["let a = 1 \\ 2; // error", "U+005C"],
    ["let 1 | 2 = 1 else { return }; // error", "need parentheses"],
    ["if true { 1 } else { 2 } + 3; // error", "whole statement"],
    ["if true return; // error", "a block"],
    ["let a = true ? 1 : 2; // error", "if … { … } else"],
    ["for (let i = 0; i < 3; i += 1) {} // error", "for i in"],
    ["let mut i = 0; i--; // error", "-= 1"],
    ["match 1 {\n1 => 2 // error\n_ => 3 };", "`,` is missing"],
    ['println!("{} {}", 1); // error', "needs 2 arguments"],
    ['println!("{}", 1,\n2); // error', "no `{}` for this"],
    ['println!("{"); // error', "no `}`"],
    ['println!("{:z}", 1); // error', "not a way to format"],
    ['println!("{a.b}"); // error', "plain name"],
  ])("%s", (body, message) => {
    expect(expectErrors(inMain(body))[0].message).toContain(message);
  });

  test.each([
    ["let a = 1; // error", "only inside a function"],
    ["const A = 1; // error", "never inferred"],
    ["fn f(); // error", "needs a body"],
    ["fn f(self) {} // error", "first parameter"],
    ["fn f<T, 'a>() {} // error", "must come before"],
    ["struct S;\npub impl S {} // error E0449", "`pub` is not allowed"],
    ["struct S;\nimpl S { struct T; } // error", "only functions"],
    ["#[derive(Display)] // error\nstruct S;", "cannot be derived"],
    ["#[derive(Debug)] // error E0774\nfn f() {}", "struct or an enum"],
    ["#[derive(Default)] // error E0665\nenum E { A }", "#[default]"],
    ["#[nonsense] // error\nfn f() {}", "no attribute"],
    ["use std::fmt::self; // error E0429", "inside braces"],
    ["use self; // error", "with `as`"],
    ["} // error", "nothing to close"],
  ])("%s", (items, message) => {
    expect(expectErrors(`${items}\nfn main() {}`)[0].message).toContain(message);
  });

  test("an unclosed brace is reported at the end, with a label where it opens", () => {
    const [{ labels }] = expectErrors("fn main() {\n  let a = 1;\n  let b = 2; // error\n");
    expect(labels).toMatchObject([{ line: 1, column: 11 }, { line: 3 }]);
  });

  test("let chains and `gen` depend on the edition", () => {
    const chain = inMain("if let Some(a) = Some(1) && a > 0 {} // error");
    expectAccepted(chain, { edition: 2024 });
    expectErrors(chain, { edition: 2021 });
    expectAccepted(inMain("let gen = 1;"), { edition: 2021 });
  });
});

describe("one click repairs", () => {
  test.each([
    ["let a = 1\nlet b = a;", "let a = 1;\nlet b = a;"],
    ["let a = 1 // one\nlet b = a;", "let a = 1; // one\nlet b = a;"],
    ["let a 1;", "let a = 1;"],
    ["let a = [1 2];", "let a = [1, 2];"],
    ['let a = "x".trim()len();', 'let a = "x".trim().len();'],
    ["let a = 1,\nlet b = 2;", "let a = 1;\nlet b = 2;"],
    ["int a = 1;", "let a = 1;"],
    ["var a = 1;", "let a = 1;"],
    ["let a = true and false;", "let a = true && false;"],
    ["let mut a = 1; a++;", "let mut a = 1; a += 1;"],
    ["let mut a = 1; a--;", "let mut a = 1; a -= 1;"],
    ["if true {} elif false {}", "if true {} else if false {}"],
    ["for i 0..3 {}", "for i in 0..3 {}"],
    ["match 1 { _ -> {} }", "match 1 { _ => {} }"],
    ["match 1 { 0...5 => {} _ => {} }", "match 1 { 0..=5 => {} _ => {} }"],
    ["struct S { a: u8; b: u8 }", "struct S { a: u8, b: u8 }"],
    ["fn f(a u8) {}", "fn f(a: u8) {}"],
    ["fn f() u8 { 1 }", "fn f() -> u8 { 1 }"],
    ["mod m { f() {} }", "mod m { fn f() {} }"],
    ["let a = 'hello';", 'let a = "hello";'],
    ['printn!("a");', 'println!("a");'],
    ["println!(1);", 'println!("{}", 1);'],
    ["/// done", "// done"],
    ['println!("a”);\nprintln!("b");', 'println!("a");\nprintln!("b");'],
    ["let\u00a0a = (“it’s”, ‘b’, 2 – 1)；", "let a = (\"it’s\", 'b', 2 - 1);"],
    ['let\u00a0a = "“kept”\u00a0"; // “kept”', 'let a = "“kept”\u00a0"; // “kept”'],
  ])("%j", (broken, mended) => {
    const [{ fixes }] = check(inMain(broken)).diagnostics;
    expect(fixes.map((fix) => fix.source)).toEqual([inMain(mended)]);
    expectAccepted(inMain(mended));
  });

  test.each([
    ["println!(“a”);", "curly double quote"],
    ["let a = ‘a’;", "curly single quote"],
    ["let\u00a0a = 1;", "no-break space"],
    ["let a\u200b = 1;", "invisible character"],
  ])("a pasted character is named: %s", (body, name) => {
    expect(check(inMain(body)).diagnostics[0].message).toContain(name);
  });
});
