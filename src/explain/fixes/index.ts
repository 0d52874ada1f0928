/** Repairs of borrow errors and missing lifetimes. Each is checked before it is offered. */
import type { Diagnostic, Fix } from "../diagnostic";
import type { Fault } from "./repair";
import { type Checked, type Checker, isRepairable, Search } from "./search";

export type { Checked, Checker };

/** Gives the diagnostic of a fault its `fixes`. They are found on first read, since each costs another check. */
export function withFixes(diagnostic: Diagnostic, fault: Fault, checked: Checked, check: Checker): Diagnostic {
  if (!isRepairable(fault)) return diagnostic;
  let fixes: Fix[] | undefined;
  const get = () => (fixes ??= new Search(check, checked, fault).run());
  return Object.defineProperty(diagnostic, "fixes", { get, enumerable: true });
}
