/** What the families of repairs propose. Nothing here is offered until `search` has checked it. */
import { type Fault, threadBoundOf } from "./checked";
import type { Edit } from "./edits";

/** E0106: on a reference, or on a type that holds one. */
export function isMissingLifetime(fault: Fault): boolean {
  return !("body" in fault) && (fault.kind === "missing-lifetime" || fault.kind === "hidden-lifetime");
}

/** Whether it is an error of ownership, which the families here repair. */
export function isRepairable(fault: Fault): boolean {
  return "body" in fault || isMissingLifetime(fault) || threadBoundOf(fault) !== undefined;
}

/** Best first. Those that keep the program's meaning at no cost come before those that change or copy something. */
export const KINDS = [
  "pass-on",
  "likelier-reading",
  "declare-mut",
  "borrow-mutably",
  "entry",
  "hand-over",
  "working-copy",
  "borrow",
  "move-closure",
  "lifetime",
  "share",
  "thread-safe",
  "threads",
  "bind",
  "split",
  "sink",
  "reach-through",
  "reorder",
  "end-sooner",
  "copy-out",
  "outer-scope",
  "own",
  "initialise",
  "fields",
  "index",
  "parameter",
  "loop",
  "look-twice",
  "derive-copy",
  "cell",
  "static",
  "take",
  "clone",
  // Keeps the meaning under a reading that the code makes less likely.
  "less-likely",
  "worklist",
  "reorder-effects",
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
  /** The program may then do something else, as the title says. It comes after those that keep the meaning. */
  changesMeaning?: boolean;
  /** The run with the premises off shows the very slip that it mends, and so is no judge of it. */
  differsFromRunAnyway?: boolean;
  /** It is not offered beside a repair of this kind. */
  unless?: Kind;
  /** The kinds of repair that belong to this one, where it uncovers a need for them. Declaring `mut` always does. */
  completedBy?: Kind[];
}
