/** Memory as a graph of plain data: another view of the store, for a shell to draw. */
import type { EntryState } from "../view/cell";

/** A `stale` pointer is what a move or a drop has left behind. A `weak` or `raw` one neither owns nor borrows. */
export type ArrowKind = "owning" | "shared" | "mutable" | "weak" | "raw" | "stale";

export interface Arrow {
  kind: ArrowKind;
  /** The id of a tile or of a whole block. */
  to: number;
  /** For a slice: its last tile. */
  through?: number;
  /** What it points to has been freed, or has gone out of scope. */
  dangling?: boolean;
}

/** One value, or one element of a sequence. */
export interface Tile {
  id: number;
  text: string;
  /** A `heading` names the compound whose parts follow it, a `gap` stands for elements, and `spare` is capacity. */
  look?: "heading" | "character" | "gap" | "spare";
  /** An element's index, where the count from the left does not give it. */
  index?: number;
  state?: EntryState;
  /** The type of the value, where the tile is exactly one. */
  type?: string;
  /** The first location of the variable or allocation that it lies in, and how many slots into that it begins. */
  address?: { location: number; offset: number };
  /** The location in the store that holds it. */
  location?: number;
  arrows: Arrow[];
}

/** A variable or field. Its parts follow it, one level deeper. */
export interface Row {
  label: string;
  depth: number;
  tiles: Tile[];
}

export interface Block {
  id: number;
  /** A `gap` stands for the frames or allocations that are left out, and `gone` for a variable whose scope ended. */
  kind: "frame" | "statics" | "gone" | "heap" | "gap";
  title: string;
  /** Set on the frame that is running. */
  current?: boolean;
  freed?: boolean;
  location?: number;
  rows: Row[];
}

export interface Picture {
  /** The outermost frame first. */
  stack: Block[];
  heap: Block[];
  /** The locations whose own boxes the last step changed. */
  changed?: number[];
}

export function isBlank({ stack, heap }: Picture): boolean {
  return stack.length + heap.length === 0;
}
