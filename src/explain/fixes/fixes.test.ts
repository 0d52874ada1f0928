import { describe, expect, test } from "vitest";
import { check, type Fix, type Options } from "../../index";
import { expectAccepted, inMain, outputOf } from "../../testing";

function fixesOf(source: string, options?: Options): Fix[] {
  return check(source, options).diagnostics[0].fixes;
}

/** In a program, `«old→new»` marks what the fix changes. */
function versionsOf(marked: string): [string, string] {
  const program = marked.includes("fn main") ? marked : inMain(marked);
  const change = /«([^→]*)→([^»]*)»/g;
  return [program.replace(change, "$1"), program.replace(change, "$2")];
}

function expectBestFix(marked: string, options?: Options): void {
  const [broken, mended] = versionsOf(marked);
  expect(fixesOf(broken, options)[0]?.source).toBe(mended);
  expectAccepted(mended, options);
}

function expectAmongFixes(marked: string): void {
  const [broken, mended] = versionsOf(marked);
  expect(fixesOf(broken).map(({ source }) => source)).toContain(mended);
}

function family(name: string, cases: Record<string, string>): void {
  describe(name, () => test.each(Object.entries(cases))("%s", (_, marked) => expectBestFix(marked)));
}

family("mut", {
  "on a variable": "let «→mut »n = 1; n += 1;",
  "on a parameter": "fn up(«→mut »n: u8) { n += 1; } fn main() {}",
  "through signatures and callers": `
    fn add(v: &«→mut »Vec<u8>) { v.push(1); }
    fn twice(v: &«→mut »Vec<u8>) { add(v); add(v); }
    fn main() { let «→mut »v = vec![]; twice(&«→mut »v); }`,
  "on self, in a trait and its impls": `
    trait Tick { fn tick(&«→mut »self); }
    struct Clock(u8);
    impl Tick for Clock { fn tick(&«→mut »self) { self.0 += 1; } }
    fn main() { let «→mut »clock = Clock(0); clock.tick(); }`,
  "on an iterator": "let «→mut »v = vec![1]; for (_, n) in v.iter«→_mut»().enumerate() { *n += 1; }",
  "on an annotated reference": "let mut n = 1; let r: &«→mut »i32 = &«→mut »n; *r = 2;",
  "on a closure's bound": "fn call(«→mut »f: impl Fn«→Mut»()) { f(); } fn main() { let mut n = 0; call(|| n += 1); }",
  "not where the reference is mutable already": "fn a(_: &mut u8) {} fn b(n: &mut u8) { a(«&mut →»n); } fn main() {}",
});

family("borrowing instead of moving", {
  "in a let": 'let a = String::new(); let b«: String→: &String» = «→&»a; println!("{a}{b}");',
  "in a loop": "let v = vec![1]; for «→&»n in «→&»v { let _: i32 = n; } v.len();",
  "in a match": "let o = Some(String::new()); if let Some(s) = «→&»o { s.len(); } o.is_some();",
  "inside an Option": "let o = Some(String::new()); o«→.as_ref()».map(|s| s.len()); o.is_some();",
  "in the callee and its other callers": `
    fn show(text: «String→&str») { println!("{text}"); }
    fn main() { let s = String::new(); show(«→&»s); show(«→&»s); show(«String::from("a")→"a"»); }`,
  "in a method": "struct A(String); impl A { fn n(«→&»self) {} } fn main() { let a = A(String::new()); a.n(); a.n(); }",
  "in a result": "struct A(String); impl A { fn s(&self) -> «String→&str» { «→&»self.0 } } fn main() {}",
  "in a closure": "let s = String::new(); let f = «move →»|| s.len(); s.len(); f();",
  "by taking what is refilled": `
    struct Slot(Option<String>);
    impl Slot { fn swap(&mut self) -> Vec<Option<String>> { let old = vec![self.0«→.take()»]; «self.0 = None; →»old } }
    fn main() {}`,
});

