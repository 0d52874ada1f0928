/** Sends each fault to the repairs of its kind. All that is below here loads on demand. */
import type { Fix } from "../diagnostic";
import { adviceFor } from "./advice";
import type { Checked, Checker, Fault } from "./checked";
import { MANY_FAULTS } from "./focus";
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

const MOST_REMEMBERED = 8;
const remembered = new WeakMap<Checked, Map<string, Checked | undefined>>();

/** A repair of a cause that many errors share is proposed for each of them, and need be checked only once. */
function sharedAmongFaults(checked: Checked, check: Checker): Checker {
  if (checked.faults.length <= MANY_FAULTS) return check;
  const results = remembered.get(checked) ?? new Map<string, Checked | undefined>();
  remembered.set(checked, results);
  return (source) => {
    const result = results.has(source) ? results.get(source) : check(source);
    results.delete(source);
    results.set(source, result);
    if (results.size > MOST_REMEMBERED) results.delete([...results.keys()][0]);
    return result;
  };
}

export function findFixes(fault: Fault, checked: Checked, checkAlone: Checker): Fix[] {
  const check = sharedAmongFaults(checked, checkAlone);
  const fixes = isRepairable(fault) ? searchFixes(fault, checked, check) : [];
  if (fixes.length > 0 || "body" in fault) return fixes;
  return fixesOfSlip(fault, checked, check);
}
