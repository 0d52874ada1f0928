/** What an access needs of the `moved`, `mutType` and `borrow` cells. When one of these fails, the machine is stuck. */
import { Memo } from "../../types/memo";
import type { BorrowError } from "../../borrowck/errors";
import type { Access, BodyFacts, Loan, Violation } from "../../borrowck/facts";
import type { Local } from "../../cfg/body";
import type { MovePath } from "../../cfg/move-paths";
import type { Position, Step } from "../state/code";
import type { Label } from "../compile/assembler";
import { IN_FORCE, RESERVED } from "../compile/loan-flags";
import { INITIALISED, UNINITIALISED } from "../compile/move-flags";
import type { Unit } from "../compile/unit";
import { isOwnPart } from "../compile/usage";
import type { Slot } from "../state/slots";
import { Stop, UndefinedBehaviour } from "../state/signals";
import { assembleStop } from "../what-if/steering";
import type { RuleText } from "./rule";
import { assembleAllowance } from "./suppositions";

export type Failure = Violation & { path?: MovePath };
type Check = (slots: Slot[]) => Failure | undefined;

export interface Premise {
  name: string;
  /** In plain words. `$P` is the place that is accessed. */
  needs: string;
  /** Returns nothing when the access does not need this premise. */
  prepare(unit: Unit, access: Access): Check | undefined;
}

export const hasValue: Premise = {
  name: "has a value",
  needs: "`$P` has been given a value, and it has not been moved",
  prepare({ moves }, { needs }) {
    if (needs.length === 0) return undefined;
    const flags = needs.map((path) => moves.slotOf(path) as number);
    return (slots) => {
      for (let index = 0; index < flags.length; index++) {
        const state = slots[flags[index]];
        if (state === INITIALISED) continue;
        return { kind: state === UNINITIALISED ? "uninitialised" : "moved", path: needs[index] };
      }
      return undefined;
    };
  },
};

export const isMutable: Premise = {
  name: "is mutable",
  needs: "`$P` may be changed",
  prepare(_, { mutable, once }) {
    if (mutable === undefined || once) return undefined;
    return () => (mutable ? undefined : { kind: "immutable" });
  },
};

export const isUnassigned: Premise = {
  name: "is unassigned",
  needs: "`$P`, if it is not `mut`, has not been assigned before",
  prepare({ moves }, { once, place }) {
    const path = moves.paths.roots[place.local.index];
    if (!once || !path) return undefined;
    return (slots) => (moves.stateOf(path, slots) === UNINITIALISED ? undefined : { kind: "reassigned" });
  },
};

export const isOwner: Premise = {
  name: "owns its value",
  needs: "the value of `$P` is its own to give away",
  prepare(_, { movable }) {
    if (movable === undefined) return undefined;
    return () => (movable ? undefined : { kind: "unmovable" });
  },
};

const loansByLocal = new Memo<BodyFacts, Map<Local, Loan[]>>();

function loansOf(facts: BodyFacts, local: Local): Loan[] {
  let table = loansByLocal.get(facts);
  if (!table) {
    loansByLocal.set(facts, (table = new Map<Local, Loan[]>()));
    for (const loan of facts.loans) {
      const loans = table.get(loan.place.local);
      if (loans) loans.push(loan);
      else table.set(loan.place.local, [loan]);
    }
  }
  return table.get(local) ?? [];
}

export const isNotBorrowed: Premise = {
  name: "no loan forbids it",
  needs: "no loan in force forbids this use of `$P`",
  prepare(unit, access) {
    const facts = unit.facts as BodyFacts;
    const loans = loansOf(facts, access.place.local);
    const flags = loans.map((loan) => unit.loans.slotOf(loan) as number);
    return (slots) => {
      for (let index = 0; index < flags.length; index++) {
        const state = slots[flags[index]];
        const loan = loans[index];
        if (state === undefined || (access.kind === "activate" && access.loan === loan)) continue;
        if (facts.conflicts(access, loan, state === RESERVED)) return { kind: "borrowed", loan };
      }
      return undefined;
    };
  },
};

/** The checker decides this one alone, as it is about every caller and not about this run. */
export const LIFETIME_PREMISE = {
  name: "lives long enough",
  needs: "each reference lives as long as the signatures promise",
};

const PREMISES = [isOwner, hasValue, isMutable, isUnassigned, isNotBorrowed];

export interface PremiseUse {
  premise: Premise;
  access: Access;
  check: Check;
}

/** A what-if passes over every error but its own. */
function narrowed({ assembler, facts }: Unit, access: Access, check: Check): Check {
  const { plan } = assembler.loader;
  if (!plan) return check;
  return (slots) => {
    const failure = check(slots);
    return failure && facts?.errorFor(access, failure) === plan.error ? failure : undefined;
  };
}

