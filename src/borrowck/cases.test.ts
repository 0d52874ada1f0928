/** Each file in cases/ marks the errors that rustc gives it. Where rustc is installed, the marks are checked too. */
import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { errorsFromRustc, hasRustc } from "../../conformance/generated/rustc.mjs";
import { check } from "../index";
import { expectErrors, inMain } from "../testing";

const folder = new URL("cases/", import.meta.url);
const spell = (errors) => new Set(errors.map(({ code, line }) => `${code}@${line}`));

describe.each(readdirSync(folder))("%s", (name) => {
  const source = readFileSync(new URL(name, folder), "utf8");
  const edition = name.includes("2021") ? 2021 : 2024;

  test("has the marked errors, each with a story", () => {
    const diagnostics = expectErrors(source, { edition });
    for (const { labels, why, message } of name === "declarations.rs" ? [] : diagnostics) {
      expect(
        labels.map(({ role }) => role),
        message,
      ).toContain("conflict");
      expect([message, why, ...labels.map((label) => label.message)].join()).not.toContain("undefined");
    }
  });

  test.skipIf(!hasRustc())("has the errors that rustc gives", () => {
    expect(spell(check(source, { edition }).diagnostics)).toEqual(spell(errorsFromRustc([source], edition)[0]));
  });
});

describe("under the paper's lexical rules", () => {
  test.each([
    ["a loan lasts until its variable's scope ends", "let mut x = 1;\nlet r = &x;\nx = 2; // error E0506"],
    ["a reference is declared after its referent", "let r;\nlet x = 1;\nr = &x; // error E0597"],
  ])("%s", (_, body) => {
    expectErrors(inMain(body), { borrows: "lexical" });
    expect(check(inMain(body)).verdict).toBe("accepted");
  });

  test("a block ends a loan", () => {
    expect(check(inMain("let mut x = 1; { let r = &x; } x = 2;"), { borrows: "lexical" }).verdict).toBe("accepted");
  });
});
