import { describe, expect, test } from "vitest";
import { check, run, Session, test as runTests } from "../index";
import { expectErrors, expectUnsupported, inMain, outputOf, panicOf } from "../testing";
import { packageOf } from "../testing/packages";

const SEEDS = [1, 2, 3, 4, 5, 6];

describe("rand", () => {
  const GAME = `use rand::Rng;
    use std::cmp::Ordering;
    fn main() {
      let secret = rand::thread_rng().gen_range(1..=100);
      for line in std::io::stdin().lines() {
        let guess: u32 = line.unwrap().parse().unwrap();
        if let Ordering::Equal = guess.cmp(&secret) { println!("{guess}"); }
      }
    }`;
  const stdin = Array.from({ length: 100 }, (_, index) => `${index + 1}\n`).join("");

  test("a seed decides the game, in a stepped run as in a plain one", () => {
    const secrets = SEEDS.map((seed) => outputOf(GAME, { seed, stdin }));
    expect(new Set(secrets).size).toBeGreaterThan(3);
    const session = new Session(GAME, { seed: SEEDS[2], stdin });
    for (const to of [1e6, 3, 1e6]) {
      session.begin({ kind: "step", to });
      while (!session.advance(1e5));
    }
    expect(session.snapshot().stdout).toBe(secrets[2]);
  });

  test("ranges are covered to their ends, and never left", () => {
    const program = `use rand::prelude::*;
      use std::collections::BTreeSet;
      fn all<T: Ord>(mut draw: impl FnMut() -> T) -> BTreeSet<T> { (0..60).map(|_| draw()).collect() }
      fn main() {
        let mut rng = rand::rng();
        println!("{:?} {:?}", all(|| rng.random_range(-2i8..1)), all(|| rng.random_range(254..=u8::MAX)));
        println!("{:?} {:?}", all(|| rng.random_range('a'..='c')), all(|| rng.random_range(1.0..3.0) as u8));
        println!("{:?} {:?}", all(|| rng.random_bool(0.5)), all(|| rng.random_range(i128::MIN..=i128::MAX) < 0));
        println!("{:?} {:?}", all(|| *[7, 8].choose(&mut rng).unwrap()), (0..0).choose(&mut rng));
        println!("{}", all(|| { let mut cards = vec![1, 2, 3]; cards.shuffle(&mut rng); cards }).len());
        println!("{:?}", all(|| StdRng::seed_from_u64(9).random::<u64>()).len());
      }`;
    expect(outputOf(program)).toBe(
      "{-2, -1, 0} {254, 255}\n{'a', 'b', 'c'} {1, 2}\n{false, true} {false, true}\n{7, 8} None\n6\n1\n",
    );
  });

  test("the old names and the new go together", () => {
    const program = `extern crate rand;
      use rand::{Rng, seq::{IndexedRandom, SliceRandom}};
      fn roll(rng: &mut impl Rng) -> f64 { rng.gen() }
      fn main() { let mut rng = rand::thread_rng(); println!("{} {:?}", roll(&mut rng) < 1.0, [1].choose(&mut rng)); }`;
    expect(outputOf(program, { edition: 2021 })).toBe("true Some(1)\n");
  });

  test("its misuse is an error, and what it lacks is unsupported", () => {
    const [unimported] = expectErrors(inMain("rand::rng().random_range(0..2); // error E0599"));
    expect(unimported.fixes[0].source).toContain("use rand::Rng;");
    expectErrors("use std::rand; // error E0432\nfn main() {}");
    expect(panicOf(inMain("rand::random_range(1..1);"))).toContain("empty range");
    expectUnsupported("use rand::distr::Uniform; fn main() {}", "`rand::distr`");
    expectUnsupported("use rand::Rng; fn main() { rand::rng().sample(1); }", "sample");
  });
});

describe("a seed for hash maps", () => {
  test("catches a test that depends on their order", () => {
    const source = `#[test] fn in_order() {
      let set: std::collections::HashSet<u8> = (1..=4).collect();
      assert_eq!(Vec::from_iter(set), [1, 2, 3, 4]);
    }`;
    expect(runTests(source).tests[0].outcome).toBe("passed");
    expect(SEEDS.map((hashSeed) => runTests(source, { hashSeed }).tests[0].outcome)).toContain("failed");
  });

  test.each([0, 1])("changes nothing else: %i", (hashSeed) => {
    const body = `use std::collections::*;
      let (mut hashed, mut sorted) = (HashMap::new(), BTreeMap::new());
      for round in 0..600 {
        let key = rand::random_range(0..90);
        if round % 3 == 0 { assert_eq!(hashed.remove(&key), sorted.remove(&key)); }
        else { *hashed.entry(key).or_insert(0) += round; *sorted.entry(key).or_insert(0) += round; }
      }
      print!("{}", BTreeMap::from_iter(hashed) == sorted);`;
    expect(outputOf(inMain(body), { hashSeed })).toBe("true");
  });
});

