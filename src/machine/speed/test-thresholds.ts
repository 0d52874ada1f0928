/** For tests: makes short programs use superblocks. */
import { onTestFinished } from "vitest";
import { THRESHOLDS } from "./hot-spots";

const USUAL = { ...THRESHOLDS };

export const NEVER = { work: Infinity };
export const SOON = { work: 0, report: 64, loop: 64, entry: 256 };
/** Begins one at nearly every operation, and so leaves one at nearly every other. */
export const AT_ONCE = { work: 0, report: 1, loop: 0, entry: 0, elsewhere: 2, call: 1 };

/** Until the test ends. */
export function useThresholds(thresholds: Partial<typeof THRESHOLDS>): void {
  Object.assign(THRESHOLDS, USUAL, thresholds);
  onTestFinished(() => void Object.assign(THRESHOLDS, USUAL));
}
