/** The store shows what lies behind a pointer, so one write changes many of its entries. A picture has only one. */
import type { Block, Picture, Tile } from "./graph";

/** Where the arrows to this id end, in terms that two pictures share. */
function endOf(blocks: Block[], id: number): unknown {
  for (const block of blocks) {
    if (block.id === id) return block.location;
    for (const { tiles } of block.rows) for (const tile of tiles) if (tile.id === id) return tile.address;
  }
  return undefined;
}

function describeTile(blocks: Block[], { text, state, arrows }: Tile): string {
  return JSON.stringify([text, state === "unused" ? undefined : state, arrows.map(({ to }) => endOf(blocks, to))]);
}

/** What is drawn for each of these locations. */
function drawingsOf({ stack, heap }: Picture, locations: Set<number | undefined>): Map<number | undefined, string> {
  const drawings = new Map<number | undefined, string>();
  if (locations.size === 0) return drawings;
  const blocks = [...stack, ...heap];
  for (const block of blocks) {
    if (locations.has(block.location)) drawings.set(block.location, `${block.freed}`);
    for (const { tiles } of block.rows) {
      for (const tile of tiles) {
        const owner = block.location ?? tile.location;
        if (locations.has(owner)) drawings.set(owner, (drawings.get(owner) ?? "") + describeTile(blocks, tile));
      }
    }
  }
  return drawings;
}

/** Those of the `candidates` that are drawn otherwise than before, and each allocation with a new count of owners. */
export function changedLocations(before: Picture, after: Picture, candidates: number[]): number[] {
  const [old, current] = [before, after].map((picture) => drawingsOf(picture, new Set(candidates)));
  const countsOf = (title = ""): string | undefined => title.match(/\d+/g)?.join();
  const recounted = after.heap.flatMap(({ location, title }) => {
    const earlier = before.heap.find((block) => block.location === location);
    return earlier && countsOf(earlier.title) !== countsOf(title) ? (location ?? []) : [];
  });
  return [...new Set([...candidates.filter((location) => old.get(location) !== current.get(location)), ...recounted])];
}
