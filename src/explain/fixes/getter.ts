/** A diagnostic's `fixes` are found on first read, since each candidate costs another check. */
import type { Diagnostic, Fix } from "../diagnostic";
import type { Checked, Checker, Fault, Warned } from "./checked";
import type * as Finder from "./find";
import type { Proposal } from "./repair";

function onFirstRead<D extends Diagnostic>(diagnostic: D, find: () => Fix[]): D {
  let fixes: Fix[] | undefined;
  return Object.defineProperty(diagnostic, "fixes", { get: () => (fixes ??= find()), enumerable: true });
}

export function attachingFixes(finder: () => typeof Finder) {
  return {
    withFixes: (diagnostic: Diagnostic, fault: Fault, checked: Checked, check: Checker): Diagnostic =>
      onFirstRead(diagnostic, () => finder().findFixes(fault, checked, check)),
    withWarningFixes: <D extends Diagnostic>(
      diagnostic: D,
      warning: Warned,
      propose: () => Proposal[],
      checked: Checked,
      check: Checker,
    ): D => onFirstRead(diagnostic, () => finder().fixesOfWarning(warning, propose(), checked, check)),
  };
}
