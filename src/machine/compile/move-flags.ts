/** The `moved` cell: one slot for each move path. Where cells are not tracked, only drops need them. */
import type { Local, Place } from "../../cfg/body";
import { type MovePath, type MovePaths, movePathsOf } from "../../cfg/move-paths";
import type { Effect } from "../state/code";
import type { Slot } from "../state/slots";
import { setSlots } from "./shape";
import type { Unit } from "./unit";

/** A new frame's slots are `undefined`. */
export const UNINITIALISED = undefined;
export const INITIALISED = 1;
export const MOVED = 2;
export const DROPPED = 3;
export type PathState = typeof UNINITIALISED | typeof INITIALISED | typeof MOVED | typeof DROPPED;

export class MoveFlags {
  readonly paths: MovePaths;
  /** The slot of each local's own path. Those of its parts follow. */
  private readonly starts = new Map<Local, number | undefined>();

  constructor(private readonly unit: Unit) {
    this.paths = movePathsOf(unit.body);
    if (unit.tracked) for (const root of this.paths.roots) if (root) this.slotOf(root);
  }

  slotOf(path: MovePath): number | undefined {
    const { unit } = this;
    const { local } = path.place;
    const root = this.paths.roots[local.index] as MovePath;
    if (!this.starts.has(local)) {
      const isKept = unit.tracked || unit.layoutOf(local.type).needsDrop;
      this.starts.set(local, isKept ? unit.assembler.reserve(root.end - root.index) : undefined);
    }
    const start = this.starts.get(local);
    return start === undefined ? undefined : start + path.index - root.index;
  }

  stateOf(path: MovePath, slots: Slot[]): PathState {
    return slots[this.slotOf(path) as number] as PathState;
  }

  /** Gives the place and all its parts a state, if it is a move path. */
  mark(place: Place, state: PathState): Effect | undefined {
    return this.markPaths(this.paths.exactly(place), state);
  }

  markPaths(paths: MovePath[], state: PathState): Effect | undefined {
    const flags: number[] = [];
    for (const path of paths) {
      const first = this.slotOf(path);
      for (let part = 0; first !== undefined && part < path.end - path.index; part++) flags.push(first + part);
    }
    return setSlots(flags, state);
  }
}
