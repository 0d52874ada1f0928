/** Takes the place of `index` in a build that keeps the lints out of its first download. */

let loaded: typeof import("./linter") | undefined;

/** Nothing until `loadLinter` has finished. */
export function linter(): typeof loaded {
  return loaded;
}

/** Must have finished before warnings are read, and before a program that denies any is checked. */
export async function loadLinter(): Promise<void> {
  loaded ??= await import("./linter");
}
