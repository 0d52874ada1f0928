/** What may be offered, in which order, and at what cost in time. */
import { describe, expect, test, vi } from "vitest";
import { check, type Fix, type Options, type Source } from "../../index";
import * as syntax from "../../syntax";
import { inMain } from "../../testing";
import { tellRun } from "../fix-run";
import { prepareFixes } from ".";

function fixesOf(source: Source, options?: Options): Fix[] {
  return check(source, options).diagnostics[0].fixes;
}

function outputsOf(source: string): (string | undefined)[] {
  return fixesOf(source).map(({ run }) => run?.stdout);
}

describe("no fix loses a write", () => {
  test.each([
    ["to a copy in a thread", 'let mut n = 0; std::thread::spawn(|| n += 1).join().unwrap(); println!("{n}");', "1\n"],
    [
      "to a vector that a thread took",
      'let mut v = vec![]; std::thread::spawn(move || v.push(1)).join().unwrap(); println!("{v:?}");',
      "[1]\n",
    ],
    [
      "to a number copied out of a map",
      `let mut m = std::collections::BTreeMap::from([(1, 9), (2, 0)]);
      let a = m.get_mut(&1).unwrap(); let b = m.get_mut(&2).unwrap(); if *a > 2 { *a -= 3; *b += 3; } println!("{m:?}");`,
      "{1: 6, 2: 3}\n",
    ],
    [
      "to a clone that is a temporary",
      'let mut o = Some(vec![1]); o.unwrap().push(2); println!("{o:?}");',
      "Some([1, 2])\n",
    ],
    [
      "to a clone in a loop",
      'let v = vec![vec![1]]; for mut row in v { row.push(2); } println!("{v:?}");',
      "[[1, 2]]\n",
    ],
  ])("%s", (_, body, meant) => {
    expect(new Set(outputsOf(inMain(body)))).toEqual(new Set([meant]));
  });
});

describe("a fix that changes what is printed", () => {
  test("comes last, and says so in its title", () => {
    const fixes = fixesOf(inMain('let mut s = String::from("a"); let r = &s[..]; s = "b".into(); println!("{r}{s}");'));
    expect(fixes.map(({ run, changesMeaning }) => [run?.stdout, changesMeaning])).toEqual([
      ["ab\n", undefined],
      ["bb\n", true],
    ]);
    expect(fixes[1].title).toMatch(/so that it sees that change$/);
  });

  test("is not offered where the run without premises shows that it was not meant", () => {
    const source = inMain('let mut n = 0; let mut up = || n += 1; up(); print!("{n}"); up(); print!("{n}");');
    expect(new Set(outputsOf(source))).toEqual(new Set(["12"]));
  });
});

describe("a fix that goes wrong", () => {
  test("is not offered beside one that does not", () => {
    const fixes = fixesOf(
      inMain("let mut todo = vec![1]; for n in &todo { todo.push(n + 0); } assert_eq!(todo.len(), 2);"),
    );
    expect(new Set(fixes.map(({ run }) => run?.outcome))).toEqual(new Set(["finished"]));
  });

  test("is shown with its panic if there is no other", () => {
    const [{ run }] = fixesOf(inMain('let n = 1; n += 1; println!("{n}"); assert!(n == 1, "odd");'));
    expect(run && tellRun(run)).toEqual({ lead: "It then prints", output: ["2"], trouble: "and panics: odd" });
  });

  test("may be one that fails a test", () => {
    const source = `
      fn first(v: &mut Vec<String>, keep: &mut Vec<String>) { keep.push(format!("{}", v.len())); let all = *v; keep.extend(all.clone()); }
      #[test] fn empties() { let (mut v, mut k) = (vec![String::new()], vec![]); first(&mut v, &mut k); assert!(v.is_empty()); }`;
    const fixes = fixesOf(source, { test: true });
    expect(fixes.map(({ title, run }) => [title, run?.tests])).toEqual([
      ["Take the value out of `*v`", { passed: ["empties"], failed: [] }],
    ]);
  });

  test("is held to its tests as their attributes say", () => {
    const source = `fn bump() { let n = 0; n += 1; assert!(n == 0, "grew"); }
      #[test] #[should_panic(expected = "grew")] fn grows() { bump() }
      #[test] #[should_panic(expected = "ignore")] fn shrinks() { bump() }
      #[test] #[cfg_attr(test, ignore)] fn slow() { bump() }`;
    expect(fixesOf(source, { test: true })[0].run?.tests).toEqual({ passed: ["grows"], failed: ["shrinks"] });
  });

  test("that never ends is stopped", () => {
    expect(fixesOf(inMain("let n = 0; n += 1; (0u64..).fold(0, |a, b| a ^ b);"))[0].run?.outcome).toBe("limit");
  });
});

test("a program that reads input is not said to print anything", () => {
  const [fix] = fixesOf(
    inMain("let s = String::new(); std::io::stdin().read_line(&mut s).unwrap(); s.parse::<u8>().unwrap();"),
  );
  expect(fix.run).toBeUndefined();
});

test("a cost fits the code that the fix writes", () => {
  const [fix] = fixesOf(inMain("let mut o = Some(vec![1]); o.unwrap().push(2); o.is_some();"));
  expect(fix.source).toContain("as_mut()");
  expect(fix.cost).not.toContain("only read");
});

test.each([
  ["Some(std::rc::Rc::new(1))", /^It only raises the count/],
  ["Pair(String::new(), std::rc::Rc::new(1))", /shares with the original what each `Rc`/],
  ["vec![Loud]", /do not reach the other. The `drop` of `Loud` runs for the copy too/],
  ["vec![1]", /do not reach the other.$/],
])("the cost of cloning %s fits what is in it", (value, cost) => {
  const items = `#[derive(Clone)] struct Pair(String, std::rc::Rc<u8>);
    #[derive(Clone)] struct Loud; impl Drop for Loud { fn drop(&mut self) {} }`;
  const fixes = fixesOf(items + inMain(`let a = ${value}; let both = (a, a);`));
  expect(fixes.find(({ title }) => title === "Clone `a`").cost).toMatch(cost);
});

