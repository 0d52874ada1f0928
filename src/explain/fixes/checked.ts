/** A program with all that is wrong with it, and how its faults are recognised after an edit. */
import type { BorrowCheck, BorrowError, DeclarationError } from "../../borrowck";
import { itemOf } from "../../borrowck/regions/signature";
import type { SyntaxProblem } from "../../syntax";
import type { Crate } from "../../syntax/ast";
import { type Span, spanContains } from "../../syntax/span";
import { displayType, type Program, type TypeProblem } from "../../types";
import type { TraitPredicate } from "../../types/type";
import { isAboutThreads } from "../wording/threads";
import type { Rewritten } from "./edits";
import { isLibraryType } from "./queries";

/** An error that is found before the borrow checker looks at a body. */
export type Slip = SyntaxProblem | TypeProblem | DeclarationError;

export type Fault = Slip | BorrowError;

export interface Warned {
  lint: string;
  span: Span;
}

/** One with syntax errors has only its text and those. */
export interface Checked {
  source: string;
  faults: Fault[];
  crate?: Crate;
  program?: Program;
  /** The other crates of its package, and its own test build, whose code a repair may have to follow into. */
  siblings?: Program[];
  /** What the parser's recovery made of a text with syntax errors. */
  repaired?: Program;
  borrows?: BorrowCheck;
  warnings?(): Warned[];
}

/** Gives nothing for a text that KRust cannot judge. */
export type Checker = (source: string) => Checked | undefined;

const NOT_THREAD_SAFE = ["Rc", "Weak", "RefCell", "Cell", "Receiver", "MutexGuard"];

/** The `Send` or `Sync` that a type lacks, where that type is the one to exchange and not a private part of it. */
export function threadBoundOf(fault: Fault): TraitPredicate | undefined {
  if (fault.kind !== "unmet-bound" || !isAboutThreads(fault.facts[0])) return undefined;
  const [{ goal, chain }] = fault.facts;
  return chain?.find(({ args }) => isLibraryType(args[0], ...NOT_THREAD_SAFE)) ?? goal;
}

/** What stays the same about a fault while the code around it changes. */
export function identityOf({ program }: Checked, fault: Fault): string {
  if (!("body" in fault)) {
    const item = program?.crate.items.findLast(({ span }) => spanContains(span, fault.span));
    const bound = threadBoundOf(fault);
    const lack = bound ? ` ${bound.trait.name} of ${displayType(bound.args[0])}` : "";
    return `${fault.kind}${lack} in ${item?.name}`;
  }
  const name = "access" in fault ? fault.access.place.local.name : "";
  return `${fault.kind} ${fault.code} of ${name} in ${itemOf(fault.body).name}`;
}

/** A fault of the original program, and where it is now, as far as that is known. */
export interface Known {
  identity: string;
  at?: number;
}

const faultsKnown = new WeakMap<Checked, Known[]>();

export function faultsBesides(checked: Checked, fault: Fault | undefined): Known[] {
  const all =
    faultsKnown.get(checked) ??
    checked.faults.map((each) => ({ identity: identityOf(checked, each), at: each.span.from }));
  faultsKnown.set(checked, all);
  return all.filter((_, index) => checked.faults[index] !== fault);
}

export function followed(known: Known[], { follow }: Rewritten): Known[] {
  return known.map(({ identity, at }) => ({ identity, at: at && follow(at) }));
}

export function persists(before: Checked, fault: Fault, after: Checked, { follow }: Rewritten): boolean {
  const at = follow(fault.span.from);
  const identity = identityOf(before, fault);
  const moves =
    fault.kind === "moved" && "body" in fault ? fault.moves.map(({ span }) => follow(span.from)) : undefined;
  // With one of its moves gone, a use that others still reach is another fault.
  const hasSameCause = (other: Fault) =>
    !moves ||
    other.kind !== "moved" ||
    !("body" in other) ||
    moves.every((from) => other.moves.some(({ span }) => span.from === from));
  return after.faults.some(
    (each) => each.span.from === at && identityOf(after, each) === identity && hasSameCause(each),
  );
}

/** Pairs each fault with one that was there before: first those that have not moved, then the rest. */
export function newFaultsOf(checked: Checked, known: Known[]): Fault[] {
  const unpaired = [...known];
  const pair = (fault: Fault, mustStay: boolean) => {
    const identity = identityOf(checked, fault);
    const index = unpaired.findIndex((old) => old.identity === identity && (!mustStay || old.at === fault.span.from));
    if (index >= 0) unpaired.splice(index, 1);
    return index >= 0;
  };
  return checked.faults.filter((fault) => !pair(fault, true)).filter((fault) => !pair(fault, false));
}
