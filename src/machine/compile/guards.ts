/** Checking the premises that an instruction's rules declare, and the step on which the machine is stuck if one fails. */
import type { BorrowError } from "../../borrowck";
import type { Access } from "../../borrowck/facts";
import { roleOf } from "../rules/premises";
import { placeInspection } from "../rules/reading";
import type { Condition, Effect, Position, Step, Stuck } from "../state/code";
import { UNINITIALISED } from "../state/move-flags";
import type { Failure, Guard, PremiseCells } from "../state/rule-text";
import { Stop, UndefinedBehaviour } from "../state/signals";
import { isOwnPart } from "../state/usage";
import type { Label } from "./assembler";
import { assembleActivations } from "./loans";
import type { BodyUnit } from "./unit";

/** Each access answers to the first of the instruction's rules that has premises about its place. */
function stepFor({ steps, instruction }: BodyUnit, access: Access): Step {
  const role = roleOf(access);
  const found = steps.find(({ rule }) => rule.premises?.some(({ about }) => about === role));
  return found ?? { rule: placeInspection, span: instruction.span };
}

function guardsOf({ rule }: Step, access: Access): Guard[] {
  const role = roleOf(access);
  const premises = (rule.premises ?? []).filter((premise) => premise.about === role && premise.appliesTo(access));
  return premises.map((premise) => ({ rule, premise, access }));
}

/** A value in the k cell is made once and used once, so no premise about it can fail. Most accesses are such. */
function isOperandInFlight({ loans }: BodyUnit, { place: { local, projections } }: Access): boolean {
  return local.role === "value" && projections.length === 0 && loans.takenFrom(local).length === 0;
}

/** A what-if passes over every error but its own. */
function failureOf({ loader, facts }: BodyUnit, { premise, access }: Guard, cells: PremiseCells): Failure | undefined {
  const failure = premise.check(access, cells);
  const isPassedOver = failure && loader.whatIf && facts?.errorFor(access, failure) !== loader.whatIf.error;
  return isPassedOver ? undefined : failure;
}

export class Guards {
  /** What follows the body: for each guarded instruction, the check that comes before it. */
  private readonly deferred: (() => void)[] = [];

  constructor(private readonly unit: BodyUnit) {}

  /** Which rules an instruction has is known only once it is assembled, so its check is assembled afterwards. */
  around(assembleInstruction: () => void): void {
    const { unit } = this;
    const { assembler, loader, point } = unit;
    const [check, passed]: Label[] = [{}, {}];
    assembler.jump(check);
    assembler.place(passed);
    loader.whatIf?.atInstruction(unit);
    if (loader.checks.validity) this.assembleUninitialisedReads();
    loader.assembleUseChecks?.(unit);
    assembleActivations(unit);
    unit.steps = [];
    assembleInstruction();

    const accesses = loader.mode === "tracked" ? (unit.facts?.accesses[point] ?? []) : [];
    const checked = accesses.map((access) => ({ access, step: stepFor(unit, access) }));
    const first = unit.steps[0] ?? { rule: placeInspection, span: unit.instruction.span };
    const position = assembler.position as Position;
    this.deferred.push(() => {
      assembler.position = position;
      assembler.place(check);
      this.assembleCheck(point, checked, first, passed);
      assembler.jump(passed);
    });
  }

  assembleChecks(): void {
    for (const assemble of this.deferred) assemble();
  }

  private assembleCheck(point: number, checked: { access: Access; step: Step }[], first: Step, passed: Label): void {
    const { unit } = this;
    const { assembler, cells } = unit;
    const byAccess = checked.map(({ access, step }) => ({ step, guards: guardsOf(step, access) }));
    unit.guards[point] = byAccess.flatMap(({ guards }) => guards);
    if (this.lifetimeErrorAt(point)) return this.assembleStuck(point, first, passed);
    const open = byAccess.filter(({ guards }) => guards.some(({ access }) => !isOperandInFlight(unit, access)));
    for (const { step, guards } of open) {
      const fails: Condition = (slots, machine) => {
        cells.focus(slots, machine);
        for (const guard of guards) if (failureOf(unit, guard, cells)) return true;
        return false;
      };
      assembler.when(fails, () => this.assembleStuck(point, step, passed));
    }
  }

  private assembleStuck(point: number, step: Step, passed: Label): void {
    const { unit } = this;
    if (unit.loader.whatIf?.atError(unit, step.span, passed)) return;
    const stuck: Stuck = (slots, machine) => {
      const cells = unit.cells.focus(slots, machine);
      const failed = unit.guards[point].flatMap((guard) => {
        const failure = failureOf(unit, guard, cells);
        return failure ? [{ guard, failure }] : [];
      });
      return { failed, lifetimeError: this.lifetimeErrorAt(point) };
    };
    const stop: Effect = (slots, machine) => {
      const { failed, lifetimeError } = stuck(slots, machine);
      const errors = failed.map(({ guard, failure }) => unit.facts?.errorFor(guard.access, failure));
      const error = errors.find((found) => found !== undefined) ?? lifetimeError;
      if (!error) throw new Error(`a premise failed at offset ${step.span.from}, with no error for it`);
      throw new Stop({ outcome: "stuck", error });
    };
    unit.assembler.effect(stop, { ...step, stuck });
  }

  private lifetimeErrorAt(point: number): BorrowError | undefined {
    const { facts, loader } = this.unit;
    const error = loader.mode === "tracked" ? facts?.lifetimeErrors.get(point) : undefined;
    return !loader.whatIf || loader.whatIf.error === error ? error : undefined;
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
