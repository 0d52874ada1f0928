/** Checks each access, and reports its violations as rustc does: many of them share one error. */
import { type Body, type Local, type Place, placeOf } from "../cfg/body";
import type { Span } from "../syntax/span";
import type { Type } from "../types/type";
import type { BorrowError, ErrorOf, MoveObstacle } from "./errors";
import type { Extents } from "./extents";
import type { Access, Loan, Violation } from "./facts";
import type { Flow } from "./flow";
import type { Initialisation } from "./initialisation";
import type { BorrowRules } from "./liveness";
import { conflictError, danglingError, endsTheValue } from "./loan-errors";
import { conflicts, isPrefix, isRecognisedAgain, isReserved, keyOfPlace } from "./overlap";
import { obstacleToChange, obstacleToMove } from "./permissions";
import { suspectLoans } from "./suspects";

export interface Findings {
  flow: Flow;
  accesses: Access[][];
  loans: Loan[];
  extents: Extents;
  initialisation: Initialisation;
  rules: BorrowRules;
  hasDestructor: (type: Type) => boolean;
}

const ERROR_KINDS: Record<Violation["kind"], BorrowError["kind"][]> = {
  borrowed: ["conflict", "dangling"],
  moved: ["moved", "uninitialised"],
  uninitialised: ["uninitialised", "moved"],
  immutable: ["immutable"],
  reassigned: ["reassigned"],
  unmovable: ["unmovable"],
};

const keyOfSpan = ({ from, to }: Span) => `${from}-${to}`;

const keyOfAccess = (place: Place, span: Span) => `access ${keyOfPlace(place)} ${keyOfSpan(span)}`;

export class Report {
  readonly errors: BorrowError[] = [];
  private readonly body: Body;
  /** The loans that forbid each access, the one to blame first. */
  private readonly forbidding = new Map<Access, Loan[]>();
  /** The loans of locals that are still in force where the body ends. */
  private readonly leftOver = new Map<number, Loan[]>();
  /** The errors that stand for each access's violations. */
  private readonly covering = new Map<Access, BorrowError[]>();
  /** Each error, under the keys of what it must not be reported for again. */
  private readonly reported = new Map<string, BorrowError>();

  constructor(private readonly findings: Findings) {
    const { flow, accesses } = findings;
    this.body = flow.body;
    for (const loan of suspectLoans(findings)) this.findConflicts(loan);
    this.putInBlameOrder([...this.forbidding.values(), ...this.leftOver.values()]);
    for (const point of flow.order) {
      for (const access of accesses[point]) this.check(access);
      for (const loan of this.leftOver.get(point) ?? [])
        this.reportDangling(this.endOfBody(loan.place.local, point), loan);
    }
    // rustc assigns even if dropping the old value panics, and comes to those copies of the assignments last.
    for (const point of flow.order.toReversed()) {
      const isAssignedAgain = accesses[point].some((access) => this.isReplacing(access));
      for (const access of isAssignedAgain ? accesses[point + 1] : []) this.checkHasValue(access);
    }
  }

  errorFor(access: Access, violation: Violation): BorrowError | undefined {
    const assignment = this.isReplacing(access) ? this.findings.accesses[access.point + 1] : [];
    const errors = [access, ...assignment].flatMap((each) => this.covering.get(each) ?? []);
    const fitting = errors.filter(({ kind }) => ERROR_KINDS[violation.kind].includes(kind));
    const isSameLoan = (error: BorrowError) => "loan" in error && "loan" in violation && error.loan === violation.loan;
    return fitting.find(isSameLoan) ?? fitting[0] ?? errors[0];
  }

  private isReplacing(access: Access): boolean {
    return access.kind === "drop" && !endsTheValue(this.body, access);
  }

  private endOfBody(local: Local, point: number): Access {
    const { span } = this.body.instructions[point];
    return { kind: "release", point, place: placeOf(local), span, deep: false, needs: [] };
  }

  private findConflicts(loan: Loan): void {
    const { accesses, extents, flow, hasDestructor } = this.findings;
    for (const point of extents.of(loan).extent) {
      const reserved = isReserved(loan, point);
      for (const access of accesses[point]) {
        if (access.place.local !== loan.place.local || !conflicts(access, loan, reserved, hasDestructor)) continue;
        this.forbidding.set(access, [...(this.forbidding.get(access) ?? []), loan]);
      }
      const isExit = flow.successors[point].length === 0 && this.body.instructions[point].kind !== "unreachable";
      if (isExit && conflicts(this.endOfBody(loan.place.local, point), loan, false, hasDestructor)) {
        this.leftOver.set(point, [...(this.leftOver.get(point) ?? []), loan]);
      }
    }
  }

  private putInBlameOrder(lists: Loan[][]): void {
    if (lists.every((loans) => loans.length < 2)) return;
    const ranks = this.findings.flow.preorderRanks();
    for (const loans of lists) loans.sort((a, b) => ranks[a.point] - ranks[b.point]);
  }

  /** Reports an error unless the key has one already. Either way, that error covers the access. */
  private once(key: string, access: Access, make: () => BorrowError): BorrowError {
    let error = this.reported.get(key);
    if (!error) {
      this.errors.push((error = make()));
      this.reported.set(key, error);
    }
    this.covering.set(access, [...(this.covering.get(access) ?? []), error]);
    return error;
  }

