/** The checks on each use of memory, for a run that may meet undefined behaviour. */
import { byteLayoutOf } from "../bytes/byte-layout";
import type { Extent } from "../bytes/fields";
import { type ByteRange, bytesOf, cellRanges, type Run, runOf } from "../bytes/shapes";
import type { Layout } from "../layout";
import { isPinned, targetOf } from "../layouts";
import type { Moment } from "../signals";
import { type Allocation, type Byte, isDangling, Pointer, VariantPointer } from "../slots";
import type { Addresses } from "./addresses";
import { Aliasing, partition } from "./aliasing";
import type { PointerKind, Tag, Use } from "./borrow-stack";
import { Encoding } from "./encoding";
import {
  type Attempt,
  badDeallocation,
  brokenPromise,
  danglingPointer,
  type Deed,
  describeAllocation,
  invalidValue,
  misaligned,
  misuseOfDead,
  originOf,
  outOfBounds,
  replacedVariant,
} from "./faults";
import { byteOf, contentsOf, isUnfollowed, leadsNowhere, rangeOf, shadowOf, viewOf } from "./positions";

export interface Checks {
  /** Liveness, bounds, initialisation and validity. */
  validity: boolean;
  /** The program has raw pointers, so addresses and alignment matter too. */
  rawPointers: boolean;
  /** Stacked Borrows. */
  aliasing: boolean;
  /** What was freed may be used and freed again, which a what-if may need to get past another error. */
  forgivesFreeing?: boolean;
  /** A what-if is on its way to another error. */
  ignoresRaces?: boolean;
}

/** What memory asks of the machine. */
export interface Surroundings {
  isOnStack(slots: Pointer["slots"]): boolean;
  /** Whether the user's innermost operation is a drop. */
  isDropping(): boolean;
  isAtDrop(): boolean;
  now(): Moment;
  /** Counts work on this many values at once against the limit on operations. */
  spend(values: number): void;
}

/** Hears of each use of memory that has passed the other checks. A new reference counts as a use. It may throw. */
export type Observer = (attempt: Attempt, use: Use) => void;

const MOST_BYTES = 2 ** 63;

/** Literals and the library's locals are too short-lived or too constant to need any. */
export function hasStacks({ kind, name }: Allocation): boolean {
  return kind === "stack" || kind === "heap" || name !== undefined;
}

function isReadOnly({ kind, mutable }: Allocation): boolean {
  return kind === "static" && !mutable;
}

function isUninhabited(layout: Layout): boolean {
  return layout.type.kind === "ref" ? isUninhabited(targetOf(layout)) : byteLayoutOf(layout).isUninhabited;
}

export class Watch {
  readonly aliasing: Aliasing | undefined;
  readonly encoding: Encoding;
  observer: Observer | undefined;
  /** The pointers whose address the program has taken, so that an integer may stand for them. */
  exposed = new Map<Allocation, (Tag | undefined)[]>();
  /** What has been handed out for writing, and must yet be copied to its allocation's bytes. */
  private pending: { pointer: Pointer; run: Run; range: ByteRange }[] = [];

  constructor(
    private readonly surroundings: Surroundings,
    private readonly checks: Checks,
    private readonly addresses: Addresses,
  ) {
    const now = (): Moment => surroundings.now();
    this.aliasing = checks.aliasing
      ? new Aliasing(now, (allocation, tag) => this.exposed.get(allocation)?.includes(tag) === true)
      : undefined;
    this.encoding = new Encoding(addresses);
  }

  /** After this the run's slots may be used. `part` narrows the bytes that count as used, as reading a tag does. */
  access(pointer: Pointer, run: Run, use: Use, part?: { offset: number; size: number }): void {
    const { allocation, slots, offset, tag } = pointer;
    if (!allocation && !this.checks.rawPointers) return this.follow(pointer, use);
    const isView = viewOf(pointer) !== undefined;
    if (this.checks.rawPointers && bytesOf(run) === 0) {
      if (isView && run.count === 1) this.encoding.decode(run, [], 0, slots, offset);
      return;
    }
    if (isUnfollowed(pointer)) return;
    const whole = this.reach(pointer, run, use);
    const range = part ? { from: whole.from + part.offset, to: whole.from + part.offset + part.size } : whole;
    const attempt = { allocation: allocation as Allocation, tag, how: use, from: range.from, to: range.to };
    if (hasStacks(attempt.allocation)) this.aliasing?.use(attempt, use);
    if (use === "write" && isReadOnly(attempt.allocation)) {
      throw brokenPromise(`this writes to ${describeAllocation(attempt.allocation)}, which lies in read-only memory`);
    }
    this.observer?.(attempt, use);
    if (isView) this.encoding.decode(run, this.bytesOf(attempt.allocation), whole.from, slots, offset);
    if (use === "write" && this.checks.rawPointers) this.pending.push({ pointer, run, range: whole });
  }

