import { expect, test } from "vitest";
import { ruleReference } from "./reference";
import { referencePage } from "./reference-page";

test("docs/rules.md is current", async () => {
  await expect(referencePage()).toMatchFileSnapshot("../../docs/rules.md");
});

test("no two rules share a name", () => {
  const names = ruleReference().map((rule) => rule.name);
  expect(names).toEqual([...new Set(names)]);
});
