/**
 * In a fast run, hot code is compiled to superblocks: JavaScript functions, for the engine to optimise. They take the
 * same steps, count the same work and meet the same limits as the operations that they stand for.
 */
import type { Budget, Code, Op } from "../state/code";
import { LIMITS } from "../state/limits";
import type { Machine } from "../state/machine";
import { resumeSuspended } from "./exits";
import { type Flow, flowOf } from "./flow";
import { type Callee, generate, type Generated, MOST_STACK, STACK_PER_CALL, type Surroundings } from "./generate";
import { callableFlow, Graph, HEADROOM, LARGEST_FRAME, MOST_NESTED } from "./graph";
import type { Run } from "./run";
import { InlineFrame } from "./variables";

/** The most calls that superblocks can have under way without frames. Nearer to a limit than that, they do not run. */
const MOST_CALLS = (MOST_STACK / STACK_PER_CALL + 2) * (MOST_NESTED + 1);

/** A superblock that is left this often for code that was cold is made again. Each time, it takes more. */
const FIRST_PATIENCE = 24;
const PATIENCE_GROWTH = 4;

function hasRoom({ frame }: Machine, { steps, work }: Budget): boolean {
  const isShallow =
    frame.depth + MOST_CALLS < LIMITS.depth && frame.stackSize + MOST_CALLS * LARGEST_FRAME < LIMITS.memory;
  return isShallow && steps >= HEADROOM && work >= HEADROOM;
}

/** The superblocks of one loader's runs. */
export class Superblocks {
  private readonly callees = new Map<Code, Callee>();
  private run: Run | undefined;
  /** Where the host forbids generating code, a run is only slower. */
  private isForbidden = false;

  constructor(private readonly fewestCalls: number) {}

  /** `op` is in the code of the machine's frame. */
  startAt(op: Op, machine: Machine): void {
    const flow = this.isForbidden ? undefined : flowOf(machine.frame.code, machine);
    if (!flow?.canRun(op)) return;
    try {
      const callee = this.compiledWhenNeeded(flow, op, undefined);
      callee.compile(machine);
      op.superblock = (running, budget) => (hasRoom(running, budget) ? this.enter(callee, running, budget) : undefined);
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      this.isForbidden = true;
    }
  }

  private enter(callee: Callee, machine: Machine, budget: Budget): unknown {
    if (this.run?.machine !== machine)
      this.run = { machine, steps: 0, work: 0, suspended: [], left: budget, signal: undefined };
    const { run } = this;
    run.signal = undefined;
    callee.run(run, machine, budget.steps, budget.work, 0, machine.frame.slots);
    resumeSuspended(run);
    return run.signal;
  }

  private calleeFor(code: Code, argumentSlots: number, machine: Machine): Callee | undefined {
    let callee = this.callees.get(code);
    const flow = callee ? undefined : callableFlow(code, machine);
    if (flow) this.callees.set(code, (callee = this.compiledWhenNeeded(flow, code.entry as Op, argumentSlots)));
    return callee;
  }

  /** With no count of `argumentSlots`, it resumes a frame of the machine's. */
  private compiledWhenNeeded(flow: Flow, first: Op, argumentSlots: number | undefined) {
    let patience = FIRST_PATIENCE;
    let coldExits = 0;
    const compileAndRun: Generated = (run, machine, ...rest) => callee.compile(machine)(run, machine, ...rest);
    const noteColdExit = (): void => {
      if (++coldExits < patience) return;
      patience *= PATIENCE_GROWTH;
      callee.run = compileAndRun;
    };
    const callee = {
      run: compileAndRun,
      compile: (machine: Machine): Generated => {
        const root = new InlineFrame(flow, { resumedAt: argumentSlots === undefined ? first : undefined });
        const surroundings: Surroundings = { calleeFor: this.calleeFor.bind(this), noteColdExit };
        return (callee.run = generate(
          new Graph(root, first, machine, this.fewestCalls),
          argumentSlots ?? 0,
          surroundings,
        ));
      },
    };
    return callee;
  }
}
