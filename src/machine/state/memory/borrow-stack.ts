/**
 * One location's borrow stack, as in Stacked Borrows (Jung, Dang, Kang and Dreyer, 2020). It lists the pointers that
 * may use the location, the newest on top, and using one takes the rights of those above it. A stack never changes:
 * each operation gives another, which shares the items below.
 */
import type { Moment } from "../signals";

export type Permission =
  // A `&mut`, a `Box`, or a variable itself.
  | "unique"
  // A raw pointer that may write, or a `&` to an `UnsafeCell`. Neighbours of this kind leave one another alone.
  | "shared-write"
  | "shared-read"
  // A unique item that a read from below has ended. It still parts the items on either side of it.
  | "disabled";

export type Use = "read" | "write";

/** What a pointer was made as. An `owner`'s pointer has the rights of the allocation itself. */
export type PointerKind =
  "mutable" | "box" | "shared" | "reserved" | "raw-mutable" | "raw-const" | "owner" | "wildcard";

/** Something that took a pointer's rights to some bytes. */
export interface Ending extends Moment {
  from: number;
  to: number;
  /** What was done with the pointer `by`: a plain use, or making a new pointer from it. */
  how: Use | PointerKind;
  by: Tag | undefined;
}

/** Tells one pointer, and its copies, from the others to the same memory. */
export interface Tag {
  kind: PointerKind;
  made: Moment;
  /** The first variable that held it. */
  name?: string;
  /** Whether it has been stored anywhere else since, so that the code may know it by another name. */
  isCopied?: boolean;
  /** Set on a reference that the library has handed back as a raw pointer, with the same rights. */
  shownAs?: PointerKind;
  /** Only explanations read this. A replay adds the same again, so no checkpoint need undo it. */
  endings?: Ending[];
}

export interface Stack {
  /** Nothing for the allocation's own item, at the bottom. */
  readonly tag: Tag | undefined;
  readonly permission: Permission;
  readonly below: Stack | undefined;
}

export function grants({ permission }: Stack, use: Use): boolean {
  return permission !== "disabled" && (use === "read" || permission !== "shared-read");
}

export function push(stack: Stack, tag: Tag | undefined, permission: Permission): Stack {
  return { tag, permission, below: stack };
}

/** The items above `item`, from the lowest up. */
function itemsAbove(stack: Stack, item: Stack): Stack[] {
  const above: Stack[] = [];
  for (let next = stack; next !== item; next = next.below as Stack) above.push(next);
  return above.reverse();
}

/** The highest item that a write by `granting` leaves: itself, or the last of its shared-write neighbours. */
function topOfBlock(stack: Stack, granting: Stack): Stack {
  if (granting.permission !== "shared-write") return granting;
  let top: Stack | undefined;
  for (let item = stack; item !== granting; item = item.below as Stack) {
    top = item.permission === "shared-write" ? (top ?? item) : undefined;
  }
  return top ?? granting;
}

/** A write pops everything above its pointer. */
export function afterWrite(stack: Stack, granting: Stack, onEnd: (item: Stack) => void): Stack {
  const kept = topOfBlock(stack, granting);
  for (let item = stack; item !== kept; item = item.below as Stack) if (item.permission !== "disabled") onEnd(item);
  return kept;
}

/** A read ends each unique item above its pointer, and leaves the shared ones. */
export function afterRead(stack: Stack, granting: Stack, onEnd: (item: Stack) => void): Stack {
  let lowest: Stack | undefined;
  for (let item = stack; item !== granting; item = item.below as Stack) if (item.permission === "unique") lowest = item;
  if (!lowest) return stack;
  let rebuilt = lowest.below as Stack;
  let ended: Stack | undefined;
  for (const item of itemsAbove(stack, rebuilt)) {
    if (item.permission === "unique") onEnd(item);
    if (item.permission === "unique" || item.permission === "disabled") {
      ended = item;
      continue;
    }
    if (ended && item.permission === "shared-write") rebuilt = push(rebuilt, ended.tag, "disabled");
    ended = undefined;
    rebuilt = push(rebuilt, item.tag, item.permission);
  }
  return rebuilt;
}

/** A shared-write item goes just above its parent, and takes nobody's rights. */
export function insertAbove(stack: Stack, granting: Stack, tag: Tag): Stack {
  const top = topOfBlock(stack, granting);
  const lifted = itemsAbove(stack, top);
  return lifted.reduce((below, item) => push(below, item.tag, item.permission), push(top, tag, "shared-write"));
}

/** The first tag that `matches` among the items that a new one with this permission would stand or fall with. */
export function findPeer(
  stack: Stack,
  granting: Stack,
  permission: Permission,
  matches: (tag: Tag) => boolean,
): Tag | undefined {
  let item: Stack | undefined = permission === "shared-read" ? stack : topOfBlock(stack, granting);
  for (; item?.permission === permission; item = item.below) if (item.tag && matches(item.tag)) return item.tag;
  return undefined;
}
