/** The limits of docs/limits.md. */
import { describe, expect, test } from "vitest";
import { bodyOf } from "../cfg";
import { analyseSource } from "../session/launch";
import { check, run } from "../index";
import { expectAccepted, inMain, outputOf } from ".";

function numbered(count: number, write: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => write(index)).join("");
}

describe("past a limit, the answer names it", () => {
  test.each(
    Object.entries({
      "a file of 50 MB": ["// padding\n".repeat(5_000_000), "larger than 1 MB"],
      "100,000 brackets": [inMain("(".repeat(100_000) + ")".repeat(100_000)), "deeper than 256"],
      "a long sum": [inMain(`1${" + 1".repeat(10_000)};`), "deeper than 500"],
      "a deep type": [inMain(`let a: ${"Box<".repeat(10_000)}u8${">".repeat(10_000)};`), "deeper than 500"],
      "a macro that doubles": ["macro_rules! m { ($($t:tt)*) => { m!{$($t)* $($t)*} } } m!{a}", "250,000 tokens"],
      "a macro that calls itself": ["macro_rules! m { () => { m!{} } } m!{}", "deeper than 128"],
      "a type that doubles": [inMain(`let a = 1; ${"let a = (a, a);".repeat(60)}`), "type"],
      "a type that grows with each call": ["fn f<T>(t: T) { f((t, 1)) } fn main() { f(1) }", "type"],
      "a bound that needs a larger one": [
        "trait A {} impl<T> A for Vec<T> where Vec<Vec<T>>: A {} fn f<T: A>() {} fn main() { f::<Vec<u8>>() }",
        "trait bounds",
      ],
      "a long chain of definitions": [
        numbered(5000, (n) => `mod m${n} { pub use crate::m${n + 1}::*; }`) +
          "mod m5000 { pub fn main() {} } use m0::main;",
        "too deeply",
      ],
      "an endless loop of long moves": [
        inMain("let mut v = vec![0u32; 1_000_000]; loop { v.insert(0, 1); v.remove(0); }"),
        "operations",
      ],
      "endless swaps of long arrays": [
        inMain("let mut a = [0u8; 200_000]; let mut b = a; loop { std::mem::swap(&mut a, &mut b); }"),
        "operations",
      ],
      "an endless constant": ["const C: u8 = loop {}; fn main() {}", "computing `C`"],
      "a huge vector": [inMain("vec![0u8; 1 << 40];"), "memory limit"],
      "a string that doubles": [inMain('let mut s = String::from("a"); loop { s = s.repeat(2); }'), "memory limit"],
      "endless recursion": ["fn main() { main() }", "call depth"],
      "an endless loop": [inMain("loop {}"), "steps"],
      "endless printing": [inMain('loop { println!("{:100}", 1); }'), "output limit"],
    }),
  )("%s", (_, [source, limit]) => {
    expect(run(source)).toMatchObject({ outcome: "limit", message: expect.stringContaining(limit) });
  });
});

describe("within the limits, large things simply work", () => {
  test("recursion 10,000 deep", () => {
    const depth = "fn depth(n: u32) -> u32 { if n == 0 { 0 } else { depth(n - 1) + 1 } }";
    expect(outputOf(depth + inMain('print!("{}", depth(10_000));'))).toBe("10000");
  });

  test("dropping a list of 10,000 nodes", () => {
    const body =
      'let mut list = None; for _ in 0..10_000 { list = Some(Box::new(Node(list))); } drop(list); print!("ok");';
    expect(outputOf(`struct Node(Option<Box<Node>>); ${inMain(body)}`)).toBe("ok");
  });

  test("a function with 300 early exits drops what it has at each", () => {
    const steps = numbered(
      300,
      (n) => `let _s${n} = step(${n}, last)?; ${n % 7 === 0 ? "{ let _inner = step(0, 1)?; }" : ""}`,
    );
    const program = `struct S(u32);
      impl Drop for S { fn drop(&mut self) { if self.0 % 40 == 1 { print!("{} ", self.0) } } }
      fn step(n: u32, last: u32) -> Result<S, u32> { if n == last { Err(n) } else { Ok(S(n)) } }
      fn all(last: u32) -> Result<(), u32> { ${steps} Ok(()) }
      fn main() { for last in [2, 90, 161, 300] { println!("{:?}", all(last)); } }`;
    expect(outputOf(program)).toBe(
      "1 Err(2)\n81 41 1 Err(90)\n121 81 41 1 Err(161)\n281 241 201 161 121 81 41 1 Ok(())\n",
    );
  });

  test("300 `break`s and `continue`s share their drops, and each drops what it has", () => {
    const jumps = ["break 'turn", "continue 'turns"];
    const steps = numbered(
      300,
      (n) => `let _s${n} = S(${n}); if last == ${n} { ${n === 161 ? "break 'turns" : jumps[n % 2]}; }`,
    );
    const program = `struct S(u32);
      impl Drop for S { fn drop(&mut self) { if self.0 % 40 == 1 { print!("{} ", self.0) } } }
      fn main() { 'turns: for last in [2, 90, 43, 161, 5] { println!(); 'turn: { ${steps} } print!("end"); } }`;
    expect(outputOf(program)).toBe("\n1 end\n81 41 1 end\n41 1 \n161 121 81 41 1 ");
    expect(bodyOf(analyseSource(program, {}).program.main).instructions.length).toBeLessThan(300 * 40);
  });

  test("among 100 borrows held by one vector, those that are broken are found", () => {
    const body = (last: string) =>
      inMain(`let mut all = Vec::new();
        ${numbered(100, (n) => `let mut x${n} = 0; all.push(&x${n});`)} ${last}`);
    const codes = (last: string) => check(body(last)).diagnostics.map(({ code }) => code);
    expect(codes("all.len(); x7 = 1;")).toEqual([]);
    expect(codes("x7 = 1; { let y = 0; all.push(&y); } all.len();")).toEqual(["E0506", "E0597"]);
    expect(codes("let _kept: &'static i32 = &x3;")).toEqual(["E0597"]);
  });

  test("deep nesting and long chains", () => {
    expectAccepted(inMain("if true {".repeat(240) + "}".repeat(240)));
    expectAccepted(inMain(`if true {} ${"else if true {}".repeat(480)}`));
    expect(outputOf(inMain(`print!("{}", 0${" + 1".repeat(480)});`))).toBe("480");
  });

  test("a table of 5,000 elements", () => {
    expect(outputOf(inMain(`print!("{}", [${numbered(5000, (n) => `${n},`)}][4999]);`))).toBe("4999");
  });
});
