/** Repairs of errors and warnings. Each is checked, and run if it can be, before it is offered. */
import * as finder from "./find";
import { attachingFixes } from "./getter";

export type { Checked } from "./checked";
export { prepareFixes } from "./getter";

export const { withFixes, withWarningFixes } = attachingFixes(() => finder);

/** Nothing is left to load here. See `deferred`. */
export async function loadFixes(): Promise<void> {}
