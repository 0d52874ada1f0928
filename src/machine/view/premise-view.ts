/** A step's premises as they were evaluated, each failed one with the cell entry that it read. */
import type { Access } from "../../borrowck/facts";
import { LIFETIME_PREMISE } from "../rules/premises";
import type { Frame, Position, Step } from "../state/code";
import type { Machine } from "../state/machine";
import type { Failure } from "../state/rule-text";
import type { Allocation } from "../state/slots";
import type { CellName } from "./cell";
import { placeInCode } from "./place-names";
import { holdersOf, loanId, movedId } from "./loans";

export interface FilledPremise {
  name: string;
  holds: boolean;
  needs: string;
  found?: string;
  read?: { cell: CellName; id: string };
}

function explain(
  machine: Machine,
  frame: Frame,
  position: Position,
  access: Access,
  failure: Failure,
): Partial<FilledPremise> {
  const { unit } = position;
  const name = `\`${placeInCode(machine, unit.body, failure.path?.place ?? access.place)}\``;
  const { local } = access.place;
  const allocation = frame.slots[unit.allocationSlots.get(local) ?? -1] as Allocation | undefined;
  const entryIn = (cell: CellName) =>
    allocation && allocation.location >= 0 ? { cell, id: String(allocation.location) } : undefined;
  switch (failure.kind) {
    case "borrowed": {
      const { loan } = failure;
      const holders = holdersOf(position, loan);
      const how = loan.mode === "shared" || loan.mode === "fake" ? "borrowed" : "mutably borrowed";
      const line = machine.settings.lines?.lineOf(loan.span.from);
      const found = `\`${placeInCode(machine, unit.body, loan.place)}\` is still ${how}${holders ? ` by ${holders}` : ""}, since line ${line}`;
      return { found, read: { cell: "borrow", id: loanId(frame, loan) } };
    }
    case "moved": {
      const id = allocation && failure.path && movedId(unit, frame, allocation, failure.path);
      return { found: `${name} has been moved`, read: id ? { cell: "moved", id } : undefined };
    }
    case "uninitialised":
      return { found: `${name} has not been given a value`, read: entryIn("store") };
    case "reassigned":
      return { found: `${name} is not \`mut\`, and has been assigned already`, read: entryIn("mutType") };
    case "immutable": {
      const isShared = access.place.projections.some((step) => step.kind === "deref" && step.through === "shared");
      if (isShared) return { found: `${name} is behind a shared reference`, read: entryIn("refType") };
      return { found: `${name} is not mutable`, read: entryIn("mutType") };
    }
    case "unmovable":
      return { found: `${name} belongs to something else, which still needs it`, read: entryIn("typeEnv") };
  }
}

export function fillPremises(machine: Machine, frame: Frame, position: Position, step: Step): FilledPremise[] {
  const { unit, point, instruction } = position;
  if (machine.loader.mode !== "tracked" || instruction.cleanup) return [];
  const premises = new Map<string, FilledPremise>();
  // The premises of a step that fires have held, and its instruction may have begun to change what they read.
  const stuck = step.stuck?.(frame.slots, machine);
  for (const guard of unit.guards[point] ?? []) {
    const { premise, access } = guard;
    if (!step.rule.premises?.includes(premise)) continue;
    const failure = stuck?.failed.find((found) => found.guard === guard)?.failure;
    const isFresh = access.kind === "write" && instruction.kind === "assign" && instruction.declares;
    if (!failure && (isFresh || access.place.local.role === "value")) continue;
    const needs = premise.needs.replace("$P", () => placeInCode(machine, unit.body, access.place));
    const details = failure && explain(machine, frame, position, access, failure);
    if (failure || !premises.has(needs))
      premises.set(needs, { name: premise.name, holds: !failure, needs, ...details });
  }
  if (stuck?.lifetimeError) {
    premises.set("", { ...LIFETIME_PREMISE, holds: false, found: "a reference here may not live as long as it must" });
  }
  return [...premises.values()];
}
