/** What the move flags and the checker's liveness say of a variable and of its parts. */
import type { Local } from "../../cfg/body";
import type { MovePath } from "../../cfg/move-paths";
import { DROPPED, MOVED, UNINITIALISED } from "../state/move-flags";
import type { EntryState } from "../view/cell";
import type { UserFrame } from "../view/frames";

export class Ownership {
  /**
   * `isMidway` says that the frame's instruction has begun.
   * `isExact` is false for a part that has no move path of its own, and shares that of its whole.
   */
  private constructor(
    private readonly user: UserFrame,
    private readonly isMidway: boolean,
    private readonly path: MovePath,
    private readonly isExact: boolean,
  ) {}

  static of(user: UserFrame, isMidway: boolean, local: Local): Ownership | undefined {
    const root = user.unit.moves.paths.roots[local.index];
    return root && new Ownership(user, isMidway, root, true);
  }

  part(key: string): Ownership {
    const child = this.isExact ? this.path.children.get(key) : undefined;
    return new Ownership(this.user, this.isMidway, child ?? this.path, child !== undefined);
  }

  get state(): EntryState | undefined {
    const { unit, frame, position } = this.user;
    const state = unit.moves.stateOf(this.path, frame.slots);
    if (state === MOVED) return "moved";
    if (state === UNINITIALISED) return "uninitialised";
    // A drop that is being stepped, or that has gone wrong, still has its value.
    const { instruction } = position;
    const isBeingDropped =
      this.isMidway && instruction.kind === "drop" && instruction.place.local === this.path.place.local;
    return state === DROPPED && !isBeingDropped ? "freed" : undefined;
  }

  /** Whether some part is in another state than the whole. */
  get isDivided(): boolean {
    const { unit, frame } = this.user;
    const paths = this.isExact ? unit.moves.paths.all.slice(this.path.index, this.path.end) : [];
    return new Set(paths.map((path) => unit.moves.stateOf(path, frame.slots))).size > 1;
  }

  /** Whether nothing will use the variable again, not even through a loan of it. */
  get isSpent(): boolean {
    const { unit, frame, position } = this.user;
    const { local } = this.path.place;
    if (!unit.facts || position.instruction.cleanup || unit.facts.isLive(local, position.point)) return false;
    return !unit.facts.loans.some(
      (loan) => loan.place.local === local && frame.slots[unit.loans.slotOf(loan) ?? -1] !== undefined,
    );
  }
}
