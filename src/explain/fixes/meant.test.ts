/**
 * Failing programs, each with the output that was meant, which is model-labelled. In a file of `cases`, `//// name`
 * begins a program, and each `//> ` gives a line of that output.
 */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, run } from "../../index";

const MOST_ROUNDS = 3;
/** A short run takes every third program, from the last of each file. */
const STRIDE = process.env.KRUST_LONG ? 1 : 3;
const folder = new URL("cases/", import.meta.url);

function casesIn(file: string) {
  const [, ...parts] = readFileSync(new URL(file, folder), "utf8").split(/^\/\/\/\/ /m);
  return parts
    .filter((_, index) => (parts.length - 1 - index) % STRIDE === 0)
    .map((part) => {
      const [name, ...lines] = part.split("\n");
      const meant = lines.filter((line) => line.startsWith("//> ")).map((line) => `${line.slice(4)}\n`);
      return { name, source: lines.filter((line) => !line.startsWith("//> ")).join("\n"), meant: meant.join("") };
    });
}

describe.each(readdirSync(folder))("%s", (file) => {
  test.each(casesIn(file))("$name", ({ source, meant }) => {
    let [error] = check(source).diagnostics;
    expect(error).toBeDefined();
    for (let round = 0; error && round < MOST_ROUNDS; round++) {
      const { fixes } = error;
      expect(fixes.length, `fixes for: ${error.message}`).toBeGreaterThan(0);
      for (const { title, cost, run: shown, source: fixed } of fixes) {
        expect(fixed, title).not.toMatch(/[{,] (\w+): \1\s*[,}]/);
        // A fix that claims to cost nothing must do what was meant.
        if (shown && /^(None|Nothing)\b/.test(cost ?? "")) expect(shown.stdout, title).toBe(meant);
      }
      source = fixes[0].source;
      [error] = check(source).diagnostics;
      if (!error) expect(fixes[0].run).toEqual({ outcome: "finished", stdout: meant });
    }
    expect(run(source)).toMatchObject({ outcome: "finished", stdout: meant });
  });
});
