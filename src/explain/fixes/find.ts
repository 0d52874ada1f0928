/** Sends each fault to the repairs of its kind. All that is below here loads on demand. */
import type { Fix } from "../diagnostic";
import { adviceFor } from "./advice";
import type { Checked, Checker, Fault } from "./checked";
import { outlineOf } from "./outline";
import { isRepairable } from "./repair";
import { searchFixes } from "./search";
import { fixesOfSlip } from "./slips/judge";
import { goesWrong } from "./trial";

export { fixesOfWarning } from "./proposals";

/** Only for want of a fix that keeps the program's meaning. */
export function findAdvice(fault: Fault, checked: Checked, fixes: Fix[]): string | undefined {
  const isMended = fixes.some(({ run, changesMeaning }) => !goesWrong(run) && !changesMeaning);
  const outline = !isMended && isRepairable(fault) ? outlineOf(checked) : undefined;
  return outline && adviceFor(outline, fault);
}

export function findFixes(fault: Fault, checked: Checked, check: Checker): Fix[] {
  const fixes = isRepairable(fault) ? searchFixes(fault, checked, check) : [];
  if (fixes.length > 0 || "body" in fault) return fixes;
  return fixesOfSlip(fault, checked, check);
}
