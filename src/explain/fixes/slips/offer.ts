/** How the files of this folder say which repairs they have for which problems. */
import type { TypeProblems } from "../../../types";
import type { Site } from "../../sites/site";
import type { Edit } from "../edits";
import type { Proposal } from "../repair";

export interface Offer extends Proposal {
  /** Shown only if it leaves fewer errors than the other repairs do. */
  isFallback?: boolean;
  /** It changes what the user declared, so it never displaces a repair that does not, however many errors it mends. */
  isSecondChoice?: boolean;
}

/** What does not apply is left in the list as nothing. */
export type Offers = (Offer | undefined | null | false | "")[];

export type Repairs = { [Kind in keyof TypeProblems]?: (site: Site, ...facts: TypeProblems[Kind]) => Offers };

export function offer(title: string, ...ways: (Edit | Edit[] | undefined)[]): Proposal {
  return { title, ways: ways.map((way) => way && [way].flat()) };
}

export function certain(proposal: Proposal): Proposal {
  return { ...proposal, isCertain: true };
}

export function costing(cost: string, proposal: Proposal): Proposal {
  return { ...proposal, cost };
}

export function fallbacks(offers: Offers): Offers {
  return offers.map((proposal) => proposal && { ...proposal, isFallback: true });
}

export const PANICS_IF_REACHED = "`todo!()` holds the place of your code, and panics if the program gets there.";
