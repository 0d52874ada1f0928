/** The paper's cells, read from a tracked machine between two steps. */
import type { Local } from "../../cfg/body";
import type { MovePath } from "../../cfg/move-paths";
import { targetOf } from "../state/layouts";
import type { Machine } from "../state/machine";
import { DROPPED, MOVED, UNINITIALISED } from "../state/move-flags";
import { type Allocation, isDangling, Pointer } from "../state/slots";
import { RUNNING } from "../state/threads";
import { isOwnPart } from "../state/usage";
import { type CellEntry, type CellName, type Cells, emptyCells, type EntryState } from "./cell";
import { closureOf, closureToStart, frameName, type UserFrame, userFrames } from "./frames";
import { fieldsOf } from "./holdings";
import { itemName, itemValue } from "./items";
import { kCell, remainingWork } from "./k-cell";
import { borrowEntries, isInForce, movedEntries, withoutMovedParts } from "./loans";
import { locationOf } from "./locations";
import { passingValues } from "./passing";
import { stackEntries } from "./stacks";
import { type Part, partsOf, StoreView } from "./store";
import { Printer } from "./values";

const MOST_FRAMES = 30;
const MOST_ALLOCATIONS = 100;
const MOST_ENTRIES = 300;

function wholeOf(allocation: Allocation): Part {
  const { slots, offset, layout, location, name = "temporary" } = allocation;
  return { slots, offset, layout, location, name, path: [] };
}

function byLocation(a: CellEntry, b: CellEntry): number {
  return a.locations[0] - b.locations[0];
}

function leftOut(what: string): CellEntry {
  return { id: "more", value: `… ${what} left out`, locations: [] };
}

function liveLocals({ frame, unit }: UserFrame): [Local, Allocation][] {
  const locals: [Local, Allocation][] = [];
  for (const [local, slot] of unit.allocationSlots) {
    const allocation = frame.slots[slot] as Allocation | undefined;
    if (allocation?.alive && allocation.location >= 0) locals.push([local, allocation]);
  }
  return locals.sort((a, b) => a[1].location - b[1].location);
}

class CellWriter {
  readonly cells = emptyCells();
  private readonly store = new StoreView();

  constructor(private readonly machine: Machine) {}

  write(): Cells {
    const { machine, cells } = this;
    const frames = userFrames(machine.frame, MOST_FRAMES + 1);
    const isCut = frames.length > MOST_FRAMES;
    const shown = frames.slice(0, MOST_FRAMES);
    const waiting = machine.threads.filter((thread) => thread !== machine.thread && thread.state === RUNNING);
    this.writeItems();
    for (const user of [...shown, ...waiting.slice(0, MOST_FRAMES).flatMap((thread) => userFrames(thread.frame, 4))]) {
      for (const [local, allocation] of liveLocals(user)) this.writeLocal(user, local, allocation);
      cells.borrow.push(...borrowEntries(machine, user));
      const closure = closureOf(user);
      for (const [index, capture] of (closure ? fieldsOf(closure) : []).entries()) {
        if (!this.stateOfCapture(user, index)) this.store.addOwner(capture, capture.name);
      }
      for (const local of passingValues(machine, user)) {
        this.store.addOwner({ ...user.unit.local(local), slots: user.frame.slots });
      }
    }
    for (const thread of waiting) {
      const closure = closureToStart(thread);
      if (closure) this.store.addOwner(closure, `thread ${thread.id}`);
    }
    cells.borrow.push(...stackEntries(machine));
    const allocationsLeft = this.store.addHeap(machine.heap, MOST_ALLOCATIONS);
    cells.store = this.store.entries;
    for (const name of ["genv", "typeEnv", "store", "mutType", "ref", "refType", "moved"] as const) {
      const entries = cells[name];
      const extra = entries.splice(MOST_ENTRIES).length + (name === "store" ? allocationsLeft : 0);
      if (entries.length > 1) entries.sort(byLocation);
      if (extra > 0) entries.push(leftOut(`${extra} more entries are`));
      else if (isCut && name !== "genv") entries.push(leftOut("the entries of older calls are"));
    }

    if (shown.length > 0) cells.env = this.environment(shown[0]).slice(-MOST_ENTRIES);
    cells.fstack = shown.map((callee, index) => this.savedCaller(callee, frames[index + 1]));
    if (isCut) cells.fstack.push(leftOut("older calls are"));
    cells.k = kCell(machine);
    cells.nextLoc = [{ id: "nextLoc", value: String(machine.registers.nextLocation), locations: [] }];
    cells.time = [{ id: "time", value: String(machine.registers.time), locations: [] }];
    if (machine.stdout.length > 0) cells.out = [{ id: "out", value: machine.stdout.text, locations: [] }];
    return cells;
  }

