/** What the families of repairs propose. Nothing here is offered until `search` has checked it. */
import type { Fault } from "./checked";
import type { Edit } from "./edits";

/** E0106: on a reference, or on a type that holds one. */
export function isMissingLifetime(fault: Fault): boolean {
  return !("body" in fault) && (fault.kind === "missing-lifetime" || fault.kind === "hidden-lifetime");
}

export function isRepairable(fault: Fault): boolean {
  return "body" in fault || isMissingLifetime(fault);
}

/** Best first. Those that keep the program's meaning at no cost come before those that change or copy something. */
export const KINDS = [
  "pass-on",
  "declare-mut",
  "borrow-mutably",
  "borrow",
  "move-closure",
  "lifetime",
  "share",
  "bind",
  "split",
  "reach-through",
  "reorder",
  "end-sooner",
  "copy-out",
  "outer-scope",
  "own",
  "initialise",
  "fields",
  "loop",
  "look-twice",
  "borrow-later",
  "derive-copy",
  "cell",
  "static",
  "take",
  "reorder-effects",
  "clone",
  // Offered only when no other single repair works.
  "fallback",
  // Offered only when not even several repairs together work.
  "last-resort",
] as const;

export type Kind = (typeof KINDS)[number];

export interface Proposal {
  title: string;
  /** One sentence: what the user gives up or takes on. A warning's fix that has none must leave the run as it is. */
  cost?: string;
  /** Spellings of the one idea, best first. The first that passes the checker is the fix. Missing ones are skipped. */
  ways: (Edit[] | undefined)[];
  /** Nothing else can have been meant, so the errors that show once it is made were only hidden. */
  isCertain?: boolean;
}

/** A repair of an ownership error. */
export interface Repair extends Proposal {
  kind: Kind;
  /** The kinds of repair that belong to this one, where it uncovers a need for them. Declaring `mut` always does. */
  completedBy?: Kind[];
}
