import type { FormatPiece } from "../../syntax/ast";
import type { Layout } from "../state/layout";
import type { Pointer, Slot } from "../state/slots";

/** What the one slot of a `fmt::Arguments` holds. It never changes once made. */
export interface FormatValue {
  readonly pieces: FormatPiece[];
  /** A pointer to each argument. */
  readonly args: Pointer[];
  /** The layout of what each of `args` points to. */
  readonly layouts: Layout[];
  /** For the placeholder `pieces[i]`, the `fn(&T, &mut Formatter) -> Result` that shows its argument. */
  readonly formatters: Slot[];
}

export function isFormatValue(slot: object): slot is FormatValue {
  return "formatters" in slot;
}
