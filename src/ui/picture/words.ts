/** The picture in words, for a screen reader. */
import type { Arrow, ArrowKind, Block, Picture } from "../../machine/picture/graph";
import { stateWord } from "./measure";

const VERBS: Record<ArrowKind, string> = {
  owning: "owns",
  shared: "borrows",
  mutable: "mutably borrows",
  weak: "weakly points to",
  raw: "has a raw pointer to",
  stale: "once owned",
};

function nameOf({ kind, title, location, freed }: Block): string {
  if (kind === "gone") return `${title}, which is out of scope`;
  return kind === "heap" ? `${freed ? "freed " : ""}heap ${location ?? "memory"}` : title;
}

export function describePicture({ stack, heap }: Picture): string {
  const blocks = [...stack, ...heap];
  const names = new Map<number, string>();
  for (const block of blocks) {
    names.set(block.id, nameOf(block));
    for (const { label, tiles } of block.rows) {
      for (const tile of tiles) names.set(tile.id, block.kind === "heap" ? nameOf(block) : label);
    }
  }
  const describeArrow = ({ kind, to }: Arrow): string => `${VERBS[kind]} ${names.get(to)}`;
  const sentences = blocks.map((block) => {
    const rows = block.rows.map(({ label, tiles }) => {
      const words = tiles.flatMap(({ text, state, arrows }) => [text, stateWord(state), ...arrows.map(describeArrow)]);
      return [label, ...words].filter(Boolean).join(tiles[0]?.look === "character" ? "" : " ");
    });
    const title = [nameOf(block), block.kind === "heap" && block.title].filter(Boolean).join(", ");
    return rows.length > 0 ? `${title}: ${rows.join("; ")}.` : `${title}.`;
  });
  return sentences.join(" ");
}