export function lifetimeErrorAt({ assembler, facts }: Unit, point: number): BorrowError | undefined {
  const error = facts?.lifetimeErrors.get(point);
  const { plan } = assembler.loader;
  return !plan || plan.error === error ? error : undefined;
}

/** The premises of the instruction at a point, in the order in which they are checked. */
export function premisesAt(unit: Unit, point: number): PremiseUse[] {
  return (unit.facts?.accesses[point] ?? []).flatMap((access) =>
    PREMISES.flatMap((premise) => {
      const check = premise.prepare(unit, access);
      return check ? [{ premise, access, check: narrowed(unit, access, check) }] : [];
    }),
  );
}

function errorAt({ unit, point }: Position, slots: Slot[]): BorrowError {
  const facts = unit.facts as BodyFacts;
  for (const { access, check } of premisesAt(unit, point)) {
    const failure = check(slots);
    const error = failure && facts.errorFor(access, failure);
    if (error) return error;
  }
  const error = lifetimeErrorAt(unit, point);
  if (!error)
    throw new Error(`a premise failed at offset ${unit.body.instructions[point].span.from}, with no error for it`);
  return error;
}

/** The rule of an instruction that has premises and otherwise does nothing, such as `let _ = x`. */
export const placeInspection: RuleText = {
  name: "Inspection-of-Place",
  group: "Reading and assigning",
  before: "$E",
  after: ".",
  premises: [hasValue, isNotBorrowed],
  sentence: "`$E` is checked without being used. This is a step only when a premise fails.",
};

/** Assembles each instruction's premises before it, and after the body the steps on which it may get stuck. */
export class PremiseChecks {
  private readonly stuckSteps: { label: Label; checked: Label; position: Position; step: Step }[] = [];

  constructor(private readonly unit: Unit) {}

  guard(assembleInstruction: () => void): void {
    const { unit } = this;
    const { assembler, point } = unit;
    if (!unit.tracked) return assembleInstruction();
    const label: Label = {};
    const canFail = assembler.loader.mode === "tracked" && this.assembleChecks(label);
    const checked = assembler.place();
    assembleStop(unit);
    if (assembler.loader.unchecked) this.assembleUninitialisedReads();
    for (const { kind, loan } of unit.facts?.accesses[point] ?? []) {
      const flag = kind === "activate" && loan ? unit.loans.slotOf(loan) : undefined;
      if (flag === undefined) continue;
      assembler.effect((slots) => {
        if (slots[flag] === RESERVED) slots[flag] = IN_FORCE;
      });
    }
    unit.firstStep = undefined;
    assembleInstruction();
    if (!canFail) return;
    const step = unit.firstStep ?? { rule: placeInspection, span: unit.instruction.span };
    this.stuckSteps.push({ label, checked, position: assembler.position as Position, step: { ...step, stuck: true } });
  }

  assembleStuckSteps(): void {
    const { assembler } = this.unit;
    for (const { label, checked, position, step } of this.stuckSteps) {
      assembler.position = position;
      assembler.place(label);
      if (assembleAllowance(this.unit, step.span, checked)) continue;
      assembler.effect((slots) => {
        throw new Stop({ outcome: "stuck", error: errorAt(position, slots) });
      }, step);
    }
  }

  private assembleChecks(stuck: Label): boolean {
    const { unit } = this;
    if (lifetimeErrorAt(unit, unit.point)) {
      unit.assembler.jump(stuck);
      return true;
    }
    const checks = premisesAt(unit, unit.point).map((use) => use.check);
    if (checks.length === 0) return false;
    unit.assembler.unless((slots) => {
      for (const check of checks) if (check(slots)) return false;
      return true;
    }, stuck);
    return true;
  }

  /** With the premises off, what `hasValue` would have stopped is a fault if nothing was ever written there. */
  private assembleUninitialisedReads(): void {
    const { unit } = this;
    for (const { kind, place, needs } of unit.facts?.accesses[unit.point] ?? []) {
      if (needs.length === 0 || (isOwnPart(place) && (kind === "write" || kind === "drop"))) continue;
      const { paths } = unit.moves.paths.follow(place);
      const leaves = needs.filter((path) => path.children.size === 0 || paths.includes(path));
      const message = `uninitialised read: \`${place.local.name}\` is used before it has been given a value`;
      unit.assembler.effect((slots) => {
        if (leaves.some((path) => unit.moves.stateOf(path, slots) === UNINITIALISED)) {
          throw new UndefinedBehaviour("uninitialised-read", message);
        }
      });
    }
  }
}