  private writeItems(): void {
    const { machine } = this;
    for (let next = machine.registers.definitions; next; next = next.earlier) {
      const { def, location } = next;
      const name = itemName(machine, def);
      const [id, span] = [String(location), { from: def.span.from, to: def.span.to }];
      this.cells.genv.push({ id, locations: [location], span, key: name, value: id });
      if (def.kind !== "static") {
        this.store.entries.push({
          id,
          locations: [location],
          span,
          key: id,
          value: itemValue(machine, def),
          note: name,
        });
        continue;
      }
      const whole = wholeOf(machine.loader.constants.allocationOf(def));
      for (const part of partsOf(whole)) this.store.addPart(part, undefined, span);
      this.map("typeEnv", whole, whole.layout.name);
      this.map("mutType", whole, def.item.mutable ? "1" : "0");
    }
  }

  private writeLocal(user: UserFrame, local: Local, allocation: Allocation): void {
    const whole = wholeOf(allocation);
    const root = user.unit.moves.paths.roots[local.index] as MovePath;
    const span = { from: local.span.from, to: local.span.to };
    this.map("typeEnv", whole, whole.layout.name);
    if (local.role === "variable") this.map("mutType", whole, local.mutable ? "1" : "0");
    this.cells.moved.push(...movedEntries(this.machine, user, allocation, root));
    for (const part of partsOf(whole)) {
      const state = this.stateOf(user, root, part);
      this.store.addPart(state ? part : withoutMovedParts(user, root, part), state, span);
      if (state === undefined || state === "unused") this.writeReference(part);
    }
  }

  private writeReference(part: Part): void {
    const { type } = part.layout;
    const pointer = part.slots[part.offset];
    if (type.kind !== "ref" || !(pointer instanceof Pointer) || part.lastLocation) return;
    const target = locationOf(pointer, targetOf(part.layout));
    const state = type.def.mutable ? "mutable" : "shared";
    this.map("refType", part, type.def.mutable ? "1" : "0").state = state;
    if (target === undefined) return;
    const entry = this.map("ref", part, String(target));
    entry.locations.push(target);
    entry.note = `${part.name} → ${pointer.allocation?.name ?? (pointer.allocation?.kind === "heap" ? "heap" : "temporary")}`;
    entry.state = isDangling(pointer) ? "dangling" : state;
  }

  private stateOf({ frame, unit, position }: UserFrame, root: MovePath, part: Part): EntryState | undefined {
    let path = root;
    for (const key of part.path) {
      const child = path.children.get(key);
      if (!child) break;
      path = child;
    }
    const state = unit.moves.stateOf(path, frame.slots);
    if (state === MOVED) return "moved";
    // A destructor that is being stepped still uses the value.
    if (state === DROPPED)
      return frame !== this.machine.frame && position.instruction.kind === "drop" ? undefined : "freed";
    if (state === UNINITIALISED) return "uninitialised";
    const isSpent =
      part.layout.type.kind === "ref" &&
      !position.instruction.cleanup &&
      unit.facts?.isLive(root.place.local, position.point) === false &&
      !unit.facts.loans.some(
        (loan) => loan.place.local === root.place.local && isOwnPart(loan.place) && isInForce(unit, frame, loan),
      );
    return isSpent ? "unused" : undefined;
  }

