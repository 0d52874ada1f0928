/** In each program, `«a→b»` marks code that is written as `a`, and that the first fix must turn into `b`. */
import { describe, expect, test } from "vitest";
import { check, run } from "../../../index";

const CHANGE = /«([^]*?)→([^]*?)»/g;
const UNWRAP = '.expect("there should be a value")';

function versionsOf(marked: string) {
  const whole = marked.includes("fn main") ? marked : `fn main() {\n${marked} }`;
  return { wrong: whole.replace(CHANGE, "$1"), right: whole.replace(CHANGE, "$2") };
}

const flat = (code: string) => code.replace(/\s+/g, " ");

const SLIPS = {
  "similar names": [
    'let total = 1; println!("{}", «totl→total»);',
    'let «cuont→count» = 1; println!("{} {count}", count + 1);',
    "struct A { balance: i32 } A { balance: 1 }.«balence→balance»;",
    "struct A; impl A { fn deposit(&self) {} } A.«depost→deposit»();",
    "enum State { Open } State::«open→Open»;",
    "String::new().«isEmpty→is_empty»();",
    "struct Point; let p: «Piont→Point» = Point;",
    "use std::collections::«Hashmap→HashMap»; «Hashmap→HashMap»::<u8, u8>::new();",
  ],
  "names that are not in scope": [
    "«→use std::collections::HashMap; »fn main() { HashMap::<u8, u8>::new(); }",
    "«→use std::io::Write; »fn main() { std::io::stdout().flush().unwrap(); }",
    '«→use std::fmt::Write; »fn main() { write!(String::new(), "a").unwrap(); }',
    "«→use std::ops::{Add, Mul}; »fn f<T: Add + Mul>(_: T) {} fn main() {}",
    "«→use crate::bank::audit; »mod bank { «→pub »fn audit() {} } fn main() { audit(); }",
    "mod m { pub struct P { «→pub »x: u8 } } fn f(p: m::P) -> u8 { p.x }",
    "struct P { x: u8 } impl P { fn f(&self) -> u8 { «→self.»x } }",
    "struct P { x: u8 } impl P { fn set(«→&mut self, »x: u8) { self.x = x; } }",
    "«→let mut »n = 1; n += 1;",
    "«→let y; »if true { «let →»y = 1; } else { «let →»y = 2; } y + 1;",
    "enum C { Red } let c = «→C::»Red;",
    "fn first«→<T>»(v: &[T]) -> &T { &v[0] }",
    "String«.→::»new();",
    'println«→!»("a");',
  ],
  "what was written is not dropped": [
    "let x: f64 = 3.14159; «x.round(2)→(x * 100.0).round() / 100.0»;",
    "let x: f64 = 3.5; 1.0 / «(x + 1.0).round(1)→(((x + 1.0) * 10.0).round() / 10.0)»;",
    "vec![1, 2].«pop→remove»(0);",
    "\"-a-\".«trim→trim_matches»('-');",
    "[2, 1].«sort→sort_by»(|a, b| b.cmp(a));",
    "3_i32.max(4«, →).max(»9);",
    "let mut n = 12;\nn «//=→/=» 10;\nn + 1;",
    "let mut n = 12; while n > 0 {\nn «//=→/=» 10;\n}",
    'let n = 12;\nprintln!("{}", (n + 1) «//→/» 2);\n',
    "let n = 12«→;» // a dozen\nn + 1;",
    "let mut n: i32 = 3; «n **= 2→n = n.pow(2)»;",
  ],
  "the odd one out": [
    "vec![«\"a\"→'a'», 'b', 'c'];",
    "fn evens() -> impl Iterator<Item = u8> { (0..9).step_by(2)«;→» }",
    "macro_rules! two { () => { 1 + 1«;→» }; } let n = two!();",
  ],
  references: [
    "fn total(v: &Vec<i32>) {} let v = vec![1]; total(«→&»v);",
    "fn grow(v: &mut Vec<i32>) {} let «→mut »v = vec![1]; grow(&«→mut »v);",
    "fn size(v: «→&»Vec<i32>) {} let v = vec![1]; size(&v);",
    "fn f(n: i32) {} f(«&→»1);",
    "fn get(v: &[u32], i: &usize) -> u32 { v[«→*»i] }",
    "for x in vec![1].iter_mut() { *x = «→*»x * 2; }",
    "[1].iter().filter(|x| «→**»x > 1);",
    "let c = std::cell::RefCell::new(1); «→*»c.borrow_mut() = 2;",
    "struct A { n: String } fn name(a: &A) -> String { «&→»a.n«→.clone()» }",
  ],
  conversions: [
    'fn f(n: u8) -> String { match n { 0 => "a"«→.to_string()», 1 => "b"«→.to_string()», _ => "c"«→.to_string()» } }',
    "let «→mut »s = \"a\"«→.to_string()»; s.push('b');",
    'match String::new()«→.as_str()» { "go" => {} _ => {} }',
    'let name = "a"; let s = «"hi " + name→format!("hi {}", name)»;',
    "String::new().push(«\"a\"→'a'»);",
    'for c in "abc"«→.chars()» {}',
    'let c: char = "abc"«[0]→.chars().nth(0).unwrap()»;',
    "let b: &[u8] = &[1]; b«→.iter()».enumerate();",
    "let v: Vec<i32> = [1].iter()«→.copied()».collect();",
    'let v: Vec<&str> = "a b".split(" ")«→.collect()»;',
    "enum E { Neg(Box<E>) } fn neg(e: E) -> E { E::Neg(«→Box::new(»e«→)») }",
    "fn f(n: u8) -> Option<u8> { «→Some(»n«→)» }",
    "let x: f64 = 3«→.0»;",
    "let (a, b): (i32, i64) = (1, 2); a«→ as i64» + b;",
    "let (sum, n) = (7, 2); let mean: f64 = sum«→ as f64» / n«→ as f64»;",
    "trait A {} impl A for u8 {} impl A for char {} fn f(b: bool) -> «impl A→Box<dyn A>» { if b { «1u8→Box::new(1u8)» } else { «'a'→Box::new('a')» } }",
  ],
  "values in a wrapper": [
    'let n: i32 = "4".parse()«→.expect("this should not fail")»;',
    "fn f(v: &[u8]) -> Option<u8> { let n: &u8 = v.first()«→?»; Some(*n) }",
    `struct N { v: u8 } fn f(n: Option<N>) -> u8 { n«→${UNWRAP}».v }`,
    `let top = vec![1].pop()«→${UNWRAP}»; top * 2; top + 1;`,
    "fn f(m: &std::sync::Mutex<Vec<u8>>) { m«→.lock().unwrap()».push(2); }",
    'fn f(v: &[u8]) -> Result<u8, String> { Ok(*v.first()«→.ok_or("no value")»?) }',
    "fn f(s: &str) -> Result<u8, String> { Ok(s.parse::<u8>()«→.map_err(|error| error.to_string())»?) }",
    'fn main() «→-> Result<(), Box<dyn std::error::Error>> »{ "1".parse::<u8>()?; «→Ok(()) »}',
    'match "1".parse::<u8>() { «Some→Ok»(n) => {} «None→Err(_)» => {} }',
  ],
  results: [
    "fn square(x: i32) -> i32 { x * x«;→» }",
    "fn double(x: u8) «→-> u8 »{ x * 2 }",
    "fn evens(v: &[u8]) «→-> Vec<u8> »{ v.iter().copied().collect() }",
    "fn find(v: &[u8]) -> Option<u8> { for x in v { if *x > 1 { «→return »Some(*x)«→;» } } None }",
    "fn find(v: &[u8]) -> Option<u8> { for x in v { return Some(*x); } «→None »}",
    'fn f() -> Result<(), String> { println!("a"); «→Ok(()) »}',
    "let x = if true { 1«;→» } else { 2 }; x + 1;",
  ],
  traits: [
    "«→#[derive(PartialEq)] »enum C { Red } C::Red == C::Red;",
    '«→#[derive(Debug)] »struct P; println!("{:?}", P);',
    "#[derive(Clone«→, PartialEq, Eq, Hash»)] struct P; std::collections::HashSet::new().insert(P);",
    "«→#[derive(Debug, Clone)] »enum C { Red } #[derive(Debug, Clone)] struct P(C);",
    'println!("{«→:?»}", vec![1]);',
    'fn show<Item«→: std::fmt::Display»>(x: Item) { println!("{}", x); }',
    "fn add<T«→: std::ops::Add<Output = T>»>(a: T, b: T) -> T { a + b }",
    "fn twice<F«→: Fn(u8) -> u8»>(f: F, n: u8) -> u8 { f(n) }",
    "struct P; impl Drop for P { fn drop(&«→mut »self) {} }",
    "trait A { fn f(&self) -> u8; } impl A for u8 { «→fn f(&self) -> u8 { todo!() } »}",
    "vec![1.5f64].«sort()→sort_by(|a, b| a.total_cmp(b))»;",
  ],
  "what is left out": [
    "enum C { A, B(u8), D } fn f(c: C) -> u8 { match c { C::A => 1«→, C::B(_) => todo!(), C::D => todo!()» } }",
    "struct P { x: u8, y: u8 } let y = 1; P { x: 1«→, y» };",
    "fn area(w: u32, h: u32) {} let (a, b) = (1, 2); area(a«→, b»);",
    "let n = vec![1].len«→()»;",
    "let v = [1].iter().collect«→::<Vec<_>>»();",
    "let x«→: f64» = 2.0; x.sqrt();",
    "struct N { next: Option<«N→Box<N>»> }",
    "let x = 1; if x =«→=» 2 {}",
    "let o = Some(1); if «→let »Some(x) = o { x + 1; }",
  ],
  "habits from other languages": [
    "let x: «int→i32» = 1;",
    "let b = «True→true»;",
    "let v = vec![1]; «len(v)→v.len()»;",
    "vec![1].«length→len»();",
    "vec![1].«append→push»(2);",
    "for i in «range(3)→0..3» {}",
    'let n = 1; «System.out.println("n = " + n)→println!("n = {}", n)»;',
    'let n = 1; «print(n)→println!("{}", n)»;',
    "«int n→let n: i32» = 1;",
    "«int twice(int n)→fn twice(n: i32) -> i32» { n * 2 } fn main() {}",
    "for «(int i = 0; i < 3; i++)→i in 0..3» {}",
    "let x = 1; let y = «x > 0 ? 1 : 2→if x > 0 { 1 } else { 2 }»;",
    "let x = 1; if 0 < x«→ && x» < 9 {}",
    "struct P { x: u8 } let p = «new P(1)→P { x: 1 }»;",
    'let v = [1]; println!(«"{v[0]}"→"{}", v[0]»);',
    'println!("«%d→{}»", 1);',
    "let t = (1, 2); t«[0]→.0»;",
    "let g = [[1]]; g[0«, →][»0];",
    "let (mut a, mut b) = (1, 2); «a, b = b, a→(a, b) = (b, a)»;",
    'if 1 > 2 «→{ »println!("a");«→ }»',
    "let x = «→0».5;",
    "struct P { «mut →»x: u8 }",
    "let mut v = vec![1]; «v = →»v.sort();",
  ],
  "powers and characters keep their meaning": [
    "let r: f64 = 2.0; 3.0 * «r ^ 2→r.powi(2)» + 1.0;",
    "let r: i32 = 2; 3 * «r ** 2→r.pow(2)»;",
    "let r: i32 = 2; «(3 * r) ** 2→(3 * r).pow(2)»;",
    "let c = 'a'; let next = «c + 1→(c as u8 + 1) as char»;",
    "let c = '7'; let digit = c«→ as u8» - «→b»'0';",
  ],
  "conditions and sums keep their meaning": [
    "let n = 4; if «!(n % 2)→n % 2 == 0» {}",
    "let (found, n) = (true, 1i32); if found &«→&» n > 0 {}",
    "let n = 1; if n > 0 &«→&» n < 9 {}",
    "String::new().push(«b'a' + 1→(b'a' + 1) as char»);",
    "let (a, b) = «1, 2→(1, 2)»;",
    "let d = 3; if d == 1 || «→d == »2 {}",
    'let s = "b"; if s != "a" && «→s != »"b" {}',
    "let c: i32 = 37; let f: f64 = «c / 5 + 32→c as f64 / 5.0 + 32.0»;",
    "let v = [1]; let i: «i32→usize» = 0; if i < v.len() { v[i]; }",
    "for i in «0..5→(0..5)».rev() {}",
    "let n: usize = 2; for i in «0..n→(0..n)».rev() {}",
    "let v = vec![1]; let m: i32 = «max(v)→*v.iter().max().unwrap()»;",
  ],
  "shapes of other languages": [
    "let a: «i32[1]→[i32; 1]» = [1];",
    "let v: Vec«[i32]→<i32>» = vec![1];",
    "fn f() -> «u8, u8→(u8, u8)» { (1, 2) }",
    "fn f() -> (u8, u8) { return «1, 2→(1, 2)»; }",
    "fn f(a: u8) {} f(«a: →»1);",
    "if true«:→» {}",
    "match 1 { 1«,→ |» 2 => {} _ => {} }",
    "match 1 { n «→if n »> 2 => {} _ => {} }",
    "match 1 { «else→_» => {} }",
    "fn «Main→main»() {} // fn main",
  ],
  "format strings": [
    'let (name, age) = ("Al", 3); println!("{} is {}"«→, name, age»);',
    'let (a, b) = (1, 2); let c = a + 1; println!("{} {}", f64::from(c)«→, b»);',
    'let n = 1; let v = vec![n]; v.len(); println!("{}"«→, n»);',
    'println!("done« {}→»");',
    'println!("{«1→0»} {«2→1»}", 5, 6);',
    'println!("{:5«d→»}", 1);',
    'let path = "C:«\\→\\\\»dir«\\→\\\\»new";',
  ],
  "signs and words out of place": [
    "let n = 1; «→(»n as usize«→)» < 2;",
    "if let Some(n) «==→=» Some(1) {}",
    "std::thread::spawn(move «→|| »{});",
    "drop(Some(|| {\nlet a = 1;\n})«→)»;\nlet b = 2;",
    "fn f(n«→: usize») -> u8 { [1][n] }",
    "trait A {} struct P; impl «P for A→A for P» {}",
    'match "+" { «\'+\'→"+"» => {} _ => {} }',
    "enum E { N(u8) } match E::N(1) { E::N«→(n)» => n };",
    "fn f() -> Result<(), u8> { Ok«→(())» }",
    "enum E { Empty } fn f(o: Option<u8>) -> Result<u8, E> { Ok(o«→.ok_or(E::Empty)»?) }",
    "«→#[derive(Clone)] »struct P; fn f(p: &P) -> P { p.clone() } fn main() {}",
    "use std::time::Duration; std::thread::sleep(«5→Duration::from_millis(5)»);",
  ],
};

