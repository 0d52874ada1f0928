import { expect, test } from "vitest";
import { check, explain, run } from "../../index";
import { explanations } from ".";

test.each(explanations())("$code: its example has that error alone, and runs once mended", (page) => {
  expect(check(page.example).diagnostics.map(({ code }) => code)).toEqual([page.code]);
  expect(check(page.mended)).toMatchObject({ verdict: "accepted", warnings: [] });
  expect(run(page.mended).outcome).toBe("finished");
  expect([page.title, page.why, page.cure]).not.toContain("");
});

test("a code may be written loosely, and has one page", () => {
  expect(["E0382", "e382", "382"].map((code) => explain(code)?.code)).toEqual(["E0382", "E0382", "E0382"]);
  expect(explain("E9999")).toBeUndefined();
  expect(new Set(explanations().map(({ code }) => code)).size).toBe(explanations().length);
});
