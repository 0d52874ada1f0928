/** For a run with the checks off: a use of a moved value that has a `drop` of its own, which no check of memory sees. */
import { nameOfPlace } from "../../cfg";
import type { MovePath } from "../../cfg/move-paths";
import { isOwning, partsOf } from "../../machine/picture/reach";
import type { Frame } from "../../machine/state/code";
import { MOVED } from "../../machine/state/move-flags";
import type { UserFrame } from "../../machine/view/frames";
import { locate } from "../../machine/view/locations";
import { programOf } from "../../types/program";
import { dropImplOf } from "../../types/properties";
import type { RunStory } from "../snapshot";
import { isGuard } from "./guards";
import type { Moment, Replay } from "./replay";

const WHY =
  "A value has one owner, so that its `drop` runs once, and after its last use. That is where a file is closed or a lock is released.";

/** The type of a part of the value whose `drop` does more than free memory. */
function destructorIn({ unit, frame }: UserFrame, { place }: MovePath): string | undefined {
  const found = locate(unit, frame.slots, place);
  if (!found) return undefined;
  const { slots, offset } = found.pointer;
  for (const { at } of partsOf({ slots, offset, layout: found.layout }, isOwning)) {
    const { type } = at.layout;
    if (type.kind !== "adt") continue;
    const matters = type.def.crate.library ? isGuard(at) : dropImplOf(programOf(type.def), type);
    if (matters) return type.def.name;
  }
  return undefined;
}

export class Owners {
  /** The step that last moved out of each place. */
  private readonly moves = new WeakMap<Frame, Map<MovePath, Moment>>();
  private readonly points = new WeakMap<Frame, number>();

  constructor(private readonly replay: Replay) {}

  /** The story, if the step is about to use such a value. */
  look(moment: Moment): RunStory | undefined {
    const { frame, unit, position } = moment.user;
    const isBegun = this.points.get(frame) === position.point;
    this.points.set(frame, position.point);
    if (isBegun || position.instruction.cleanup) return undefined;
    const moves = this.moves.get(frame) ?? new Map<MovePath, Moment>();
    this.moves.set(frame, moves);
    for (const { kind, needs } of unit.facts?.accesses[position.point] ?? []) {
      const gone = needs.find((path) => moves.has(path) && unit.moves.stateOf(path, frame.slots) === MOVED);
      const story = gone && this.tell(moves.get(gone) as Moment, moment, gone, kind === "move");
      if (story) return story;
      if (kind === "move") for (const path of needs) moves.set(path, moment);
    }
    return undefined;
  }

  private tell(move: Moment, use: Moment, path: MovePath, isMovedAgain: boolean): RunStory | undefined {
    const name = nameOfPlace(use.user.unit.body, path.place);
    const type = name && destructorIn(use.user, path);
    if (!type) return undefined;
    const labels = [
      this.replay.link("origin", move, `\`${name}\` is moved to a new owner`),
      this.replay.link("conflict", use, `\`${name}\` is ${isMovedAgain ? "moved again" : "used all the same"}`),
    ];
    if (isMovedAgain) {
      const message = `\`${name}\` was moved twice, so one \`${type}\` got two owners, and each may run its \`drop\``;
      return { kind: "owners", message, labels, why: WHY };
    }
    const message = `\`${name}\` was used after it was moved, when the new owner may already have dropped the \`${type}\``;
    return { kind: "unknown", message, labels, why: WHY };
  }
}
