/** Takes the place of `index` in a build that keeps the repairs out of its first download. */
import { attachingFixes } from "./getter";

let search: typeof import("./search") | undefined;

/** Must have finished before the `fixes` of a diagnostic are read. */
export async function loadFixes(): Promise<void> {
  search ??= await import("./search");
}

export const withFixes = attachingFixes((...request) => {
  if (!search) throw new Error("fixes were read before loadFixes() had finished");
  return search.findFixes(...request);
});
