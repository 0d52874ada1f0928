/** Takes the place of `index` in a build that keeps the annex out of its first download. */
import type { PackedFiles } from "../../syntax/packed/format";

let loaded: PackedFiles | undefined;

/** Until `loadAnnex` has finished, its items are unsupported, like any that the library lacks. */
export function annex(): PackedFiles | undefined {
  return loaded;
}

export async function loadAnnex(): Promise<void> {
  loaded ??= (await import("virtual:packed-annex")).default;
}