describe.each(Object.entries(SLIPS))("%s", (_, programs) => {
  test.each(programs)("%s", (marked) => {
    const { wrong, right } = versionsOf(marked);
    const [fix] = check(wrong).diagnostics[0].fixes;
    expect(flat(fix?.source ?? "no fix")).toBe(flat(right));
    expect(fix.run).toBeDefined();
  });
});

test.each([
  ["a number out of text that is none", 'fn f(n: &u8) -> u8 { *n + "a" }'],
  ["a name like no other", "zebra + 1;"],
  ["an impl that the orphan rule forbids", "fn f(_: impl std::fmt::Display) {} f(vec![1]);"],
])("nothing is offered for %s", (_, body) => {
  expect(check(versionsOf(body).wrong).diagnostics[0].fixes).toEqual([]);
});

test("each error of one mistake has the fix that mends them all", () => {
  const { wrong, right } = versionsOf("\n«→let »n = 1;\nn + 1;\nn + 2;");
  expect(check(wrong).diagnostics.map(({ fixes }) => fixes[0].source)).toEqual([right, right, right]);
});

test("an import goes below the file's own attributes, with its line endings", () => {
  const { wrong, right } = versionsOf("#![allow(unused)]\r\n«→use std::rc::Rc;\r\n\r\n»fn main() { Rc::new(1); }");
  expect(check(wrong).diagnostics[0].fixes[0].source).toBe(right);
});

