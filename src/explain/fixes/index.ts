/** Repairs of errors and warnings. Each is checked, and run if it can be, before it is offered. */
export type { Checked } from "./checked";
export { prepareFixes, withFixes, withWarningFixes } from "./getter";
export { FIXES } from "./part";
