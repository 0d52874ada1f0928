/** The borrow stacks, as entries of the `borrow` cell and in the words of the steps that change them. */
import { pointerAt } from "../state/address";
import { byteLayoutOf } from "../state/bytes/byte-layout";
import { type ByteRange, holdsCell, runOf } from "../state/bytes/shapes";
import type { Bindings, Step, Subject } from "../state/code";
import type { Layout } from "../state/layout";
import { isUserStruct, locationCount } from "../state/layouts";
import type { Machine } from "../state/machine";
import { stackAt } from "../state/memory/aliasing";
import type { PointerKind, Stack, Tag, Use } from "../state/memory/borrow-stack";
import { describeAllocation, POINTER_NOUNS } from "../state/memory/faults";
import { rangeOf, shadowOf } from "../state/memory/positions";
import { pointersIn } from "../state/memory/retagging";
import type { Allocation, Pointer } from "../state/slots";
import type { CellEntry } from "./cell";
import { userFrames } from "./frames";
import { heldBy } from "./holdings";
import { locationAtByte } from "./locations";
import { partsOf } from "./store";

const MOST_STACKS = 24;
const MOST_RUNS = 6;
const MOST_ITEMS = 6;
const MOST_DEPTH = 100;
const MOST_FRAMES = 30;

const SIGNS: Record<PointerKind, string> = {
  mutable: "&mut",
  reserved: "&mut",
  shared: "&",
  box: "Box",
  "raw-mutable": "*mut",
  "raw-const": "*const",
  owner: "",
  wildcard: "",
};

type Holders = Map<Tag, string>;

function variablesOf(machine: Machine): Allocation[] {
  return userFrames(machine.frame, MOST_FRAMES).flatMap(({ frame, unit }) =>
    [...unit.allocationSlots.values()].flatMap((slot) => (frame.slots[slot] as Allocation | undefined) ?? []),
  );
}

/** The variable or field that holds each tag. Of several, it is the oldest in the innermost call. */
function holdersIn(variables: Allocation[]): Holders {
  const holders: Holders = new Map();
  for (const { slots, offset, layout, location, name } of variables) {
    if (name === undefined || location < 0) continue;
    for (const part of partsOf({ slots, offset, layout, location, name, path: [] })) {
      const held = isUserStruct(part.layout) ? [] : heldBy(part);
      for (const { pointer } of held) if (pointer.tag && !holders.has(pointer.tag)) holders.set(pointer.tag, part.name);
    }
  }
  return holders;
}

function showTag(tag: Tag, holders: Holders): string {
  const name = holders.get(tag);
  return name ? `${name}: ${SIGNS[tag.shownAs ?? tag.kind]}` : SIGNS[tag.kind];
}

/** From the bottom up, where the location's own item is. */
function showStack(stack: Stack, allocation: Allocation, holders: Holders): string {
  // Each copy of a reference is pushed, so the unnamed ones would crowd out the rest. They are counted instead.
  const groups: { text: string; count: number }[] = [];
  let item: Stack | undefined = stack;
  for (let depth = 0; item?.tag && depth < MOST_DEPTH; item = item.below, depth++) {
    if (item.permission === "disabled") continue;
    const text = showTag(item.tag, holders);
    if (groups[0]?.text === text) groups[0].count++;
    else if (groups.length < MOST_ITEMS) groups.unshift({ text, count: 1 });
    else break;
  }
  const items = groups.map(({ text, count }) => (count > 1 ? `${text} ×${count}` : text));
  return `[${[allocation.name ?? "owner", ...(item?.tag ? ["…"] : []), ...items].join(", ")}]`;
}

/** A location, or the part of one that the bytes are. */
function keyOf(allocation: Allocation, { from, to }: ByteRange): string {
  const { size } = shadowOf(allocation);
  const [first, last] = [from, to - 1].map((byte) => locationAtByte(allocation, byte));
  if (to - from === size) return String(allocation.location);
  if (allocation.kind !== "heap" && locationCount(allocation.layout) > 1)
    return first === last ? `${first}` : `${first}..${last}`;
  const stride = byteLayoutOf(allocation.layout).size;
  if (from % stride !== 0 || to % stride !== 0) return `${allocation.location}, bytes ${from}..${to}`;
  return `${allocation.location}[${to - from === stride ? from / stride : `${from / stride}..${to / stride}`}]`;
}

/** Neighbours whose stacks read the same are shown as one. */
function shownRuns(allocation: Allocation, holders: Holders): (ByteRange & { text: string })[] {
  const runs: (ByteRange & { text: string })[] = [];
  for (const { from, to, value } of allocation.shadow?.stacks?.runs() ?? []) {
    const text = showStack(value, allocation, holders);
    const last = runs.at(-1);
    if (last?.text === text) last.to = to;
    else if (runs.length === MOST_RUNS) break;
    else if (from < to) runs.push({ from, to, text });
  }
  return runs;
}

