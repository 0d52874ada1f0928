/** Keeps every location's borrow stack, and finds the use of a pointer that has lost its place on one. */
import type { ByteRange } from "../bytes/shapes";
import type { Moment } from "../signals";
import type { Allocation } from "../slots";
import {
  afterRead,
  afterWrite,
  type Ending,
  findPeer,
  grants,
  insertAbove,
  type Permission,
  type PointerKind,
  push,
  type Stack,
  type Tag,
  type Use,
} from "./borrow-stack";
import { type Attempt, notPermitted, protectedPointer } from "./faults";
import { shadowOf } from "./positions";
import { RangeMap } from "./range-map";

/** Only its name can use a variable, while any pointer to the heap or to a static is as good as the first. */
const OWN_VARIABLE: Stack = { tag: undefined, permission: "unique", below: undefined };
const OWN_BLOCK: Stack = { tag: undefined, permission: "shared-write", below: undefined };

/** A function may count on its reference arguments for as long as it runs. */
interface Protection {
  tag: Tag;
  /** The call. */
  owner: object;
}

function ownItemOf({ kind }: Allocation): Stack {
  return kind === "stack" ? OWN_VARIABLE : OWN_BLOCK;
}

export function stackAt(allocation: Allocation, byte: number): Stack {
  return allocation.shadow?.stacks?.at(byte) ?? ownItemOf(allocation);
}

function stacksOf(allocation: Allocation): RangeMap<Stack> {
  const shadow = shadowOf(allocation);
  return (shadow.stacks ??= new RangeMap(shadow.size, ownItemOf(allocation)));
}

function permissionOf(kind: PointerKind, isInCell: boolean): Permission {
  if (kind === "mutable" || kind === "box") return "unique";
  return (kind === "shared" || kind === "raw-const") && !isInCell ? "shared-read" : "shared-write";
}

type Part = ByteRange & { isInCell: boolean };

/** Splits a range into the parts that lie in one of the cells and those that don't. */
export function partition({ from, to }: ByteRange, cells: ByteRange[]): Part[] {
  const parts = [];
  let next = from;
  // A cell of no size may lie at the start of another.
  for (const cell of cells.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    parts.push({ from: next, to: cell.from, isInCell: false }, { ...cell, isInCell: true });
    next = cell.to;
  }
  parts.push({ from: next, to, isInCell: false });
  return parts.filter((part) => part.from < part.to);
}

export class Aliasing {
  private protections: Protection[] = [];
  /** How many calls protect each tag. */
  private protectors = new Map<Tag, number>();

  constructor(
    private readonly now: () => Moment,
    /** Whether a pointer that was made from an integer may stand for this tag, or for the allocation itself. */
    private readonly isExposed: (allocation: Allocation, tag: Tag | undefined) => boolean,
  ) {}

  use(attempt: Attempt, use: Use): void {
    const { allocation, tag, from, to } = attempt;
    if (!tag && !allocation.shadow?.stacks) return;
    stacksOf(allocation).update(from, to, (stack, start, end) => this.afterUse(stack, attempt, use, start, end));
  }

  /** The pointers whose rights the use would take. A use that is not permitted takes none. */
  wouldEnd(attempt: Attempt, use: Use): Tag[] {
    const ended = new Set<Tag>();
    for (const { value } of attempt.allocation.shadow?.stacks?.runs(attempt.from, attempt.to) ?? []) {
      const granting = this.granting(value, attempt, use);
      if (!granting) return [];
      (use === "write" ? afterWrite : afterRead)(value, granting, (item) => ended.add(item.tag as Tag));
    }
    return [...ended];
  }

  /** Puts a new pointer on the stacks, above the one that it is made from. `cells` are its bytes in `UnsafeCell`s. */
  retag(attempt: Attempt, kind: PointerKind, cells: ByteRange[]): Tag {
    const stacks = stacksOf(attempt.allocation);
    const parts = partition(attempt, cells);
    const made = this.now();
    const twin = this.twinOf(attempt, kind, made, parts);
    const tag = twin ?? { kind, made };
    for (const { from, to, isInCell } of parts) {
      const permission = permissionOf(kind, isInCell);
      const use = permission === "shared-read" ? "read" : "write";
      stacks.update(from, to, (stack, start, end) => {
        const granting = this.granting(stack, attempt, use);
        if (!granting) throw notPermitted(attempt, start, stack);
        const used = permission === "shared-write" ? stack : this.afterUse(stack, attempt, use, start, end);
        if (twin) return used;
        return permission === "shared-write" ? insertAbove(used, granting, tag) : push(used, tag, permission);
      });
    }
    return tag;
  }

