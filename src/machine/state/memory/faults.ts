/** The undefined behaviour that memory can meet: what it is, and the moments that led to it. */
import type { ByteRange } from "../bytes/shapes";
import type { Layout } from "../layout";
import { type Fault, type Link, type Mistake, type Moment, UndefinedBehaviour } from "../signals";
import type { Allocation, Integer } from "../slots";
import type { Ending, PointerKind, Stack, Tag, Use } from "./borrow-stack";
import { type Flaw, isLibraryOwner } from "./validity";

/** One use of some bytes through one pointer, or the making of another pointer from it. */
export interface Attempt extends ByteRange {
  allocation: Allocation;
  tag: Tag | undefined;
  how: Deed;
}

export type Deed = Use | PointerKind | "free" | "offset";

export const POINTER_NOUNS: Record<PointerKind, string> = {
  mutable: "mutable reference",
  reserved: "mutable reference",
  shared: "shared reference",
  box: "box",
  "raw-mutable": "raw pointer",
  "raw-const": "read-only raw pointer",
  owner: "raw pointer",
  wildcard: "pointer from an integer",
};

const DEEDS: Partial<Record<Deed, string>> = {
  read: "reads",
  write: "writes to",
  free: "frees",
  offset: "moves a pointer within",
};

function verb(how: Deed): string {
  if (how === "box") return "passes on the box that owns";
  return DEEDS[how] ?? `makes a ${POINTER_NOUNS[how as PointerKind]} to`;
}

export function describeAllocation({ kind, name, location }: Allocation): string {
  if (name) return `\`${name}\``;
  if (kind === "heap") return `the heap memory${location < 0 ? "" : ` at location ${location}`}`;
  return { stack: "a temporary value", static: "a constant", code: "a function" }[kind];
}

function nounOf({ kind, shownAs }: Tag): string {
  return shownAs ? "raw pointer" : POINTER_NOUNS[kind];
}

function describeNewPointer(tag: Tag): string {
  return tag.name ? `the ${nounOf(tag)} \`${tag.name}\`` : `a ${nounOf(tag)}`;
}

/** Each copy of a reference has a tag of its own, but a raw pointer's copies share one. */
function describePointer(tag: Tag | undefined): string {
  if (!tag) return "the pointer";
  const noun = nounOf(tag);
  if (!tag.name) return `the earlier ${noun}`;
  return `the ${noun}${tag.isCopied && noun.includes("pointer") ? " first called" : ""} \`${tag.name}\``;
}

function valueOf({ name }: Layout): string {
  return `a value of type \`${name}\``;
}

function link(moment: Moment | undefined, role: Link["role"], text: string): Link[] {
  return moment?.span ? [{ step: moment.step, span: moment.span, role, text }] : [];
}

/** Where the pointer came from, or with nothing known of it, the memory. */
function origin(allocation: Allocation, tag: Tag | undefined): Link[] {
  const what = describeAllocation(allocation);
  const born = link(
    allocation.shadow?.born,
    "origin",
    `${what} ${allocation.kind === "heap" ? "is allocated" : "begins"} here`,
  );
  if (!tag) return born;
  return link(tag.made, "origin", `${describeNewPointer(tag)} is made here, and leads to ${what}`);
}

function fault(kind: Fault, message: string, links: Link[], last: string, mistake?: Mistake): UndefinedBehaviour {
  const story = { links: links.toSorted((a, b) => a.step - b.step), last, mistake };
  return new UndefinedBehaviour(kind, message, story);
}

