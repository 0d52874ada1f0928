/** docs/rules.md, written from the rule declarations. */
import { type RuleReference, ruleReference } from "./reference";

const INTRODUCTION = `# Rules

Every step of a run is one of these rules. Those marked † are the 24 of the paper's Table II.
[The machine](machine.md) describes the cells, the notation and the metavariables.

This page is generated from the declarations in \`src/machine/rules\`. To renew it, run
\`npx vitest run src/session/reference.test.ts --update\`.`;

function sectionOf({ name, fromPaper, summary, before, after, cells, when, premises }: RuleReference): string {
  const notation = [
    `<k> ${before} => ${after} ...</k>`,
    ...cells.map(({ cell, text }) => `<${cell}> ${text} </${cell}>`),
    ...(when ? [`when ${when}`] : []),
  ];
  const needs = premises.length > 0 ? ["It needs that:", premises.map((premise) => `- ${premise}`).join("\n")] : [];
  return [`### ${name}${fromPaper ? " †" : ""}`, summary, ["```k", ...notation, "```"].join("\n"), ...needs].join(
    "\n\n",
  );
}

export function referencePage(): string {
  const rules = ruleReference();
  const sections = rules.flatMap((rule, index) =>
    rule.group === rules[index - 1]?.group ? sectionOf(rule) : [`## ${rule.group}`, sectionOf(rule)],
  );
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}
