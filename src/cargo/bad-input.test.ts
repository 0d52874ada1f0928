import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { check } from "../index";
import { MANIFEST, packageOf } from "../testing/packages";
import { checkZipSize, readZip, writeZip } from "./archive";

const MAIN = { "src/main.rs": "fn main() {}" };
const manifest = (more) => ({ ...MAIN, "Cargo.toml": MANIFEST + more });
const library = (name, more = "") => ({
  [`${name}/Cargo.toml`]: `[package]\nname = "${name}"\nedition = "2024"\n${more}`,
  [`${name}/src/lib.rs`]: "",
});

function verdictOn(files) {
  const { verdict, diagnostics } = check(packageOf(files));
  return [verdict, ...diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`)].join(" ");
}

test.each([
  [
    { "src/main.rs": "fn main() {}\nmod a;" },
    "src/main.rs:2: the module `a` has no file. Its code belongs in `src/a.rs`",
  ],
  [
    { "src/main.rs": "mod a;", "src/a.rs": '\n#[path = "main.rs"] mod b;' },
    "src/a.rs:2: these modules contain one another",
  ],
  [{ "src/main.rs": '#[path = "../../a.rs"] mod a;' }, "src/main.rs:1: the path `../../a.rs` leads out of the package"],
  [{ "src/main.rs": '#[path = "/a.rs"] mod a;', "a.rs": "" }, "src/main.rs:1: the path `/a.rs` leads out"],
  [
    { "src/main.rs": 'const A: &str = include_str!("a.txt");' },
    "src/main.rs:1: `include_str!` needs the file `src/a.txt`",
  ],
  [{ "src/main.rs": "mod a;\nfn main() {}", "src/a.rs": "\n/* open", "src/b.rs": "*/" }, "src/a.rs:2: "],
  [manifest("[dependencies\n"), "Cargo.toml:5: this manifest is not valid TOML"],
  [{ ...MAIN, "Cargo.toml": "" }, "Cargo.toml:1: the manifest needs `[package]`"],
  [{ ...MAIN, "Cargo.toml": "\n[package]" }, "Cargo.toml:2: the manifest needs `package.name`"],
  [
    { ...MAIN, "Cargo.toml": '[package]\nname = "a"\nedition = 2024' },
    "Cargo.toml:3: `package.edition` must be a string",
  ],
  [{ ...MAIN, "Cargo.toml": '[package]\nname = "my work"' }, "Cargo.toml:2: `my work` cannot name a package"],
  [manifest('[[bin]]\nname = "b"\npath = "b.rs"'), "Cargo.toml:7: the binary `b` starts in `b.rs`"],
  [{ "notes.rs": "" }, "Cargo.toml:1: the package has nothing to build"],
  [manifest('[dependencies]\na = { path = "a" }'), "Cargo.toml:6: `a` needs the manifest `a/Cargo.toml`"],
  [manifest('[dependencies]\na = { path = "../a" }'), "Cargo.toml:6: the path of `a`, `../a`, leads out"],
  [
    { ...manifest('[dependencies]\nb = { path = "a" }'), ...library("a") },
    "Cargo.toml:6: the package at this path is called `a`",
  ],
  [
    {
      ...manifest('[dependencies]\na = { path = "a" }'),
      ...library("a", '[dependencies]\nb = { path = "../b" }'),
      ...library("b", '[dependencies]\na = { path = "../a" }'),
    },
    "a/Cargo.toml:2: these crates depend on one another: `a` → `b` → `a`",
  ],
])("a faulty package is rejected where the fault is: %#", (files, expected) => {
  expect(verdictOn(files)).toContain(`rejected ${expected}`);
});

test.each([
  [{ ...MAIN, "build.rs": "fn main() {}" }, "build scripts"],
  [manifest("[lib]\npath = 'src/main.rs'\nproc-macro = true"), "procedural macros"],
  [manifest("[profile.dev]\noverflow-checks = false"), "`overflow-checks`"],
  [manifest('[dependencies]\nrand = "0.7.3"'), "`rand` before version 0.8"],
])("what cargo would build otherwise is unsupported: %#", (files, feature) => {
  expect(verdictOn(files)).toMatch(new RegExp(`^unsupported Cargo.toml.*${feature}`));
});

test.each(["fn main() { let async = 1; }", "trait T { fn f(u8); } fn main() {}", "fn main() { try!(Ok(())); }"])(
  "what only edition 2015 parses is unsupported: %s",
  (code) => expect(verdictOn({ "src/main.rs": code, "Cargo.toml": '[package]\nname = "a"' })).toMatch(/^unsupported/),
);

describe("an outside crate is unsupported by name", () => {
  const USES = [
    "use num_cpus::get; fn main() {}",
    "fn main() { num_cpus::get(); }",
    "fn f(_: ::num_cpus::Count) {} fn main() {}",
    "#[macro_use] extern crate num_cpus; fn main() {}",
    "fn main() { num_cpus::count!(); }",
    "use num_cpus::count; fn main() { count!(); }",
    "#[derive(Count)] struct S; use num_cpus::*; fn main() {}",
    '#[derive(num_cpus::Count)] enum E { #[count("one")] A } fn main() {}',
    "#[num_cpus::main] fn main() {}",
  ];

  test.each(USES)("%s", (code) => {
    for (const source of [code, packageOf({ ...manifest('[dependencies]\nnum-cpus = "1"'), "src/main.rs": code })]) {
      expect(check(source)).toMatchObject({
        verdict: "unsupported",
        diagnostics: [{ message: expect.stringContaining("num_cpus") }],
      });
    }
  });

  test("but not if it is never used, or the manifest lacks it, or it is a slip", () => {
    expect(verdictOn(manifest('[dependencies]\nnum_cpus = "1"'))).toBe("accepted");
    expect(check(packageOf({ "src/main.rs": "use rand::Rng; fn main() {}" })).diagnostics[0].code).toBe("E0432");
    for (const name of ["sdt", "thred", "mpsc"])
      expect(check(`fn main() { ${name}::f(); }`).diagnostics[0].code).toBe("E0433");
  });
});

test.each([[{ files: {} }], [{ files: { "a.rs": 1 } }], [{ files: [] }], [{}], [null]])("%j is no source", (source) => {
  expect(() => check(source as never)).toThrow(TypeError);
});

describe("a zip", () => {
  const { files } = packageOf({ ...MAIN, "src/target/mod.rs": "// é", "data/a b.txt": "" });
  const zipOf = (entries) =>
    zipSync(Object.fromEntries(Object.entries<string>(entries).map(([path, text]) => [path, strToU8(text)])));

  test("holds what was put in it", () => {
    expect(readZip(writeZip("work", files))).toEqual({ files, notes: [] });
  });

  test("is read without what tools leave in it, and says what else is left out", () => {
    const clutter = {
      "target/debug/big.rs": "x".repeat(2e6),
      "__MACOSX/Cargo.toml": "",
      ".git/HEAD": "",
      "Cargo.lock": "",
    };
    const read = readZip(zipOf({ ...files, ...clutter, "logo.png": "\0\0", "words.txt": "x".repeat(2e6) }));
    expect(read.files).toEqual(files);
    expect(read.notes.join()).toMatch(/words.txt is left out.*logo.png is left out/);
  });

  test.each([
    [{ ...files, "../outside.rs": "" }, "leads out of the package"],
    [{ ...files, "src/huge.rs": " ".repeat(2e6) }, "limit of 1 MB"],
    [Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`${n}.txt`, " ".repeat(9e5)])), "limit of 4 MB"],
    [Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`${n}.rs`, ""])), "limit of 1,000 files"],
    [{ "a/Cargo.toml": "", "b/Cargo.toml": "" }, "several packages"],
    [{ ...files, "src/lib.rs": "\0\0" }, "src/lib.rs, it is not a text file"],
  ])("is refused with a reason: %#", (entries, reason) => {
    expect(() => readZip(zipOf(entries))).toThrow(reason);
  });

  test("that is damaged or too large is refused", () => {
    expect(() => readZip(writeZip("work", files).slice(0, 200))).toThrow("damaged");
    expect(() => checkZipSize(50_000_001)).toThrow("limit of 50 MB");
  });
});