/** `how` is `free` for a drop too, since the memory then had two owners. */
export function misuseOfDead(allocation: Allocation, tag: Tag | undefined, how: Deed): UndefinedBehaviour {
  const { kind, location, shadow } = allocation;
  const what = describeAllocation(allocation);
  const isHeap = kind === "heap";
  const ended = isHeap
    ? `${what} is freed here, and no pointer to it is told`
    : `the scope of ${what} ends here, and its memory goes`;
  const links = [...origin(allocation, tag), ...link(shadow?.died, "end", ended)];
  const last = `this ${verb(how)} that memory${how === "free" ? " again" : ", which is gone"}`;
  if (!isHeap) {
    const at = location < 0 ? "" : ` at location ${location}`;
    return fault("use-after-free", `use after free: ${what}${at} is used after its scope has ended`, links, last);
  }
  return how === "free"
    ? fault("double-free", `double free: ${what} is freed again, by a second owner`, links, last)
    : fault(
        "use-after-free",
        `use after free: ${what} is used after it was freed`,
        links,
        last,
        tag ? undefined : "copied-owner",
      );
}

export function replacedVariant(allocation: Allocation | undefined): UndefinedBehaviour {
  const owner = allocation?.name ? `\`${allocation.name}\`` : "an enum";
  const message = `use after free: a reference into ${owner} is used after another variant has replaced its target`;
  return new UndefinedBehaviour("use-after-free", message);
}

export function danglingPointer(address: Integer, tag: Tag | undefined, how: Deed): UndefinedBehaviour {
  const isNull = BigInt(address) === 0n;
  const where = isNull
    ? "is null"
    : `holds the address 0x${address.toString(16)}, but was not made from any memory that is there`;
  const links = tag ? link(tag.made, "origin", `${describeNewPointer(tag)} is made here`) : [];
  const last = `this ${verb(how)} what it leads to, and ${isNull ? "a null pointer" : "it"} leads to nothing`;
  return fault(
    "dangling-pointer",
    `dangling pointer: ${tag?.name ? describePointer(tag) : "the pointer"} ${where}`,
    links,
    last,
  );
}

function bytes(count: number): string {
  return count === 1 ? "1 byte" : `${count} bytes`;
}

export function outOfBounds({ allocation, tag, how, from, to }: Attempt, size: number): UndefinedBehaviour {
  const what = describeAllocation(allocation);
  const deed =
    how === "offset"
      ? `moves a pointer from byte ${from} to byte ${to} of`
      : `${verb(how)} ${bytes(to - from)} at byte ${from} of`;
  const links = [
    ...link(allocation.shadow?.born, "origin", `${what} gets its ${bytes(size)} here`),
    ...(tag ? origin(allocation, tag) : []),
  ];
  const last = `this ${deed} ${what}, which has ${bytes(size)}`;
  return fault("out-of-bounds", `out of bounds: ${last}`, links, last);
}

export function pastTheEnd(length: number): UndefinedBehaviour {
  const what = `an unchecked index lies outside its slice, whose length is ${length}`;
  return fault("out-of-bounds", `out of bounds: ${what}`, [], what, "unchecked-index");
}

export function misaligned(address: Integer, align: number, target: Layout, links: Link[]): UndefinedBehaviour {
  const need = `${valueOf(target)} must lie at a multiple of ${align}`;
  const message = `misaligned pointer: ${need}, and 0x${address.toString(16)} is not one`;
  return fault("misaligned", message, links, `this follows the pointer, but ${need}`);
}

export function originOf(allocation: Allocation | undefined, tag: Tag | undefined): Link[] {
  return allocation ? origin(allocation, tag) : [];
}

function uninitialised(layout: Layout, allocation: Allocation | undefined, isDropping: boolean): UndefinedBehaviour {
  const part = `a part of ${allocation ? describeAllocation(allocation) : "memory"} that holds no value`;
  const links = originOf(allocation, undefined);
  if (isDropping) {
    const last = "this drops what is there, but those bytes hold no value";
    return fault("uninitialised-read", `uninitialised read: a drop reads ${part}`, links, last, "drops-nothing");
  }
  const value = valueOf(allocation && isLibraryOwner(allocation.layout) ? allocation.layout : layout);
  const last = `this reads ${value} from bytes that hold none`;
  return fault("uninitialised-read", `uninitialised read: ${value} is read from ${part}`, links, last);
}

