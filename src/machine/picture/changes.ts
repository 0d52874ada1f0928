/** The store shows what lies behind a pointer, so one write changes many of its entries. A picture has only one. */
import type { Block, Picture, Tile } from "./graph";

/** What is drawn for each location, with each arrow by the place where it ends. */
function drawingsOf({ stack, heap }: Picture): Map<number | undefined, string> {
  const blocks = [...stack, ...heap];
  const tilesOf = ({ rows }: Block): Tile[] => rows.flatMap(({ tiles }) => tiles);
  const ends = new Map<number, unknown>(blocks.map(({ id, location }) => [id, location]));
  for (const { id, address } of blocks.flatMap(tilesOf)) ends.set(id, address);

  const drawings = new Map<number | undefined, string>();
  for (const block of blocks) {
    if (block.location !== undefined) drawings.set(block.location, `${block.freed}`);
    for (const { location, text, state, arrows } of tilesOf(block)) {
      const owner = block.location ?? location;
      const drawing = JSON.stringify([
        text,
        state === "unused" ? undefined : state,
        arrows.map(({ to }) => ends.get(to)),
      ]);
      drawings.set(owner, (drawings.get(owner) ?? "") + drawing);
    }
  }
  return drawings;
}

/** Those of the `candidates` that are drawn otherwise than before, and each allocation with a new count of owners. */
export function changedLocations(before: Picture, after: Picture, candidates: number[]): number[] {
  const [old, current] = [drawingsOf(before), drawingsOf(after)];
  const countsOf = (title = ""): string | undefined => title.match(/\d+/g)?.join();
  const recounted = after.heap.flatMap(({ location, title }) => {
    const earlier = before.heap.find((block) => block.location === location);
    return earlier && countsOf(earlier.title) !== countsOf(title) ? (location ?? []) : [];
  });
  return [...new Set([...candidates.filter((location) => old.get(location) !== current.get(location)), ...recounted])];
}
