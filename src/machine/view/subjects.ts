/** The metavariables of a step that works on more than its instruction says. */
import type { Loan } from "../../borrowck/facts";
import type { Body, InstructionOf, Local } from "../../cfg/body";
import { pointerAt } from "../state/address";
import type { Bindings, Position, Step, Subject } from "../state/code";
import type { FieldLayout } from "../state/layout";
import type { Machine } from "../state/machine";
import { type Fault, Panic, type UndefinedBehaviour } from "../state/signals";
import type { Allocation, Slot } from "../state/slots";
import type { Unit } from "../state/unit";
import { abridge, itemBindings } from "./items";
import { fieldLocations, loanKey, locationOf } from "./locations";
import { listOf } from "./phrases";
import { phraseForLocal, placeInCell, placeInCode, placeInProse } from "./place-names";
import { stackBindings } from "./stacks";
import { showValue } from "./values";

const FAULTS: Record<Fault, string> = {
  "use-after-free": "uses memory that is gone",
  "double-free": "frees memory that was freed already",
  "uninitialised-read": "reads memory that was never written",
  "out-of-bounds": "goes outside its allocation",
  "dangling-pointer": "uses a pointer that leads to no memory",
  misaligned: "uses a pointer that is not aligned for its type",
  "invalid-value": "makes a value that its type forbids",
  aliasing: "uses a pointer against the borrow stack",
  "data-race": "races with another thread",
  "bad-deallocation": "frees memory in a way that it was not allocated",
  other: "breaks a promise that unsafe code must keep",
};

type SubjectOf<Kind extends Subject["kind"]> = Subject & { kind: Kind };

function ofInterruption(signal: Panic | UndefinedBehaviour): Bindings {
  const { message } = signal;
  if (signal instanceof Panic)
    return { Message: abridge(message.replaceAll("`", "'"), 200), Quoted: JSON.stringify(message) };
  return { Message: message, Fault: FAULTS[signal.fault] };
}

function reasonFor(body: Body, { place, replacing, cleanup }: InstructionOf<"drop">): string {
  if (replacing) return "is about to be overwritten";
  if (cleanup) return "is left behind by the panic";
  if (place.local.role === "variable") return "goes out of scope";
  return phraseForLocal(body, place.local) ? "is no longer needed" : "is a temporary that is no longer needed";
}

function ofDrop(machine: Machine, { unit, instruction }: Position, { place, address }: SubjectOf<"drop">): Bindings {
  const at = pointerAt(address, machine.frame.slots);
  return {
    Y: placeInCode(machine, unit.body, place),
    Why: reasonFor(unit.body, instruction as InstructionOf<"drop">),
    V: showValue(at.slots, at.offset, address.layout, at.meta),
    L2: locationOf(at, address.layout)?.toString(),
  };
}

function ofExpiry(machine: Machine, unit: Unit, slots: Slot[], ending: Loan[]): Bindings {
  const { body } = unit;
  const inForce = ending.filter((loan) => slots[unit.loans.slotOf(loan) as number] !== undefined);
  const places = [...new Set(inForce.map((loan) => placeInProse(machine, body, loan.place)))];
  const written = inForce.map(
    (loan) => `&${loan.mode === "shared" ? "" : "mut "}${placeInCell(machine, body, loan.place)}`,
  );
  const entries = inForce.map((loan) => `${loanKey(unit, slots, loan)} |-> (${loan.mode === "shared" ? 0 : 1} => ⊥)`);
  const Ending = places.length > 1 ? `loans of ${listOf(places)} end` : `loan of ${places[0]} ends`;
  return { E: written.join(", "), Ending, Loans: [...new Set(entries)].join(", ") };
}

function typedNames(fields: FieldLayout[]): string {
  return fields.map((field) => `${field.name}: ${field.layout.name}`).join(", ");
}

/** The metavariables that describe field `index` of the struct in `local`. */
function fieldBindings(unit: Unit, slots: Slot[], local: Local, index: number): Bindings {
  const { layout } = unit.local(local);
  const fields = layout.variants[0];
  const allocation = slots[unit.allocationSlots.get(local) as number] as Allocation;
  return {
    P: fields[index].name,
    T: fields[index].layout.name,
    TIDs: typedNames(fields.slice(index + 1)),
    L: String(allocation.location + fieldLocations(layout)[index]),
  };
}

function ofStructInstance(unit: Unit, slots: Slot[], { local, values, field }: SubjectOf<"struct-instance">): Bindings {
  const fields = unit.local(local).layout.variants[0];
  const shown = values.map(({ offset, layout }) => showValue(slots, offset, layout));
  const named = fields.map(({ name }, index) => `${name}: ${shown[index]}`);
  if (field === undefined) return { TIDs: typedNames(fields), Vs: named.join(", ") };
  return { ...fieldBindings(unit, slots, local, field), V: shown[field], Vs: named.slice(field + 1).join(", ") };
}

function ofStructMove(unit: Unit, slots: Slot[], { local, source, field }: SubjectOf<"struct-move">): Bindings {
  const fields = source.layout.variants[0];
  if (field === undefined)
    return { Rest: `F3($X, $Y, (${typedNames(fields)})) ~> F4($Y)`, Whole: undefined, Moved: undefined };
  const { offset, layout } = fields[field];
  const at = pointerAt(source, slots);
  return { ...fieldBindings(unit, slots, local, field), V: showValue(at.slots, at.offset + offset, layout) };
}

/** `step` is the one that the machine takes next. */
export function subjectBindings(machine: Machine, { subject, item, bind }: Step): Bindings {
  const { slots, op } = machine.frame;
  const position = op.position as Position;
  if (item) return itemBindings(item)(slots, machine);
  switch (subject?.kind) {
    case "interruption":
      return ofInterruption(subject.signal);
    case "drop":
      return ofDrop(machine, position, subject);
    case "expiry":
      return ofExpiry(machine, position.unit, slots, subject.loans);
    case "struct-instance":
      return ofStructInstance(position.unit, slots, subject);
    case "struct-move":
      return ofStructMove(position.unit, slots, subject);
    case "push":
    case "pop":
      return stackBindings(machine, subject);
    case undefined:
      return bind?.(slots, machine) ?? {};
  }
}