describe("a package", () => {
  const grep = packageOf({
    "poem.txt": "one fish\nno more\ntwo Fish",
    "src/lib.rs": `pub fn search<'a>(word: &str, text: &'a str) -> Vec<&'a str> {
      let folds = std::env::var("FOLD").is_ok();
      text.lines().filter(|line| if folds { line.to_lowercase().contains(word) } else { line.contains(word) }).collect()
    }`,
    "src/main.rs": `fn main() -> std::io::Result<()> {
      let args: Vec<String> = std::env::args().collect();
      print!("{:?}", my_work::search(&args[1], &std::fs::read_to_string(&args[2])?));
      Ok(())
    }`,
  });

  test("is given its arguments, variables and files", () => {
    expect(run(grep, { args: ["fish", "poem.txt"] }).stdout).toBe('["one fish"]');
    expect(run(grep, { args: ["fish", "./src/../poem.txt"], env: { FOLD: "" } }).stdout).toBe(
      '["one fish", "two Fish"]',
    );
    expect(run(grep, { args: ["fish", "none.txt"] }).stderr).toContain("kind: NotFound");
    expect(run(grep).stderr).toContain("panicked at src/main.rs:3:");
  });

  test("has the story of a library's error told in a run of its own test", () => {
    const library = `pub fn twice(text: String) { drop(text); drop(text); }
      #[test] fn calls() { twice(String::new()); }`;
    const session = new Session(packageOf({ "src/lib.rs": library }), { testName: "calls" });
    const { labels } = session.report.diagnostics[0];
    const links = session.linksFor(0).filter((_, index) => labels[index].role !== "note");
    expect(links.map((link) => link?.run)).toEqual(["own", "own"]);
  });

  test("has panics that name the caller of a macro, or of a function that tracks it", () => {
    const library = `#[macro_export] macro_rules! sure { ($it:expr) => { assert!($it) } }
      #[track_caller] pub fn sure(it: bool) { assert!(it) }`;
    const tests = "#[test] fn a() { my_work::sure!(false); }\n#[test] fn b() { my_work::sure(false); }";
    const outcomes = runTests(packageOf({ "src/lib.rs": library, "tests/a.rs": tests })).tests;
    expect(outcomes.map(({ stderr }) => /at (.*):/.exec(stderr)?.[1])).toEqual(["tests/a.rs:1:18", "tests/a.rs:2:18"]);
  });

  test("has panics that name a method or an index's bracket, on whichever line that is", () => {
    const code = `#[test] fn a() { "x".parse::<u8>()\n  .unwrap(); }\n#[test] fn b() { let v = vec![vec![1]]; v[0][2]; }
#[test] fn c() { let v: &[u8] = &[]; v[0]; }`;
    const outcomes = runTests(packageOf({ "src/lib.rs": code })).tests;
    expect(outcomes.map(({ stderr }) => /lib.rs:(.*):/.exec(stderr)?.[1])).toEqual(["2:4", "3:45", "4:38"]);
  });

  test("in a workspace has its tests run in its own folder, with cargo's variables", () => {
    const { tests } = runTests({
      files: {
        "Cargo.toml": '[workspace]\nmembers = ["geo"]',
        "geo/Cargo.toml": '[package]\nname = "geo"\nedition = "2021"\nauthors = ["A", "B"]',
        "geo/data.txt": "x",
        "geo/src/lib.rs": `#[test] fn reads() {
          assert_eq!(std::fs::read_to_string("data.txt").unwrap(), "x");
          assert_eq!(std::env::current_dir().unwrap().to_str(), std::env::var("CARGO_MANIFEST_DIR").ok().as_deref());
          assert_eq!(env!("CARGO_PKG_AUTHORS"), "A:B");
        }`,
      },
    });
    expect(tests).toMatchObject([{ outcome: "passed" }]);
  });

  test("has doc tests in block comments and in included files", () => {
    const example = (code, margin = "") => ["```", code, "```", ""].map((line) => margin + line).join("\n");
    const library = `#![doc = include_str!("../README.md")]
/**\n${example("assert!(false);", " * ")}\n */\npub fn starred() {}
/**\n${example("let x = &mut 1;\n*x = 2;")}*/\npub fn bare() {}`;
    const source = packageOf({ "src/lib.rs": library, "README.md": `# Title\n${example("my_work::bare();")}` });
    expect(runTests(source, { doc: true }).tests.map(({ name, outcome }) => `${name} ${outcome}`)).toEqual([
      "src/../README.md - (line 2) passed",
      "src/lib.rs - bare (line 10) passed",
      "src/lib.rs - starred (line 3) failed",
    ]);
  });

  test("is told that its tests cannot import from a binary", () => {
    const source = packageOf({ "src/main.rs": "pub fn f() {} fn main() {}", "tests/a.rs": "use my_work::f;" });
    expect(runTests(source).diagnostics[0].message).toContain("`src/lib.rs`, and this one has none");
  });

  test("has tests whose crates each keep their own impls, statics and steps", () => {
    const suite = (value) => `struct Own; impl my_work::Valued for Own { const VALUE: u8 = ${value}; }
      #[test] fn is_${value}() { assert_eq!(my_work::add::<Own>(), ${value}); }`;
    const source = packageOf({
      "src/lib.rs": `use std::sync::atomic::*; static SUM: AtomicU8 = AtomicU8::new(0);
        pub trait Valued { const VALUE: u8; }
        pub fn add<T: Valued>() -> u8 { SUM.fetch_add(T::VALUE, Ordering::SeqCst) + T::VALUE }`,
      "tests/a.rs": suite(1),
      "tests/b.rs": suite(2),
    });
    const alone = ["is_1", "is_2"].map((testName) => ({ outcome: "passed", steps: run(source, { testName }).steps }));
    expect(runTests(source).tests).toMatchObject(alone);
  });

  test("has no expected text found in a panic whose payload is not text", () => {
    const code = '#[test] #[should_panic(expected = "Any")] fn a() { std::panic::panic_any(3) }';
    expect(runTests(packageOf({ "src/lib.rs": code })).tests[0].outcome).toBe("failed");
  });

  test("gives each test statics and a disk of its own", () => {
    const each = (name) => `#[test] fn ${name}() {
      assert_eq!(RUNS.fetch_add(1, Ordering::SeqCst), 0);
      std::fs::File::create_new("made").unwrap();
    }`;
    const code = `use std::sync::atomic::*; static RUNS: AtomicU8 = AtomicU8::new(0); ${each("a")} ${each("b")}`;
    expect(runTests(packageOf({ "src/lib.rs": code })).tests.map(({ outcome }) => outcome)).toEqual([
      "passed",
      "passed",
    ]);
  });

  test("has errors and fixes in terms of its files, and gets stuck in the right one", () => {
    const source = packageOf({
      "src/lib.rs": "pub mod show;",
      "src/show.rs": 'pub fn twice(text: String) {\n    let kept = text;\n    println!("{text} {kept}");\n}\n',
      "src/main.rs": 'fn main() { my_work::show::twice(String::from("a")); }',
    });
    const [error] = check(source).diagnostics;
    expect(error).toMatchObject({ code: "E0382", file: "src/show.rs", line: 3 });
    expect(source.files["src/show.rs"].slice(error.from, error.to)).toContain("text");
    expect(run(source)).toMatchObject({ outcome: "stuck", diagnostic: { file: "src/show.rs", line: 3 } });
    expect(error.fixes.length).toBeGreaterThan(0);
    for (const fix of error.fixes) {
      expect(fix.source).toBe(fix.files![fix.file!]);
      expect(run({ files: { ...source.files, ...fix.files } }).stdout).toBe("a a\n");
    }
  });

  test.each([
    ["fn main() { HashMap::<u8, u8>::new(); }", "use std::collections::HashMap;"],
    ["fn main() { area(); }", "use my_work::shapes::area;"],
    ["fn main() { 1u8.twice(); }", "use my_work::shapes::Twice;"],
    ["fn main() { crate::shapes::area(); }", "my_work::shapes::area()"],
  ])("has a missing import mended in the file that needs it: %s", (code, line) => {
    const shapes = "pub mod shapes { pub fn area() {} pub trait Twice { fn twice(&self) {} } impl Twice for u8 {} }";
    const [fix] = check(packageOf({ "src/lib.rs": shapes, "src/main.rs": code })).diagnostics[0].fixes;
    expect(fix).toMatchObject({ file: "src/main.rs", source: expect.stringContaining(line) });
  });

  test.each([
    [{ "src/main.rs": "mod a;\nfn main() {}" }, "src/a.rs"],
    [{ "src/main.rs": "fn main() { a::f(); }", "src/a.rs": "pub fn f() {}" }, "src/main.rs"],
    [
      { "src/main.rs": "mod a;\nuse a::b::f;\nfn main() { f(); }", "src/a.rs": "", "src/a/b/mod.rs": "pub fn f() {}" },
      "src/a.rs",
    ],
    [
      {
        "src/lib.rs": "//! Docs.\n",
        "src/a.rs": "pub fn f() {}",
        "src/main.rs": "use my_work::a::f;\nfn main() { f(); }",
      },
      "src/lib.rs",
    ],
    [{ "src/lib.rs": "pub fn f() {}\npub mod a;", "src/a.rs": "pub use my_work::f;" }, "src/a.rs"],
  ])("has its files and its modules brought into line: %#", (files, changed) => {
    const [fix] = check(packageOf(files)).diagnostics[0].fixes;
    expect(fix?.file).toBe(changed);
    expect(check(packageOf({ ...files, ...fix.files })).verdict).toBe("accepted");
  });

  test.each([
    ["fn area() {}", "my_work::area();"],
    ["pub struct P { x: u8 } pub fn p() -> P { P { x: 1 } }", "my_work::p().x;"],
  ])("has a private item made public in its own crate: %s", (library, use) => {
    const [fix] = check(packageOf({ "src/lib.rs": library, "src/main.rs": inMain(use) })).diagnostics[0].fixes;
    expect(fix?.file).toBe("src/lib.rs");
  });
});