export function flawedValue(flaw: Flaw, allocation: Allocation | undefined, isDropping: boolean): UndefinedBehaviour {
  if (flaw.kind === "uninitialised") return uninitialised(flaw.layout, allocation, isDropping);
  const type = `\`${flaw.layout.name}\``;
  let why = `no ${type} can exist`;
  if (flaw.kind === "invalid") {
    const subject = flaw.bits === undefined ? "these bytes are" : `0x${flaw.bits.toString(16)} is`;
    why = `${subject} no ${flaw.layout.kind === "enum" ? "variant of" : "value of"} ${type}`;
  }
  return invalidValue(why);
}

export function invalidValue(why: string): UndefinedBehaviour {
  return fault("invalid-value", `invalid value: ${why}`, [], `this makes a value that its type forbids: ${why}`);
}

export function badDeallocation(why: string, allocation: Allocation): UndefinedBehaviour {
  return fault("bad-deallocation", `bad deallocation: ${why}`, origin(allocation, undefined), why);
}

/** A promise that an unsafe function asks of its caller has been broken. */
export function brokenPromise(what: string): UndefinedBehaviour {
  return fault("other", `broken promise: ${what}`, [], what);
}

function actor({ allocation }: Attempt, by: Tag | undefined): string {
  if (by) return by.name ? describePointer(by) : describeNewPointer(by);
  return allocation.kind === "heap" ? "its owner" : "the variable itself";
}

function endingInWords(attempt: Attempt, { how, by }: Ending): string {
  const what = describeAllocation(attempt.allocation);
  const deed = `this ${verb(how)} ${what}${DEEDS[how] ? " through" : " from"} ${actor(attempt, by)}`;
  const popped = `which pops ${describePointer(attempt.tag)} off the borrow stack`;
  if (how === "box") return `this ${verb(how)} ${what}, ${popped}`;
  return `${deed}, ${popped}`;
}

/** The stack at `byte` has no item that lets the pointer do this. */
export function notPermitted(attempt: Attempt, byte: number, stack: Stack): UndefinedBehaviour {
  const { allocation, tag, how } = attempt;
  const [pointer, what] = [describePointer(tag), describeAllocation(allocation)];
  const links = origin(allocation, tag);
  const deed =
    how === "box"
      ? `this passes on ${pointer}`
      : `this ${verb(how)} ${what} ${DEEDS[how] ? "through" : "from"} ${pointer}`;
  let item: Stack | undefined = stack;
  while (item && (item.tag !== tag || item.permission !== "shared-read")) item = item.below;
  const ending = tag?.endings?.findLast(({ from, to }) => from <= byte && byte < to);

  let why = "which was made for other bytes than these";
  let mistake: Mistake | undefined;
  if (item) [why, mistake] = ["which may only read", "read-only"];
  else if (tag?.kind === "wildcard") why = "and no pointer whose address was taken may still do that";
  else if (!ending) mistake = "other-bytes";
  else {
    why = "which is no longer on the borrow stack";
    links.push(...link(ending, "end", endingInWords(attempt, ending)));
  }
  return fault("aliasing", `aliasing violation: ${deed}, ${why}`, links, `${deed}, ${why}`, mistake);
}

export function protectedPointer(attempt: Attempt, guarded: Tag): UndefinedBehaviour {
  const { allocation, tag, how } = attempt;
  const argument = describePointer(guarded);
  const deed = `this ${verb(how)} ${describeAllocation(allocation)}`;
  const promise = `a call gets ${describeNewPointer(guarded)} as an argument, and may count on it until it returns`;
  const links = [...(tag === guarded ? [] : origin(allocation, tag)), ...link(guarded.made, "end", promise)];
  const why = `while a call that has not returned still counts on ${argument}`;
  return fault("aliasing", `aliasing violation: ${deed} ${why}`, links, `${deed}, ${why}`, "protected");
}
