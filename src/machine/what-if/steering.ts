/** How a frame keeps track of its way through a plan, so that each branch knows where the run should go next. */
import type { BodyUnit } from "../compile/unit";
import type { Machine } from "../state/machine";
import type { Slot } from "../state/slots";
import type { Plan } from "./plans";

/** Whether the run should take the way to `wanted` rather than that to `other`. */
type Preference = (slots: Slot[], machine: Machine, wanted: number, other: number) => boolean;

const progressSlots = new WeakMap<BodyUnit, number>();

/** The slot that counts what the frame has passed: the plan's stops, then its error, then the stops after that. */
function progressSlotOf(unit: BodyUnit): number {
  let slot = progressSlots.get(unit);
  if (slot === undefined) progressSlots.set(unit, (slot = unit.assembler.preload([0])));
  return slot;
}

function isSteering({ pastError }: Plan, { registers, midStep }: Machine): boolean {
  return registers.steps - Number(midStep) < (pastError?.lastStep ?? Infinity);
}

/** Nothing if the plan leaves the branch that is being assembled alone. */
export function preferenceAt(plan: Plan, unit: BodyUnit): Preference | undefined {
  const { body, point } = unit;
  const route = plan.routes.get(body);
  const onward = body === plan.error.body ? plan.pastError?.route : undefined;
  if (!route && !onward) return undefined;
  const progress = progressSlotOf(unit);
  return (slots, machine, wanted, other) => {
    const passed = slots[progress] as number;
    const passedAfterError = passed - plan.stops.length - 1;
    const [way, count] = passedAfterError < 0 ? [route, passed] : [onward, passedAfterError];
    return isSteering(plan, machine) && (way?.prefers(unit, slots, { point, passed: count }, wanted, other) ?? false);
  };
}

/** Counts the instruction that is being assembled, if it is the frame's next stop. */
export function assembleStop(plan: Plan, unit: BodyUnit): void {
  const { assembler, body, point } = unit;
  if (body !== plan.error.body) return;
  const stops = [...plan.stops, undefined, ...(plan.pastError?.stops ?? [])];
  if (!stops.includes(point) && !plan.watch?.points.includes(point)) return;
  const progress = progressSlotOf(unit);
  assembler.effect((slots) => {
    const passed = slots[progress] as number;
    if (stops[passed] === point) slots[progress] = passed + 1;
    plan.watch?.visit(point, slots);
  });
}

/** For a run that goes past its error: whether this frame meets it for the first time, and what notes that it has. */
export function passingError(unit: BodyUnit, plan: Plan) {
  const progress = progressSlotOf(unit);
  return {
    isFirstTime: (slots: Slot[], machine: Machine) =>
      (slots[progress] as number) <= plan.stops.length && isSteering(plan, machine),
    pass: (slots: Slot[]) => void (slots[progress] = plan.stops.length + 1),
  };
}
