import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, inspect, run } from "../index";
import { spanInLibrary } from ".";

/** The services for a text in which `‸` marks the cursor, and that offset. */
function at(marked) {
  return [inspect(marked.replace("‸", "")), marked.indexOf("‸")];
}

function applied(source, edits) {
  return edits
    .toReversed()
    .reduce((text, { from, to, text: put }) => text.slice(0, from) + put + text.slice(to), source);
}

const ITEMS = `use std::collections::HashMap;
/// A place on the map.
#[derive(Clone, Copy)]
struct Point { x: i32, y: i32 }
impl Point {
    const ORIGIN: Point = Point { x: 0, y: 0 };
    fn new(x: i32, y: i32) -> Self { Self { x, y } }
    fn shift(&mut self, by: i32) { self.x += by; }
}
enum Shape { Dot(Point), Empty }
mod bank { pub struct Account { pub name: String, secret: u8 } pub fn open() -> Account { todo!() } fn hidden() {} }
`;
const inMain = (body) => `${ITEMS}fn main() {\n    ${body}\n}\n`;

describe("hover", () => {
  test.each([
    ["let na‸me = String::new();", { code: "name: String", isCopy: false }],
    ["let mut p = Point::new(1, 2); ‸p.shift(1);", { code: "mut p: Point", isCopy: true }],
    ['let n = 1; let wide: u64 = n; println!("{‸n}");', { code: "n: u64" }],
    [
      "let mut p = Point::ORIGIN; p.sh‸ift(1);",
      { code: "fn shift(&mut self, by: i32)", home: "impl Point", receiver: "&mut self" },
    ],
    ["vec![1u8].p‸op();", { code: "fn pop(&mut self) -> Option<T>", instance: "fn pop(&mut Vec<u8>) -> Option<u8>" }],
    ["let p = &Box::new(Point::ORIGIN); p.‸x;", { code: "x: i32", home: "struct Point" }],
    ["let _: Po‸int;", { code: "struct Point { x: i32, y: i32 }", isCopy: true, documentation: "A place on the map." }],
    ["let mut n = 0; let mut bu‸mp = |by: u8| n += by;", { code: "mut bump: impl FnMut(u8)", isCopy: false }],
    ["let _ = Shape::D‸ot(Point::ORIGIN);", { code: "Shape::Dot(Point)" }],
    // None of these parses.
    ['let wo‸rds = vec!["a"]\n    let n = words.;', { code: "words: Vec<&str>" }],
    ['let v = vec![1.5];\n    if true {\n        println!("{}", ‸v[0]', { code: "v: Vec<f64>" }],
    ["let s = \"open;\n    let ‸c = 'c';", { code: "c: char", isCopy: true }],
  ])("%s", (body, expected) => {
    const [services, offset] = at(inMain(body));
    expect(services.hover(offset)).toMatchObject(expected);
  });
});

describe("completion", () => {
  const optionsAt = (marked) => {
    const [services, offset] = at(marked);
    return services.completions(offset).options;
  };

  test.each([
    ["let p = Point::new(1, 2);\n    p.‸", "x y shift clone", "new ORIGIN len"],
    ["let p = Point::new(1, 2);\n    p.sh‸\n    println!();", "shift", "new"],
    ['let s = String::new();\n    println!("{}", s.‸', "len trim push_str chars to_string", "iter"],
    ["for n in vec![1u8].iter().‸ {}", "map rev sum", "push"],
    ["let mut m = HashMap::new(); m.insert(1, 2); if m.‸", "get entry", "push"],
    ["[1, 2].iter().map(|n| n.‸)", "pow abs", "sqrt"],
    ['let p = Point::ORIGIN;\n    println!("{} {}", p.‸', "x y", "new"],
    ["let v: Vec<‸", "u8 Point", "main"],
    ["bank::open().‸", "name", "secret"],
    ["(1, 2).‸", "0 1", "2"],
    ["bank::‸", "open Account", "hidden"],
    ["Point::‸", "new ORIGIN shift", "x"],
    ["let v = Vec::‸", "new with_capacity", "map"],
    ["match Shape::Empty { Shape::‸ }", "Dot Empty", "new"],
    ["use std::collections::‸", "HashMap BTreeSet", "Vec"],
    ["use std::‸;", "fmt", "rt family"],
    ["let outer = 1; { let gone = 2; } let n = ou‸; let later = 3;", "outer Point Some println! bank", "gone later n"],
    ["let p: ‸", "Point u8 String HashMap", "main println!"],
    ["let p = Point { x: 1, ‸ };", "y", "x main"],
  ])("%s", (body, present, absent) => {
    const labels = optionsAt(inMain(body)).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(present.split(" ")));
    expect(labels.filter((label) => absent.split(" ").includes(label))).toEqual([]);
  });

  test("each method says how it takes `self`", () => {
    const options = optionsAt(inMain("let v = vec![1];\n    v.‸"));
    const receivers = ["len", "push", "into_iter"].map((name) => options.find(({ label }) => label === name).receiver);
    expect(receivers).toEqual(["&self", "&mut self", "self"]);
  });

  test("a parameter's methods are those of its bounds", () => {
    expect(optionsAt("fn f<T: std::fmt::Write>(t: T) { t.‸ }").map(({ label }) => label)).toContain("write_str");
  });

  test.each(["// v.‸", 'let s = "v.‸";'])("there is none in %s", (body) => expect(optionsAt(inMain(body))).toEqual([]));

  test("the checker knows each method that is offered", () => {
    const body = "let mut v = vec![String::new()];\n    v.";
    const offered = optionsAt(inMain(`${body}‸`));
    const calls = offered.map(({ label }) => `fn call_${label}() { ${body}${label}(); }`);
    expect(offered.length).toBeGreaterThan(50);
    expect(check(calls.join("\n"), { lib: true }).diagnostics.filter(({ code }) => code === "E0599")).toEqual([]);
  });
});

