/** The ways through one body to a goal, so that a run can be steered there with few forced branches. */
import type { Body, Instruction } from "../../cfg/body";
import { append } from "../../types/traits/impls";
import type { Slot } from "../state/slots";
import type { Unit } from "../state/unit";
import { jumpsOf } from "../state/usage";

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

/** Where a frame is, and how many of the route's stops it has passed. */
export interface Progress {
  point: number;
  passed: number;
}

function nextPoints(instruction: Instruction, point: number): number[] {
  return instruction.cleanup ? [] : (jumpsOf(instruction) ?? [point + 1]);
}

export class Route {
  /** For each state that can reach a goal: the fewest further rounds of the loops that matter. */
  private readonly rounds = new Map<number, number>();

  /** `stops` are the points to pass on the way, in order. */
  constructor(
    private readonly body: Body,
    private readonly hazard: Hazard,
    private readonly stops: number[] = [],
  ) {
    const arrivals = this.arrivals();
    const pending = hazard.goals.map((goal) => this.stateOf(goal, true, stops.length));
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
    return this.rounds.has(this.stateOf(0, this.hazard.holdsAtFirst, 0));
  }

  /** Whether a frame at a branch gets to the goal sooner by `wanted` than by `other`. */
  prefers(unit: Unit, slots: Slot[], { point, passed }: Progress, wanted: number, other: number): boolean {
    const { hazard } = this;
    if (passed > this.stops.length) return false;
    const holds = hazard.holdsIn(unit, slots);
    const roundsBy = (next: number): number =>
      this.rounds.get(this.stateOf(next, hazard.after(holds, point, next), passed)) ?? Infinity;
    return roundsBy(wanted) < roundsBy(other);
  }

  private stateOf(point: number, holds: boolean, passed: number): number {
    return (2 * point + Number(holds)) * (this.stops.length + 1) + passed;
  }

  /** The edges into each state. A loop with no goal, stop or cause of the hazard in it may run its course. */
  private arrivals(): Map<number, { from: number; cost: number }[]> {
    const { body, hazard, stops } = this;
    const causes = [...body.instructions.keys()].filter(
      (point) => hazard.after(false, point, point + 1) && !hazard.holdsAtFirst,
    );
    const landmarks = [...hazard.goals, ...causes, ...stops];
    const arrivals = new Map<number, { from: number; cost: number }[]>();
    body.instructions.forEach((instruction, point) => {
      // A run that arrives at a goal with the hazard in place goes no further.
      const cases = hazard.goals.includes(point) ? [false] : [false, true];
      for (const next of nextPoints(instruction, point)) {
        const cost = next <= point && landmarks.some((landmark) => next <= landmark && landmark <= point) ? 1 : 0;
        for (const holds of cases) {
          for (let passed = 0; passed <= stops.length; passed++) {
            const to = this.stateOf(next, hazard.after(holds, point, next), passed + Number(stops[passed] === point));
            append(arrivals, to, { from: this.stateOf(point, holds, passed), cost });
          }
        }
      }
    });
    return arrivals;
  }
}
