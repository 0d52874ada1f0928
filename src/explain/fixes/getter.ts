/** A diagnostic's `fixes` are found on first read, since each candidate costs another check. */
import type { Diagnostic, Fix } from "../diagnostic";
import { type Fault, isRepairable } from "./repair";
import type { Checked, Checker, findFixes } from "./search";

export function attachingFixes(find: typeof findFixes) {
  return (diagnostic: Diagnostic, fault: Fault, checked: Checked, check: Checker): Diagnostic => {
    if (!isRepairable(fault)) return diagnostic;
    let fixes: Fix[] | undefined;
    const get = () => (fixes ??= find(fault, checked, check));
    return Object.defineProperty(diagnostic, "fixes", { get, enumerable: true });
  };
}
