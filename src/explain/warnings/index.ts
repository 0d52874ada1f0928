import * as loaded from "./linter";

export function linter(): typeof loaded | undefined {
  return loaded;
}

/** Nothing is left to load here. See `deferred`. */
export async function loadLinter(): Promise<void> {}
