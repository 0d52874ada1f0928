/** The library with its parts in view, for conformance/parts to build as the site is built. */
import type { ItemDef } from "../resolve/defs";
import { libraryLocation, standardLibrary } from "../resolve/library";
import { PartMissing } from "../syntax/part";
import { checkLibraryItem } from "../types/check-program";
import { signatureOf } from "../types/signatures";

export { PLANNER } from "../cargo/planner/part";
export { FIXES } from "../explain/fixes/part";
export { LINTER } from "../explain/warnings/part";
export { check, run, Session, test } from "../index";
export { REAL_NAMES } from "../std";
export { PartMissing };

function needsPart(work: () => unknown): boolean {
  try {
    work();
    return false;
  } catch (error) {
    if (error instanceof PartMissing) return true;
    throw error;
  }
}

/** A caller reads such a function's signature when it is checked, and so asks for the annex in time. */
function asksInTime(def: ItemDef): boolean {
  if (def.kind !== "fn" || def.owner?.kind === "trait" || def.owner?.item.trait) return false;
  return needsPart(() => signatureOf(def));
}

/** The items of the library that might first ask for the annex in the middle of a run. It must be absent. */
export function itemsThatAskLate(): string[] {
  const defs = standardLibrary().items.flatMap((def): ItemDef[] => ("items" in def ? [def, ...def.items] : [def]));
  return defs
    .filter((def) => needsPart(() => checkLibraryItem(def)) && !asksInTime(def))
    .map((def) => libraryLocation(def, def.span));
}