describe("go to definition", () => {
  test.each([
    ["let n = 1; let n = n + 1; ‸n", "n = n + 1"],
    ["Point::ne‸w(1, 2).", "new(x: i32"],
    ["Point::ORI‸GIN", "ORIGIN: Point"],
    ["let Point { ‸y: _, .. } = todo!();", "y: i32 }"],
    ["ba‸nk::open()", "bank {"],
  ])("%s", (body, declaration) => {
    const [services, offset] = at(inMain(body));
    const source = inMain(body).replace("‸", "");
    expect(services.definition(offset)).toMatchObject({ kind: "source", from: source.indexOf(declaration) });
  });

  test.each([
    ["vec![1].pu‸sh(2)", "pub fn push("],
    ["let _: Hash‸Map<u8, u8>;", "pub struct HashMap"],
    ["String::new().clo‸ne()", "fn clone("],
  ])("into the library: %s", (body, start) => {
    const [services, offset] = at(inMain(body));
    const { place } = services.definition(offset);
    const text = readFileSync(new URL(`../std/${place.file}`, import.meta.url), "utf8");
    expect(text.slice(spanInLibrary(text, place).from).slice(0, start.length)).toBe(start);
  });
});

describe("rename", () => {
  test.each([
    [
      'fn f() { let a‸ = 1; let b = |a: u8| a; println!("{a} a {}", a); }',
      'fn f() { let z = 1; let b = |a: u8| a; println!("{z} a {}", z); }',
    ],
    [
      "struct P { ‸x: u8 } fn f(x: u8) { let P { mut x } = P { x }; }",
      "struct P { z: u8 } fn f(x: u8) { let P { z: mut x } = P { z: x }; }",
    ],
    ["struct P { x: u8 } fn f(‸x: u8) -> P { P { x } }", "struct P { x: u8 } fn f(z: u8) -> P { P { x: z } }"],
    [
      "trait T { fn m(&self); } impl T for u8 { fn ‸m(&self) {} } fn f() { 1.m() }",
      "trait T { fn z(&self); } impl T for u8 { fn z(&self) {} } fn f() { 1.z() }",
    ],
    [
      "mod m { pub struct ‸S; } use m::S as A; impl m::S { fn f(_: A) -> Self { Self } }",
      "mod m { pub struct z; } use m::z as A; impl m::z { fn f(_: A) -> Self { Self } }",
    ],
    [
      "fn f(r: Result<u8, u8>) -> u8 { match r { Ok(n) | Err(n) => ‸n } }",
      "fn f(r: Result<u8, u8>) -> u8 { match r { Ok(z) | Err(z) => z } }",
    ],
    [
      "trait T { type ‸A; fn f(_: impl T<A = u8>) -> Self::A; }",
      "trait T { type z; fn f(_: impl T<z = u8>) -> Self::z; }",
    ],
    ["fn ‸f() {} #[test] fn t() { f() }", "fn z() {} #[test] fn t() { z() }"],
    ["fn f() {\n let ‸a = 1\n let b = a +\n}", "fn f() {\n let z = 1\n let b = z +\n}"],
  ])("%s", (marked, expected) => {
    const [services, offset] = at(marked);
    const { edits, refusal } = services.rename(offset, "z");
    expect(refusal ?? applied(marked.replace("‸", ""), edits)).toBe(expected);
  });

  test.each([
    ["fn f(z: u8) -> u8 { let ‸a = 1; a + z }", "z", "would change"],
    ["fn ‸f() {} fn z() {}", "z", "would change"],
    ["fn f() {\n let ‸a = 1;\n let b = 1 2 3 a;\n}", "z", "does not parse"],
    ["fn f(s: Str‸ing) {}", "z", "standard library"],
    ["fn ‸f() {}", "match", "keyword"],
    ["fn ‸f() {}", "1 a", "only letters"],
  ])("is refused: %s to %s", (marked, name, reason) => {
    const [services, offset] = at(marked);
    expect(services.rename(offset, name).refusal).toContain(reason);
  });

  test("across the files and crates of a package", () => {
    const files = {
      "Cargo.toml": '[package]\nname = "shop"\nedition = "2024"',
      "src/lib.rs": "pub fn count() {}",
      "src/main.rs": "fn main() { shop::count() }",
      "tests/all.rs": "use shop::count;\n#[test] fn t() { count() }",
    };
    const services = inspect({ files }, { file: "src/main.rs" });
    expect(services.definition(19)).toEqual({ kind: "source", file: "src/lib.rs", from: 7, to: 12 });
    const edits = services.rename(19, "total").edits.map(({ file, from }) => `${file} ${from}`);
    expect(edits).toEqual(["src/lib.rs 7", "src/main.rs 18", "tests/all.rs 10", "tests/all.rs 34"]);
  });
});

