import { expect, test } from "vitest";
import { RULES } from "../../machine";
import { sourceOfRule } from "./rule-sources";

test("each rule's source is found whole, with its effect and its premises", () => {
  for (const rule of RULES) {
    const [own, ...others] = sourceOfRule(rule.name).map(({ text }) => text);
    expect(own, rule.name).toMatch(/\n};$/);
    expect(/\bapply\b/.test(own), rule.name).toBe("apply" in rule);
    for (const { name } of rule.premises ?? []) expect(others.join(), rule.name).toContain(`name: "${name}"`);
  }
});
