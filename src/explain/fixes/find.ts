/** Sends each fault to the repairs of its kind. All that is below here loads on demand. */
import type { Fix } from "../diagnostic";
import type { Checked, Checker, Fault } from "./checked";
import { fixesOfSlip } from "./proposals";
import { isRepairable } from "./repair";
import { searchFixes } from "./search";
import { proposalsFor } from "./slips";

export { fixesOfWarning } from "./proposals";

export function findFixes(fault: Fault, checked: Checked, check: Checker): Fix[] {
  const fixes = isRepairable(fault) ? searchFixes(fault, checked, check) : [];
  if (fixes.length > 0 || "body" in fault) return fixes;
  return fixesOfSlip(fault, proposalsFor(fault, checked), checked, check);
}