  /** The pointers whose rights the use would take, if it is permitted. */
  poppedBy(pointer: Pointer, layout: Layout, use: Use): Tag[] {
    const { allocation, tag, meta } = pointer;
    if (!allocation?.alive || !this.aliasing) return [];
    const { from, to } = rangeOf(pointer, runOf(layout, meta));
    const isInside = from >= 0 && from < to && to <= shadowOf(allocation).size;
    return isInside ? this.aliasing.wouldEnd({ allocation, tag, how: use, from, to }, use) : [];
  }

  pop(pointer: Pointer, layout: Layout, use: Use): void {
    const range = this.reach(pointer, runOf(layout, pointer.meta), use);
    this.aliasing?.use({ allocation: pointer.allocation as Allocation, tag: pointer.tag, how: use, ...range }, use);
  }

  /** Completes the writes to memory that is seen as more than one type: all, or only the latest if it is `through` this. */
  commit(through?: Pointer): void {
    if (this.pending.length === 0 || (through && this.pending.at(-1)?.pointer !== through)) return;
    for (const { pointer, run, range } of this.pending.splice(through ? -1 : 0)) {
      const allocation = pointer.allocation as Allocation;
      const bytes = allocation.shadow?.bytes;
      if (!bytes) continue;
      this.encoding.encode(run, pointer.slots, pointer.offset, bytes, range.from);
      if (viewOf(pointer))
        this.encoding.decode(contentsOf(allocation), bytes, 0, allocation.slots, allocation.offset, range);
    }
  }

  /** Checks that what a pointer led to is still there. */
  follow(pointer: Pointer, how: Deed): void {
    const { allocation, tag } = pointer;
    if (allocation?.alive === false && this.checks.forgivesFreeing && !(pointer instanceof VariantPointer)) return;
    if (allocation?.alive === false) throw misuseOfDead(allocation, tag, this.surroundings.isDropping() ? "free" : how);
    if (!this.checks.rawPointers && isDangling(pointer)) throw replacedVariant(allocation);
  }

  /** Checks that the run lies within live memory, and gives its bytes. */
  reach(pointer: Pointer, run: Run, how: Deed): ByteRange {
    const { allocation, tag } = pointer;
    if (!allocation) throw danglingPointer(byteOf(pointer, run.element), tag, how);
    this.follow(pointer, how);
    if (allocation.kind === "code") throw brokenPromise("this takes a function for data");
    const range = rangeOf(pointer, run);
    const { size } = shadowOf(allocation);
    if (range.from < 0 || range.to > size) throw outOfBounds({ allocation, tag, how, ...range }, size);
    return range;
  }

  /** Checks that a move by so many bytes stays within the allocation, whose end counts as within it. */
  demandInBounds(pointer: Pointer, target: Layout, bytes: bigint): void {
    const { allocation, tag } = pointer;
    const from = byteOf(pointer, target);
    if (!allocation) throw danglingPointer(from, tag, "offset");
    this.follow(pointer, "offset");
    const { size } = shadowOf(allocation);
    if ([from, from + bytes].every((byte) => byte >= 0n && byte <= size)) return;
    throw outOfBounds({ allocation, tag, how: "offset", from: Number(from), to: Number(from + bytes) }, size);
  }

  demandAligned(pointer: Pointer, target: Layout): void {
    const { align } = byteLayoutOf(runOf(target, pointer.meta).element);
    if (align === 1 || isUnfollowed(pointer) || leadsNowhere(pointer)) return;
    const address = this.addresses.of(pointer, target);
    const isAligned = typeof address === "number" ? address % align === 0 : address % BigInt(align) === 0n;
    if (!isAligned) throw misaligned(address, align, target, originOf(pointer.allocation, pointer.tag));
  }

  /** A reference or box must be aligned and lead to memory that is there, whether or not it is used. */
  demandReference(pointer: Pointer, target: Layout, how: Deed): ByteRange | undefined {
    if (isUnfollowed(pointer) || (leadsNowhere(pointer) && pointer.meta === 0)) return undefined;
    const run = runOf(target, pointer.meta);
    const size = bytesOf(run);
    if (size >= MOST_BYTES) throw invalidValue(`no \`${target.name}\` can take more than \`isize::MAX\` bytes`);
    if (!pointer.allocation && byteOf(pointer, target) === 0n) throw danglingPointer(0, pointer.tag, how);
    const range = size > 0 ? this.reach(pointer, run, how) : undefined;
    this.demandAligned(pointer, target);
    if (isUninhabited(target)) throw invalidValue(`no \`${target.name}\` can exist for a reference to lead to`);
    return range;
  }

