/** The size of each block, and where its rows and tiles lie within it. The type is monospaced, so no DOM is needed. */
import type { Block, Picture, Row, Tile } from "../../machine/picture/graph";
import type { EntryState } from "../../machine/view/cell";
import { STATE_WORDS } from "../machine/cell-words";
import { type Box, GRID, type Point, right, upToGrid } from "./geometry";

export const FONT_SIZE = 13;
export const SMALL_FONT_SIZE = 11;
export const TILE_HEIGHT = 19;
export const DOT_ROOM = 11;
export const TILE_PADDING = 5;
const CHARACTER_EM = 0.605;
const PADDING = 6;
const INDENT = 10;
/** From the middle of one row to the middle of the next. */
const ROW_PITCH = 3 * GRID;
/** From a block's edge to the middle of its first or last row. */
export const EDGE = 2 * GRID;
/** Above a row of elements for their indices, and beneath it for the arrows that point at them. */
const EXTRA_ROOM = 2 * GRID;
/** In characters. A longer one, such as a lock with its holder, has a line to itself. */
const LONGEST_WRAPPER = 20;
const LONGEST_VACANT = 12;

export interface TileBox extends Box {
  tile: Tile;
  /** One of several side by side, which an arrow must reach from below. */
  isElement: boolean;
  /** More rows follow, and a lane is kept clear beneath this one. */
  hasRoomBelow?: boolean;
}

/** `y` is the middle of its line. */
export interface Label extends Point {
  text: string;
}

export interface BlockBox extends Box {
  block: Block;
  caption: Label;
  labels: Label[];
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

/** What a place held before a move or a drop is only a reminder, and must not widen the whole frame. */
export function textOf({ text, state }: Tile): string {
  const characters = [...text];
  const isCut = (state === "moved" || state === "freed") && characters.length > LONGEST_VACANT;
  return isCut ? `${characters.slice(0, LONGEST_VACANT - 1).join("")}…` : text;
}

function tileWidth(tile: Tile): number {
  const { look, state, arrows, index } = tile;
  const text = textOf(tile);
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

/** A string or a short vector needs no line for its caption, which goes in front. */
function isOneLine({ kind, title, rows }: Block): boolean {
  if (kind !== "heap" || title !== "" || rows.length !== 1) return false;
  return rows[0].label === "" && rows[0].tiles.every((tile) => tile.index === undefined);
}

function measureBlock(block: Block, targets: Set<number>): BlockBox {
  const isHeap = block.kind === "heap";
  const caption = { text: captionOf(block), x: PADDING, y: EDGE };
  const captionRight = PADDING + textWidth(caption.text, isHeap ? SMALL_FONT_SIZE : FONT_SIZE);
  const labels: Label[] = [];
  const tiles: TileBox[] = [];
  const addTiles = (row: Tile[], left: number, y: number, isElement: boolean, hasRoomBelow?: boolean): void => {
    for (const tile of row) {
      const width = tileWidth(tile);
      tiles.push({ tile, x: left, y: y - TILE_HEIGHT / 2, width, height: TILE_HEIGHT, isElement, hasRoomBelow });
      left += width;
    }
  };

  const [first] = block.rows;
  const sharesCaption = isOneLine(block) || titleTileOf(block) !== undefined;
  if (sharesCaption) addTiles(first.tiles, captionRight + TILE_PADDING, EDGE, holdsElements(first));
  const rows = block.rows.slice(sharesCaption ? 1 : 0);
  const labelWidths = rows.map(({ label, depth }) => (label ? depth * INDENT + textWidth(label) + PADDING : 0));
  const tilesLeft = PADDING + Math.max(0, ...labelWidths);
  let y = EDGE;
  for (const row of rows) {
    y += ROW_PITCH + (row.tiles.some((tile) => tile.index !== undefined) ? EXTRA_ROOM : 0);
    if (row.label) labels.push({ text: row.label, x: PADDING + row.depth * INDENT, y });
    const isElement = holdsElements(row);
    const isReachedFromOutside = isHeap && row === rows.at(-1);
    const hasRoomBelow = isElement && !isReachedFromOutside && row.tiles.some((tile) => targets.has(tile.id));
    const left = row.label === "" && row.tiles[0]?.look === "heading" ? 1 : tilesLeft;
    const [wrapper, ...wrapped] = row.tiles;
    const breaks = wrapper?.look === "heading" && wrapper.text.length > LONGEST_WRAPPER && wrapped.length > 0;
    if (breaks) {
      addTiles([wrapper], left, y, false);
      y += ROW_PITCH;
    }
    addTiles(breaks ? wrapped : row.tiles, left, y, isElement, hasRoomBelow);
    if (hasRoomBelow) y += EXTRA_ROOM;
  }
  const width = upToGrid(Math.max(captionRight, ...tiles.map(right)) + PADDING - 2);
  return { block, caption, x: 0, y: 0, width, height: y + EDGE, labels, tiles };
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
  for (const part of [box, box.caption, ...box.labels, ...box.tiles]) {
    part.x += dx;
    part.y += dy;
  }
}