  /** A later variable of the same name hides an earlier one. */
  private environment(user: UserFrame): CellEntry[] {
    const entries = new Map<string, CellEntry>(this.captures(user).map((entry) => [entry.key as string, entry]));
    for (const [local, allocation] of liveLocals(user)) {
      if (local.role !== "variable") continue;
      const whole = wholeOf(allocation);
      const root = user.unit.moves.paths.roots[local.index] as MovePath;
      for (const key of entries.keys()) if (key === whole.name || key.startsWith(`${whole.name}.`)) entries.delete(key);
      for (const part of whole.layout.kind === "array" ? [whole] : partsOf(whole)) {
        const name = part.name.replace(/(\[0\])+$/, "");
        if (name.includes("[") || entries.has(name)) continue;
        entries.set(name, {
          id: `${name}@${part.location}`,
          key: name,
          value: String(part.location),
          state: this.stateOf(user, root, part),
          locations: [part.location],
          span: { from: local.span.from, to: local.span.to },
        });
      }
    }
    return [...entries.values()];
  }

  /** A capture that lies in a closure with no location, such as a thread's, shows its value instead. */
  private captures(user: UserFrame): CellEntry[] {
    const { owner } = user.unit.body;
    const closure = closureOf(user);
    if (owner.kind !== "closure" || !closure) return [];
    const { slots, offset, allocation, layout } = closure;
    return fieldsOf(closure).map((field, index): CellEntry => {
      const { name, mode, span } = owner.captures[index];
      const held = slots[field.offset];
      const isReference = mode !== "value" && held instanceof Pointer;
      const place = isReference ? held : new Pointer(slots, offset, undefined, allocation);
      const location = locationOf(place, isReference ? targetOf(field.layout) : layout);
      const state = this.stateOfCapture(user, index);
      const common = { id: `${name}@${location}`, key: name, state, span: { from: span.from, to: span.to } };
      if (location !== undefined)
        return { ...common, value: String(location), note: "captured", locations: [location] };
      const value = state ? "<moved>" : new Printer().show(field);
      return { ...common, value: "captured", note: value, locations: [] };
    });
  }

  private stateOfCapture({ frame, unit }: UserFrame, index: number): EntryState | undefined {
    const { environment } = unit.body;
    const root = environment?.type.kind === "closure" ? unit.moves.paths.roots[environment.index] : undefined;
    const path = root && (root.children.get(`0.${index}`) ?? root);
    const state = path && unit.moves.stateOf(path, frame.slots);
    return state === MOVED ? "moved" : state === DROPPED ? "freed" : undefined;
  }

  /** What the call of `callee` put on `fstack`: its caller's environment and remaining work, and the result's type. */
  private savedCaller(callee: UserFrame, caller: UserFrame | undefined): CellEntry {
    const { machine } = this;
    const variables = caller
      ? liveLocals(caller)
          .filter(([local]) => local.role === "variable")
          .slice(-8)
      : [];
    const environment = variables.map(([local, { location }]) => `${local.name} |-> ${location}`).join(" ") || ".Map";
    const work = caller ? remainingWork(machine, caller) : ".K";
    const span = caller?.position.instruction.span;
    return {
      id: `call:${callee.frame.depth}`,
      value: `(${environment}, ${work}, ${callee.unit.layoutOf(callee.unit.body.result.type).name})`,
      note: frameName(machine, callee.unit) + (caller ? `, called from ${frameName(machine, caller.unit)}` : ""),
      locations: variables.map(([, allocation]) => allocation.location),
      span: span && { from: span.from, to: span.to },
    };
  }

  private map(cell: CellName, { location, name }: Part, value: string): CellEntry {
    const entry = { id: String(location), key: String(location), value, note: name, locations: [location] };
    this.cells[cell].push(entry);
    return entry;
  }
}

export function renderCells(machine: Machine): Cells {
  return new CellWriter(machine).write();
}
