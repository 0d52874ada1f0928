import { CELL_NAMES, type CellName } from "../state/cell-names";

export { CELL_NAMES, type CellName };

/** Why an entry looks as it does. Each has its own look and words on the page. */
export type EntryState =
  "uninitialised" | "moved" | "shared" | "mutable" | "reserved" | "unused" | "freed" | "dangling";

/** One `key |-> value` of a map cell, or one item of a list cell such as `k`, which has no key. */
export interface CellEntry {
  /** Unique in its cell, and the same from step to step. */
  id: string;
  key?: string;
  value: string;
  /** A plain gloss that is no part of the K notation: a location's variable, or who holds a loan. */
  note?: string;
  state?: EntryState;
  /** In `borrow`: the place that is lent, and the variables that hold the loan, as a phrase. */
  loan?: { place: string; holders: string };
  /** The locations that the entry is about: its own first, then any that it points to. */
  locations: number[];
  /** The source that it stands for: a variable's declaration, a loan's borrow, a `k` item's code. */
  span?: { from: number; to: number };
}

export type Cells = Record<CellName, CellEntry[]>;

/** A cell's content as K prints it. */
export function cellNotation(name: CellName, entries: CellEntry[]): string {
  const items = entries.map((entry) => (entry.key === undefined ? entry.value : `${entry.key} |-> ${entry.value}`));
  if (name === "out") return items.join("");
  if (items.length > 0) return items.join(name === "k" ? " ~> " : "\n");
  if (name === "k") return ".K";
  return name === "fstack" ? ".List" : ".Map";
}

export function emptyCells(): Cells {
  const cells: Partial<Cells> = {};
  for (const name of CELL_NAMES) cells[name] = [];
  return cells as Cells;
}
