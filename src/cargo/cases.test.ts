/**
 * Each case is a package. Either its comments mark its errors, or its part `expected` lists its tests' outcomes.
 * A long run holds cargo to the same expectations.
 */
import { spawnSync } from "node:child_process";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { test as runTests } from "../index";
import { scratchFolder } from "../testing/command";
import { filesOfCase, packageOf, writeFiles } from "../testing/packages";

const texts = import.meta.glob<string>("./cases/*.txt", { query: "?raw", import: "default", eager: true });
const WORDS = { passed: "ok", failed: "FAILED", ignored: "ignored", unsupported: "unsupported", limit: "limit" };

function markedErrors(files) {
  return Object.entries<string>(files).flatMap(([path, text]) =>
    text.split("\n").flatMap((line, index) => {
      const mark = /\/\/ error ?(E\d{4})?$/.exec(line);
      return mark ? `${path}:${index + 1} ${mark[1] ?? null}` : [];
    }),
  );
}

const cases = Object.entries(texts).map(([path, text]) => {
  const { expected, ...files } = filesOfCase(text);
  const lines = expected?.trim().split("\n") ?? markedErrors(files);
  return { name: basename(path, ".txt"), source: packageOf(files), expected: lines.sort() };
});

test.each(cases)("$name", ({ source, expected }) => {
  const { diagnostics, tests } = runTests(source, { doc: true });
  const errors = diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);
  const outcomes = tests.map(({ name, outcome }) => `${name} ${WORDS[outcome]}`);
  const messages = [...diagnostics, ...tests].map(({ message }) => message).join("\n");
  expect([...errors, ...outcomes].sort(), messages).toEqual(expected);
});

describe.runIf(process.env.KRUST_LONG)("cargo agrees", () => {
  const folder = scratchFolder();

  test.each(cases)("$name", { timeout: 120_000 }, ({ name, source, expected }) => {
    const cargo = (...args: string[]) =>
      spawnSync("cargo", [...args, "--offline"], {
        cwd: writeFiles(join(folder, name), source.files),
        encoding: "utf8",
      });
    const built = cargo("check", "--all-targets", "--keep-going", "--message-format=short");
    const errors = [...built.stderr.matchAll(/^(\S+:\d+):\d+: error(?:\[(\w+)\])?/gm)];
    const ran = built.status === 0 ? cargo("test", "--no-fail-fast").stdout : "";
    const outcomes = [...ran.matchAll(/^test (.*?)(?: - (?:should panic|compile|compile fail))? \.\.\. (\w+)/gm)];
    const found = [
      ...new Set(errors.map(([, at, code]) => `${at} ${code ?? null}`)),
      ...outcomes.map(([, test, word]) => `${test} ${word}`),
    ];
    expect(found.sort(), built.stderr).toEqual(expected);
  });
});
