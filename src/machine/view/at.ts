import type { FieldLayout, Layout } from "../state/layout";
import type { Allocation, Pointer, Slot } from "../state/slots";
import type { Arrangement } from "./arrangements";

/** A value in memory. `meta` is its length or its layout, if its type does not tell. */
export interface At {
  slots: Slot[];
  offset: number;
  layout: Layout;
  meta?: Pointer["meta"];
  /** Set on the start of a collection's buffer, for `elementAt`. */
  arrangement?: Arrangement;
  /** The variable or allocation that it lies in, where that is known. */
  allocation?: Allocation;
}

/** What lies `distance` slots into a value. A view makes thousands, and spreading `whole` takes ten times as long. */
export function partAt({ slots, offset, meta, allocation }: At, distance: number, layout: Layout): At {
  return { slots, offset: offset + distance, layout, meta, allocation };
}

export function fieldAt(whole: At, { offset, layout }: FieldLayout): At {
  return partAt(whole, offset, layout);
}

export function behind({ slots, offset, meta }: Pointer, layout: Layout): At {
  return { slots, offset, layout, meta };
}
