import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { decodeFragment } from "../link";
import { CLI, execute, scratchFolder, serve, type Surroundings } from "../testing/command";

const folder = scratchFolder();

const HELLO = 'fn main() { println!("hello"); }';
const COUNTDOWN = "fn main() {\n    let mut x: i32 = 10;\n    while x > 0 {\n        x = x - 1;\n    }\n}\n";
const CONFLICT = "fn main() {\n    let mut a = 1;\n    let b = &a;\n    a = 2;\n    drop(*b);\n}\n";
const DANGLING = 'fn main() { let b; { let a = Box::new(1); b = &*a; } println!("{b}"); }';
const STILL_BORROWED = "fn main() { let c = std::cell::RefCell::new(1); let g = c.borrow(); c.replace(2); }";
const LOCKED_TWICE = "fn main() { let m = std::sync::Mutex::new(1); let g = m.lock(); m.lock(); }";
const TWO_VOICES = 'fn main() { let t = std::thread::spawn(|| print!("a")); print!("b"); t.join().unwrap(); }';
const CYCLE = `use std::{cell::Cell, rc::Rc}; struct Ring(Cell<Option<Rc<Ring>>>);
  fn main() { let a = Rc::new(Ring(Cell::new(None))); a.0.set(Some(a.clone())); }`;

/** Runs a command line, in a folder whose main.rs holds `source`. */
function krust(line: string | string[], source: string | Uint8Array = HELLO, surroundings: Surroundings = {}) {
  writeFileSync(join(folder, "main.rs"), source);
  const args = typeof line === "string" ? line.split(" ") : line;
  return execute(process.execPath, [CLI, ...args], { cwd: folder, ...surroundings });
}

test.each([
  ["check main.rs", HELLO, 0, "main.rs compiles"],
  ["interleave main.rs", TWO_VOICES, 0, "2 endings in 2 runs.\nEvery schedule is covered."],
  ["interleave main.rs", LOCKED_TWICE, 1, "Deadlock"],
  ["interleave main.rs", CONFLICT, 1, "error[E0506]"],
  ["interleave main.rs --max-steps 99", "fn main() { loop {} }", 3, "Not every schedule is covered: the run reached"],
  ["run main.rs", TWO_VOICES, 0, "one schedule of several"],
  ["run main.rs --schedule 1,1", TWO_VOICES, 0, "ab"],
  ["run main.rs --schedule main", TWO_VOICES, 2, "thread numbers"],
  ["check main.rs", CONFLICT, 1, "error[E0506]"],
  ["check main.rs", 'fn main() { let n = 1; n += 1; println!("{n}"); }', 1, "It then prints\n        | 2\n"],
  ["check main.rs", "fn main() { let n = 1; n += 1; }", 1, "1 + fn main() { let mut n = 1;"],
  ["check main.rs", "static N: u8 = 1; fn main() { N = 2; }", 1, "help: A `static` that changes"],
  ["check main.rs", "", 1, "no `main` function"],
  ["check main.rs", "fn main() { let a = 1\n let b = 2; }", 1, "fix: Add `;`"],
  ["check main.rs", "async fn f() {}", 3, "async functions"],
  ["check main.rs --edition 2021", "fn main() { let gen = 1; }", 0, "compiles"],
  ["check main.rs --borrows lexical", "fn main() { let mut a = 1; let b = &a; a = 2; }", 1, "E0506"],
  ["check main.rs", "fn main() { let n = 1; }", 0, "warning[unused_variables]"],
  ["check main.rs --json", "fn main() { let n = 1; }", 0, '"unused_variables"'],
  ["types main.rs", "fn f(s: &str) { let n = s.len() }", 0, "fn f<'a>(s: &'a str) { let n: usize = s.len() }"],
  ["explain E0382", HELLO, 0, "A value is used after it was moved"],
  ["explain", HELLO, 0, "E0499  Two mutable borrows overlap"],
  ["explain E9999", HELLO, 2, "no page for E9999"],
  ["run main.rs", 'fn main() { panic!("oh"); }', 101, "oh"],
  ["run main.rs", "fn main() { std::process::exit(7); }", 7, ""],
  ["run main.rs", CONFLICT, 1, "stuck at step"],
  ["run main.rs", STILL_BORROWED, 101, "panicked at main.rs:1:"],
  ["run main.rs", STILL_BORROWED, 101, "the guard in `g`, which `c.borrow()` took on line 1, is still alive"],
  ["run main.rs", LOCKED_TWICE, 3, "deadlock: the main thread waits for a `Mutex` that it holds itself in `g`"],
  ["run main.rs", CYCLE, 0, "leak: a value is never dropped: `a`'s `Ring` owns itself"],
  ["run main.rs --anyway", DANGLING, 1, "use after free"],
  ["run main.rs --max-steps 1_000", "fn main() { loop {} }", 3, "limit of 1,000 steps"],
  ["run missing.rs", HELLO, 2, "cannot read missing.rs: there is no such file"],
  ["run .", HELLO, 0, "hello"],
  ["prove .", HELLO, 2, "it is a folder"],
  ["run", HELLO, 2, "missing required argument"],
  ["run main.rs --edition 2018", HELLO, 2, "2021, 2024"],
  ["run main.rs --max-steps many", HELLO, 2, "whole number"],
  ["chekc main.rs", HELLO, 2, "Did you mean check?"],
  ["link main.rs --base nowhere", HELLO, 2, "whole URL"],
  ["serve --port 99999", HELLO, 2, "at most 65535"],
  ["--help", HELLO, 0, "debug [options] <path>"],
  ["--version", HELLO, 0, version],
])("krust %s on %j exits with %i", (line, source, status, words) => {
  const result = krust(line, source);
  expect(result.stdout + result.stderr).toContain(words);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(result.status).toBe(status);
});

