/** Parses tokens with the Lezer grammar. */
import { Outline } from "./outline";
import { RECOVERY } from "./recovery/part";
import type { Span } from "./span";
import type { TokenTree } from "./tokens";
import { need, nodesOf, tryParse, type Goal, type Node } from "./tree";

/** `whole` is blamed when there are no tokens at all. */
export function parse(source: string, trees: TokenTree[], goal: Goal, whole: Span): Node[] {
  const outline = new Outline(trees);
  const result = tryParse(outline.text, goal);
  if (typeof result !== "number") return nodesOf(result, outline);
  return RECOVERY.get().explainFailure(source, outline, goal, result, whole);
}

/** Nothing if the braces hold a syntax error. */
export function parseBlock(braces: TokenTree): Node | undefined {
  const outline = new Outline([braces]);
  const result = tryParse(outline.text, "statements");
  return typeof result === "number" ? undefined : need(nodesOf(result, outline)[0].children[0], "Block");
}
