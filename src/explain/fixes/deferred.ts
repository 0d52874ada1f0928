/** Takes the place of `index` in a build that keeps the repairs out of its first download. */
import { loadAnnex } from "../../resolve/annex";
import { attachingFixes } from "./getter";

export { prepareFixes } from "./getter";

let finder: typeof import("./find") | undefined;

/** Must have finished before the `fixes` of a diagnostic are read. */
export async function loadFixes(): Promise<void> {
  // A fix may bring in any part of the library.
  [finder] = await Promise.all([import("./find"), loadAnnex()]);
}

export const { withFixes, withWarningFixes } = attachingFixes(() => {
  if (!finder) throw new Error("fixes were read before loadFixes() had finished");
  return finder;
});
