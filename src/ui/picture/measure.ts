/** The size of each block, and where its rows and tiles lie within it. The type is monospaced, so no DOM is needed. */
import type { Block, Picture, Row, Tile } from "../../machine/picture/graph";
import type { EntryState } from "../../machine/view/cell";
import { STATE_WORDS } from "../machine/cell-words";

export const FONT_SIZE = 13;
export const SMALL_FONT_SIZE = 11;
export const TILE_HEIGHT = 20;
export const DOT_ROOM = 11;
export const TILE_PADDING = 5;
export const TITLE_HEIGHT = 19;
const CHARACTER_EM = 0.605;
const ROW_GAP = 3;
const PADDING = 6;
const INDENT = 10;
const INDEX_ROOM = 11;
/** Beneath a row of elements, for the arrows that point at them. */
const ARROW_ROOM = 15;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TileBox extends Box {
  tile: Tile;
  /** One of several side by side, which an arrow must reach from below. */
  isElement: boolean;
}

export interface BlockBox extends Box {
  block: Block;
  caption: string;
  labels: { text: string; x: number; y: number }[];
  tiles: TileBox[];
}

/** Scripts from U+2E80 on, and emoji, take two columns. */
export function textWidth(text: string, size = FONT_SIZE): number {
  const columns = [...text].reduce((sum, character) => sum + (character >= "\u2e80" ? 2 : 1), 0);
  return Math.ceil(columns * size * CHARACTER_EM);
}

export function stateWord(state: EntryState | undefined): string {
  if (state === "freed") return "dropped";
  return state ? STATE_WORDS[state] : "";
}

function captionOf({ kind, title, location, freed }: Block): string {
  if (kind === "gone") return `${title}: out of scope`;
  if (kind !== "heap") return title;
  return [location === undefined ? "" : `#${location}`, title, freed ? "freed" : ""].filter(Boolean).join(" ");
}

function tileWidth({ text, look, state, arrows, index }: Tile): number {
  if (look === "character") return textWidth(text) + 5;
  const word = state ? textWidth(stateWord(state), SMALL_FONT_SIZE) + (text ? TILE_PADDING : 0) : 0;
  const content = textWidth(text) + word + arrows.length * DOT_ROOM;
  return Math.max(TILE_HEIGHT, content + 2 * TILE_PADDING, textWidth(String(index ?? ""), SMALL_FONT_SIZE));
}

function holdsElements({ tiles }: Row): boolean {
  return tiles.filter((tile) => tile.look !== "heading").length > 1;
}

/** The name of the struct that fills an allocation. It goes in the caption, to save a row. */
function titleTileOf({ kind, rows: [first] }: Block): Tile | undefined {
  const isOnlyAName = first?.label === "" && first.tiles.length === 1 && first.tiles[0].look === "heading";
  return kind === "heap" && isOnlyAName ? first.tiles[0] : undefined;
}

function measureBlock(block: Block, targets: Set<number>): BlockBox {
  const caption = captionOf(block);
  const box: BlockBox = { block, caption, x: 0, y: 0, width: 0, height: TITLE_HEIGHT, labels: [], tiles: [] };
  const titleTile = titleTileOf(block);
  const labelWidths = block.rows.map(({ label, depth }) => (label ? depth * INDENT + textWidth(label) + PADDING : 0));
  const tilesLeft = PADDING + Math.max(0, ...labelWidths);
  box.width = textWidth(caption, block.kind === "heap" ? SMALL_FONT_SIZE : FONT_SIZE) + 2 * PADDING;
  if (block.kind !== "heap" && block.rows.length > 0) box.height += ROW_GAP;
  if (titleTile) {
    const [x, width] = [box.width - PADDING, tileWidth(titleTile)];
    box.tiles.push({ tile: titleTile, x, y: 0, width, height: TILE_HEIGHT, isElement: false });
    box.width = x + width;
  }
  for (const row of block.rows.slice(titleTile ? 1 : 0)) {
    const isElement = holdsElements(row);
    if (row.tiles.some((tile) => tile.index !== undefined)) box.height += INDEX_ROOM;
    if (row.label) box.labels.push({ text: row.label, x: PADDING + row.depth * INDENT, y: box.height });
    let x = row.label === "" && row.tiles[0]?.look === "heading" ? 1 : tilesLeft;
    for (const tile of row.tiles) {
      const width = tileWidth(tile);
      box.tiles.push({ tile, x, y: box.height, width, height: TILE_HEIGHT, isElement });
      x += width;
    }
    box.width = Math.max(box.width, x + PADDING);
    box.height += TILE_HEIGHT + ROW_GAP;
    const needsRoom = isElement && block.kind !== "heap" && row.tiles.some((tile) => targets.has(tile.id));
    if (needsRoom) box.height += ARROW_ROOM;
  }
  box.height += ROW_GAP;
  return box;
}

export function measure({ stack, heap }: Picture): { stack: BlockBox[]; heap: BlockBox[] } {
  const tiles = [...stack, ...heap].flatMap((block) => block.rows.flatMap((row) => row.tiles));
  const targets = new Set(tiles.flatMap((tile) => tile.arrows.map((arrow) => arrow.to)));
  return {
    stack: stack.map((block) => measureBlock(block, targets)),
    heap: heap.map((block) => measureBlock(block, targets)),
  };
}

export function moveBlock(box: BlockBox, x: number, y: number): void {
  const [dx, dy] = [x - box.x, y - box.y];
  for (const part of [box, ...box.labels, ...box.tiles]) {
    part.x += dx;
    part.y += dy;
  }
}

export const right = (box: Box): number => box.x + box.width;
export const bottom = (box: Box): number => box.y + box.height;
export const middle = (box: Box): number => box.y + box.height / 2;
