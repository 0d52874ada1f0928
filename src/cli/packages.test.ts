import { spawnSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeZip } from "../cargo/archive";
import { Session } from "../index";
import { decodeFragment, type Lesson, textOf } from "../link";
import { CLI, execute, scratchFolder } from "../testing/command";
import { packageOf, writeFiles } from "../testing/packages";

const folder = scratchFolder();
const krust = (line) => execute(process.execPath, [CLI, ...line.split(" ")], { cwd: folder });
const put = (name, files) => writeFiles(join(folder, name), packageOf(files).files);

const library = (body, tests = "") => `pub fn double(x: i32) -> i32 {\n    ${body}\n}\n${tests}`;
const UNIT_TESTS = "#[cfg(test)]\nmod tests {\n    #[test]\n    fn zero() { assert_eq!(super::double(0), 0); }\n}\n";
const GUTTED = "#[cfg(test)]\nmod tests {\n    #[test]\n    fn zero() {}\n    #[test]\n    fn extra() {}\n}\n";
const API_TESTS = `use my_work::double;
#[test]
fn three() {
    assert_eq!(double(3), 6);
}
#[test]
#[ignore = "later"]
fn large() { double(i32::MAX); }`;

put("homework", {
  "src/lib.rs": library("x", UNIT_TESTS),
  "src/main.rs": `fn main() {
    let path = std::env::args().nth(1).unwrap();
    println!("{} {:?}", std::fs::read_to_string(&path).unwrap(), std::env::var("WHO"));
    std::fs::remove_file(path).unwrap();
  }`,
  "tests/api.rs": API_TESTS,
  "poem.txt": "roses",
  "target/debug/junk.rs": "\0\0",
});

test("test prints as cargo does", () => {
  const { status, stdout, stderr } = krust("test homework");
  expect(stderr).toBe(
    "     Running unittests src/lib.rs\n     Running unittests src/main.rs\n     Running tests/api.rs\n",
  );
  expect(stdout.replace(/[\d.]+s$/gm, "…")).toContain(`
running 2 tests
test large ... ignored, later
test three ... FAILED

failures:

---- three stdout ----

thread 'three' panicked at tests/api.rs:4:5:
assertion \`left == right\` failed
  left: 3
 right: 6


failures:
    three

test result: FAILED. 0 passed; 1 failed; 1 ignored; 0 measured; 0 filtered out; finished in …
`);
  expect(status).toBe(101);
});

test("a file of a package says that it is read alone", () => {
  expect(krust("check homework/src/main.rs")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("read without its package. For that, name the folder: homework\n"),
  });
});

writeFiles(folder, {
  "lone.rs": library("x * 2", UNIT_TESTS),
  "flat/game.rs": "mod rules;\nfn main() { rules::deal::go(); }",
  "flat/rules.rs": "pub mod deal;",
  "flat/rules/deal.rs": 'pub fn go() { panic!("no cards") }',
  "unwritten/src/main.rs": "mod rules;\nfn main() {}",
  "circular/Cargo.toml": '[package]\nname = "a"\n[dependencies]\na = { path = "." }',
  "circular/src/main.rs": "fn main() {}",
  "talks.rs": '#[test] fn r#match() { eprintln!("a"); println!("b"); panic!() }',
  "empty/notes.txt": "",
  "damaged.zip": "PK",
});
writeFileSync(join(folder, "work.zip"), writeZip("ada", packageOf({ "src/lib.rs": library("x * 2") }).files));

