/** New sequences from old ones. Callers have checked the bounds. */
import type { Type } from "../../types/type";
import { minus, narrow, plus } from "../logic/arithmetic";
import { and, atMost, below, equal, integer, type Term } from "../logic/term";
import { listOf, mergeKnown, remembering, type Sequence, type Value } from "./values";

/** A sequence whose length is known and at most this is kept element by element. */
const MOST_ITEMS = 256n;

const LENGTHS = { min: 0n, max: (1n << 64n) - 1n };

/** The result of arithmetic on lengths and indices that is known not to overflow. */
export function asLength(term: Term): Term {
  return narrow(term, LENGTHS);
}

export function sequenceOf(element: Type, length: Term, at: Sequence["at"]): Sequence {
  if (length.value !== undefined && length.value <= MOST_ITEMS) {
    const items = Array.from({ length: Number(length.value) }, (_, index) => at(integer(index)));
    if (items.every((item) => item !== undefined)) return listOf(element, items);
  }
  return { kind: "sequence", element, length, at: remembering(at) };
}

export function withElement({ element, length, at }: Sequence, position: Term, value: Value): Sequence {
  return sequenceOf(element, length, (index) => mergeKnown(equal(index, position), value, at(index)));
}

export function partOf({ element, at }: Sequence, start: Term, length: Term): Sequence {
  return sequenceOf(element, length, (index) => at(plus(start, index)));
}

/** Overwrites as many elements as `part` has. */
export function withPart({ element, length, at }: Sequence, start: Term, part: Sequence): Sequence {
  return sequenceOf(element, length, (index) => {
    const isInside = and(atMost(start, index), below(index, plus(start, part.length)));
    return mergeKnown(isInside, part.at(minus(index, start)), at(index));
  });
}

export function joined(first: Sequence, second: Sequence): Sequence {
  return sequenceOf(first.element, asLength(plus(first.length, second.length)), (index) =>
    mergeKnown(below(index, first.length), first.at(index), second.at(minus(index, first.length))),
  );
}

export function prefixOf({ element, at }: Sequence, length: Term): Sequence {
  return length.value === undefined ? { kind: "sequence", element, length, at } : sequenceOf(element, length, at);
}

export function suffixOf(sequence: Sequence, start: Term): Sequence {
  return partOf(sequence, start, asLength(minus(sequence.length, start)));
}
