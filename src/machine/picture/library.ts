/** The library's values in the few words that fit on a tile or over a block. */
import { type Held, libraryName, type Spot } from "../view/holdings";
import type { Sketch } from "./sketch";

const COLLECTIONS = /^(Vec|String|(Hash|BTree)(Map|Set)|VecDeque|LinkedList|BinaryHeap)$/;

/** What a `RefCell` or a lock has lent out, which it keeps in its first slot. */
export function describeWrapper(sketch: Sketch, spot: Spot): string {
  const name = libraryName(spot.layout) ?? "";
  const count = spot.slots[spot.offset] as number;
  if (name === "RefCell" && count !== 0) return count < 0 ? "RefCell (1 &mut)" : `RefCell (${count} &)`;
  if ((name !== "Mutex" && name !== "RwLock") || count === 0) return name;
  const guards = sketch
    .linksTo(spot.allocation)
    .filter(({ locks, pointer }) => locks && pointer.offset === spot.offset);
  const holders = [...new Set(guards.flatMap(({ holder }) => holder ?? []))];
  return `${name} (locked${holders.length > 0 ? ` by ${holders.join(", ")}` : ""})`;
}

/** For a tile whose arrows tell the rest. */
export function summarise(name: string, [{ filled }]: Held[]): string {
  if (!filled || !COLLECTIONS.test(name)) return name;
  const capacity = filled.capacity === undefined ? "" : `, cap ${filled.capacity}`;
  return `${name} len ${filled.to - filled.from}${capacity}`;
}
