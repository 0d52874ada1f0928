/** Why a `RefCell` panicked: the guard that is still alive, and where it was taken. */
import { panicRule } from "../../machine";
import { type UserFrame, userFrames } from "../../machine/view/frames";
import { fieldOf, libraryName } from "../../machine/view/holdings";
import { partsOf } from "../../machine/picture/reach";
import type { At } from "../../machine/view/at";
import type { RunLabel, RunStory } from "../snapshot";
import { type Guard, Guards } from "./guards";
import { argumentsOf, type Replay } from "./replay";

const MOST_GUARDS = 3;
const WHY =
  "A `RefCell` checks the rule of borrowing while the program runs: many readers, or one writer. A borrow lasts until its guard is dropped, not until its last use.";

/** The nearest `RefCell` that the call was given, of those that are borrowed in a way that could make it panic. */
function contestedCell(caller: UserFrame, wantsToWrite: boolean): At | undefined {
  for (const argument of argumentsOf(caller)) {
    for (const { at } of partsOf(argument, ({ kind }) => kind !== "weak")) {
      const count = libraryName(at.layout) === "RefCell" ? fieldOf(at, "borrows") : undefined;
      const borrows = count && (count.slots[count.offset] as number);
      if (borrows && (wantsToWrite || borrows < 0)) return at;
    }
  }
  return undefined;
}

function tellGuard(replay: Replay, guards: Guards, guard: Guard): RunLabel[] {
  const { taken, isExclusive } = guard;
  const borrows =
    taken && `${replay.quote(taken.span)} borrows the value${isExclusive ? " mutably" : ""}, and gives a guard`;
  return [...(borrows ? [replay.link("origin", taken, borrows)] : []), guards.tellHolder(guard)];
}

/** `step` is that of the panic. */
export function tellRefCellPanic(replay: Replay, step: number, message: string): RunStory | undefined {
  const guards = new Guards(replay);
  for (const moment of replay.moments(step)) guards.note(moment);
  const { machine } = replay;
  const [innermost] = userFrames(machine.frame, 1);
  const call = machine.pending?.rule === panicRule && innermost ? replay.underWayIn(innermost) : undefined;
  const wantsToWrite = !message.includes("mutably");
  const cell = call && contestedCell(innermost, wantsToWrite);
  const alive = cell ? guards.of(cell).slice(0, MOST_GUARDS) : [];
  if (!call || alive.length === 0) return undefined;

  const labels = alive.flatMap((guard) => tellGuard(replay, guards, guard));
  const { holder, taken } = alive[alive.length - 1];
  const onTheWay = holder.user.frame === innermost.frame ? undefined : replay.underWayIn(holder.user);
  if (onTheWay) labels.push(replay.link("travel", onTheWay, "this runs while the guard is alive"));
  const needs = wantsToWrite ? "needs the value to itself" : "needs the value to have no writer";
  labels.push(replay.link("conflict", { ...call, step }, `${replay.quote(call.span)} ${needs}, so it panics`));
  const guard = holder.name ? `the guard in \`${holder.name}\`` : "a guard";
  const source = taken ? `, which ${replay.quote(taken.span)} took on line ${replay.lineOf(taken.span)},` : "";
  return { kind: "refcell", message: `${guard}${source} is still alive`, labels, why: WHY };
}
