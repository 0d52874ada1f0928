/** The standard library's structs by what they hold, and not by how they are built. */
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import { Pointer } from "../state/slots";
import { elementOfVec, LENGTH } from "../natives/values";
import { type At, behind, fieldAt, type Printer } from "./values";

function field(at: At, name: string): At | undefined {
  const found = at.layout.variants[0].find((candidate) => candidate.name === name);
  return found && fieldAt(at, found);
}

function lastField(at: At): At {
  return fieldAt(at, at.layout.variants[0][at.layout.variants[0].length - 1]);
}

function pointerOf({ slots, offset }: At): Pointer {
  return slots[offset] as Pointer;
}

function isFreed(at: At): boolean {
  return pointerOf(at).allocation?.alive === false;
}

function lengthOf({ slots, offset }: At): number {
  return slots[offset + LENGTH] as number;
}

function showVec(printer: Printer, at: At): string {
  const element: Layout = elementOfVec(at.layout);
  return isFreed(at) ? "<freed>" : printer.elements(behind(pointerOf(at), element), element, lengthOf(at));
}

function showString(printer: Printer, at: At): string {
  return isFreed(at) ? "<freed>" : printer.text(behind(pointerOf(at), at.layout), lengthOf(at));
}

function showCounted(printer: Printer, at: At, name: string): string {
  const counted = behind(pointerOf(at), targetOf(at.layout));
  const isGone = isFreed(at) || !counted.slots[counted.offset];
  if (name === "Weak") return isGone ? "Weak(<gone>)" : "Weak(…)";
  return `${name}(${isGone ? "<freed>" : printer.show(lastField(counted))})`;
}

function numberIn(at: At, name: string): number {
  const { slots, offset } = field(at, name) as At;
  return slots[offset] as number;
}

/** The elements `from` up to `to` of those that the pointer at `at` leads to. */
function showPart(printer: Printer, at: At, element: Layout, from: number, to: number): string {
  const { slots, offset } = pointerOf(at);
  const first = { slots, offset: offset + from * element.size, layout: element };
  return isFreed(at) ? "<freed>" : printer.elements(first, element, to - from);
}

function showDeque(printer: Printer, at: At): string {
  const buffer = field(at, "buffer") as At;
  const head = numberIn(at, "head");
  return showPart(printer, buffer, elementOfVec(buffer.layout), head, head + numberIn(at, "len"));
}

/** A set is a map whose values are not shown. */
function showMap(printer: Printer, at: At): string {
  const ofSet = field(at, "map");
  const entries = field(field(ofSet ?? at, "table") as At, "entries") as At;
  if (isFreed(entries)) return "<freed>";
  const pair = elementOfVec(entries.layout);
  const first = behind(pointerOf(entries), pair);
  const shown = printer.list(lengthOf(entries), (index) => {
    const entry = { ...first, offset: first.offset + index * pair.size };
    const parts = pair.variants[0].slice(0, ofSet ? 1 : 2);
    return parts.map((part) => printer.show(fieldAt(entry, part))).join(": ");
  });
  return `{${shown}}`;
}

/** An iterator by the items that it has left, where that is plain to see, and anything else by what it wraps. */
function showOther(printer: Printer, at: At, name: string): string {
  const items = field(at, "items");
  if (items?.layout.kind === "pointer" && field(at, "front") && field(at, "back")) {
    const target = targetOf(items.layout);
    const element = items.layout.type.kind === "ref" ? targetOf(target) : target;
    return `${name}(${showPart(printer, items, element, numberIn(at, "front"), numberIn(at, "back"))})`;
  }
  const wrapped = field(at, "iter") ?? field(at, "value");
  return wrapped ? `${name}(${printer.show(wrapped)})` : `${name} { .. }`;
}

type Show = (printer: Printer, at: At, name: string) => string;

const showContent: Show = (printer, at) => printer.show(lastField(at));
const showWrapped: Show = (printer, at, name) => `${name}(${printer.show(field(at, "value") ?? lastField(at))})`;

const showGuard: Show = (printer, at, name) => {
  const held = field(at, "value") ?? (field(at, "lock") as At);
  return `${name}(${printer.follow(pointerOf(held), targetOf(held.layout))})`;
};

const showRange: Show = (printer, at, name) => {
  const [start, end] = [field(at, "start"), field(at, "end")].map((bound) => (bound ? printer.show(bound) : ""));
  return `${start}${name.endsWith("Inclusive") ? "..=" : ".."}${end}`;
};

const SHOW: Record<string, Show> = {
  Vec: showVec,
  String: showString,
  Box: (printer, at) => `Box(${printer.follow(pointerOf(at), targetOf(at.layout))})`,
  Rc: showCounted,
  Arc: showCounted,
  Weak: showCounted,
  HashMap: showMap,
  BTreeMap: showMap,
  HashSet: showMap,
  BTreeSet: showMap,
  VecDeque: showDeque,
  LinkedList: showContent,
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
  const show = Object.hasOwn(SHOW, name) ? SHOW[name] : showOther;
  return show(printer, at, name);
}