  private check(access: Access): void {
    const isReplacing = this.isReplacing(access);
    if (access.movable === false) this.reportUnmovable(access);
    if (access.needs.length > 0 && !isReplacing) this.checkHasValue(access);
    const isImmutable = access.mutable === false && !isReplacing;
    const loans = this.forbidding.get(access);
    if (!isImmutable && !loans) return;

    // One place at one span gives one round of errors, as with the read and the write of `n += 1`.
    const place = keyOfPlace(access.place);
    const key = keyOfAccess(access.place, access.span);
    const reservation = `reserve ${isRecognisedAgain(access.place) ? place : access.loan?.id}`;
    const failedBefore = [key, ...(access.kind === "activate" ? [reservation] : [])].find((each) =>
      this.reported.has(each),
    );
    if (failedBefore) {
      this.once(failedBefore, access, () => this.errors[0]);
      return;
    }
    const immutable = isImmutable ? this.reportImmutable(access) : undefined;
    // In the paper's rules, an access that is never allowed fails before any loan is looked at.
    const isMoot = immutable !== undefined && this.findings.rules === "lexical";
    const conflict = loans && !isMoot ? this.reportConflict(access, loans) : undefined;
    const error = conflict ?? immutable;
    if (error && isRecognisedAgain(access.place)) this.reported.set(key, error);
    if (conflict && access.kind === "reserve") this.reported.set(reservation, conflict);
  }

  private reportConflict(access: Access, loans: Loan[]): BorrowError {
    const [loan] = loans;
    if (!endsTheValue(this.body, access)) {
      const error = conflictError(this.body, access, loan, this.findings.extents.reasonFor(loan, access.point));
      return this.once(`${error.code} ${keyOfPlace(access.place)} ${keyOfSpan(error.span)}`, access, () => error);
    }
    // A parameter lasts until the body ends, where each loan that is left over gets an error of its own.
    const isParameter = access.kind === "release" && access.place.local.parameter !== undefined;
    return (isParameter ? loans : [loan]).map((each) => this.reportDangling(access, each))[0];
  }

  private reportDangling(access: Access, loan: Loan): BorrowError {
    const { extents, hasDestructor } = this.findings;
    // A borrow of a whole local that has an error already gets none for lasting too long.
    return this.once(keyOfAccess(placeOf(loan.place.local), loan.capture ?? loan.span), access, () =>
      danglingError(this.body, access, loan, extents.reasonFor(loan, access.point), hasDestructor),
    );
  }

  private reportUnmovable(access: Access): void {
    const { body } = this;
    const obstacle = obstacleToMove(access.place, this.findings.hasDestructor) as MoveObstacle;
    const code = { reference: "E0507", static: "E0507", index: "E0508", destructor: "E0509" }[obstacle.kind];
    const span = access.scrutinee ?? access.span;
    this.once(`unmovable ${code} ${keyOfSpan(span)}`, access, () => {
      return { kind: "unmovable", code, span, body, point: access.point, access, obstacle };
    });
  }

  private reportImmutable(access: Access): BorrowError | undefined {
    const { body } = this;
    const { place, point, span } = access;
    const first = this.findings.initialisation.earlierAssignment(place.local, point);
    if (!first) return undefined;
    const unique = `immutable ${this.errors.length}`;
    if (access.once)
      return this.once(unique, access, () => ({ kind: "reassigned", code: "E0384", span, body, point, access, first }));

    const obstacle = obstacleToChange(body, place, access.unique) ?? place;
    const code = access.kind === "write" ? "E0594" : "E0596";
    // The mutable borrows of one variable share an error, which then points at the variable.
    const isShared = code === "E0596" && obstacle.projections.length === 0 && place.local.role === "variable";
    const error = this.once(isShared ? `immutable local ${place.local.index}` : unique, access, () => {
      return { kind: "immutable", code, span, body, point, access, obstacle, repeats: [] };
    }) as ErrorOf<"immutable">;
    if (error.access !== access) {
      error.repeats.push(access);
      error.span = place.local.span;
    }
    return error;
  }

  private checkHasValue(access: Access): void {
    const { body } = this;
    const { initialisation } = this.findings;
    const { point, span, place } = access;
    const path = access.needs.find((each) => initialisation.mayLack(each, point));
    if (!path) return;
    const { moves, inEarlierRound } = initialisation.culprits(path, point);
    if (moves.length === 0) {
      const assignments = initialisation.assignmentsOf(place.local);
      const error = this.once(`uninitialised ${place.local.index}`, access, () => {
        return { kind: "uninitialised", code: "E0381", span, body, point, access, uses: [], assignments };
      }) as ErrorOf<"uninitialised">;
      error.uses.push(access);
      return;
    }
    const fresh = { kind: "moved", code: "E0382", span, body, point, access, moves, inEarlierRound } as const;
    const error = this.once(`moved ${moves.map((move) => move.point).join()}`, access, () => ({
      ...fresh,
      uses: [],
    })) as ErrorOf<"moved">;
    error.uses.push(access);
    // The same moves give one error. A later use takes it over, unless it uses the same place or a larger one.
    const used = (each: Access) => each.container ?? each.place;
    if (!isPrefix(used(access), used(error.access)) || !isRecognisedAgain(used(access))) Object.assign(error, fresh);
  }
}
