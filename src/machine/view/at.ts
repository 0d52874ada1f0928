import type { FieldLayout, Layout } from "../state/layout";
import type { Pointer, Slot } from "../state/slots";
import type { Arrangement } from "./arrangements";

/** A value in memory. `meta` is its length or its layout, if its type does not tell. */
export interface At {
  slots: Slot[];
  offset: number;
  layout: Layout;
  meta?: Pointer["meta"];
  /** Set on the start of a collection's buffer, for `elementAt`. */
  arrangement?: Arrangement;
}

export function fieldAt(whole: At, { offset, layout }: FieldLayout): At {
  return { ...whole, offset: whole.offset + offset, layout };
}

export function behind({ slots, offset, meta }: Pointer, layout: Layout): At {
  return { slots, offset, layout, meta };
}
