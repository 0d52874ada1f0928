/** Whole runs: to the end at once, or one step at a time with the cells after each. */
import { type Halt, pendingSpan, renderCells } from "../machine";
import { CELL_NAMES, type CellName, cellNotation } from "../machine/view/cell";
import { analyseSource, analyseToRun, endingOf, type Launch, launch, refusal } from "./launch";
import { runToEnd } from "./reruns";
import type { Ending, RunOptions, RunStory } from "./snapshot";
import { STORIES } from "./stories/part";
import type { CheckResult } from "../explain/diagnostic";
import type { Source } from "../syntax/source-map";

export interface RunResult extends Ending {
  stdout: string;
  stderr: string;
  steps: number;
  /** How many threads it spawned, if any. The run was then one schedule of what may be several. */
  spawned?: number;
  /** Found on first read, by taking the run again. */
  story?: RunStory;
}

export interface TraceStep {
  rule: string;
  line: number;
  /** In K notation, after the step. */
  cells: Record<CellName, string>;
}

export function checkAndRun(
  source: Source,
  options: RunOptions,
  how: Launch = {},
): { report: CheckResult; result: RunResult } {
  const analysis = analyseToRun(source, options);
  const { report } = analysis;
  const machine = runToEnd(analysis, options, how);
  if (!machine) return { report, result: { ...refusal(analysis), stdout: "", stderr: "", steps: 0 } };
  const ending = endingOf(analysis, machine.halt as Halt, options);
  const result = {
    ...ending,
    stdout: machine.stdout.text,
    stderr: machine.stderr.text,
    steps: machine.registers.steps,
    ...(machine.threads.length > 1 && { spawned: machine.threads.length - 1 }),
  };
  return { report, result: withStory(result, STORIES.loaded?.storyFinder(analysis, options, machine)) };
}

function withStory(result: RunResult, find: (() => RunStory | undefined) | undefined): RunResult {
  let found: { story?: RunStory } | undefined;
  const get = () => (found ??= { story: find?.() }).story;
  return find ? Object.defineProperty(result, "story", { get, enumerable: true }) : result;
}

export function traceSteps(source: Source, options: RunOptions): Iterable<TraceStep> {
  const analysis = analyseSource(source, options);
  return {
    *[Symbol.iterator]() {
      const machine = launch(analysis, options, { tracked: true });
      while (machine?.pending) {
        const rule = machine.pending.rule.name;
        const line = analysis.lines.lineOf(pendingSpan(machine)?.from ?? 0);
        while (!machine.step(Infinity));
        const cells = renderCells(machine);
        const notation = CELL_NAMES.map((name) => [name, cellNotation(name, cells[name])]);
        yield { rule, line, cells: Object.fromEntries(notation) as TraceStep["cells"] };
      }
    },
  };
}