  /** Freeing is a write, and no reference that a call still counts on may be left. A `Box` may free its own. */
  free(attempt: Attempt): void {
    this.use(attempt, "write");
    if (this.protections.length === 0) return;
    for (const { value } of attempt.allocation.shadow?.stacks?.runs() ?? []) {
      for (let item: Stack | undefined = value; item; item = item.below) {
        if (item.tag?.kind !== "box") this.demandUnprotected(item, attempt);
      }
    }
  }

  protect(tag: Tag, owner: object): void {
    this.protections.push({ tag, owner });
    this.protectors.set(tag, (this.protectors.get(tag) ?? 0) + 1);
  }

  endProtections(owner: object): void {
    const { protections, protectors } = this;
    // Those of other threads may lie after them.
    const last = protections.findLastIndex((protection) => protection.owner === owner);
    for (let index = last; protections[index]?.owner === owner; index--) {
      const [{ tag }] = protections.splice(index, 1);
      const left = (protectors.get(tag) as number) - 1;
      if (left === 0) protectors.delete(tag);
      else protectors.set(tag, left);
    }
  }

  isProtected(tag: Tag): boolean {
    return this.protectors.has(tag);
  }

  save(): () => void {
    const [protections, protectors] = [this.protections.slice(), new Map(this.protectors)];
    return () => {
      this.protections = protections.slice();
      this.protectors = new Map(protectors);
    };
  }

  private granting(stack: Stack, { tag, allocation }: Attempt, use: Use): Stack | undefined {
    const sought = tag?.kind === "owner" ? undefined : tag;
    const isWildcard = tag?.kind === "wildcard";
    for (let item: Stack | undefined = stack; item; item = item.below) {
      const matches = isWildcard ? this.isExposed(allocation, item.tag) : item.tag === sought;
      if (matches && grants(item, use)) return item;
    }
    return undefined;
  }

  private afterUse(stack: Stack, attempt: Attempt, use: Use, from: number, to: number): Stack {
    const granting = this.granting(stack, attempt, use);
    if (!granting) throw notPermitted(attempt, from, stack);
    if (granting === stack) return stack;
    let ending: Ending | undefined;
    return (use === "write" ? afterWrite : afterRead)(stack, granting, (item) => {
      this.demandUnprotected(item, attempt);
      ending ??= {
        ...this.now(),
        from,
        to,
        how: attempt.how === "free" ? "write" : (attempt.how as Ending["how"]),
        by: attempt.tag,
      };
      ((item.tag as Tag).endings ??= []).push(ending);
    });
  }

  /** What lies in an `UnsafeCell` is never protected. */
  private demandUnprotected({ tag, permission }: Stack, attempt: Attempt): void {
    const counts = permission === "unique" || permission === "shared-read";
    if (tag && counts && this.isProtected(tag)) throw protectedPointer(attempt, tag);
  }

  /**
   * Shared pointers that the same code makes stand or fall together, so they may as well share a tag.
   * Otherwise a loop would pile up one for each round.
   */
  private twinOf(attempt: Attempt, kind: PointerKind, { span }: Moment, parts: Part[]): Tag | undefined {
    if (kind === "mutable" || kind === "box") return undefined;
    let twin: Tag | undefined;
    const isTwin = (tag: Tag): boolean => (twin ? tag === twin : tag.made.span === span && tag.kind === kind);
    for (const { from, to, isInCell } of parts) {
      const permission = permissionOf(kind, isInCell);
      for (const { value } of stacksOf(attempt.allocation).runs(from, to)) {
        const granting = this.granting(value, attempt, permission === "shared-read" ? "read" : "write");
        twin = granting && findPeer(value, granting, permission, isTwin);
        if (!twin) return undefined;
      }
    }
    return twin;
  }
}
