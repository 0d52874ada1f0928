/** Takes the place of `index` in a build that keeps the reading of manifests out of its first download. */
import type * as Planner from "./package-units";

let loaded: typeof Planner | undefined;

export const packageUnits: typeof Planner.packageUnits = (map, options) => {
  if (!loaded) throw new Error("a package was checked before loadPlanner() had finished");
  return loaded.packageUnits(map, options);
};

export async function loadPlanner(): Promise<void> {
  loaded ??= await import("./package-units");
}
