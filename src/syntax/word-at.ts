import type { Span } from "./span";

const LONGEST_NAME = 100;

/** The name or number that touches this offset. It is empty if there is none. */
export function wordAt(source: string, offset: number): Span {
  const [before] = /\p{XID_Continue}*$/u.exec(source.slice(Math.max(0, offset - LONGEST_NAME), offset))!;
  const [after] = /^\p{XID_Continue}*/u.exec(source.slice(offset, offset + LONGEST_NAME))!;
  return { from: offset - before.length, to: offset + after.length };
}
