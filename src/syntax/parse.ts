/** Parses tokens with the Lezer grammar. */
import { explainFailure } from "./diagnose";
import { Outline } from "./outline";
import type { Span } from "./span";
import type { TokenTree } from "./tokens";
import { need, nodesOf, tryParse, type Goal, type Node } from "./tree";

/** `whole` is blamed when there are no tokens at all. */
export function parse(source: string, trees: TokenTree[], goal: Goal, whole: Span): Node[] {
  const outline = new Outline(trees);
  const result = tryParse(outline.text, goal);
  return typeof result === "number" ? explainFailure(source, outline, goal, result, whole) : nodesOf(result, outline);
}

/** Nothing if the braces hold a syntax error. */
export function parseBlock(braces: TokenTree): Node | undefined {
  const outline = new Outline([braces]);
  const result = tryParse(outline.text, "statements");
  return typeof result === "number" ? undefined : need(nodesOf(result, outline)[0].children[0], "Block");
}