test.each([
  [
    "a cell in a struct",
    `#[derive(Clone)] struct Meter(std::cell::Cell<u8>);
    impl Meter { fn tick(&self) { self.0.set(1) } fn read(&self) -> u8 { self.0.get() } }
    let meter = Meter(0.into()); let all = vec![meter]; all[0].tick(); print!("{}", meter.read());`,
    "1",
  ],
  [
    "a static",
    `use std::sync::atomic::*; static NEXT: AtomicU8 = AtomicU8::new(1);
    fn fresh(_: &str) -> u8 { NEXT.fetch_add(1, Ordering::SeqCst) }
    let s = String::new(); let pair = (fresh(""), s); let later = fresh(&s); print!("{}{later}", pair.0);`,
    "12",
  ],
  ["the new owner", 'let cart = vec![1]; let mut all = vec![cart]; all[0].push(2); print!("{}", cart.len());', "2"],
  [
    "a field of the old owner",
    `#[derive(Clone)] struct User(u8, String); let mut ann = User(0, String::new());
    let all = vec![ann]; ann.0 += 1; print!("{}{}", all[0].0, ann.1);`,
    "1",
  ],
])("a fix that misses a change made through %s says so", (_, body, meant) => {
  const silent = fixesOf(inMain(body)).filter(({ run, changesMeaning }) => run?.stdout !== meant && !changesMeaning);
  expect(silent.map(({ title }) => title)).toEqual([]);
});

test("a function that is still to be written keeps its `&mut`", () => {
  const fixes = fixesOf("struct S; impl S { fn add(&mut self) { todo!() } } fn main() { let s = S; s.add(); }");
  expect(fixes.map(({ title }) => title)).toEqual(["Declare `s` as `mut`"]);
});

test("a repair that is too large to apply is named, and only then", () => {
  const [selfReferring] = check(`struct S<'a, T> { items: Vec<T>, first: &'a T }
    fn make<'a, T>(items: Vec<T>) -> S<'a, T> { S { first: &items[0], items } } fn main() {}`).diagnostics;
  expect(selfReferring.advice).toMatch(/cannot hold both `items` and a borrow/);
  expect(check(inMain("let mut v = vec![1]; for n in &v { v.push(*n); }")).diagnostics[0].advice).toBeUndefined();
});

test("a signature changes together with its callers in other crates and in tests", () => {
  const files = {
    "Cargo.toml": '[package]\nname = "shop"\nversion = "0.1.0"\nedition = "2024"\n',
    "src/lib.rs": "pub fn add(v: &Vec<u8>) { v.push(1); }\n#[test]\nfn adds() { add(&vec![]); }\n",
    "src/main.rs": 'fn main() { let v = vec![]; shop::add(&v); println!("{v:?}"); }\n',
  };
  const [fix] = fixesOf({ files }, { allTargets: true });
  expect(fix.files?.["src/lib.rs"]).toContain("add(&mut vec![])");
  expect(fix.files?.["src/main.rs"]).toContain("let mut v = vec![]; shop::add(&mut v);");
  expect(fix.run).toEqual({ outcome: "finished", stdout: "[1]\n", tests: { passed: ["adds"], failed: [] } });
});

describe("with many errors", () => {
  const times = (count: number, code: (n: number) => string) =>
    Array.from({ length: count }, (_, n) => code(n)).join("\n");
  const conflict = (n: number) => `let mut v${n} = vec![1]; let a${n} = &v${n}[0]; v${n}.push(1); println!("{a${n}}");`;
  const shapes: Record<string, (count: number) => string> = {
    "in functions of their own": (count) =>
      `${times(count, (n) => `fn f${n}() { ${conflict(n)} }`)}\n${inMain(times(count, (n) => `f${n}();`))}`,
    "in one function": (count) => inMain(times(count, conflict)),
    "in signatures": (count) =>
      `${times(count, (n) => `fn f${n}(v: &Vec<u8>) { v.push(1); }`)}\n${inMain(times(count, (n) => `f${n}(&vec![]);`))}`,
  };

  /** The length of all the candidates, which is what a check costs. */
  function workFor(source: string): number {
    const { diagnostics } = check(source);
    const parse = vi.spyOn(syntax, "parseCrate");
    for (const { fixes } of diagnostics) expect(fixes.length).toBeGreaterThan(0);
    const work = parse.mock.calls.reduce((sum, [map]) => sum + map.source.length, 0);
    parse.mockRestore();
    return work;
  }

  test.each(Object.entries(shapes))("%s, the text that is checked grows no faster than they do", (_, shape) => {
    const [few, many] = [workFor(shape(10)), workFor(shape(30))];
    expect(few).toBeGreaterThan(0);
    expect(many).toBeLessThan(3.5 * few);
  });

  test.each(Object.entries(shapes))("%s, a fix is the whole program with one error fewer", (_, shape) => {
    for (const { source } of check(shape(12)).diagnostics[5].fixes) expect(check(source).diagnostics).toHaveLength(11);
  });
});

test("a search that pauses after every check finds the same fixes", () => {
  const source = inMain('let mut v = vec![1]; let a = &v[0]; v.push(1); println!("{a}");');
  const [diagnostic] = check(source).diagnostics;
  let slices = 1;
  while (!prepareFixes(diagnostic, () => true)) slices++;
  expect(slices).toBeGreaterThan(2);
  expect(diagnostic.fixes).toEqual(fixesOf(source));
});
