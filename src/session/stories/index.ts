/** The stories of ownership that fails at run time. Each is found by taking the run again, with its cells kept. */
import type { Analysis } from "../../driver";
import { type Machine, panicRule } from "../../machine";
import type { RunOptions, RunStory } from "../snapshot";
import { tellUncheckedRun, TOO_LONG } from "./changes";
import { tellCycle } from "./cycles";
import { tellDeadlock } from "./deadlock";
import { tellRefCellPanic } from "./refcell";
import { Replay } from "./replay";
import { CLEAN_RUN, tellUndefined } from "./undefined";

/** A longer run is not taken again. */
const MOST_STEPS = 300_000;
const REFCELL_PANIC = /^RefCell already (mutably )?borrowed$/m;

/** The step of the last panic of a `RefCell`. It may be another thread's than the one that ended the run. */
function lastRefCellPanic(replay: Replay): { step: number; message: string } | undefined {
  const { machine } = replay;
  let found: { step: number; message: string } | undefined;
  while (machine.pending) {
    const { pending, thread } = machine;
    while (!machine.step(Infinity));
    const message = pending.rule === panicRule ? thread.panic : undefined;
    if (message && REFCELL_PANIC.test(message)) found = { step: machine.registers.steps, message };
  }
  return found;
}

/**
 * What finds the story of a machine that has halted or just panicked. Nothing, at little cost, for most runs.
 * `options` are those that it was launched with.
 */
export function storyFinder(
  analysis: Analysis,
  options: RunOptions,
  machine: Machine,
): (() => RunStory | undefined) | undefined {
  const { halt, thread, settings, stderr } = machine;
  const { steps } = machine.registers;
  const { stdin } = settings;
  const replay = () => new Replay(analysis, { ...options, stdin, maxSteps: steps + 1 });
  // With the checks off, the borrow error's own story says how it came to this.
  if (halt?.outcome === "undefined" && (analysis.report.verdict === "accepted" || halt.fault === "data-race")) {
    return () => tellUndefined(analysis, halt, steps);
  }
  const isUnchecked = options.anyway === true && analysis.report.verdict === "rejected";
  if (isUnchecked && halt?.outcome === "finished")
    return () => (steps > MOST_STEPS ? TOO_LONG : tellUncheckedRun(replay()));
  const clean = halt?.outcome === "finished" && machine.loader.checks.aliasing ? () => CLEAN_RUN : undefined;
  if (steps > MOST_STEPS) return clean;

  const { panic = "" } = thread;
  if (!halt) return REFCELL_PANIC.test(panic) ? () => tellRefCellPanic(replay(), steps, panic) : undefined;
  if (halt.cause === "deadlock") return () => tellDeadlock(replay());
  if (halt.outcome === "panicked" && REFCELL_PANIC.test(stderr.text)) {
    return () => {
      const last = lastRefCellPanic(replay());
      return last && tellRefCellPanic(replay(), last.step, last.message);
    };
  }
  const mayLeak = halt.outcome === "finished" && halt.cause !== "exit" && machine.memory.hasBlocks;
  return mayLeak && /\b(Rc|Arc)\b/.test(analysis.lines.source) ? () => tellCycle(replay()) ?? clean?.() : clean;
}
