/** The standard library's structs by what they hold, and not by how they are built. */
import { targetOf } from "../state/layouts";
import { type Pointer } from "../state/slots";
import {
  channelIn,
  countedIn,
  elementAt,
  fieldOf,
  fieldsOf,
  type Filled,
  type Held,
  heldBy,
  joinableIn,
  numberIn,
  targetSpot,
} from "./holdings";
import { type At, behind } from "./at";
import { showIterator } from "./iterators";
import type { Printer } from "./values";

function lastField(at: At): At {
  return fieldsOf(at).at(-1) as At;
}

function pointerOf({ slots, offset }: At): Pointer {
  return slots[offset] as Pointer;
}

/** The elements of a buffer that begins with `first`. */
export function showFilled(printer: Printer, first: At, { from, to, holds, arrangement }: Filled): string {
  const start = { ...first, meta: undefined, arrangement };
  const element = (index: number): At => elementAt(start, from + index);
  if (holds === "text") return printer.text(element(0), to - from);
  if (!holds) return `[${printer.list(to - from, (index) => printer.show(element(index)))}]`;
  const entries = printer.list(to - from, (index) => {
    const parts = fieldsOf(element(index)).slice(0, holds === "keys" ? 1 : 2);
    return parts.map((part) => printer.show(part)).join(": ");
  });
  return `{${entries}}`;
}

export function showBuffer(printer: Printer, buffer: Held | undefined): string {
  if (!buffer?.filled) return "[]";
  if (buffer.pointer.allocation?.alive === false) return "<freed>";
  return showFilled(printer, targetSpot(buffer), buffer.filled);
}

function showCollection(printer: Printer, at: At): string {
  return showBuffer(printer, heldBy(at, 1)[0]);
}

function showCounted(printer: Printer, at: At, name: string): string {
  const pointer = pointerOf(at);
  if (!pointer.allocation && name === "Weak") return "Weak(nothing)";
  const counted = pointer.allocation?.alive === false ? undefined : countedIn(behind(pointer, targetOf(at.layout)));
  if (name === "Weak") return counted?.strong ? "Weak(…)" : "Weak(<gone>)";
  return `${name}(${counted?.strong ? printer.show(counted.value) : "<freed>"})`;
}

function showChannelEnd(printer: Printer, at: At, name: string): string {
  const [shared] = heldBy(at, 1);
  const channel = shared.pointer.allocation?.alive ? channelIn(targetSpot(shared)) : undefined;
  return `${name}(${channel ? showBuffer(printer, channel.queue) : "<freed>"})`;
}

function showHandle(printer: Printer, at: At): string {
  const { thread, result } = joinableIn(at) ?? {};
  const value = result && result.slots[result.offset] === 0 ? fieldsOf(result)[0] : undefined;
  const state = value ? `gave ${printer.show(value)}` : result ? "panicked" : "not finished";
  return `JoinHandle(thread ${thread}, ${state})`;
}

function showOnce(printer: Printer, at: At, name: string): string {
  const cell = name.startsWith("Lazy") ? lastField(at) : at;
  const value = fieldOf(lastField(lastField(cell)), "0");
  return `${name}(${value ? printer.show(value) : "not set"})`;
}

type Show = (printer: Printer, at: At, name: string) => string;

const showContent: Show = (printer, at) => printer.show(lastField(at));
const showWrapped: Show = (printer, at, name) => `${name}(${printer.show(fieldOf(at, "value") ?? lastField(at))})`;

const showGuard: Show = (printer, at, name) => {
  const [held] = heldBy(at, 1);
  const value = held.locks && held.pointer.allocation?.alive !== false ? lastField(targetSpot(held)) : undefined;
  return `${name}(${value ? printer.show(value) : printer.follow(held.pointer, held.target)})`;
};

const showRange: Show = (printer, at, name) => {
  const [start, end] = [fieldOf(at, "start"), fieldOf(at, "end")].map((bound) => (bound ? printer.show(bound) : ""));
  return `${start}${name.endsWith("Inclusive") ? "..=" : ".."}${end}`;
};

const SHOW: Record<string, Show> = {
  Vec: showCollection,
  String: showCollection,
  HashMap: showCollection,
  BTreeMap: showCollection,
  HashSet: showCollection,
  BTreeSet: showCollection,
  VecDeque: showCollection,
  LinkedList: showCollection,
  Box: (printer, at) => `Box(${printer.follow(pointerOf(at), targetOf(at.layout))})`,
  Rc: showCounted,
  Arc: showCounted,
  Weak: showCounted,
  Sender: showChannelEnd,
  SyncSender: showChannelEnd,
  Receiver: showChannelEnd,
  JoinHandle: showHandle,
  ScopedJoinHandle: showHandle,
  Thread: showWrapped,
  ThreadId: showWrapped,
  OnceCell: showOnce,
  OnceLock: showOnce,
  LazyCell: showOnce,
  LazyLock: showOnce,
  PoisonError: showWrapped,
  SendError: showWrapped,
  BinaryHeap: showWrapped,
  Chars: showWrapped,
  NonZero: showContent,
  Ref: showGuard,
  RefMut: showGuard,
  MutexGuard: showGuard,
  RwLockReadGuard: showGuard,
  RwLockWriteGuard: showGuard,
  Duration: (printer, at) => `Duration(${printer.show(lastField(at))} ns)`,
  UnsafeCell: showContent,
  ManuallyDrop: showContent,
  MaybeUninit: showWrapped,
  NonNull: showContent,
  Layout: (_, at) => `Layout { size: ${numberIn(at, "size")}, align: ${numberIn(at, "align")} }`,
  Cell: showWrapped,
  RefCell: showWrapped,
  Mutex: showWrapped,
  RwLock: showWrapped,
  Reverse: showWrapped,
  Wrapping: showWrapped,
  Range: showRange,
  RangeInclusive: showRange,
  RangeFrom: showRange,
  RangeTo: showRange,
  RangeToInclusive: showRange,
  RangeFull: showRange,
};

/** Nothing for an enum, whose variants are public. */
export function showLibraryValue(printer: Printer, at: At, name: string): string | undefined {
  if (at.layout.kind === "enum") return undefined;
  return Object.hasOwn(SHOW, name) ? SHOW[name](printer, at, name) : showIterator(printer, at, name);
}