describe("diagnostics", () => {
  test("they show the source, and number the story's steps", () => {
    const { stderr } = krust("check main.rs", CONFLICT);
    expect(stderr).toContain(" --> main.rs:4:5\n");
    expect(stderr).toMatch(/3 \| {5}let b = &a;\n {2}\| {13}-- \(1\) [^]*4 \| {5}a = 2;\n {2}\| {5}\^{5} \(\d\) /);
    expect(stderr).toContain("= why: ");
  });

  test("an underline allows for tabs and wide characters", () => {
    const { stderr } = krust("check main.rs", 'fn main() {\n\tlet _ = ("漢", nope);\n}');
    expect(stderr).toContain(`main.rs:2:16\n  |\n2 |     let _ = ("漢", nope);\n  | ${" ".repeat(19)}^^^^\n`);
  });

  test("colour is only for those who want it, and the source's escapes never reach the terminal", () => {
    const source = "fn main() { nope; } // \x1b[2J";
    expect(krust("check main.rs", source).stderr).not.toContain("\x1b");
    expect(krust("check main.rs", source, { env: { FORCE_COLOR: "1" } }).stderr).toContain("\x1b[1;31m");
    expect(krust("check main.rs", source, { env: { FORCE_COLOR: "1", NO_COLOR: "1" } }).stderr).not.toContain("\x1b");
  });

  test("--json gives the library's result", () => {
    const { stdout, status } = krust("check main.rs --json", CONFLICT);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: "rejected", diagnostics: [{ code: "E0506", line: 4 }] });
    expect(status).toBe(1);
  });
});