  /** Gives a pointer a tag of its own, on top of the one that it has. */
  retag(pointer: Pointer, target: Layout, wanted: PointerKind): Pointer {
    const { allocation, slots, offset, meta } = pointer;
    const isRaw = wanted === "raw-mutable" || wanted === "raw-const";
    const run = runOf(target, meta);
    let range = isRaw ? undefined : this.demandReference(pointer, target, wanted);
    if (isRaw && allocation) shadowOf(allocation).hasRawPointer = true;
    if (!this.aliasing || !allocation) return pointer;
    if (isRaw && bytesOf(run) > 0) range = this.reach(pointer, run, wanted);
    if (range && isReadOnly(allocation) && wanted === "mutable") {
      throw invalidValue(
        `a mutable reference leads to ${describeAllocation(allocation)}, which lies in read-only memory`,
      );
    }
    // The cells show what a reference leads to, though nothing has read it yet.
    if (range && viewOf(pointer) && !isRaw)
      this.encoding.decode(run, this.bytesOf(allocation), range.from, slots, offset);
    if (!hasStacks(allocation)) return pointer;

    // A value that may point into itself is never the only way to its bytes.
    const kind = (wanted === "mutable" || wanted === "box") && isPinned(run.element) ? "reserved" : wanted;
    const attempt = { allocation, tag: pointer.tag, how: kind, from: range?.from ?? 0, to: range?.to ?? 0 };
    const cells = range && (kind === "shared" || kind === "raw-const") ? cellRanges(run, range.from) : [];
    const tag = this.aliasing.retag(attempt, kind, cells);
    if (this.observer && !isRaw && kind !== "reserved") {
      for (const { from, to, isInCell } of partition(attempt, cells)) {
        if (!isInCell) this.observer({ ...attempt, from, to }, kind === "shared" ? "read" : "write");
      }
    }
    return new Pointer(slots, offset, meta, allocation, tag);
  }

  /** `claimed` is what the caller takes the block to be. The library gives none for a block that only it can reach. */
  free(pointer: Pointer, claimed: Extent | undefined): void {
    const allocation = this.demandBlock(pointer, claimed);
    this.end({ allocation, tag: claimed && pointer.tag, how: "free", from: 0, to: shadowOf(allocation).size });
  }

  /** Checks that the pointer leads to the start of a live heap block, such as is claimed. */
  demandBlock(pointer: Pointer, claimed: Extent | undefined): Allocation {
    const { allocation, tag } = pointer;
    const start = viewOf(pointer)?.byte ?? 0;
    if (!allocation) throw danglingPointer(start, tag, "free");
    if (!allocation.alive) throw misuseOfDead(allocation, tag, "free");
    const { size, align } = shadowOf(allocation);
    const what = describeAllocation(allocation);
    if (allocation.kind !== "heap") throw badDeallocation(`this frees ${what}, which is not on the heap`, allocation);
    if (start !== 0 || pointer.offset !== 0) {
      throw badDeallocation(`this frees ${what} through a pointer that is not at its start`, allocation);
    }
    if (claimed && (claimed.size !== size || claimed.align !== align)) {
      const [had, given] = [{ size, align }, claimed].map(
        (layout) => `size ${layout.size} and alignment ${layout.align}`,
      );
      throw badDeallocation(`${what} was allocated with ${had}, and is freed with ${given}`, allocation);
    }
    return allocation;
  }

  /** The last use of an allocation. */
  end(attempt: Attempt): void {
    this.aliasing?.free(attempt);
    this.observer?.(attempt, "write");
    shadowOf(attempt.allocation).died = this.surroundings.now();
    this.exposed.delete(attempt.allocation);
  }

  save(): () => void {
    const [exposed, restoreAliasing] = [new Map(this.exposed), this.aliasing?.save()];
    return () => {
      this.exposed = new Map(exposed);
      this.pending = [];
      restoreAliasing?.();
    };
  }

  /** The allocation's bytes. What has no stacks may have been written behind our back, so it is encoded afresh. */
  private bytesOf(allocation: Allocation): Byte[] {
    const shadow = shadowOf(allocation);
    if (shadow.bytes && (hasStacks(allocation) || isReadOnly(allocation))) return shadow.bytes;
    const bytes = new Array<Byte>(shadow.size);
    this.encoding.encode(contentsOf(allocation), allocation.slots, allocation.offset, bytes, 0);
    return (shadow.bytes = bytes);
  }
}
