/** Repairs of syntax errors. */
import { lookalikeOf, withoutLookalikes } from "../../lookalikes";
import type { Checked, Slip } from "../checked";
import type { Proposal } from "../repair";

/** These follow the word before them with no space. */
const CLINGING = [";", ",", ":", ">"];

export function syntaxRepairs(problem: Slip, { source }: Checked): Proposal[] {
  const { from, to } = problem.span;
  const edit = (title: string, start: number, end: number, text: string): Proposal[] => [
    { title, ways: [[{ from: start, to: end, text }]], isCertain: true },
  ];
  const replace = (text: string, start = from) => edit(`Write \`${text.trim()}\``, start, to, text);
  const insert = (text: string, at = from) => edit(`Add \`${text.trim()}\``, at, at, text);

  switch (problem.kind) {
    case "unknown-character":
      if (!lookalikeOf(problem.facts[0])) return [];
      return [
        {
          title: "Replace typographic characters with plain ones",
          ways: [[{ from: 0, to: source.length, text: withoutLookalikes(source) }]],
          isCertain: true,
        },
      ];
    case "unterminated-string": {
      const [quote] = problem.facts;
      return quote ? edit("Use a straight quote", quote.from, quote.to, '"') : [];
    }
    case "missing-token":
      return insert(problem.facts[0]);
    case "expected-token": {
      const [expected, found] = problem.facts;
      if (expected === "(") return [];
      if (expected === "." || expected === "::") return insert(expected);
      if (found === "") return insert(expected, to);
      const isAfterSpace = CLINGING.includes(expected) && /\S $/.test(source.slice(Math.max(0, from - 2), from));
      return isAfterSpace ? insert(expected, from - 1) : insert(`${expected} `);
    }
    case "wrong-token": {
      // In `int x`, the error is at the last word.
      const [found, instead] = problem.facts;
      return replace(instead, source.lastIndexOf(found.split(" ")[0], found.includes(" ") ? from - 1 : from));
    }
    case "foreign-syntax":
      return replace(["++", "--"].includes(problem.facts[0]) ? ` ${problem.facts[1]}` : problem.facts[1]);
    case "missing-keyword":
      return insert(`${problem.facts[0]} `, source.lastIndexOf(problem.facts[1], from));
    case "long-character":
      return edit(
        "Use double quotes",
        from,
        to,
        source
          .slice(from, to)
          .replaceAll('"', '\\"')
          .replace(/'(.*)'/s, '"$1"'),
      );
    case "dangling-doc-comment":
    case "misplaced-inner-doc-comment":
      return edit("Make it a plain comment", from + 2, from + 3, "");
    case "old-range-pattern":
      return replace("..=");
    case "missing-dyn":
      return insert("dyn ");
    case "unknown-macro":
      return problem.facts[1] ? replace(problem.facts[1]) : [];
    case "format-needs-literal":
      return edit("Add a format string", from, from, '"{}", ');
    default:
      return [];
  }
}
