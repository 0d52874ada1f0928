/** Long arrays, vectors and strings, cut down to their ends and the elements that something points at. */
import { escapeChar } from "../natives/render";
import { decodeText } from "../state/text";
import { elementAt, type Spot } from "../view/holdings";
import type { Tile } from "./graph";
import type { Sketch } from "./sketch";

const MOST_POINTED_AT = 6;
const MOST_CHARACTERS = 22;

/** `count` elements from `index`. More than one are left out, and a gap stands for them. */
export interface Run {
  index: number;
  count: number;
}

/** `first` is element 0. The runs cover the elements `from` up to `to`, and about `most` of them are single. */
export function runsOf(sketch: Sketch, first: Spot, from: number, to: number, most: number): Run[] {
  const pointedAt = sketch
    .offsetsPointedAt(first.allocation)
    .map((offset) => Math.floor((offset - first.offset) / first.layout.size))
    .map((position) => first.arrangement?.indexAt(position) ?? position);
  const leading = Array.from({ length: to - from <= most ? to - from : Math.ceil(most / 2) }, (_, i) => from + i);
  const kept = new Set([...leading, ...[...new Set(pointedAt)].slice(-MOST_POINTED_AT), to - 1]);
  const runs: Run[] = [];
  let next = from;
  for (const index of [...kept].filter((each) => each >= from && each < to).sort((a, b) => a - b)) {
    if (index > next) runs.push({ index: next, count: index - next });
    runs.push({ index, count: 1 });
    next = index + 1;
  }
  return runs;
}

export function gapTile(sketch: Sketch, first: Spot, { index, count }: Run, text: string): Tile {
  return { ...sketch.tile(text, elementAt(first, index), count * first.layout.size), look: "gap" };
}

/** How many bytes the UTF-8 character that begins with this byte has. A byte within a character begins none. */
function widthOf(byte: number): number {
  if (byte < 0x80) return 1;
  if (byte < 0xc0) return 0;
  return byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

export function characterTiles(sketch: Sketch, first: Spot, length: number): Tile[] {
  return runsOf(sketch, first, 0, length, MOST_CHARACTERS).flatMap((run): Tile | Tile[] => {
    if (run.count > 1) return gapTile(sketch, first, run, "…");
    const spot = elementAt(first, run.index);
    const width = widthOf(spot.slots[spot.offset] as number);
    if (width === 0) return [];
    const character = decodeText(spot.slots, spot.offset, width);
    const text = character === "\\" ? character : escapeChar(character, "");
    return { ...sketch.tile(text, spot, width), look: "character" };
  });
}
