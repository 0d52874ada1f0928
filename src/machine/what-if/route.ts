/** The ways through one body to a goal, so that a run can be steered there with few forced branches. */
import type { Body, Instruction } from "../../cfg/body";
import type { Unit } from "../compile/unit";
import { jumpsOf } from "../compile/usage";
import type { Slot } from "../state/slots";

/** Where a run must get to, and the one fact that must hold when it does: a loan is in force, or a value has moved. */
export interface Hazard {
  goals: number[];
  holdsAtFirst: boolean;
  /** Whether it holds on arriving at `next`, given whether it held on arriving at `point`. */
  after(holds: boolean, point: number, next: number): boolean;
  holdsIn(unit: Unit, slots: Slot[]): boolean;
}

/** A hazard that only needs its goal to be reached. */
export function reaching(goals: number[]): Hazard {
  return { goals, holdsAtFirst: true, after: () => true, holdsIn: () => true };
}

function stateOf(point: number, holds: boolean): number {
  return 2 * point + Number(holds);
}

function nextPoints(instruction: Instruction, point: number): number[] {
  return instruction.cleanup ? [] : (jumpsOf(instruction) ?? [point + 1]);
}

export class Route {
  /** For each state that can reach a goal: the fewest further rounds of the loops that matter. */
  private readonly rounds = new Map<number, number>();

  constructor(
    private readonly body: Body,
    private readonly hazard: Hazard,
  ) {
    const arrivals = this.arrivals();
    const pending = hazard.goals.map((goal) => stateOf(goal, true));
    for (const state of pending) this.rounds.set(state, 0);
    for (const state of pending) {
      for (const { from, cost } of arrivals.get(state) ?? []) {
        const rounds = (this.rounds.get(state) as number) + cost;
        if (rounds >= (this.rounds.get(from) ?? Infinity)) continue;
        this.rounds.set(from, rounds);
        pending.push(from);
      }
    }
  }

  get exists(): boolean {
    return this.rounds.has(stateOf(0, this.hazard.holdsAtFirst));
  }

  /** Whether a frame at the branch `point` gets to the goal sooner by `wanted` than by `other`. */
  prefers(unit: Unit, slots: Slot[], point: number, wanted: number, other: number): boolean {
    const { hazard } = this;
    const holds = hazard.holdsIn(unit, slots);
    const roundsBy = (next: number): number =>
      this.rounds.get(stateOf(next, hazard.after(holds, point, next))) ?? Infinity;
    return roundsBy(wanted) < roundsBy(other);
  }

  /** The edges into each state. A loop with neither the goal nor the hazard's cause in it may run its course. */
  private arrivals(): Map<number, { from: number; cost: number }[]> {
    const { body, hazard } = this;
    const causes = [...body.instructions.keys()].filter(
      (point) => hazard.after(false, point, point + 1) && !hazard.holdsAtFirst,
    );
    const landmarks = [...hazard.goals, ...causes];
    const arrivals = new Map<number, { from: number; cost: number }[]>();
    body.instructions.forEach((instruction, point) => {
      for (const next of nextPoints(instruction, point)) {
        const cost = next <= point && landmarks.some((landmark) => next <= landmark && landmark <= point) ? 1 : 0;
        for (const holds of [false, true]) {
          const to = stateOf(next, hazard.after(holds, point, next));
          if (!arrivals.has(to)) arrivals.set(to, []);
          arrivals.get(to)?.push({ from: stateOf(point, holds), cost });
        }
      }
    });
    return arrivals;
  }
}
