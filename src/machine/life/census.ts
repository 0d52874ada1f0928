/** Every value that has an owner between two steps, and where it is. */
import type { Local } from "../../cfg/body";
import { Ownership } from "../picture/ownership";
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import type { Machine } from "../state/machine";
import type { Allocation, Slot } from "../state/slots";
import { RUNNING } from "../state/threads";
import { closureToStart, frameName, isReturning, type UserFrame, userFrames } from "../view/frames";
import {
  channelIn,
  countedIn,
  elementAt,
  fieldsOf,
  joinableIn,
  libraryName,
  ownPointerOf,
  type Spot,
  spotOf,
  targetSpot,
} from "../view/holdings";
import { phraseForLocal } from "../view/place-names";

/** What keeps a value, together with all that the value owns. */
export interface Keeper {
  /** The same for as long as it exists. */
  identity: object;
  /** The function whose variable it is. */
  function?: string;
  local?: Local;
  /** The variable's name in backticks, or a phrase for what has none. */
  title?: string;
  /** It is the closure of a running function, or of a thread that has yet to start. */
  isClosure?: boolean;
  /** It is a result on its way through the k cell. */
  isPassing?: boolean;
}

/** The way from a variable to a value. */
export interface Whereabouts {
  /** Code, or else a phrase. */
  text: string;
  isCode: boolean;
  /** The value lies somewhere within, where no code leads. */
  isInside: boolean;
}

export interface Sighting {
  spot: Spot;
  /** A copy of its slots, by which it is known again after a move. */
  bits: Slot[];
  /** Such a value is never moved. It is sighted only as the content of a whole variable. */
  isCopy: boolean;
  keeper: Keeper;
  whereabouts: Whereabouts;
  parent: Sighting | undefined;
}

type Surroundings = Pick<Sighting, "keeper" | "whereabouts" | "parent">;

const SEQUENCES = new Set(["Vec", "VecDeque"]);
const IN_CHANNEL: Whereabouts = { text: "the channel", isCode: false, isInside: true };

function further(whereabouts: Whereabouts, extend?: (code: string) => string): Whereabouts {
  const { text, isCode, isInside } = whereabouts;
  return extend && isCode && !isInside ? { ...whereabouts, text: extend(text) } : { ...whereabouts, isInside: true };
}

const withoutStars = (code: string): string => code.replace(/^\*+/, "");

export function allUserFrames(machine: Machine): UserFrame[] {
  return machine.threads.flatMap((thread) => {
    if (thread === machine.thread) return userFrames(machine.frame, Infinity);
    return thread.state === RUNNING ? userFrames(thread.frame, Infinity) : [];
  });
}

export class Census {
  private readonly copyLayouts = new Map<Layout, boolean>();
  private sightings: Sighting[] = [];
  /** What is still to be looked at. A queue, as a list of boxes can be deeper than the stack. */
  private waiting: [Spot, Surroundings, Ownership?][] = [];
  private sharedSeen = new Set<Allocation | undefined>();

  constructor(private readonly machine: Machine) {}

  /** Owners come before what they own. */
  take(): Sighting[] {
    const { machine } = this;
    [this.sightings, this.waiting, this.sharedSeen] = [[], [], new Set()];
    for (const user of allUserFrames(machine).reverse()) this.addFrame(user);
    for (const thread of machine.threads) {
      const closure = thread.state === RUNNING && thread !== machine.thread && closureToStart(thread);
      if (closure) this.addRoot(closure, { identity: closure.slots, isClosure: true }, `thread ${thread.id}`, false);
    }
    for (let next = machine.registers.definitions; next; next = next.earlier) {
      if (next.def.kind !== "static") continue;
      const allocation = machine.loader.constants.allocationOf(next.def);
      this.addRoot(spotOf(allocation), { identity: allocation }, next.def.name, true);
    }
    for (const [spot, surroundings, ownership] of this.waiting) this.visit(spot, surroundings, ownership);
    return this.sightings;
  }

  private addRoot(spot: Spot, keeper: Keeper, text: string, isCode: boolean, ownership?: Ownership): void {
    this.waiting.push([spot, { keeper, whereabouts: { text, isCode, isInside: false }, parent: undefined }, ownership]);
  }

  private addFrame(user: UserFrame): void {
    const { frame, unit, position } = user;
    const isMidway = frame !== this.machine.frame;
    const name = frameName(this.machine, unit);
    for (const [local, slot] of unit.allocationSlots) {
      const allocation = frame.slots[slot] as Allocation | undefined;
      if (!allocation?.alive) continue;
      const text = local.name ?? phraseForLocal(unit.body, local) ?? "a temporary";
      const title = local.name ? `\`${text}\`` : text;
      const keeper = { identity: allocation, function: name, local, title, isClosure: local === unit.body.environment };
      this.addRoot(spotOf(allocation), keeper, text, local.name !== undefined, Ownership.of(user, isMidway, local));
    }
    const { instruction, point } = position;
    const awaited = isMidway && instruction.kind === "call" ? instruction.destination : undefined;
    for (const local of unit.body.locals) {
      const value = local.role === "value" && local !== awaited ? unit.slotsOf(local) : undefined;
      if (!value || this.isCopy(value.layout)) continue;
      const isOnItsWay =
        local === unit.body.result
          ? isReturning(unit.body, point)
          : unit.facts?.isLive(local, awaited ? point + 1 : point);
      if (!isOnItsWay) continue;
      const spot = { ...value, slots: frame.slots, allocation: undefined };
      this.addRoot(spot, { identity: local, isPassing: true }, "a result", false);
    }
  }

