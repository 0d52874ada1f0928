/** The `moved` cell: one slot for each move path. Where cells are not tracked, only drops need them. */
import type { Place } from "../../cfg/body";
import { type MovePath, type MovePaths, movePathsOf } from "../../cfg/move-paths";
import type { Slot } from "./slots";
import type { Unit } from "./unit";

/** A new frame's slots are `undefined`. */
export const UNINITIALISED = undefined;
export const INITIALISED = 1;
export const MOVED = 2;
export const DROPPED = 3;
export type PathState = typeof UNINITIALISED | typeof INITIALISED | typeof MOVED | typeof DROPPED;

export class MoveFlags {
  readonly paths: MovePaths;
  /** By local: the slot of its own path, which those of its parts follow, or null if it keeps none. */
  private readonly starts: (number | null | undefined)[] = [];

  constructor(private readonly unit: Unit) {
    this.paths = movePathsOf(unit.body);
    if (unit.tracked) for (const root of this.paths.roots) if (root) this.slotOf(root);
  }

  slotOf(path: MovePath): number | undefined {
    const { unit } = this;
    const { local } = path.place;
    const root = this.paths.roots[local.index] as MovePath;
    if (this.starts[local.index] === undefined) {
      const isKept = unit.tracked || unit.layoutOf(local.type).needsDrop;
      this.starts[local.index] = isKept ? unit.reserve(root.end - root.index) : null;
    }
    const start = this.starts[local.index];
    return typeof start === "number" ? start + path.index - root.index : undefined;
  }

  stateOf(path: MovePath, slots: Slot[]): PathState {
    return slots[this.slotOf(path) as number] as PathState;
  }

  /** The slots of the place and all its parts, if it is a move path. */
  slotsOf(place: Place): number[] {
    const slots: number[] = [];
    // Most places keep no flags, and finding that out is cheaper than following them.
    const root = this.paths.roots[place.local.index];
    if (!root || this.slotOf(root) === undefined) return slots;
    for (const path of this.paths.exactly(place)) this.slotsOfPath(path, slots);
    return slots;
  }

  /** Adds them to `slots`, if that is given. */
  slotsOfPath(path: MovePath, slots: number[] = []): number[] {
    const first = this.slotOf(path);
    if (first !== undefined) for (let part = 0; part < path.end - path.index; part++) slots.push(first + part);
    return slots;
  }
}