describe("hints", () => {
  test("inferred types", () => {
    const source = "fn f(n: u8) { let (a, mut b) = (n, vec![]); let c: i8 = 1; for x in 0..a { b.push(x) } }";
    expect(applied(source, inspect(source).inferredTypes())).toBe(
      "fn f(n: u8) { let (a: u8, mut b: Vec<u8>) = (n, vec![]); let c: i8 = 1; for x: u8 in 0..a { b.push(x) } }",
    );
  });

  test.each([
    ["fn f(s: &str) -> &str { s }", "fn f<'a>(s: &'a str) -> &'a str { s }"],
    ["fn f<'a, T>(a: &'a T, b: &mut T) {}", "fn f<'b, 'a, T>(a: &'a T, b: &'b mut T) {}"],
    ["impl S { fn f(&self, k: &str) -> &u8 { &1 } }", "impl S { fn f<'a, 'b>(&'a self, k: &'b str) -> &'a u8 { &1 } }"],
    [
      "fn f(s: &[u8]) -> std::slice::Iter<u8> { s.iter() }",
      "fn f<'a>(s: &'a [u8]) -> std::slice::Iter<'a, u8> { s.iter() }",
    ],
    ["fn f(c: std::str::Chars<'_>, g: fn(&u8)) {}", "fn f<'a>(c: std::str::Chars<'a>, g: fn(&u8)) {}"],
    ["fn f(a: &u8, b: &u8) -> &u8 { a }", "fn f<'a, 'b>(a: &'a u8, b: &'b u8) -> &u8 { a }"],
    ['const C: &str = "";', 'const C: &\'static str = "";'],
  ])("elided lifetimes: %s", (source, expected) => {
    expect(applied(source, inspect(source).elidedLifetimes())).toBe(expected);
  });
});

describe("over the course's programs", () => {
  const folder = new URL("../../public/course/", import.meta.url);
  const sources = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".rs"))
    .map((name) => readFileSync(new URL(name, folder), "utf8"));
  const codesOf = (source) => check(source).diagnostics.map(({ code, line }) => `${code} ${line}`);

  test("writing out the lifetimes changes no verdict", () => {
    const written = sources
      .map((source) => [source, applied(source, inspect(source).elidedLifetimes())])
      .filter(([a, b]) => a !== b);
    expect(written.length).toBeGreaterThan(5);
    for (const [source, spelled] of written) expect(codesOf(spelled), spelled).toEqual(codesOf(source));
  });

  test("renaming a program's last variable changes nothing that it does", () => {
    const renamable = sources.filter((source) => /let \w+ =/.test(source)).slice(0, 10);
    expect(renamable.length).toBe(10);
    for (const source of renamable) {
      const { edits, refusal } = inspect(source).rename(
        [...source.matchAll(/(?<=let )\w+ =/g)].at(-1).index,
        "renamed",
      );
      expect(refusal, source).toBeUndefined();
      const [before, after] = [source, applied(source, edits)].map((text) => run(text, { maxSteps: 20_000 }));
      expect([after.outcome, after.stdout]).toEqual([before.outcome, before.stdout]);
    }
  });
});
