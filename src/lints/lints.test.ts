import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, run } from "../index";
import { expectErrors, inMain } from "../testing";

const CASES = new URL("cases/", import.meta.url);

function warningsOf(source, options = {}) {
  const { verdict, diagnostics, warnings } = check(source, options);
  expect(verdict, diagnostics[0]?.message).toBe("accepted");
  return [...new Set(warnings.map(({ file, line, lint }) => `${file ? `${file}:` : ""}${line} ${lint}`))];
}

describe("each line draws the warnings that rustc 1.95 gave it", () => {
  test.each(readdirSync(CASES))("%s", (name) => {
    const source = readFileSync(new URL(name, CASES), "utf8");
    const marked = source.split("\n").flatMap((text, index) => {
      const lints = / \/\/ warning (.*)/.exec(text)?.[1].split(", ") ?? [];
      return lints.map((lint) => `${index + 1} ${lint}`);
    });
    expect(warningsOf(source).sort()).toEqual(marked.sort());
  });
});

describe("lint levels", () => {
  test("the innermost attribute wins, by the lint's name or its group's", () => {
    const source = `#![allow(unused)]
      fn dead() { let quiet = 1; }
      #[warn(unused_variables)]
      fn main() {
        let loud = 1;
        #[expect(unused_variables)]
        let expected = 1;
      }`;
    expect(warningsOf(source)).toEqual(["5 unused_variables"]);
  });

  test("`deny` and `forbid` make errors", () => {
    expectErrors(`#![deny(warnings)]
      use std::rc::Rc; // error
      #[allow(dead_code)]
      fn Dead() {} // error
      fn main() { let mut n = 1; println!("{n}"); } // error`);
    expectErrors("#![forbid(unused)]\nstruct Dead; // error\nfn main() {}");
  });

  test("`forbid` cannot be undone", () => {
    expectErrors("#![forbid(dead_code)]\n#[allow(dead_code)] // error E0453\nfn main() {}");
  });

  test("`warn` makes a warning of a lint that is an error by default", () => {
    expect(warningsOf("#![warn(overflowing_literals)]\nfn main() { let _: u8 = 256; }")).toEqual([
      "2 overflowing_literals",
    ]);
  });

  test("a rejected program has none", () => {
    expect(check(inMain("let unused: u8 = true;")).warnings).toEqual([]);
  });
});

describe("across crates", () => {
  const files = {
    "Cargo.toml": '[package]\nname = "shop"\nedition = "2024"',
    "src/lib.rs": "mod stock;\npub use stock::count;\n#[allow(unused)]\nmod quiet;",
    "src/quiet.rs": "fn dead() {}",
    "src/stock.rs": `pub fn count() -> u8 { 1 }
      pub fn hidden() {}
      #[cfg(test)]
      mod tests {
        use super::*;
        #[test]
        fn counts() { let spare = count(); }
      }`,
    "src/main.rs": "use shop::count;\nfn main() {}",
  };

  test("what a library exports is in use", () => {
    expect(warningsOf({ files })).toEqual(["src/main.rs:1 unused_imports", "src/stock.rs:2 dead_code"]);
  });

  test("tests are entry points, and a warning of two builds is given once", () => {
    expect(check({ files }, { allTargets: true }).warnings.map(({ lint }) => lint)).toEqual([
      "unused_imports",
      "dead_code",
      "unused_variables",
    ]);
  });

  test("a file of tests is linted with them", () => {
    expect(warningsOf("fn two() -> u8 { 2 }\n#[test]\nfn t() { two(); }", { allTargets: true })).toEqual([]);
  });
});

describe("the first fix", () => {
  test.each([
    ["let n = 1;", "let _n = 1;"],
    ["let std::ops::Range { start, .. } = 0..1;", "let std::ops::Range { start: _, .. } = 0..1;"],
    ["let mut n = 1; dbg!(n);", "let n = 1; dbg!(n);"],
    ["use std::rc::Rc; dbg!();", " dbg!();"],
    ["use std::rc::{Rc, Weak}; Rc::new(1);", "use std::rc::{Rc}; Rc::new(1);"],
    ["if(1 > 2) {}", "if 1 > 2 {}"],
    ["'a: loop { break }", "loop { break }"],
    ["while true { break }", "loop { break }"],
    ['let myName = 1; println!("{myName} myName");', 'let my_name = 1; println!("{my_name} myName");'],
    ["struct big_box; let _ = big_box;", "struct BigBox; let _ = BigBox;"],
    ['"1".parse::<u8>();', '"1".parse::<u8>().unwrap();'],
    ['let s = " a".to_string(); s.trim(); dbg!(s);', 'let s = " a".to_string(); let s = s.trim(); dbg!(s);'],
    ["let mut n = 1; n += 1; n == 5; dbg!(n);", "let mut n = 1; n += 1; n = 5; dbg!(n);"],
    [
      "let t = 5; dbg!(t); match 3 { t => _ = t, _ => {} }",
      "let t = 5; dbg!(t); match 3 { value if value == t => _ = t, _ => {} }",
    ],
  ])("%s", (body, mended) => {
    const { source } = check(inMain(body)).warnings.flatMap(({ fixes }) => fixes)[0];
    expect(source).toBe(inMain(mended));
    expect(run(source).outcome).toBe("finished");
  });
});
