/** Answers for a checked body out of the analyses that checked it. */
import type { Body, Local } from "../cfg/body";
import type { MovePath } from "../cfg/move-paths";
import type { Type } from "../types/type";
import type { BorrowError } from "./errors";
import type { Extents } from "./extents";
import type { Access, BodyFacts, Loan, Violation } from "./facts";
import type { Initialisation } from "./initialisation";
import type { Liveness } from "./liveness";
import { conflicts } from "./overlap";
import type { Report } from "./report";

interface Analyses {
  initialisation: Initialisation;
  liveness: Liveness;
  extents: Extents;
  report: Report;
  hasDestructor: (type: Type) => boolean;
}

/** A class, since V8 keeps all that an object's own getter can reach until its next full collection. */
export class Facts implements BodyFacts {
  readonly lifetimeErrors = new Map<number, BorrowError>();
  memos?: unknown[];
  private readonly known: Partial<Pick<BodyFacts, "extents" | "expiries" | "kills">> = {};

  constructor(
    readonly body: Body,
    readonly loans: Loan[],
    readonly accesses: Access[][],
    readonly errors: BorrowError[],
    private readonly analyses: Analyses,
  ) {}

  get extents(): number[][] {
    return (this.known.extents ??= this.loans.map((loan) => this.analyses.extents.of(loan).extent));
  }

  get expiries(): Map<number, Loan[]> {
    return (this.known.expiries ??= this.analyses.extents.endings("expiries"));
  }

  get kills(): Map<number, Loan[]> {
    return (this.known.kills ??= this.analyses.extents.endings("kills"));
  }

  conflicts(access: Access, loan: Loan, reserved: boolean): boolean {
    return conflicts(access, loan, reserved, this.analyses.hasDestructor);
  }

  errorFor(access: Access, violation: Violation): BorrowError | undefined {
    return this.analyses.report.errorFor(access, violation);
  }

  isLive(local: Local, point: number): boolean {
    return this.analyses.liveness.forUse(local).has(point);
  }

  lack(path: MovePath, point: number): "moved" | "uninitialised" | undefined {
    return this.analyses.initialisation.lackAt(path, point);
  }

  mayHave(path: MovePath, point: number): boolean {
    return this.analyses.initialisation.mayHave(path, point);
  }

  allHoldersOf(loan: Loan): Local[] {
    return this.analyses.extents.holdersOf(loan);
  }

  holdersOf(loan: Loan, point: number): Local[] {
    return this.analyses.extents.holdersOf(loan, point);
  }
}
