/** The moves that go by lines and breakpoints, in both directions. */
import type { Analysis } from "../driver";
import { RUNNING } from "../machine/state/threads";
import { restingLine } from "./breakpoints";
import type { Goal } from "./goals";
import { LineWatch } from "./line-watch";
import type { Move } from "./snapshot";
import { steppedLines } from "./stepped-lines";
import type { Timeline } from "./timeline";

type LineMove = Extract<Move, { breakpoints: number[] }>;
type StopTest = (watch: LineWatch) => boolean;

function breakpointTest(analysis: Analysis, { breakpoints, onEntry }: LineMove): StopTest {
  if (onEntry || breakpoints.length === 0) return ({ line, entersLine }) => entersLine && breakpoints.includes(line);
  const stepped = steppedLines(analysis);
  const lines = new Set(breakpoints.map((line) => restingLine(stepped, line)));
  return ({ line, entersLine, beginsRound }) => (entersLine || beginsRound) && lines.has(line);
}

/** The timeline must be where the move begins. */
export function forwardGoal(timeline: Timeline, analysis: Analysis, move: LineMove): Goal {
  if (move.kind === "run" && move.breakpoints.length === 0) return { reached: () => undefined };
  const { machine } = timeline;
  const watch = new LineWatch(machine, analysis.lines);
  const start = { line: watch.line, depth: watch.depth, thread: watch.thread };
  const isAtBreakpoint = breakpointTest(analysis, move);
  const hasArrived = (): boolean => {
    if (move.kind === "run") return false;
    if (move.kind === "line") return watch.hasMoved;
    // Other threads are passed over, unless this one will never come back.
    if (watch.thread !== start.thread) return machine.threads[start.thread].state !== RUNNING;
    if (move.kind === "out") return watch.depth < start.depth;
    const hasLeft = watch.line !== start.line || watch.depth !== start.depth;
    return hasLeft && (watch.depth <= start.depth || start.depth === 0);
  };
  return {
    reached() {
      watch.update();
      return hasArrived() || isAtBreakpoint(watch) ? timeline.step : undefined;
    },
  };
}

/**
 * The last step before `from` at which the same move would stop going forward, or else the start.
 * It replays the stretch since the last checkpoint, then the stretch before that, and so on.
 */
export function backwardGoal(timeline: Timeline, analysis: Analysis, move: LineMove, from: number): Goal {
  if (from <= 1 || (move.kind === "run" && move.breakpoints.length === 0)) {
    timeline.seek(0);
    return { reached: () => 0 };
  }
  const isAtBreakpoint = breakpointTest(analysis, move);
  const stretchUpTo = (last: number) => {
    timeline.approach(last - 1);
    return { first: timeline.step, last, watch: new LineWatch(timeline.machine, analysis.lines) };
  };
  let stretch = stretchUpTo(from - 1);
  let found: number | undefined;
  return {
    reached() {
      const { first, last, watch } = stretch;
      watch.update();
      if ((move.kind === "line" && watch.hasMoved) || isAtBreakpoint(watch)) found = timeline.step;
      if (timeline.step < last) return undefined;
      if (found !== undefined || first === 0) return found ?? 0;
      stretch = stretchUpTo(first);
      return undefined;
    },
  };
}
