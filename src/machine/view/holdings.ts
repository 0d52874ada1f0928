/** What a value holds or points to, as the user thinks of it. The views know the library's structs only from here. */
import type { FieldLayout, Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import { type Allocation, Pointer } from "../state/slots";
import { type Arrangement, paged, ring } from "./arrangements";
import { type At, partAt } from "./at";

/** A value in a variable or allocation, as the picture draws it. */
export type Spot = At;

/** The elements of a buffer that hold values. */
export interface Filled {
  from: number;
  to: number;
  /** Where the collection promises one. */
  capacity?: number;
  /** Its elements are the bytes of a text, the entries of a map, or a set's entries, which have only keys. */
  holds?: "text" | "entries" | "keys";
  arrangement?: Arrangement;
}

/** A pointer that means something to the user. A `weak` or `raw` one neither owns nor borrows. */
export interface Held {
  kind: "owning" | "shared" | "mutable" | "weak" | "raw";
  pointer: Pointer;
  target: Layout;
  /** Set by a collection, which knows what its buffer holds. */
  filled?: Filled;
  /** It is the guard of the lock that it points to. */
  locks?: boolean;
}

const POINTERS: Record<string, Held["kind"]> = {
  Box: "owning",
  Rc: "owning",
  Arc: "owning",
  Weak: "weak",
  Ref: "shared",
  RefMut: "mutable",
  MutexGuard: "mutable",
  RwLockWriteGuard: "mutable",
  RwLockReadGuard: "shared",
};
const OPAQUE = new Set(["Scope", "Thread", "Formatter", "Arguments", "Condvar"]);
const WRAPPERS = new Set([
  "Cell",
  "RefCell",
  "Mutex",
  "RwLock",
  "UnsafeCell",
  "ManuallyDrop",
  "MaybeUninit",
  "Reverse",
  "Wrapping",
]);

export function libraryName({ type, kind }: Layout): string | undefined {
  return kind === "struct" && type.kind === "adt" && type.def.crate.library ? type.def.name : undefined;
}

export function spotOf(allocation: Allocation): Spot {
  const { slots, offset, layout } = allocation;
  return { slots, offset, layout, allocation };
}

export function targetSpot({ pointer: { slots, offset, meta, allocation }, target, filled }: Held): Spot {
  return { slots, offset, meta, allocation, layout: target, arrangement: filled?.arrangement };
}

export function elementAt(first: At, index: number): At {
  const position = first.arrangement?.positionOf(index) ?? index;
  return partAt(first, position * first.layout.size, first.layout);
}

function fieldLayoutsOf({ layout, slots, offset }: At): readonly FieldLayout[] {
  return layout.variants[layout.kind === "enum" ? (slots[offset] as number) : 0] ?? [];
}

export function fieldsOf(whole: At): (At & { name: string })[] {
  const { slots, meta, allocation } = whole;
  return fieldLayoutsOf(whole).map(({ name, offset, layout }) => {
    return { slots, offset: whole.offset + offset, layout, meta, allocation, name };
  });
}

export function fieldOf(whole: At | undefined, name: string): At | undefined {
  const field = whole && fieldLayoutsOf(whole).find((each) => each.name === name);
  return field && partAt(whole, field.offset, field.layout);
}

export function numberIn(whole: At, name: string): number | undefined {
  const field = fieldOf(whole, name);
  const value = field?.slots[field.offset];
  return typeof value === "number" ? value : undefined;
}

/** The value inside a `RefCell` or its like. */
export function wrappedBy(wrapper: At): At | undefined {
  if (!WRAPPERS.has(libraryName(wrapper.layout) ?? "")) return undefined;
  const content = fieldOf(wrapper, "value") ?? (fieldsOf(wrapper).at(-1) as At);
  return libraryName(content.layout) === "UnsafeCell" ? wrappedBy(content) : content;
}

/** The counts and the value in the allocation of an `Rc` or `Arc`. */
export function countedIn(at: At): { strong: number; weak: number; value: At } | undefined {
  const strong = libraryName(at.layout) === "Counted" ? numberIn(at, "strong") : undefined;
  if (strong === undefined) return undefined;
  return { strong, weak: numberIn(at, "weak") ?? 0, value: fieldOf(at, "value") as At };
}

/** The private struct, if it has this name, that the library keeps in an `Arc` for several handles to share. */
function sharedState(allocation: At, name: string): At | undefined {
  const cell = countedIn(allocation)?.value;
  const state = cell && wrappedBy(cell);
  return state && libraryName(state.layout) === name ? state : undefined;
}

interface Channel {
  senders: number;
  hasReceiver: boolean;
  /** The messages that have been sent and not received. */
  queue: Held;
}

/** The channel that an allocation holds. */
export function channelIn(allocation: At): Channel | undefined {
  const state = sharedState(allocation, "Channel");
  if (!state) return undefined;
  const [queue] = heldBy(fieldOf(state, "queue") as At);
  return { senders: numberIn(state, "senders") ?? 0, hasReceiver: numberIn(state, "has_receiver") === 1, queue };
}

export function describeChannel({ senders, hasReceiver }: Channel): string {
  return `channel, ${senders === 1 ? "1 sender" : `${senders} senders`}${hasReceiver ? "" : ", no receiver"}`;
}

/** For a thread's handle: the thread's number and, once it has ended, its `Result`. */
export function joinableIn(at: At): { thread: number; result?: Spot } | undefined {
  const name = libraryName(at.layout);
  if (name === "ScopedJoinHandle") return joinableIn(fieldsOf(at)[0]);
  if (name !== "JoinHandle") return undefined;
  const [outcome] = heldBy(fieldOf(at, "outcome") as At);
  const state = outcome?.pointer.allocation?.alive ? sharedState(targetSpot(outcome), "Outcome") : undefined;
  const result = fieldOf(fieldOf(state, "result"), "0");
  return { thread: numberIn(fieldOf(at, "thread") as At, "0") ?? 0, result };
}

/** The elements of a collection, where `at` is one whose first slot points to its buffer. */
function filledBy(at: At, name: string): Filled | undefined {
  const [length = 0, capacity] = [numberIn(at, "len"), numberIn(at, "cap")];
  const withinFirstField = (holds?: Filled["holds"]): Filled | undefined => {
    const filled = heldBy(fieldsOf(at)[0])[0]?.filled;
    return filled && { ...filled, holds, capacity: holds === "text" ? filled.capacity : undefined };
  };
  switch (name) {
    case "Vec":
      return { from: 0, to: length, capacity };
    case "VecDeque": {
      const room = numberIn(fieldsOf(at)[0], "cap") ?? 0;
      return { from: 0, to: length, capacity: room, arrangement: ring(numberIn(at, "head") ?? 0, room) };
    }
    case "IntoIter": {
      const from = numberIn(at, "front");
      return from === undefined ? undefined : { from, to: numberIn(at, "back") ?? from };
    }
    case "String":
      return withinFirstField("text");
    case "SortedTable": {
      const pages = ownPointerOf(fieldOf(at, "pages") as At);
      const arrangement = pages && paged(pages.pointer.slots, pages.filled?.to ?? 0);
      return { from: 0, to: length, holds: "entries", arrangement };
    }
    case "HashTable":
      return withinFirstField("entries");
    case "HashSet":
    case "BTreeSet":
      return withinFirstField("keys");
    case "LinkedList":
      return withinFirstField();
    default:
      return undefined;
  }
}

/** For the values whose first slot is a pointer with a known meaning: a reference, a `Box`, a `Vec` and their like. */
export function ownPointerOf(at: At): Held | undefined {
  const { layout } = at;
  const pointer = at.slots[at.offset];
  if (!(pointer instanceof Pointer)) return undefined;
  const held = (kind: Held["kind"], filled?: Filled, locks?: boolean): Held => {
    return { kind, pointer, target: targetOf(layout), filled, locks };
  };
  if (layout.type.kind === "ref") return held(layout.type.def.mutable ? "mutable" : "shared");
  const name = libraryName(layout) ?? "";
  if (Object.hasOwn(POINTERS, name)) return held(POINTERS[name], undefined, name.endsWith("Guard"));
  const filled = filledBy(at, name);
  return filled && held("owning", filled);
}

/** The first `most` of the pointers within a value that mean something to the user. It follows none. */
export function heldBy(at: At, most = 24): Held[] {
  const found: Held[] = [];
  // The raw pointers that the library is built on are its own business.
  const visit = (part: At, isUsers = true): void => {
    const { layout, slots, offset } = part;
    const name = libraryName(layout);
    if (found.length >= most || OPAQUE.has(name ?? "")) return;
    const joinable = slots[offset] === undefined ? undefined : joinableIn(part);
    if (joinable) return joinable.result && visit(joinable.result);
    const own = ownPointerOf(part);
    if (own) return void found.push(own);
    // It is built on the shared walk over an ordered map.
    if (name === "PagedMut") {
      const ends = heldBy(fieldsOf(part)[0], most - found.length);
      return void found.push(...ends.map((held): Held => ({ ...held, kind: "mutable" })));
    }
    const pointer = slots[offset];
    if (isUsers && layout.type.kind === "pointer" && pointer instanceof Pointer) {
      found.push({ kind: "raw", pointer, target: targetOf(layout) });
    }
    if (layout.kind === "array") {
      const element = partAt(part, 0, targetOf(layout));
      for (let index = 0; index < Math.min(layout.length ?? 0, most); index++)
        visit(elementAt(element, index), isUsers);
    }
    const showsFields = name === undefined || name === "NonNull" || name === "Atomic" || WRAPPERS.has(name);
    for (const field of fieldsOf(part)) visit(field, isUsers && showsFields);
  };
  visit(at);
  return found;
}

/** Every allocation that a library value points to, whether or not `heldBy` gives it. */
export function allocationsOf({ slots, offset, layout }: At): (Allocation | undefined)[] {
  return slots
    .slice(offset, offset + layout.size)
    .filter((slot) => slot instanceof Pointer)
    .map(({ allocation }) => allocation);
}

/** Whether only the library could make sense of it, like a hash table's buckets. It shows only through a holder. */
export function isBookkeeping(allocation: Allocation): boolean {
  const whole = spotOf(allocation);
  const value = (allocation.count === 1 && countedIn(whole)?.value) || whole;
  const { layout } = wrappedBy(value) ?? value;
  const { type } = layout;
  if (libraryName(layout) === "Thread") return true;
  return type.kind === "adt" && type.def.crate.library && type.def.item.visibility === "private";
}
