/** Repairs of syntax errors. */
import type { SyntaxProblem } from "../../../syntax";
import type { Program } from "../../../types";
import { lookalikeOf, withoutLookalikes } from "../../lookalikes";
import { similarTo } from "../../sites/similar";
import type { Proposal } from "../repair";
import { indentAt } from "../steps";
import { lineRewrites } from "./foreign-syntax";
import { argumentsForPlaceholders, expressionsAsArguments, placeholderForArgument, stringAt } from "./format-strings";
import { type Offers, fallbacks, offer } from "./offer";

/** These follow the word before them with no space. */
const CLINGING = [";", ",", ":", ">"];

/** The parser's own guess comes after the habits of other languages, which explain more of the line. */
export function syntaxRepairs(problem: SyntaxProblem, source: string, repaired: Program | undefined): Offers {
  const guesses = guessesOfParser(problem, source, repaired);
  const isSure = problem.kind === "missing-token" || problem.kind.startsWith("format-");
  const habits = lineRewrites(source, problem.span);
  return isSure
    ? [...guesses, ...fallbacks(habits)]
    : [...habits, ...(habits.some(Boolean) ? fallbacks(guesses) : guesses)];
}

/** The first `;` that is in no bracket, string or comment. */
function statementEndIn(source: string, from: number, to: number): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of source.slice(from, to).matchAll(/"(?:[^"\\]|\\[^])*"|'.'|\/\/.*|[;()[\]{}]/g)) {
    if (token === ";" && depth === 0) return from + index;
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token)) depth--;
  }
  return undefined;
}

function guessesOfParser(problem: SyntaxProblem, source: string, repaired: Program | undefined): Offers {
  const { from, to } = problem.span;
  const edit = (title: string, start: number, end: number, text: string): Proposal[] => [
    { title, ways: [[{ from: start, to: end, text }]], isCertain: problem.kind === "missing-token" },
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
      return [offer("Add a format string", ...['"{}", ', '"{:?}", '].map((text) => ({ from, to: from, text })))];
    case "format-unclosed-brace":
    case "format-unopened-brace":
    case "format-unknown-trait":
      return expressionsAsArguments(source, problem.span);
    case "format-missing-argument":
      return argumentsForPlaceholders(source, problem.span, ...problem.facts, repaired);
    case "bad-escape": {
      const literal = stringAt(source, from);
      const doubled = literal?.text.replace(/\\\\|\\"|\\/g, (found) => (found.length > 1 ? found : "\\\\"));
      return [literal && doubled && offer("Write each backslash as `\\\\`", { ...literal, text: doubled })];
    }
    case "format-unused-argument":
      return placeholderForArgument(source, problem.span);
    case "unclosed-delimiter": {
      const [open, openedAt, at] = problem.facts;
      const close = { "(": ")", "[": "]" }[open] ?? "}";
      const text = close === "}" ? `\n${indentAt(source, openedAt.from)}}` : close;
      const end = source.slice(0, at ?? source.length).trimEnd().length;
      return edit(`Add the \`${close}\``, end, end, text);
    }
    case "mismatched-delimiter": {
      const [open, , closedAt] = problem.facts;
      const close = { "(": ")", "[": "]" }[open] ?? "}";
      const end = from + source.slice(from, closedAt.from).search(/\s*(;|\{\s*$|$)/m);
      const ofStatement = statementEndIn(source, from + 1, closedAt.from) ?? end;
      const ways = [
        { from: ofStatement, to: ofStatement, text: close },
        { from: end, to: end, text: close },
        { ...closedAt, text: close },
        { from: closedAt.from, to: closedAt.from, text: close },
      ];
      return [offer(`Close it with \`${close}\``, ...ways)];
    }
    case "unopened-delimiter": {
      const surplus = problem.facts[1] ?? problem.span;
      const blank = /\n[ \t]*$/.exec(source.slice(Math.max(0, surplus.from - 200), surplus.from))?.[0] ?? "";
      return edit(`Remove the extra \`${problem.facts[0]}\``, surplus.from - blank.length, surplus.to, "");
    }
    case "unknown-derive": {
      const derivable = "Debug Clone Copy PartialEq Eq PartialOrd Ord Hash Default"
        .split(" ")
        .map((name) => ({ name }));
      return similarTo(problem.facts[0], derivable)
        .slice(0, 1)
        .flatMap(({ name }) => replace(name));
    }
    case "semicolon-ends-expression-macro":
      return edit("Remove the `;`", from, to, "");
    case "method-not-called":
      return insert("()", to);
    case "needless-visibility":
      return edit(
        "Remove the `pub`",
        from,
        from + (/^pub(\([^)]*\))?\s*/.exec(source.slice(from, from + 40))?.[0].length ?? 0),
        "",
      );
    default:
      return [];
  }
}