/** Only for the memory that a raw pointer has led to. Elsewhere the checker's loans say all that matters. */
export function stackEntries(machine: Machine): CellEntry[] {
  if (!machine.loader.checks.aliasing) return [];
  const variables = variablesOf(machine);
  const shown = [...variables, ...machine.loader.constants.statics(), ...machine.heap]
    .filter(({ shadow, location }) => shadow?.hasRawPointer && shadow.stacks && location >= 0)
    .sort((a, b) => a.location - b.location)
    .slice(-MOST_STACKS);
  const holders = shown.length > 0 ? holdersIn(variables) : new Map<Tag, string>();
  return shown.flatMap((allocation) =>
    shownRuns(allocation, holders).map((run) => ({
      id: `stack:${allocation.location}:${run.from}`,
      key: keyOf(allocation, run),
      value: run.text,
      note: `borrow stack${allocation.name ? ` of ${allocation.name}` : ""}, newest last`,
      locations: [locationAtByte(allocation, run.from)],
    })),
  );
}

type StackSubject = Subject & { kind: "push" | "pop" };

/** The pointer whose stacks a step is about to change, and the use that it makes of them. */
function changeOf(
  { frame }: Machine,
  subject: StackSubject,
): { pointer: Pointer; target: Layout; use?: Use; kind?: PointerKind } {
  const { layout } = subject.address;
  const at = pointerAt(subject.address, frame.slots);
  if (subject.kind === "pop") return { pointer: at, target: layout, use: subject.use };
  const found = pointersIn(layout, at.slots, at.offset, subject.occasion);
  const { pointer, target, kind } = found.find((each) => each.pointer.allocation?.shadow?.hasRawPointer) ?? found[0];
  const isWrite = kind === "mutable" || kind === "box";
  const isRead = (kind === "shared" || kind === "raw-const") && !holdsCell(runOf(target, pointer.meta).element);
  return { pointer, target, kind, use: isWrite ? "write" : isRead ? "read" : undefined };
}

function inWords(tag: Tag, holders: Holders): string {
  const name = holders.get(tag);
  return name ? `\`${name}\`` : `an unnamed ${POINTER_NOUNS[tag.kind]}`;
}

function describePopped(popped: Tag[], holders: Holders): string {
  const named = popped.filter((tag) => holders.has(tag));
  const names = [...new Set((named.length > 0 ? named : popped).map((tag) => inWords(tag, holders)))];
  return names.length === 0 ? "" : ` That pops ${names.slice(0, 3).join(" and ")}, which must not be used there again.`;
}

export function stackBindings(machine: Machine, subject: StackSubject): Bindings {
  const { pointer, target, use, kind = "shared" } = changeOf(machine, subject);
  const { allocation, tag } = pointer;
  const holders = holdersIn(variablesOf(machine));
  const popped = use ? (machine.memory.watch?.poppedBy(pointer, target, use) ?? []) : [];
  const Owner = describeAllocation(allocation as Allocation);
  const common = { Owner, Popped: describePopped(popped, holders) };
  if (subject.kind === "push") {
    const isArgument = subject.occasion === "argument";
    const Pushed = isArgument
      ? `The ${POINTER_NOUNS[kind]} that this call may count on until it returns`
      : `The new ${POINTER_NOUNS[kind]}`;
    return { ...common, E: SIGNS[kind], Pushed };
  }
  const own = allocation?.name ? "its own name" : "its owner's pointer";
  const Through = tag && tag.kind !== "owner" ? inWords(tag, holders) : own;
  return {
    ...common,
    E: popped
      .map((each) => showTag(each, holders))
      .slice(0, 3)
      .join(", "),
    Used: use === "read" ? "read" : "written",
    Through,
  };
}

/** Call it just before a step. What it returns gives the change to the first stack that the step is about. */
export function observeStack(machine: Machine, { subject }: Step): () => Bindings {
  if (subject?.kind !== "push" && subject?.kind !== "pop") return () => ({});
  const { pointer, target } = changeOf(machine, subject);
  const allocation = pointer.allocation as Allocation;
  const range = rangeOf(pointer, runOf(target, pointer.meta));
  if (range.from >= range.to || range.from < 0 || range.to > shadowOf(allocation).size) return () => ({});
  const show = (): string => showStack(stackAt(allocation, range.from), allocation, holdersIn(variablesOf(machine)));
  const before = show();
  return () => ({ Stack: `${keyOf(allocation, range)} |-> (${before} => ${show()})` });
}
