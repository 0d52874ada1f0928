/** Buffers that no collection in view speaks for. */
import { decodeText } from "../state/text";
import type { Allocation } from "../state/slots";
import type { Filled } from "./holdings";

/** What a buffer holds when no owner says: all up to the first element that was never written. */
export function guessFilled({ slots, layout, count, shadow }: Allocation, isText: boolean): Filled {
  // A program that manages the block itself may have written any of it.
  if (shadow?.hasRawPointer && !isText) return { from: 0, to: count };
  let to = 0;
  while (to < count && slots[to * layout.size] !== undefined) to++;
  return { from: 0, to, holds: isText ? "text" : undefined };
}

/** Bytes that the library is at work on are nearly always a new `String`. */
export function looksLikeText({ slots, layout }: Allocation): boolean {
  if (layout.name !== "u8") return false;
  const bytes = slots.slice(0, 200).filter((slot) => slot !== undefined);
  return /^[^\p{Cc}\uFFFD]/u.test(decodeText(bytes, 0, bytes.length));
}
