/** What the solver has found out, and how long each answer stays true. */
import type { Type } from "../type";

export type Certainty = "yes" | "maybe" | "no";

/** The library's answers outlive every program, so they start again from nothing when there are this many. */
const MOST_KEPT = 50_000;

/** Answers that stay true. A key tells inference variables apart, so it may be reused even after a probe is undone. */
export class Answers {
  readonly goals = new Map<string, Certainty>();
  readonly projections = new Map<string, Type>();
  /** Such as whether a type needs to be dropped. */
  readonly properties = new Map<string, boolean>();

  trim(): void {
    for (const table of [this.goals, this.projections, this.properties]) if (table.size > MOST_KEPT) table.clear();
  }
}