test.each([
  ["test homework zero", 0, "0 passed; 0 failed; 0 ignored; 0 measured; 2 filtered out"],
  ["test homework/Cargo.toml large --include-ignored", 0, "test large ... ok"],
  ["test homework zero --max-steps 2", 3, "test tests::zero ... STOPPED"],
  ["test lone.rs", 0, "test tests::zero ... ok"],
  ["test talks.rs", 101, "---- r#match stdout ----\na\nb\n"],
  ["test lone.rs -- --nocapture", 2, "Give --show-output"],
  ["check lone.rs", 1, "no `main` function"],
  ["check lone.rs --lib", 0, "its tests were left out"],
  ["check homework", 0, "its tests were left out"],
  ["check work.zip", 0, "work.zip compiles"],
  ["check damaged.zip", 2, "cannot read damaged.zip: it is not a zip"],
  ["check unwritten", 1, "the module `rules` has no file"],
  ["check circular", 1, "`a` → `a`"],
  ["check empty", 2, "it has no Cargo.toml"],
  ["run flat/game.rs", 101, "panicked at rules/deal.rs:1:15"],
  ["run homework --env WHO=me -- poem.txt", 0, 'roses Ok("me")'],
  ["run homework ../lone.rs", 101, "No such file"],
  ["run homework --bin other", 1, "no binary called `other`. It has `my-work`"],
  ["debug homework --test three --commands break\tsrc/lib.rs:2;continue", 0, "--> src/lib.rs:2:5"],
  ["debug homework --test four --commands step", 2, "no test of that name"],
  ["mark work.zip lone.rs", 2, "has no tests"],
])("%s", (line, status, text) => {
  const result = krust(line);
  expect(result.stdout + result.stderr).toContain(text);
  expect(result.status).toBe(status);
});

test("a program's disk is not the real one", () => {
  expect(krust("run homework poem.txt").status).toBe(0);
  expect(krust("run homework poem.txt").stdout).toContain("roses");
});

describe("mark", () => {
  put("gutted", { "src/lib.rs": library("x + 3", GUTTED), "tests/api.rs": "#[test] fn three() {}" });
  put("spins", { "src/lib.rs": library("while x > 0 {} 0") });
  put("quits", { "src/lib.rs": library("std::process::exit(0 * x)") });
  put("=broken", { "src/lib.rs": library('"a,\\"b"') });

  test("each submission meets the teacher's tests, whatever became of its own", () => {
    const { status, stdout, stderr } = krust(
      "mark homework work.zip lone.rs gutted spins quits =broken missing --max-steps 9999",
    );
    expect(stdout.split("\n\n")[0]).toBe(
      [
        "submission  passed",
        "work.zip       2/2",
        "lone.rs        2/2",
        "gutted         1/2",
        "spins          1/2",
        "quits          0/2",
        "=broken        0/2  does not compile",
        "missing        0/2  cannot be read",
      ].join("\n"),
    );
    expect(stderr).toMatch(/^\[7\/7\] /m);
    expect(status).toBe(0);
  });

  test("a failure's link leads to the assertion that fails", () => {
    const [{ tests }] = JSON.parse(krust("mark homework gutted --json").stdout).submissions;
    const { lesson } = decodeFragment(new URL(tests.find(({ outcome }) => outcome === "failed").link).hash) as {
      lesson: Lesson;
    };
    const session = new Session(textOf(lesson), { testName: lesson.test });
    expect(lesson.position).toBe("failure");
    session.begin({ kind: "failure" });
    while (!session.advance(1000));
    const { rule, panic } = session.snapshot();
    expect(panic?.message).toContain("left: 3");
    expect(textOf(lesson).slice(rule!.at.from, rule!.at.to)).toBe("assert_eq!(super::double(0), 0)");
  });

  test("a name that looks like a formula stays text in the CSV", () => {
    const [heading, row] = krust("mark homework =broken --csv").stdout.split("\r\n");
    expect(heading).toContain('"submission","status","passed","total","message","tests::zero","three"');
    expect(row).toMatch(/^"'=broken","rejected",0,2,"src\/lib.rs:2: .*","not-run","not-run","http/);
  });

  test.skipIf(process.platform === "win32")("one that hangs costs only itself", () => {
    spawnSync("mkfifo", [join(folder, "never-ends.rs")]);
    const { submissions } = JSON.parse(krust("mark homework never-ends.rs lone.rs --json --time-limit 5").stdout);
    expect(submissions).toMatchObject([{ status: "limit", passed: 0 }, { passed: 2 }]);
  });

  test.skipIf(process.platform === "win32")("a link out of a submission is not followed", () => {
    symlinkSync(join(folder, "lone.rs"), join(put("linked", { "src/lib.rs": "mod a;\npub use a::*;" }), "src/a.rs"));
    expect(krust("mark homework linked").stdout).toContain("the module `a` has no file");
  });
});
