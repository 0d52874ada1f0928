/** The ways in which a run ends. */
import { describe, expect, test } from "vitest";
import { run } from "../index";
import { inMain, outputOf, panicOf } from "../testing";

const LOUD = `struct Loud(&'static str); impl Drop for Loud { fn drop(&mut self) { print!("{} ", self.0); } }`;

test("an assignment is made even if dropping the old value panics", () => {
  const source = `${LOUD} struct Fragile(bool, Loud); impl Drop for Fragile { fn drop(&mut self) { assert!(self.0) } }
    fn main() { let mut a = Fragile(false, Loud("old")); let _b = Loud("b"); let r = &mut a; *r = Fragile(true, Loud("new")); }`;
  expect(run(source)).toMatchObject({ outcome: "panicked", stdout: "old b new " });
});

describe("a rejected program is stuck on the premise that fails", () => {
  test.each([
    ["E0382", "let a = String::new(); let b = a;\n drop(a);"],
    ["E0382", "let a = Some(String::new()); if let Some(b) = a {}\n if let None = a {}"],
    ["E0381", "let a: i32;\n let b = a;"],
    ["E0384", "let a = 1;\n a = 2;"],
    ["E0596", "let a = 1;\n let b = &mut a;"],
    ["E0499", "let mut a = 1; let b = &mut a;\n let c = &mut a; *b = 2;"],
    ["E0502", "let mut v = vec![1]; let b = &v[0];\n v.push(2); let c = *b;"],
    ["E0507", "let a = &String::new();\n let b = *a;"],
    ["E0597", "let r; { let a = 1;\n r = &a;\n } let b = *r;"],
  ])("%s", (code, body) => {
    expect(run(inMain(body))).toMatchObject({ outcome: "stuck", diagnostic: { code, line: 2 } });
  });

  test("unless the run never meets the error", () => {
    const source = inMain('let a = String::new(); if a.len() > 0 { drop(a); } println!("[{a}]");');
    expect(run(source)).toMatchObject({ outcome: "rejected", stdout: "[]\n", diagnostic: { code: "E0382" } });
  });
});

describe("with the premises off", () => {
  test.each([
    ["use-after-free", "let mut v = vec![1]; let b = &v[0]; v.push(2); let c = *b;"],
    ["use-after-free", "let r; { let a = 1; r = &a; } let b = *r;"],
    [
      "use-after-free",
      'let mut o = Some((1, "a".to_string())); if let Some(p) = &o { let s = &p.1; o = None; s.len(); }',
    ],
    ["double-free", 'let a = String::from("a"); let b = a; let c = a;'],
    ["uninitialised-read", "let a: i32; let b = a;"],
  ])("%s: %s", (fault, body) => {
    expect(run(inMain(body), { anyway: true })).toMatchObject({ outcome: "undefined", fault });
  });

  test("nothing need go wrong", () => {
    expect(outputOf(inMain('let a = 1; a = 2; print!("{a}");'), { anyway: true })).toBe("2");
  });
});

describe("panics", () => {
  test("unwinding drops what each frame still owns, innermost first", () => {
    const source = `${LOUD}
      fn fail(_kept: Loud) -> Loud { let moved = Loud("moved"); drop(moved); panic!("no") }
      fn main() { let _outer = Loud("outer"); (Loud("half"), fail(Loud("argument"))); }`;
    expect(run(source)).toMatchObject({ outcome: "panicked", exitCode: 101, stdout: "moved argument half outer " });
  });

  test("a panic in the library is reported at the user's call", () => {
    expect(panicOf(inMain("\n  None::<u8>.unwrap();"))).toContain("thread 'main' panicked at src/main.rs:2:");
  });

  test("a second panic while unwinding aborts", () => {
    const bomb = "struct Bomb; impl Drop for Bomb { fn drop(&mut self) { panic!() } }";
    expect(run(bomb + inMain("let _bomb = Bomb; panic!();"))).toMatchObject({ outcome: "panicked", exitCode: 134 });
  });

  test("a caught panic is over", () => {
    const body = `let caught = std::panic::catch_unwind(|| { let _inner = Loud("inner"); panic!() });
      print!("{} {}", caught.is_err(), std::thread::panicking());`;
    expect(outputOf(LOUD + inMain(body))).toBe("inner true false");
  });
});

describe("threads", () => {
  test("a thread runs when the others wait or sleep", () => {
    const body = `use std::{thread, time::Duration};
      let nap = |name, time| thread::spawn(move || { thread::sleep(Duration::from_millis(time)); print!("{name} "); });
      let handles = [nap("slow", 20), nap("quick", 10)];
      print!("main ");
      for handle in handles { handle.join().unwrap(); }`;
    expect(outputOf(inMain(body))).toBe("main quick slow ");
  });

  test("a deadlock is named", () => {
    const source = inMain("let (_sender, receiver) = std::sync::mpsc::channel::<u8>(); receiver.recv();");
    expect(run(source)).toMatchObject({ outcome: "limit", message: expect.stringContaining("deadlock") });
  });
});

test("standard input is read by lines, to its end", () => {
  const source = inMain('for line in std::io::stdin().lines() { print!("[{}]", line.unwrap()); }');
  expect(outputOf(source, { stdin: "one\ntwo" })).toBe("[one][two]");
});

test("recursion 10,000 deep, and the drop of a list that long", () => {
  const source = `struct Node(Option<Box<Node>>);
    fn grow(n: u32) -> Node { Node((n > 1).then(|| Box::new(grow(n - 1)))) }
    fn length(node: &Node) -> u32 { 1 + node.0.as_deref().map_or(0, length) }
    fn main() { print!("{}", length(&grow(10_000))); }`;
  expect(outputOf(source)).toBe("10000");
});
