/** Every repair that might mend an error of syntax, names or types. */
import type { Checked, Slip } from "../checked";
import type { Proposal } from "../repair";
import { syntaxRepairs } from "./syntax";

const FAMILIES: ((slip: Slip, checked: Checked) => Proposal[])[] = [syntaxRepairs];

/** Best first. */
export function proposalsFor(slip: Slip, checked: Checked): Proposal[] {
  return FAMILIES.flatMap((family) => family(slip, checked));
}
