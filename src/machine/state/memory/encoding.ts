/** Values as abstract bytes, for a program that looks at memory as another type than it was written with. */
import { byteLayoutOf, WORD } from "../bytes/byte-layout";
import { type ByteRange, isPadding, type Run } from "../bytes/shapes";
import type { VariantTag } from "../bytes/variants";
import type { Layout } from "../layout";
import { isSized, tailOf, targetOf } from "../layouts";
import { type Byte, copySlots, type Integer, type Pointer, RawBytes, type Slot, toInteger } from "../slots";
import { isCharacter } from "../text";
import type { Addresses } from "./addresses";
import { NO_PROVENANCE, pointerToByte, type Provenance } from "./positions";

/** What the bytes of a pointer and of an opaque value carry. */
type Carried = Provenance | { opaque: Slot[]; layout: Layout };

const EVERYTHING: ByteRange = { from: 0, to: Infinity };

const floats = new DataView(new ArrayBuffer(8));

function bitsOfFloat(value: number, size: number): bigint {
  if (size === 4) floats.setFloat32(0, value, true);
  else floats.setFloat64(0, value, true);
  return BigInt.asUintN(size * 8, floats.getBigUint64(0, true));
}

function floatOfBits(bits: bigint, size: number): number {
  floats.setBigUint64(0, bits, true);
  return size === 4 ? floats.getFloat32(0, true) : floats.getFloat64(0, true);
}

function writeNumber(value: Integer, size: number, bytes: Byte[], at: number, carries?: Carried): void {
  let rest = BigInt(value);
  for (let index = 0; index < size; index++, rest >>= 8n) {
    const byte = Number(rest & 0xffn);
    bytes[at + index] = carries ? { value: byte, index, carries } : byte;
  }
}

/** Nothing if one of the bytes was never written. */
export function readNumber(bytes: readonly Byte[], at: number, size: number): bigint | undefined {
  let value = 0n;
  for (let index = size - 1; index >= 0; index--) {
    const byte = bytes[at + index];
    if (byte === undefined) return undefined;
    value = (value << 8n) | BigInt(typeof byte === "number" ? byte : byte.value);
  }
  return value;
}

/** What the bytes carry, if they are all the pieces of one thing, in order. */
function carriedBy(bytes: readonly Byte[], at: number, size: number): Carried | undefined {
  const first = bytes[at];
  if (typeof first !== "object") return undefined;
  const { allocation, tag } = first.carries as Partial<Provenance>;
  for (let index = 0; index < size; index++) {
    const byte = bytes[at + index];
    if (typeof byte !== "object" || byte.index !== index) return undefined;
    const other = byte.carries as Partial<Provenance>;
    if (allocation ? other.allocation !== allocation || other.tag !== tag : other !== first.carries) return undefined;
  }
  return first.carries as Carried;
}

/** The unsized end of a type, which says what the second word of a pointer to it is. */
export function unsizedTail(layout: Layout): Layout {
  const tail = tailOf(layout);
  return tail ? unsizedTail(tail.layout) : layout;
}

function principalOf({ type }: Layout): unknown {
  return type.kind === "dyn" ? type.def.principal : undefined;
}

/** Nothing if the bits are no value of the type. */
export function scalarOf(bits: bigint, { kind, integer }: Layout, size: number): Slot {
  if (kind === "float") return floatOfBits(bits, size);
  if (integer) return toInteger(integer.signed ? BigInt.asIntN(integer.bits, bits) : bits);
  const isValid = kind === "bool" ? bits <= 1n : isCharacter(Number(bits));
  return isValid ? Number(bits) : undefined;
}

function variantIn(
  bytes: readonly Byte[],
  at: number,
  { offset, size, values, untagged }: VariantTag,
): number | undefined {
  const bits = readNumber(bytes, at + offset, size);
  if (bits === undefined) return undefined;
  return values.includes(bits) ? values.indexOf(bits) : untagged;
}

export class Encoding {
  constructor(private readonly addresses: Addresses) {}

  /** Writes every byte of the run. Padding becomes uninitialised, as a typed copy leaves it. */
  encode({ element, count }: Run, slots: Slot[], offset: number, bytes: Byte[], at: number): void {
    const { size } = byteLayoutOf(element);
    for (let index = 0; index < size * count; index++) bytes[at + index] = undefined;
    for (let index = 0; index < count && size > 0; index++) {
      this.encodeValue(element, slots, offset + index * element.size, bytes, at + index * size);
    }
  }

  /** Bytes that are no value of their type become `RawBytes`. Parts that lie outside `only` may be left as they are. */
  decode(
    { element, count }: Run,
    bytes: readonly Byte[],
    at: number,
    slots: Slot[],
    offset: number,
    only = EVERYTHING,
  ): void {
    const { size } = byteLayoutOf(element);
    const first = size === 0 ? 0 : Math.max(0, Math.floor((only.from - at) / size));
    for (let index = first; index < count && at + index * size <= only.to; index++) {
      this.decodeValue(element, bytes, at + index * size, slots, offset + index * element.size, only);
    }
  }

