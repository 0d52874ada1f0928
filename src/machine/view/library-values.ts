/** The standard library's structs by what they hold, and not by how they are built. */
import type { Layout } from "../layout";
import { targetOf } from "../layouts";
import { Pointer } from "../memory";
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
  return pointerOf(at).storage?.alive === false;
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
  return `${name}(${isFreed(at) ? "<freed>" : printer.show(lastField(behind(pointerOf(at), targetOf(at.layout))))})`;
}

type Show = (printer: Printer, at: At, name: string) => string;

const showContent: Show = (printer, at) => printer.show(lastField(at));
const showWrapped: Show = (printer, at, name) => `${name}(${printer.show(field(at, "value") ?? lastField(at))})`;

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
  return Object.hasOwn(SHOW, name) ? SHOW[name](printer, at, name) : `${name} { .. }`;
}