  /** A reference counts as `Copy`: to pass a `&mut` on is to lend again. */
  private isCopy(layout: Layout): boolean {
    let isCopy = this.copyLayouts.get(layout);
    if (isCopy === undefined) {
      isCopy = layout.kind === "pointer" || this.machine.loader.program.isCopy(layout.type);
      this.copyLayouts.set(layout, isCopy);
    }
    return isCopy;
  }

  private visit(spot: Spot, surroundings: Surroundings, ownership?: Ownership): void {
    const { slots, offset, layout, meta } = spot;
    if (layout.kind === "dyn" && typeof meta === "object")
      return this.visit({ ...spot, layout: meta, meta: undefined }, surroundings);
    if (layout.kind === "str" || (ownership?.state && !ownership.isDivided) || slots[offset] === undefined) return;
    if (layout.kind === "slice") return this.addElements(spot, 0, meta as number, surroundings, true);
    const isCopy = this.isCopy(layout);
    if (isCopy && surroundings.parent) return;
    const sighting = { spot, bits: slots.slice(offset, offset + layout.size), isCopy, ...surroundings };
    this.sightings.push(sighting);
    if (!isCopy) this.addParts(spot, { ...surroundings, parent: sighting }, ownership);
  }

  private addParts(spot: Spot, within: Surroundings, ownership?: Ownership): void {
    const { layout, slots, offset } = spot;
    const add = (part: Spot, extend?: (code: string) => string, partOwnership?: Ownership): void => {
      this.waiting.push([part, { ...within, whereabouts: further(within.whereabouts, extend) }, partOwnership]);
    };
    const name = libraryName(layout);
    if (layout.kind === "array") return this.addElements(spot, 0, layout.length ?? 0, within, true, ownership);
    if (!name) {
      const variant = layout.kind === "enum" ? slots[offset] : 0;
      const isWritable = layout.kind === "struct" && layout.type.kind !== "closure";
      return fieldsOf(spot).forEach((field, index) => {
        const extend = isWritable ? (code: string) => `${withoutStars(code)}.${field.name}` : undefined;
        add(field, extend, ownership?.part(`${variant}.${index}`));
      });
    }
    const handle = joinableIn(spot);
    if (handle) return handle.result && add(handle.result);
    const held = ownPointerOf(spot);
    // The library's private parts are looked through: they are no values of the user's.
    if (!held) return fieldsOf(spot).forEach((field) => this.lookThrough(field, within));
    if (held.kind !== "owning" || !held.pointer.allocation?.alive) return;
    const target = targetSpot(held);
    if (held.filled) return this.addElements(target, held.filled.from, held.filled.to, within, SEQUENCES.has(name));
    const counted = countedIn(target);
    if (!counted) return add(target, (code) => `*${code}`, ownership?.part("*"));
    if (this.sharedSeen.has(target.allocation)) return;
    this.sharedSeen.add(target.allocation);
    // What is shared stays where it is, whichever of its owners move.
    const keeper = { identity: target.slots, isPassing: within.keeper.isPassing };
    const whereabouts = channelIn(target) ? IN_CHANNEL : further(within.whereabouts, (code) => `*${code}`);
    this.lookThrough(counted.value, { keeper, whereabouts, parent: undefined }, false);
  }

  private lookThrough(part: Spot, within: Surroundings, isDeeper = true): void {
    const whereabouts = isDeeper ? further(within.whereabouts) : within.whereabouts;
    const isPrivate = libraryName(part.layout) !== undefined && isDeeper && !this.isArgumentOf(within.parent, part);
    if (isPrivate || libraryName(part.layout) === "UnsafeCell") this.addParts(part, { ...within, whereabouts });
    else this.waiting.push([part, { ...within, whereabouts }]);
  }

  /** Whether the part's type is one that the user chose, as the `T` of a `RefCell<T>` is. */
  private isArgumentOf(whole: Sighting | undefined, part: Spot): boolean {
    return whole?.spot.layout.type.args.includes(part.layout.type) ?? false;
  }

  private addElements(
    first: Spot,
    from: number,
    to: number,
    within: Surroundings,
    isIndexed: boolean,
    ownership?: Ownership,
  ): void {
    const isWhole = first.layout.kind === "slice" || (first.layout.kind === "array" && within.parent?.spot === first);
    const element = { ...first, layout: isWhole ? targetOf(first.layout) : first.layout, meta: undefined };
    if (this.isCopy(element.layout)) return;
    for (let index = from; index < to; index++) {
      const key = `[${index - from}]`;
      const whereabouts = further(within.whereabouts, isIndexed ? (code) => withoutStars(code) + key : undefined);
      this.waiting.push([elementAt(element, index), { ...within, whereabouts }, ownership?.part(key)]);
    }
  }
}