family("conflicting borrows", {
  "become shared": 'let «mut →»n = 1; let a = &«mut →»n; let b = &«mut →»n; println!("{a}{b}");',
  "go through the reference": "let mut n = 1; let r = &mut n; *r += 1; let twice = «n→*r» * 2; *r = twice;",
  "compute an argument first": `
    fn set(n: &mut i32, to: i32) { *n = to; }
    fn main() { let mut n = 1; «→let value = n + 1; »set(&mut n, «n + 1→value»); }`,
  "split a slice": `let mut v = [1, 2]; «let a = &mut v[..1]; let b = &mut v[1..];→let (a, b) = v.split_at_mut(1);» a[0] = b[0];`,
  "swap elements": "let mut v = vec![1, 2]; «std::mem::swap(&mut v[0], &mut v[1])→v.swap(0, 1)»;",
  "copy a number out": 'let mut v = vec![1]; let n«: &i32→: i32» = «&→»v[0]; v.push(«*→»n); println!("{n}{v:?}");',
  "use a field instead of its getter": `
    struct Shop { name: String, visits: usize }
    impl Shop { fn name(&self) -> &String { &self.name } }
    fn visit(shop: &mut Shop) { let name = «shop.name()→&shop.name»; shop.visits += 1; println!("{name}{}", shop.visits); }
    fn main() {}`,
  "filter with retain": `let mut v = vec![1];
    «for (i, n) in v.iter().enumerate() { if *n > 0 { v.remove(i); } }→v.retain(|n| *n <= 0);»`,
  "loop by index": "let mut v = vec![1]; for «n in &v→i in 0..v.len()» { v.push(«*n→v[i]»); }",
  "look twice": `
    fn first(v: &mut Vec<u8>) -> &u8 {
      if «let Some(n) = v.first()→!v.is_empty()» { «→let n = v.first().unwrap(); »return n; }
      v.push(0); &v[0]
    }
    fn main() {}`,
});

family("reordering", {
  "keeps comments with their statement": `fn main() {
    let mut v = vec![String::new()];
    let first = &v[0];
«    // Grow it.
    v.push(String::new()); // one more
→»    println!("{first}");
«→    // Grow it.
    v.push(String::new()); // one more
»}`,
  "takes a drop out of a block": "let s = String::new(); { s.len(); «drop(s); →»} s.len();«→ drop(s);»",
  "keeps the value of a block": `
    fn size(s: String) -> usize { «drop(s); →let result = »s.len()«→; drop(s); result» } fn main() {}`,
});

family("values that end too soon", {
  "bind a temporary": '«→let text = String::from("a"); »let s = «String::from("a")→text».trim(); s.len();',
  "declare the owner outside": `
    let r: &str; «→let s = String::new(); »{ «let s = String::new(); →»r = &s; s.len(); } let _: &str = r; r.len();`,
  "move the owner in": "let mut all = Vec::new(); for n in 0..2 { let s = n.to_string(); all.push(«&→»s); } all.len();",
  "add move": "fn adder(k: u8) -> impl Fn(u8) -> u8 { «→move »|n| n + k } fn main() {}",
  "return an owned value": "fn f«<'a>→»() -> «&'a str→String» { let s = String::new(); s«.as_str()→» } fn main() {}",
  "collect owned values": `
    fn f(s: &str) -> Vec<«&str→String»> { let t = s.to_lowercase(); t.split(' ')«→.map(String::from)».collect() }
    fn main() {}`,
  "drop what has a destructor": `
    struct Guard<'a>(&'a u8);
    impl Drop for Guard<'_> { fn drop(&mut self) {} }
    fn main() { let mut n = 1; let guard = Guard(&n); «→drop(guard); »n = 2; }`,
});

family("lifetimes", {
  "tie a result to no more than it needs": "fn f«→<'a>»(a: &«→'a »str, _: &str) -> &«→'a »str { a } fn main() {}",
  "are not added to what would dangle": "fn f() -> «&→»String { let s = String::new(); «&→»s } fn main() {}",
  "reach a struct, its impls and its holders": `
    struct Word«→<'a>» { text: &«→'a »str }
    impl«→<'a>» Word«→<'a>» { fn size(&self) -> usize { self.text.len() } }
    struct Line«→<'a>»(Word«→<'a>»);
    fn main() {}`,
  "replace a placeholder": "fn f«→<'a>»(a: &«→'a »str, _: &str) -> &«'_→'a» str { a } fn main() {}",
  "are named on a parameter": "fn add<'a>(v: &mut Vec<&'a str>, s: &«→'a »str) { v.push(s); } fn main() {}",
  "bound a trait object": "fn f(s: &str) -> Box<dyn ToString«→ + '_»> { Box::new(s) } fn main() {}",
  "bound a type parameter": "fn f<T: ToString«→ + 'static»>(t: T) -> Box<dyn ToString> { Box::new(t) } fn main() {}",
  "are loosened in a callee": `
    fn first<'a>(a: &'a str, _: &«'a →»str) -> &'a str { a }
    fn main() { let r; { let s = String::new(); r = first("a", &s); } r.len(); }`,
});

