/** Reads a whole file, whether or not it has syntax errors. */
import type { CrateState } from "./context";
import { attempt } from "./errors";
import { lex } from "./lexer";
import { tokensOf } from "./module-files";
import { Outline } from "./outline";
import { parseBlock } from "./parse";
import { RECOVERY } from "./recovery/part";
import type { SourceFile } from "./source-map";
import { type Span, spanContains } from "./span";
import type { TokenTree } from "./tokens";
import { nodesOf, tryParse, type Node } from "./tree";

/** A file's tokens, and the items that they form. */
export interface ReadFile {
  trees: TokenTree[];
  nodes: Node[];
}

export function readFile(crate: CrateState, file: SourceFile): ReadFile {
  const trees = attempt(() => tokensOf(crate.map, file));
  if (!Array.isArray(trees)) return RECOVERY.get().readLeniently(crate, file, trees);
  const nodes = parseInParts(crate, file, trees);
  if (nodes) return { trees, nodes };
  // Other crates share the file's tokens, so the repairs are made in a copy.
  const copy = lex(crate.map.source.slice(0, file.to), file.from);
  return { trees, nodes: RECOVERY.get().parseRepairing(crate, file, copy) };
}

/** Nothing if any part has a syntax error. */
function parseInParts({ plainBodies, blocks }: CrateState, file: Span, trees: TokenTree[]): Node[] | undefined {
  const bodies = plainBodies.all.filter(({ span }) => spanContains(file, span));
  const outline = new Outline(trees, new Set(bodies.map(({ span }) => span.to)));
  const tree = tryParse(outline.text, "items");
  if (typeof tree === "number") return undefined;
  for (const body of bodies.filter(({ span }) => !plainBodies.sound.has(span.to))) {
    const block = parseBlock(body);
    if (!block) return undefined;
    blocks.set(body, block);
  }
  return nodesOf(tree, outline);
}