  private encodeValue(layout: Layout, slots: Slot[], offset: number, bytes: Byte[], at: number): void {
    const { size, offsets, tag, isOpaque } = byteLayoutOf(layout);
    const value = slots[offset];
    if (size === 0) return;
    if (layout.kind === "array") {
      return this.encode({ element: targetOf(layout), count: layout.length as number }, slots, offset, bytes, at);
    }
    if (layout.kind !== "struct" || isOpaque) {
      if (value === undefined) return;
      if (value instanceof RawBytes) return value.bytes.forEach((byte, index) => (bytes[at + index] = byte));
    }
    if (isOpaque) {
      // Each byte is 1, which is in no niche.
      const carries = { opaque: slots.slice(offset, offset + layout.size), layout };
      for (let index = 0; index < size; index++) bytes[at + index] = { value: 1, index, carries };
      return;
    }
    switch (layout.kind) {
      case "pointer":
        return this.encodePointer(value as Pointer, targetOf(layout), bytes, at);
      case "function": {
        const allocation = this.addresses.ofFunction(value as Layout);
        return writeNumber(allocation.address, WORD, bytes, at, { allocation, tag: undefined });
      }
      case "struct":
      case "enum": {
        const variant = tag ? (value as number) : 0;
        layout.variants[variant].forEach((field, index) => {
          this.encodeValue(field.layout, slots, offset + field.offset, bytes, at + offsets[variant][index]);
        });
        const bits = tag?.values[variant];
        if (tag && bits !== undefined) writeNumber(bits, tag.size, bytes, at + tag.offset);
        return;
      }
      default:
        return writeNumber(
          layout.kind === "float" ? bitsOfFloat(value as number, size) : (value as Integer),
          size,
          bytes,
          at,
        );
    }
  }

  private encodePointer(original: Pointer, target: Layout, bytes: Byte[], at: number): void {
    const pointer = this.addresses.followed(original, target);
    const { allocation, tag, meta } = pointer;
    writeNumber(this.addresses.of(pointer, target), WORD, bytes, at, allocation && { allocation, tag });
    if (isSized(target)) return;
    if (typeof meta !== "object") return writeNumber(meta ?? 0, WORD, bytes, at + WORD);
    const vtable = this.addresses.ofVtable(meta, principalOf(unsizedTail(target)));
    writeNumber(vtable.address, WORD, bytes, at + WORD, { allocation: vtable, tag: undefined });
  }

  private decodeValue(
    layout: Layout,
    bytes: readonly Byte[],
    at: number,
    slots: Slot[],
    offset: number,
    only: ByteRange,
  ): void {
    const { size, offsets, tag, isOpaque } = byteLayoutOf(layout);
    const unread = (): Slot => {
      const kept = Array.from({ length: size }, (_, index) =>
        layout.members && isPadding(layout, index) ? undefined : bytes[at + index],
      );
      return size > 0 && kept.every((byte) => byte === undefined) ? undefined : new RawBytes(kept);
    };
    if (isOpaque) {
      const carried = carriedBy(bytes, at, size);
      if (carried && "opaque" in carried && carried.layout === layout)
        copySlots(carried.opaque, 0, slots, offset, layout.size);
      else slots[offset] = unread();
    } else if (layout.kind === "array") {
      slots[offset] ??= layout.length === 0 ? 0 : undefined;
      this.decode({ element: targetOf(layout), count: layout.length as number }, bytes, at, slots, offset, only);
    } else if (layout.kind === "struct" || layout.kind === "enum") {
      const variant = tag ? variantIn(bytes, at, tag) : 0;
      if (variant === undefined) return void (slots[offset] = unread());
      if (tag || layout.variants[0].length === 0) slots[offset] = variant;
      layout.variants[variant].forEach((field, index) => {
        const start = at + offsets[variant][index];
        this.decodeValue(field.layout, bytes, start, slots, offset + field.offset, tag ? EVERYTHING : only);
      });
    } else {
      slots[offset] = this.decodeScalar(layout, bytes, at, size) ?? unread();
    }
  }

  private decodeScalar(layout: Layout, bytes: readonly Byte[], at: number, size: number): Slot {
    if (layout.kind === "union") return undefined;
    if (layout.type.kind === "fnItem") return layout;
    const bits = readNumber(bytes, at, Math.min(size, layout.kind === "pointer" ? WORD : size));
    if (bits === undefined) return undefined;
    if (layout.kind === "function") return this.addresses.functionAt(bits);
    if (layout.kind === "pointer") return this.decodePointer(bits, targetOf(layout), bytes, at);
    // A number that holds part of a pointer keeps it until it is read, so that copying bytes loses nothing.
    const isPlain = bytes.slice(at, at + size).every((byte) => typeof byte === "number");
    return isPlain ? scalarOf(bits, layout, size) : undefined;
  }

  private decodePointer(address: bigint, target: Layout, bytes: readonly Byte[], at: number): Pointer | undefined {
    const carried = carriedBy(bytes, at, WORD);
    // The pieces of other pointers are kept until it is read, as they are in a number.
    if (!carried && isSized(target) && bytes.slice(at, at + WORD).some((byte) => typeof byte === "object"))
      return undefined;
    const provenance = carried && "allocation" in carried ? carried : NO_PROVENANCE;
    const byte = address - BigInt(provenance.allocation?.address ?? 0);
    if (isSized(target)) return pointerToByte(provenance, byte, target);
    const tail = unsizedTail(target);
    if (tail.kind !== "dyn") {
      const length = readNumber(bytes, at + WORD, WORD);
      return length === undefined ? undefined : pointerToByte(provenance, byte, target, toInteger(length) as number);
    }
    const vtable = (carriedBy(bytes, at + WORD, WORD) as Partial<Provenance> | undefined)?.allocation;
    const fits = vtable && this.addresses.isVtable(vtable, principalOf(tail));
    const isAtStart = fits && readNumber(bytes, at + WORD, WORD) === BigInt(vtable.address);
    return isAtStart ? pointerToByte(provenance, byte, target, vtable.layout) : undefined;
  }
}
