/** The guards of `RefCell`s and locks: which are alive, who holds each, and where it was taken. */
import type { Pointer } from "../../machine/state/slots";
import { fieldOf, libraryName } from "../../machine/view/holdings";
import { isOwning, partsOf, type Root, rootsOf, valueOf } from "../../machine/picture/reach";
import type { At } from "../../machine/view/at";
import type { RunLabel } from "../snapshot";
import { callAt, calleeNameOf, type Moment, type Replay } from "./replay";

/** For each guard: its field that points at the start of what it guards, and whether it shuts out all others. */
const GUARDS: Record<string, { field: string; isExclusive: boolean } | undefined> = {
  Ref: { field: "claim", isExclusive: false },
  RefMut: { field: "claim", isExclusive: true },
  MutexGuard: { field: "lock", isExclusive: true },
  RwLockReadGuard: { field: "lock", isExclusive: false },
  RwLockWriteGuard: { field: "lock", isExclusive: true },
};
const TAKES_GUARD = /^(try_)?(borrow|borrow_mut|lock|read|write)$|^clone$/;

export interface Guard {
  isExclusive: boolean;
  holder: Root;
  taken?: Moment;
}

export function isSamePlace(a: Pick<At, "slots" | "offset">, b: Pick<At, "slots" | "offset">): boolean {
  return a.slots === b.slots && a.offset === b.offset;
}

export function isGuard({ layout }: At): boolean {
  return GUARDS[libraryName(layout) ?? ""] !== undefined;
}

function* guardsIn(value: At): Iterable<{ pointer: Pointer; isExclusive: boolean }> {
  for (const { at } of partsOf(value, isOwning)) {
    const kind = GUARDS[libraryName(at.layout) ?? ""];
    const field = kind && fieldOf(at, kind.field);
    if (field) yield { pointer: field.slots[field.offset] as Pointer, isExclusive: kind.isExclusive };
  }
}

export class Guards {
  /** Moving a guard copies its pointer, so that tells one guard from another of the same lock. */
  private readonly takings = new WeakMap<Pointer, Moment>();
  /** By thread: a call that may give a guard. It may have to wait for it while other threads take steps. */
  private readonly underWay = new Map<number, Moment>();

  constructor(private readonly replay: Replay) {}

  note(moment: Moment): void {
    const { id } = moment.thread;
    const earlier = this.underWay.get(id);
    const destination = earlier?.user.frame === moment.user.frame ? callAt(earlier.user)?.destination : undefined;
    if (earlier && destination) {
      const result = valueOf(earlier.user, destination);
      for (const { pointer } of result ? guardsIn(result) : []) this.takings.set(pointer, earlier);
    }
    this.underWay.delete(id);
    if (TAKES_GUARD.test(calleeNameOf(moment.user) ?? "")) this.underWay.set(id, moment);
  }

  /** The living guards of a `RefCell` or lock, from the oldest. */
  of(lock: At): Guard[] {
    const found = new Map<Pointer, Guard>();
    for (const holder of rootsOf(this.replay.machine)) {
      for (const { pointer, isExclusive } of guardsIn(holder.at)) {
        if (isSamePlace(pointer, lock) && !found.has(pointer))
          found.set(pointer, { isExclusive, holder, taken: this.takings.get(pointer) });
      }
    }
    return [...found.values()].sort((a, b) => (a.taken?.step ?? 0) - (b.taken?.step ?? 0));
  }

  /** Who holds a guard, and how long it will, unless the program moves it. */
  tellHolder({ holder: { name, local, user } }: Guard): RunLabel {
    const { body, facts } = user.unit;
    const isMoved = facts?.accesses.flat().some(({ kind, place }) => kind === "move" && place.local === local);
    const end = body.instructions.findLast(
      (each) => each.kind === "drop" && !each.cleanup && each.place.local === local,
    );
    if (!end || isMoved || local.role === "value" || local === body.environment)
      return this.replay.note(local.span, name ? `\`${name}\` holds the guard` : "this value holds the guard");
    const holds = name ? `\`${name}\` holds the guard` : "the guard is a temporary, which is kept";
    return this.replay.note(end.span, `${holds} until it is dropped here`);
  }
}
