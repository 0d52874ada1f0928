/** The steps of a run that are worth going to for their own sake. They are noted as the run first gets to them. */
import { isMainReturning, type Machine, panicRule } from "../machine";

export class Landmarks {
  /** The steps on which a thread panics, in order. */
  readonly panics: number[] = [];
  /** The step after which `main` has done its work, and has yet to drop its variables. */
  endOfMain: number | undefined;

  /** `rule` has just taken a step. */
  note(machine: Machine, rule: string | undefined): void {
    const { steps } = machine.registers;
    if (rule === panicRule.name) this.panics.push(steps);
    if (this.endOfMain === undefined && isMainReturning(machine)) this.endOfMain = steps;
  }
}
