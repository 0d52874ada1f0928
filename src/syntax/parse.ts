/** Parses tokens with the Lezer grammar. */
import { explainFailure } from "./diagnose";
import { Outline } from "./outline";
import type { Span } from "./span";
import type { TokenTree } from "./tokens";
import { nodesOf, tryParse, type Goal, type Node } from "./tree";

/** `whole` is blamed when there are no tokens at all. */
export function parse(source: string, trees: TokenTree[], goal: Goal, whole: Span): Node[] {
  const outline = new Outline(trees);
  const result = tryParse(outline.text, goal);
  return typeof result === "number" ? explainFailure(source, outline, goal, result, whole) : nodesOf(result, outline);
}
