export { packageUnits } from "./package-units";

/** Nothing is left to load here. See `deferred`. */
export async function loadPlanner(): Promise<void> {}
