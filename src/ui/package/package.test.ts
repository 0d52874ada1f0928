import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readZip, writeZip } from "../../cargo/archive";
import { createLesson, withSources } from "../../link";
import { scratchFolder } from "../../testing/command";
import { writeFiles } from "../../testing/packages";
import { asPackage } from "./as-package";
import { joinCommandLine, splitCommandLine } from "./command-line";
import { newPathFor } from "./paths";

const folder = scratchFolder();
const hasCargo = spawnSync("cargo", ["--version"]).status === 0;

test.runIf(hasCargo).each([
  ["1. fn", "fn main() {}"],
  ["Übung", "#[test] fn alone() {}"],
  ["flat", { "main.rs": "mod a; fn main() {}", "a.rs": "" }],
  ["no manifest", { "src/lib.rs": "pub fn f() {}", "tests/a.rs": "#[test] fn t() { main::f() }" }],
])("cargo builds the zip of a lesson called %s", (title, sources) => {
  const { files } = readZip(writeZip("saved", asPackage(withSources(createLesson("", { title }), sources))));
  const cwd = writeFiles(join(folder, title), files);
  const { status, stderr } = spawnSync("cargo", ["check", "--all-targets", "--offline"], { cwd, encoding: "utf8" });
  expect(status, stderr).toBe(0);
});

test("a command line is split as a shell would, and written back", () => {
  const line = splitCommandLine(`A=1 B="x y" one 'two "2"' C=3 ""`);
  expect(line).toEqual({ env: { A: "1", B: "x y" }, args: ["one", 'two "2"', "C=3", ""] });
  expect(splitCommandLine(joinCommandLine(line))).toEqual(line);
  expect(splitCommandLine(joinCommandLine({ env: {}, args: ["C=3"] })).args).toEqual(["C=3"]);
});

test.each([
  ["shapes", { path: "src/shapes.rs" }],
  ["tests\\a.rs", { path: "tests/a.rs" }],
  ["poem.txt", { path: "poem.txt" }],
  ["main", { problem: "There is src/main.rs already." }],
  ["src/main.rs/a.rs", { problem: "There is src/main.rs already." }],
  ["../a.rs", { problem: "That path leads out of the package." }],
])("a new file called %s", (typed, expected) => {
  expect(newPathFor(typed, ["src/main.rs"])).toEqual(expected);
});
