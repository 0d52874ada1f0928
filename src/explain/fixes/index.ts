/** Repairs of borrow errors and missing lifetimes. Each is checked before it is offered. */
import { attachingFixes } from "./getter";
import { findFixes } from "./search";

export type { Checked } from "./search";

export const withFixes = attachingFixes(findFixes);

/** Nothing is left to load here. See `deferred`. */
export async function loadFixes(): Promise<void> {}
