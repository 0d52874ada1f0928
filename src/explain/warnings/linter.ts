/** All that finds, words and mends warnings. The page loads it on demand. */
import type { Linted } from "../../lints";
import type { LineMap } from "../../syntax/span";
import type { Warning } from "../diagnostic";
import { rangeOf } from "../problems";
import { wordsOf } from "./wording";

export { lintCrate } from "../../lints";
export { repairsOf } from "./repairs";

export function warningOf(lines: LineMap, finding: Linted): Warning {
  const { message, labels = [] } = wordsOf(lines.source, finding);
  return {
    ...rangeOf(lines, finding.span),
    code: null,
    lint: finding.lint,
    message,
    labels: labels.map(([span, text]) => ({ ...rangeOf(lines, span), message: text, role: "note" })),
    fixes: [],
  };
}
