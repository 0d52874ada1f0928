/** The entries of the `borrow` and `moved` cells. */
import type { Loan } from "../../borrowck/facts";
import type { MovePath } from "../../cfg/move-paths";
import type { Frame, Position } from "../state/code";
import { isShownLoan, RESERVED } from "../state/loan-flags";
import { MOVED } from "../state/move-flags";
import type { Unit } from "../state/unit";
import type { Allocation } from "../state/slots";
import type { Machine } from "../state/machine";
import type { CellEntry } from "./cell";
import type { UserFrame } from "./frames";
import { loanKey, locate, locationOfPlace, placeKey } from "./locations";
import { listOf } from "./phrases";
import { placeInCell } from "./place-names";
import type { At } from "./at";

export function loanId(frame: Frame, loan: Loan): string {
  return `loan:${frame.depth}:${loan.id}`;
}

export function isInForce(unit: Unit, frame: Frame, loan: Loan): boolean {
  return frame.slots[unit.loans.slotOf(loan) as number] !== undefined;
}

/** The variables that keep a loan in force, as a phrase. */
export function holdersOf({ unit, point }: Position, loan: Loan): string {
  const names = (unit.facts?.holdersOf(loan, point) ?? []).flatMap((local) =>
    local.span.macro ? [] : (local.name ?? []),
  );
  return listOf([...new Set(names)].map((name) => `\`${name}\``));
}

export function borrowEntries(machine: Machine, { frame, unit, position }: UserFrame): CellEntry[] {
  if (position.instruction.cleanup) return [];
  return (unit.facts?.loans ?? []).flatMap((loan): CellEntry[] => {
    const state = frame.slots[unit.loans.slotOf(loan) as number];
    if (state === undefined) return [];
    const holders = holdersOf(position, loan).replaceAll("`", "");
    // A loan that is plumbing shows only when it matters.
    if (!isShownLoan(unit.body, loan) && !frame.op.step?.stuck && (!holders || loan.place.local.role === "value"))
      return [];
    const isShared = loan.mode === "shared" || loan.mode === "fake";
    const place = placeInCell(machine, unit.body, loan.place);
    const location = locationOfPlace(unit, frame.slots, loan.place);
    return [
      {
        id: loanId(frame, loan),
        key: loanKey(unit, frame.slots, loan),
        value: isShared ? "0" : "1",
        note: `${isShared ? "&" : "&mut "}${place}${holders ? `, held by ${holders}` : ""}`,
        loan: { place, holders: holdersOf(position, loan) },
        state: state === RESERVED ? "reserved" : isShared ? "shared" : "mutable",
        locations: location === undefined ? [] : [location],
        span: { from: loan.span.from, to: loan.span.to },
      },
    ];
  });
}

/** The id of the entry that says that this path has been moved: its own, or that of the whole that it went with. */
export function movedId(unit: Unit, frame: Frame, allocation: Allocation, path: MovePath): string {
  let outermost = path;
  while (outermost.parent && unit.moves.stateOf(outermost.parent, frame.slots) === MOVED) outermost = outermost.parent;
  return outermost.parent ? `${allocation.location}:${outermost.index}` : String(allocation.location);
}

/** One entry for the variable, and one for each part that has been moved out of it. */
export function movedEntries(
  machine: Machine,
  { frame, unit }: UserFrame,
  allocation: Allocation,
  root: MovePath,
): CellEntry[] {
  const isMoved = (path?: MovePath): boolean => path !== undefined && unit.moves.stateOf(path, frame.slots) === MOVED;
  const paths = unit.moves.paths.all.slice(root.index, root.end);
  return paths
    .filter((path) => path === root || (isMoved(path) && !isMoved(path.parent)))
    .map((path) => ({
      id: movedId(unit, frame, allocation, path),
      key: placeKey(unit, frame.slots, path.place),
      value: isMoved(path) ? "1" : "0",
      note: placeInCell(machine, unit.body, path.place),
      state: isMoved(path) ? "moved" : undefined,
      locations: [locationOfPlace(unit, frame.slots, path.place) ?? allocation.location],
    }));
}

/** A copy of a tuple or an enum in which what has been moved out has no value, as it has no location to say so. */
export function withoutMovedParts<Value extends At>({ frame, unit }: UserFrame, root: MovePath, value: Value): Value {
  const { slots, offset, layout } = value;
  const moved = unit.moves.paths.all.slice(root.index + 1, root.end).flatMap((path) => {
    const part = unit.moves.stateOf(path, frame.slots) === MOVED ? locate(unit, frame.slots, path.place) : undefined;
    return part?.pointer.slots === slots ? part : [];
  });
  if (moved.length === 0) return value;
  const copy = slots.slice(0, offset + layout.size);
  for (const { pointer, layout: part } of moved) copy.fill(undefined, pointer.offset, pointer.offset + part.size);
  return { ...value, slots: copy };
}