family("initialising and copying", {
  "a first value": "let «→mut »n: u8«→ = 0»; if false { n = 1; } n.pow(2);",
  "a derive of Copy": "#[derive(Debug«→, Clone, Copy»)] struct P(u8); fn main() { let p = P(1); let _pair = (p, p); }",
  "a clone in a shorthand field": `
    struct A { s: String }
    fn main() { let s = String::new(); let _pair = (A { s«→: s.clone()» }, s); }`,
  "a handle for each closure": `
    use std::rc::Rc;
    fn keep(_: impl Fn() -> u8 + 'static) {}
    fn main() { let n = Rc::new(1); for _ in 0..2 { «→let n = Rc::clone(&n); »keep(move || *n); } }`,
  "a RefCell in an Rc": `«→use std::cell::RefCell;\n»use std::rc::Rc;
    fn main() { let v = Rc::new(«vec![1]→RefCell::new(vec![1])»); v«→.borrow_mut()».push(2); }`,
});

describe("what is offered", () => {
  const moved = inMain('let a = String::new(); let b = a; println!("{a}{b}");');

  test("the clone comes last, and each fix has a cost", () => {
    const fixes = fixesOf(moved);
    expect(fixes.map(({ title }) => title)).toEqual(["Borrow `a` instead of moving it", "Clone `a`"]);
    for (const { cost } of fixes) expect(cost).toMatch(/^[A-Z].*\.$/);
  });

  test("a derive comes with the clone that needs it", () => {
    expectAmongFixes(
      "«→#[derive(Clone)]\n»struct A(String); fn main() { let a = A(String::new()); (a«→.clone()», a); }",
    );
  });

  test("fixes are found once, and survive JSON", () => {
    const [diagnostic] = check(moved).diagnostics;
    expect(Object.getOwnPropertyDescriptor(diagnostic, "fixes")?.get).toBeTypeOf("function");
    expect(diagnostic.fixes).toBe(diagnostic.fixes);
    expect(JSON.parse(JSON.stringify(diagnostic)).fixes).toEqual(diagnostic.fixes);
  });

  test("nothing is offered where every repair would bring a new error", () => {
    expect(fixesOf("static N: u8 = 1; fn main() { N = 2; }")).toEqual([]);
  });

  test("a change is never made to a clone instead", () => {
    const source = inMain('let mut v = vec![1]; let all = &mut v; v.push(2); all.push(3); println!("{}", v.len());');
    const outputs = fixesOf(source).map((fix) => outputOf(fix.source));
    expect(new Set(outputs)).toEqual(new Set(["3\n"]));
  });

  test("a statement does not move past a variable that would hide its own", () => {
    const source = inMain(
      'let mut v = vec![0]; let n = 1; let r = &v[0]; v.push(n); let n = 2; print!("{r}{n}"); println!("{v:?}");',
    );
    const outputs = fixesOf(source).map((fix) => outputOf(fix.source));
    expect(new Set(outputs)).toEqual(new Set(["02[0, 1]\n"]));
  });

  test("several errors are mended one after another", () => {
    let source = inMain('let n = 1; n += 1; let a = String::new(); let b = a; println!("{n}{a}{b}");');
    for (const errorsLeft of [1, 0]) {
      source = fixesOf(source)[0].source;
      expect(check(source).diagnostics).toHaveLength(errorsLeft);
    }
  });

  test("repairs are joined where one alone would bring a new error", () => {
    const source =
      "fn add(v: &Vec<u8>) { v.push(1); } fn main() { let v = vec![1u8]; let n = &v[0]; add(&v); n.pow(2); }";
    const [fix] = fixesOf(source);
    expect(fix.title).toMatch(/^Make `add` take `v` by `&mut`, and move /);
    expectAccepted(fix.source);
  });

  test("under the paper's rules, a block ends a borrow", () => {
    expectBestFix("let mut n = 1; «→{ »let r = &mut n; *r = 2;«→ }» n = 3;", { borrows: "lexical" });
  });

  test("new lines end as the program's do", () => {
    expectBestFix(
      "fn main() {\r\n\t«→let text = 1.to_string();\r\n\t»let s = «1.to_string()→text».trim();\r\n\ts.len();\r\n}",
    );
  });
});
