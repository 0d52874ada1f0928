/** Where the elements of a collection lie in its buffer, when not side by side in their order. */
import type { Slot } from "../state/slots";

export interface Arrangement {
  positionOf(index: number): number;
  /** For a position that holds no element, it is no index of the collection's. */
  indexAt(position: number): number;
}

/** Of a `VecDeque`. */
export function ring(head: number, capacity: number): Arrangement {
  return {
    positionOf: (index) => (head + index) % capacity,
    indexAt: (position) => (position - head + capacity) % capacity,
  };
}

/** Of a `BTreeMap`. Each of its pages is two slots: where it starts, and how many entries it has. */
export function paged(slots: Slot[], count: number): Arrangement {
  const pages: { start: number; length: number; firstIndex: number }[] = [];
  let firstIndex = 0;
  for (let number = 0; number < count; number++) {
    const [start = 0, length = 0] = slots.slice(2 * number, 2 * number + 2) as number[];
    pages.push({ start, length, firstIndex });
    firstIndex += length;
  }
  return {
    positionOf(index) {
      const page = pages.findLast((each) => each.firstIndex <= index);
      return page ? page.start + index - page.firstIndex : index;
    },
    indexAt(position) {
      const page = pages.find(({ start, length }) => start <= position && position < start + length);
      return page ? page.firstIndex + position - page.start : -1;
    },
  };
}