test("added lines have the file's line endings", () => {
  const { wrong, right } = versionsOf("fn f() -> Option<u8> {\r\n    let _ = 1;\r\n«→    None\r\n»}\r\nfn main() {}");
  expect(check(wrong).diagnostics[0].fixes[0].source).toBe(right);
});

test("a fix is found among many errors in other functions", () => {
  const others = `fn main() { let v = [1]; ${"v.nothing(); ".repeat(9)} v.nothing() }`;
  const { wrong, right } = versionsOf(`fn f(t: (u8, u8)) -> u8 { t«[0]→.0» } ${others}`);
  expect(check(wrong).diagnostics[0].fixes[0].source).toBe(right);
});

const LIBRARY = `«→use std::collections::HashMap;

»#[derive(Debug«→, PartialEq»)]
enum Status {
    OnShelf,
    Lent(String),
}

struct Book {
    title: String,
    pages: u32,
    status: Status,
}

impl Book {
    fn new(title: &str, pages: u32) «→-> Book »{
        Book { title: title«→.to_string()», pages, status: Status«.→::»OnShelf }
    }

    fn lend(&mut self, reader: &str) -> Result<(), String> {
        if «→self.»status != Status::OnShelf {
            return Err(format«→!»("{} is out", self.title));
        }
        self.status = Status::Lent(reader.to_string())«→;»
        Ok(())«;→»
    }
}

fn mean_pages(books: &[Book]) -> f64 {
    let total: u32 = books«→.iter()».map(|book| book.«pagse→pages»).sum();
    total as f64 / books.len()«→ as f64»
}

fn main() {
    «→let mut »books = vec![Book::new("Emma", 474), Book::new("Ulysses", 730)];
    let mut loans = HashMap::new();
    for reader in ["Ada", "Bo"] {
        match books[0].lend(reader) {
            Ok(()) => «→*»loans.entry(reader).or_insert(0) += 1,
            Err(why) => println!("{why}"),
        }
    }
    println!("{«→:?»}", books[0].status);
    println!("{} {}", mean_pages(«→&»books), loans.len«→()»);
}
`;

describe("a longer program prints what was meant after the first fix", () => {
  const changes = [...LIBRARY.matchAll(CHANGE)];
  const meant = run(versionsOf(LIBRARY).right).stdout;

  test.each(changes.map(({ 0: text, index }) => [flat(text), index]))("of %s", (_, at) => {
    const source = LIBRARY.replace(CHANGE, (_, wrong, right, index) => (index === at ? wrong : right));
    expect(check(source).diagnostics[0].fixes[0].run).toEqual({ outcome: "finished", stdout: meant });
  });

  test("of each error in turn, when it has all the slips at once", () => {
    let source = versionsOf(LIBRARY).wrong;
    for (let round = 0; round <= changes.length; round++)
      source = check(source).diagnostics[0]?.fixes[0]?.source ?? source;
    expect(run(source)).toMatchObject({ outcome: "finished", stdout: meant });
  });
});
