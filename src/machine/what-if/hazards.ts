/** What must happen in a body for a run to get stuck on one of its errors. */
import type { BorrowError } from "../../borrowck/errors";
import type { Access, BodyFacts, Loan, Violation } from "../../borrowck/facts";
import type { Body, Place } from "../../cfg/body";
import { type MovePath, movePathsOf } from "../../cfg/move-paths";
import { INITIALISED, MOVED, type PathState, UNINITIALISED } from "../state/move-flags";
import { type Hazard, reaching } from "./route";

function loanInForce({ kills, expiries }: BodyFacts, goal: number, loan: Loan): Hazard {
  return {
    goals: [goal],
    holdsAtFirst: false,
    after: (holds, point, next) =>
      (holds || point === loan.point) && !kills.get(point)?.includes(loan) && !expiries.get(next)?.includes(loan),
    holdsIn: (unit, slots) => slots[unit.loans.slotOf(loan) as number] !== undefined,
  };
}

/** The state that the instruction at a point leaves a path in, if it changes it. */
function changeAt(body: Body, point: number, path: MovePath): { state: PathState } | undefined {
  const instruction = body.instructions[point];
  const covers = (place: Place): boolean =>
    movePathsOf(body)
      .exactly(place)
      .some(({ index, end }) => index <= path.index && path.index < end);
  if (instruction.kind === "declare" && instruction.local === path.place.local) return { state: UNINITIALISED };
  if (instruction.kind !== "assign") return undefined;
  if (covers(instruction.place)) return { state: INITIALISED };
  return instruction.value.kind === "move" && covers(instruction.value.place) ? { state: MOVED } : undefined;
}

function pathInState(body: Body, goal: number, path: MovePath, isBad: (state: PathState) => boolean): Hazard {
  return {
    goals: [goal],
    holdsAtFirst: isBad(UNINITIALISED),
    after(holds, point) {
      const change = changeAt(body, point, path);
      return change ? isBad(change.state) : holds;
    },
    holdsIn: (unit, slots) => isBad(unit.moves.stateOf(path, slots)),
  };
}

/** Each way in which a premise of the access might fail. */
function* waysToFail(facts: BodyFacts, access: Access): Iterable<[Violation, Hazard]> {
  const { body } = facts;
  const { point, place } = access;
  if (access.movable === false) yield [{ kind: "unmovable" }, reaching([point])];
  if (access.mutable === false && !access.once) yield [{ kind: "immutable" }, reaching([point])];
  for (const path of access.needs) {
    yield [{ kind: "moved" }, pathInState(body, point, path, (state) => state === MOVED)];
    yield [{ kind: "uninitialised" }, pathInState(body, point, path, (state) => state === UNINITIALISED)];
  }
  const root = movePathsOf(body).roots[place.local.index];
  if (access.once && root) {
    yield [{ kind: "reassigned" }, pathInState(body, point, root, (state) => state !== UNINITIALISED)];
  }
  for (const loan of facts.loans) {
    if (loan.place.local !== place.local || !facts.conflicts(access, loan, false)) continue;
    yield [{ kind: "borrowed", loan }, loanInForce(facts, point, loan)];
  }
}

export function* hazardsOf(facts: BodyFacts, error: BorrowError): Iterable<Hazard> {
  for (const [point, found] of facts.lifetimeErrors) if (found === error) yield reaching([point]);
  for (const access of facts.accesses.flat()) {
    for (const [violation, hazard] of waysToFail(facts, access)) {
      if (facts.errorFor(access, violation) === error) yield hazard;
    }
  }
}
