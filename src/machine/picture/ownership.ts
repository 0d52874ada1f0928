/** What the move flags and the checker's liveness say of a variable and of its parts. */
import type { Local } from "../../cfg/body";
import type { MovePath } from "../../cfg/move-paths";
import { DROPPED, MOVED, UNINITIALISED } from "../state/move-flags";
import { Pointer } from "../state/slots";
import type { EntryState } from "../view/cell";
import { isReturning, type UserFrame } from "../view/frames";

export class Ownership {
  /** `isMidway` says that the frame's instruction has begun. `isExact` is false for a part that has no move path of its own, and shares that of its whole. */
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

/** The values in the k cell that matter to the picture: a result that is being returned, and any that owns memory. */
export function valuesOnTheirWay({ unit, frame, position }: UserFrame, isMidway: boolean): Local[] {
  const { body, facts } = unit;
  const { instruction, point } = position;
  if (!facts || instruction.cleanup) return [];
  // Liveness tells of the moment before the instruction begins.
  const isBefore = !isMidway && !frame.op.step?.incidental;
  return body.locals.filter((local) => {
    const value = local.role === "value" && local !== body.environment && unit.slotsOf(local);
    if (!value || local.span.macro) return false;
    const { offset, layout } = value;
    const matters =
      local === body.result ? isReturning(body, point) : isBefore && layout.needsDrop && facts.isLive(local, point);
    return matters && frame.slots.slice(offset, offset + layout.size).some((slot) => slot instanceof Pointer);
  });
}
