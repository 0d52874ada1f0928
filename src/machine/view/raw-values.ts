/** Raw pointers, and bytes that are no plain value, as the cells and the picture show them. */
import { byteLayoutOf } from "../state/bytes/byte-layout";
import type { Layout } from "../state/layout";
import { byteOf, isNull, isUnfollowed, shadowOf, viewOf } from "../state/memory/positions";
import type { Pointer, RawBytes } from "../state/slots";
import { locationOf } from "./locations";

const MOST_BYTES = 16;

/** In hexadecimal, with `⊥` for a byte that was never written and `•` for a piece of a pointer. */
export function showBytes({ bytes }: RawBytes, layout: Layout): string {
  const shown = Array.from({ length: Math.min(byteLayoutOf(layout).size, MOST_BYTES) }, (_, index) => {
    const byte = bytes[index];
    if (typeof byte === "number") return byte.toString(16).padStart(2, "0");
    return byte ? "•" : "⊥";
  });
  const more = byteLayoutOf(layout).size > MOST_BYTES ? " …" : "";
  return `${layout.kind === "union" ? layout.name : "bytes"} ‹${shown.join(" ")}${more}›`;
}

/** Whether it leads outside its allocation, or just to its end. */
export function isOutside(pointer: Pointer, target: Layout): boolean {
  if (!pointer.allocation || !viewOf(pointer)) return false;
  const byte = byteOf(pointer, target);
  return byte < 0n || (byte > 0n && byte >= shadowOf(pointer.allocation).size);
}

/** By the location that it leads to, since its address says nothing to a reader. */
export function showRawPointer(pointer: Pointer, target: Layout): string {
  const { allocation } = pointer;
  if (isUnfollowed(pointer) || allocation?.kind === "code") return "raw(…)";
  if (!allocation) return isNull(pointer, target) ? "null" : `0x${byteOf(pointer, target).toString(16)}`;
  const location = locationOf(pointer, target);
  if (location === undefined) return "raw(…)";
  if (allocation.kind !== "heap" && !viewOf(pointer)) return `raw(${location})`;
  const byte = byteOf(pointer, target);
  const distance = byte < 0n ? ` - ${-byte} bytes` : ` + ${byte} bytes`;
  return `raw(${allocation.location}${byte === 0n ? "" : distance})`;
}