describe("run", () => {
  test("it prints only what the program prints", () => {
    const source = 'fn main() { print!("out"); eprint!("err"); }';
    expect(krust("run -", "", { input: source })).toEqual({ status: 0, stdout: "out", stderr: "err" });
    expect(JSON.parse(krust("run main.rs --json", source).stdout)).toMatchObject({
      outcome: "finished",
      stdout: "out",
    });
  });

  test("the program reads standard input, or the file of --input", () => {
    const echo = 'fn main() { for line in std::io::stdin().lines() { print!("[{}]", line.unwrap()); } }';
    expect(krust("run main.rs", echo, { input: "é\nb" }).stdout).toBe("[é][b]");
    expect(krust("run main.rs --input main.rs", echo).stdout).toBe(`[${echo}]`);
  });

  test("a closed pipe ends it quietly", async () => {
    const child = spawn(process.execPath, [CLI, "run", "-"]);
    child.stdin.end('fn main() { loop { println!("again"); } }');
    child.stdout.once("data", () => child.stdout.destroy());
    const [complaints, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect({ complaints, status }).toEqual({ complaints: [], status: 0 });
  });
});

describe("files as people save them", () => {
  const source = '#!/usr/bin/env run\nfn main() {\n\tlet größe = "né\n";\n\tprint!("{größe:?}");\n}\n';
  const utf16 = Buffer.from(`\ufeff${source}`, "utf16le");

  test.each([
    ["a byte-order mark and CRLF", `\ufeff${source.replaceAll("\n", "\r\n")}`],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
  ])("%s", (_, bytes) => expect(krust("run main.rs", bytes)).toEqual({ status: 0, stdout: '"né\\n"', stderr: "" }));

  test("a Western code page is read, with a note", () => {
    const result = krust("run main.rs", Buffer.from(source, "latin1"));
    expect(result).toMatchObject({ stdout: '"né\\n"', stderr: expect.stringContaining("Windows-1252") });
  });

  test("a file of 50 MB is refused by name", () => {
    const result = krust("check main.rs", "// padding\n".repeat(5_000_000));
    expect(result).toMatchObject({ status: 3, stderr: expect.stringContaining("larger than 1 MB") });
  });
});

describe("debug", () => {
  const debug = (commands: string, source = COUNTDOWN) => krust(["debug", "main.rs", "--commands", commands], source);

  test("it stops at a breakpoint, and prints the paper's cells", () => {
    const { stdout } = debug("break 4; continue; line; print env typeEnv mutType store");
    for (const cell of ["<env> x |-> 1 </env>", "1 |-> i32", "<mutType> 1 |-> 1 </mutType>", "1 |-> 9"]) {
      expect(stdout).toContain(cell);
    }
  });

  test("going back gives the cells of before", () => {
    const cellsAfter = (commands: string) => debug(`${commands}; print`).stdout.split("<k>")[1];
    expect(cellsAfter("step 30; back 20")).toBe(cellsAfter("goto 10"));
    expect(cellsAfter("goto 11")).not.toBe(cellsAfter("goto 10"));
  });

  test("it shows the premise that fails", () => {
    expect(debug("continue", CONFLICT)).toMatchObject({ status: 1, stdout: expect.stringContaining("fails: ") });
  });

  test("it reads commands from standard input, and survives bad ones", () => {
    const input = "step x\nbreak 99\nprint nope\nfly\nstep 2\n\nquit\nstep\n";
    const { stdout } = krust("debug main.rs --json", COUNTDOWN, { input });
    const answers = stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(answers.map((answer) => answer.step ?? typeof answer.error)).toEqual([...Array(4).fill("string"), 2, 4]);
  });
});

test("link prints a permalink to the program and its options", () => {
  const url = new URL(krust("link main.rs --edition 2021 --base https://example.org/rust/").stdout);
  expect(url.pathname).toBe("/rust/");
  expect(decodeFragment(url.hash)).toMatchObject({ lesson: { code: HELLO, edition: 2021 } });
});

test("serve gives the playground, and says when its port is taken", async () => {
  const url = await serve(CLI);
  expect(await (await fetch(url)).text()).toContain("<title>KRust");
  expect((await fetch(`${url}missing`)).status).toBe(404);
  expect(krust(`serve --port ${new URL(url).port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("in use"),
  });
});
