/** What the borrow checker learns of one body. The machine's premises read the same accesses and loans. */
import type { Body, BorrowMode, Local, Place } from "../cfg/body";
import type { MovePath } from "../cfg/move-paths";
import type { HasMemos } from "../resolve/defs";
import type { Span } from "../syntax/span";
import type { BorrowError } from "./errors";

/** One borrow expression. Borrowing through a shared reference or from a static makes no loan. */
export interface Loan {
  id: number;
  point: number;
  place: Place;
  mode: BorrowMode;
  span: Span;
  /** For a closure's capture: the use in its body. */
  capture?: Span;
  /** For a two-phase borrow: the point of the call. Until then the loan is only reserved. */
  activation?: number;
}

export type AccessKind =
  | "copy"
  // A test of a variant or length, or a mention that reads.
  | "inspect"
  | "move"
  | "borrow"
  | "borrowMutably"
  // The two moments of a two-phase borrow.
  | "reserve"
  | "activate"
  | "write"
  | "drop"
  // The end of a local's scope.
  | "release";

/** What an instruction does to one place, and so what it needs. */
export interface Access {
  kind: AccessKind;
  point: number;
  place: Place;
  span: Span;
  /** For a closure's capture: the use in its body. */
  capture?: Span;
  /** The loan that this access issues or activates. */
  loan?: Loan;
  /** Whether it also reaches what the place points to or owns. */
  deep: boolean;
  /** It reads only the length of an array or slice. */
  lengthOnly?: boolean;
  /** It touches no memory, and only wants the place to have a value. */
  ignoresLoans?: boolean;
  /** A closure's borrow that needs sole access, but no `mut`. */
  unique?: boolean;
  /** For a pattern's binding: the expression that is matched. */
  scrutinee?: Span;
  /** The move paths that must be initialised. */
  needs: MovePath[];
  /** For an assignment to a part: the place that those paths are needed for. */
  container?: Place;
  /** Set when it changes the place: whether the place may be changed. */
  mutable?: boolean;
  /** Set on the assignment of a whole variable that is not `mut`, which may happen only once. */
  once?: boolean;
  /** Set when it moves: whether the place owns its value, so that the value may be taken out. */
  movable?: boolean;
}

/** Which premise of an access failed. */
export type Violation =
  { kind: "borrowed"; loan: Loan } | { kind: "moved" | "uninitialised" | "immutable" | "reassigned" | "unmovable" };

export interface BodyFacts extends HasMemos {
  body: Body;
  loans: Loan[];
  /** By point, in the order in which they are checked. */
  accesses: Access[][];
  /** By loan: the points at which it may be in force on arrival. */
  extents: number[][];
  /** The loans that end, if they are in force, on arriving at a point: nothing that holds them is live there. */
  expiries: Map<number, Loan[]>;
  /** The loans that end with a point, because it overwrites or releases what they were taken through. */
  kills: Map<number, Loan[]>;
  /** In rustc's order. */
  errors: BorrowError[];
  /** The errors about lifetimes that signatures promise, by the point that breaks the promise. */
  lifetimeErrors: Map<number, BorrowError>;
  /** Whether the access is forbidden while the loan is in force. `reserved` means two-phase and not yet activated. */
  conflicts(access: Access, loan: Loan, reserved: boolean): boolean;
  /** The reported error that covers a violation. Every violation that a run can meet has one. */
  errorFor(access: Access, violation: Violation): BorrowError | undefined;
  /** Whether the local's value may still be used on arriving at the point. */
  isLive(local: Local, point: number): boolean;
  /** How a move path may lack its value on arriving at the point, if it may. */
  lack(path: MovePath, point: number): "moved" | "uninitialised" | undefined;
  /** Whether some path arrives at the point with a value in the move path. */
  mayHave(path: MovePath, point: number): boolean;
  /** The locals that may hold the loan at any point. */
  allHoldersOf(loan: Loan): Local[];
  /** The locals that keep the loan alive on arriving at the point. */
  holdersOf(loan: Loan, point: number): Local[];
}
