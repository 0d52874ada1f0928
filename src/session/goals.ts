/** When each kind of move has arrived. A goal is asked after every step. */
import type { Analysis } from "../driver";
import { loanExpiry } from "../machine";
import { sameSpan, type Span, spanContains } from "../syntax/span";
import { backwardGoal, forwardGoal } from "./line-goals";
import type { Anchor, Move } from "./snapshot";
import type { Timeline } from "./timeline";

export interface Goal {
  /** The step to stop at, once that is known. */
  reached(): number | undefined;
  /** The step to stop at if the run ends first. By default, its last. */
  fallback?(): number | undefined;
  /** For a move that must see the whole run first: the goal that follows. Nothing if there is nowhere to go. */
  afterEnd?(): Goal | undefined;
}

/** If the rule is no longer among the steps on that code, the first of them is the nearest moment. */
function anchorGoal(timeline: Timeline, wanted: Anchor): Goal {
  let first: number | undefined;
  return {
    reached() {
      const { anchor, step } = timeline;
      const isThere =
        anchor?.from === wanted.from && anchor.to === wanted.to && anchor.occurrence === wanted.occurrence;
      if (!isThere) return first;
      first ??= step;
      const isExact =
        wanted.rule === undefined || (anchor.rule === wanted.rule && anchor.repeat === (wanted.repeat ?? 0));
      return isExact ? step : undefined;
    },
    fallback: () => first,
  };
}

/** Of the pieces of code that have taken steps, the smallest around the range, or else the largest within it. */
function nearestExecuted(timeline: Timeline, range: Span): Anchor | undefined {
  const { items } = timeline.machine.loader.program.crate;
  const isDefinition = (span: Span): boolean => items.some(({ item }) => sameSpan(item.span, span));
  const executed = timeline.latestAnchors().sort((a, b) => a.to - a.from - (b.to - b.from));
  return (
    executed.find((span) => spanContains(span, range) && !isDefinition(span)) ??
    executed.findLast((span) => spanContains(range, span))
  );
}

/** Replays the last two occurrences, as the very last may have nothing but a stuck step or a loan's expiry. */
function lastStepGoal(timeline: Timeline, latest: Anchor, completed: boolean): Goal {
  const { machine } = timeline;
  const earlier = Math.max(1, latest.occurrence - 1);
  let found: number | undefined;
  let seen: number | undefined;
  timeline.seek(timeline.stepBefore({ ...latest, occurrence: earlier }));
  return {
    reached() {
      const { anchor, step } = timeline;
      if (!anchor || !sameSpan(anchor, latest)) return seen === undefined ? undefined : (found ?? seen);
      if (anchor.occurrence === latest.occurrence) seen ??= step;
      const isSkipped = anchor.rule === loanExpiry.name || (completed && machine.halt?.outcome === "stuck");
      if (!isSkipped) found = step;
      return undefined;
    },
    fallback: () => found ?? seen,
  };
}

function lastGoal(timeline: Timeline, move: Move & { kind: "last" }): Goal {
  return {
    reached: () => undefined,
    afterEnd() {
      const latest = nearestExecuted(timeline, move);
      return latest && lastStepGoal(timeline, latest, move.completed ?? false);
    },
  };
}

/** Also puts the timeline where the search for the goal begins. `from` is the step on screen. */
export function beginMove(timeline: Timeline, analysis: Analysis, move: Move, from: number): Goal {
  if (move.kind === "step") {
    const to = Math.max(0, Math.floor(move.to) || 0);
    timeline.approach(Math.max(0, to - 1));
    return { reached: () => (timeline.step >= to ? to : undefined) };
  }
  if (move.kind === "anchor") {
    timeline.seek(timeline.stepBefore(move.anchor));
    return anchorGoal(timeline, move.anchor);
  }
  if (move.kind === "failure") {
    timeline.approach(Infinity);
    const { machine, landmarks } = timeline;
    return {
      reached: () => undefined,
      fallback: () => (machine.halt?.outcome === "panicked" ? landmarks.panics.at(-1) : undefined),
    };
  }
  if (move.kind === "choice") {
    const isMade = () => (timeline.machine.registers.choice?.index ?? -1) >= move.index;
    timeline.seek(from);
    if (isMade()) timeline.seek(0);
    return { reached: () => (isMade() ? timeline.step : undefined) };
  }
  if (move.kind === "last") {
    timeline.approach(Infinity);
    return lastGoal(timeline, move);
  }
  if (move.backwards) return backwardGoal(timeline, analysis, move, from);
  const nextPanic = (): number | undefined =>
    move.stopsAtPanic ? timeline.landmarks.panics.find((step) => step > from) : undefined;
  if (move.kind === "run" && move.breakpoints.length === 0) timeline.approach((nextPanic() ?? Infinity) - 1);
  else timeline.seek(from);
  const goal = forwardGoal(timeline, analysis, move);
  return { reached: () => (timeline.step === nextPanic() ? timeline.step : goal.reached()) };
}
