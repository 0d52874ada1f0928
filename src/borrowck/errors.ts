/** The borrow checker's errors, as facts. `explain` puts them into words. */
import type { Body, Local, Place } from "../cfg/body";
import type { Span } from "../syntax/span";
import type { Type } from "../types/type";
import type { Access, Loan } from "./facts";
import type { Constraint, Universal } from "./regions/graph";

/** Why a loan is still in force at some point. */
export type Reason = {
  /** The constraints by which the loan travels to what holds it. */
  flow: Constraint[];
} & (
  | { kind: "used" | "dropped" | "in-scope"; holder: Local; point: number }
  // It must last as long as a lifetime that goes on after the body has returned.
  | { kind: "promised"; lifetime: Universal; blame: Constraint }
  | { kind: "unknown" }
);

/** What stands in the way of a move: the first part of the place that does not own what follows it. */
export interface MoveObstacle {
  kind: "reference" | "static" | "destructor" | "index";
  place: Place;
}

type Details =
  // `uses` are all the accesses that these moves leave without a value, and `access` is the one that rustc reports.
  | { kind: "moved"; access: Access; uses: Access[]; moves: Access[]; inEarlierRound: boolean }
  // `assignments` are the points that give the variable a value.
  | { kind: "uninitialised"; access: Access; uses: Access[]; assignments: number[] }
  | { kind: "reassigned"; access: Access; first: { point: number; span: Span } }
  // `obstacle` is the immutable variable or capture, or the dereference of a shared reference.
  | { kind: "immutable"; access: Access; obstacle: Place; repeats: Access[] }
  | { kind: "unmovable"; access: Access; obstacle: MoveObstacle }
  | { kind: "conflict"; access: Access; loan: Loan; reason: Reason }
  // The access is the drop, or the end of the scope, of what is borrowed.
  | { kind: "dangling"; access: Access; loan: Loan; reason: Reason }
  | { kind: "lifetime"; longer: Universal; shorter: Universal; blame: Constraint; flow: Constraint[] }
  | { kind: "type-lifetime"; type: Type; shorter: Universal }
  // An `impl Trait` hides a lifetime that it does not capture.
  | { kind: "hidden-lifetime"; lifetime: Universal; other?: Universal; opaque: Span }
  // Something that works for one lifetime stands where it must work for all.
  | { kind: "not-general" };

/** `code` and `span` are rustc's code and primary span. */
export type BorrowError = { code: string | null; span: Span; body: Body; point: number } & Details;

export type ErrorOf<Kind extends BorrowError["kind"]> = BorrowError & { kind: Kind };
