/** One run that can be stepped in both directions. Long moves are taken in slices, so that a shell can stop them. */
import type { Analysis } from "../driver";
import type { CheckResult } from "../explain/diagnostic";
import { type Machine, observeStep, pendingSpan, type Plan } from "../machine";
import { changedLocations } from "../machine/picture";
import { CELL_NAMES, type CellEntry, type Cells, emptyCells } from "../machine/view/cell";
import type { Source } from "../syntax/source-map";
import { beginMove, type Goal } from "./goals";
import { analyseSource, endingOf, entryOf, launch, rangeOf, refusal } from "./launch";
import type { Move, RunStory, SessionOptions, Snapshot, StoryLink, WhatIf } from "./snapshot";
import { STORIES } from "./stories/part";
import { viewThreads } from "./threads";
import { Timeline } from "./timeline";
import { Transcript } from "./transcript";
import { RecentViews } from "./views";
import { WHAT_IF } from "./what-if/part";

/** A budget counts steps, and this many of the library's operations count as one more. */
const WORK_PER_STEP = 10;

function isUnchanged(before: CellEntry[], after: CellEntry[]): boolean {
  const isAsBefore = ({ id, value, state }: CellEntry, index: number): boolean =>
    before[index].id === id && before[index].value === value && before[index].state === state;
  return before.length === after.length && after.every(isAsBefore);
}

function difference(before: Cells, after: Cells): Pick<Snapshot, "changed" | "removed"> {
  const changed: Snapshot["changed"] = {};
  const removed: Snapshot["removed"] = {};
  for (const name of CELL_NAMES) {
    if (isUnchanged(before[name], after[name])) continue;
    const old = new Map(before[name].map((entry) => [entry.id, entry]));
    const ids: string[] = [];
    for (const { id, value, state } of after[name]) {
      const was = old.get(id);
      old.delete(id);
      if (was?.value !== value || (was.state !== state && state !== "unused")) ids.push(id);
    }
    if (ids.length > 0) changed[name] = ids;
    if (old.size > 0) removed[name] = [...old.values()];
  }
  return { changed, removed };
}

export class Session {
  readonly analysis: Analysis;
  private started: Timeline | undefined;
  private readonly plan: Plan | undefined;
  private readonly transcript: Transcript;
  private goal: Goal | undefined;
  /** The step on screen. The machine itself may be elsewhere, exploring. */
  private current = 0;
  /** How far the move under way has got. */
  private searched = 0;
  private readonly whatIf: WhatIf | undefined;
  /** By step. */
  private readonly stories = new Map<number, RunStory | undefined>();
  private readonly views: RecentViews;
  private missed: true | undefined;

  constructor(
    source: Source,
    private readonly options: SessionOptions = {},
  ) {
    this.analysis = analyseSource(source, options);
    const found =
      options.whatIf === undefined ? undefined : WHAT_IF.get().findWhatIf(this.analysis, options, options.whatIf);
    this.whatIf = found?.whatIf;
    this.views = new RecentViews(this.report.verdict === "accepted");
    // A what-if was found with the input as it stands.
    this.transcript = new Transcript(options.interactive === true && !found);
    this.plan = found?.plan;
  }

  /**
   * For the services that read a whole run. A move or a snapshot puts its machine back where it belongs.
   * The machine starts on first use, so that the verdict need not wait for it.
   */
  get timeline(): Timeline | undefined {
    if (this.started) return this.started;
    const machine = launch(this.analysis, this.options, { tracked: true, plan: this.plan, console: this.transcript });
    if (machine) this.transcript.follow(machine);
    return (this.started = machine && new Timeline(machine));
  }

  get report(): CheckResult {
    return this.analysis.report;
  }

  /** Whether there are steps to take: the program is accepted, or has only borrow errors. */
  get runnable(): boolean {
    return entryOf(this.analysis) !== undefined;
  }

  get step(): number {
    return this.current;
  }

  get horizon(): Snapshot["horizon"] {
    return this.timeline ? { ...this.timeline.horizon } : { step: 0, final: true };
  }

  /** What a run must suppose to get stuck on the diagnostic with this index. Nothing if no such run was found. */
  whatIfFor(diagnostic: number): WhatIf | undefined {
    return WHAT_IF.get().findWhatIf(this.analysis, { ...this.options, pastError: false }, diagnostic)?.whatIf;
  }

  /** For each label of the diagnostic with this index, the step at which it happens, if any run takes one. */
  linksFor(diagnostic: number): (StoryLink | undefined)[] {
    return WHAT_IF.get().findLinks(this.analysis, this.options, diagnostic);
  }

  /** Adds to the input of an `interactive` run. A read that was waiting becomes the next step. */
  type(text: string, endsInput = false): void {
    const { timeline, transcript } = this;
    if (!timeline || !transcript.isInputOpen) return;
    if (timeline.horizon.final) timeline.seek(timeline.horizon.step);
    if (timeline.machine.halt?.cause === "input") timeline.reopen();
    timeline.machine.settings.stdin += text;
    transcript.isInputOpen = !endsInput;
    this.views.clear();
    this.goal = undefined;
    this.current = Math.min(this.current, timeline.horizon.step);
  }

  /** Starts a move, in place of any that is under way. `advance` carries it out. */
  begin(move: Move): void {
    const { timeline } = this;
    if (!timeline) return;
    this.missed = undefined;
    this.goal = beginMove(timeline, this.analysis, move, this.current);
    this.searched = timeline.step;
    if (move.kind !== "step" || move.to > timeline.horizon.step) return;
    // The step is known to exist, and `snapshot` will replay up to it.
    this.current = Math.max(0, Math.floor(move.to) || 0);
    this.goal = undefined;
  }

  /** Takes about `budget` steps of the move. Returns true once it has arrived. */
  advance(budget: number): boolean {
    const { timeline, goal } = this;
    if (!timeline || !goal) return true;
    // A snapshot or `explore` since the last slice may have taken the machine elsewhere.
    if (timeline.step !== this.searched) timeline.seek(this.searched);
    let arrival: number | undefined;
    this.spend(timeline, budget, () => (arrival = goal.reached()) !== undefined);
    if (timeline.machine.halt && arrival === undefined) {
      this.goal = goal.afterEnd?.();
      if (!this.goal) arrival = goal.fallback?.() ?? timeline.step;
      if (!this.goal && goal.afterEnd) this.missed = true;
    }
    this.searched = timeline.step;
    this.current = arrival ?? timeline.step;
    if (arrival !== undefined) this.goal = undefined;
    return arrival !== undefined;
  }

  /** Pushes the horizon on by about `budget` steps, without changing `step`. Returns true once the run's end is known. */
  explore(budget: number): boolean {
    const { timeline } = this;
    if (!timeline || timeline.horizon.final) return true;
    timeline.approach(Infinity);
    this.spend(timeline, budget, () => false);
    return timeline.horizon.final;
  }

  snapshot(): Snapshot {
    const { timeline, current: step, analysis } = this;
    const { horizon } = this;
    if (!timeline) {
      const [cells, ending] = [emptyCells(), refusal(analysis)];
      return { step, horizon, changed: {}, removed: {}, stdout: "", stderr: "", cells, ending };
    }

    const { machine } = timeline;
    timeline.settleAt(Math.max(0, step - 1));
    this.views.moveTo(step);
    let { cells, picture } = this.views.of(machine, Math.max(0, step - 1));
    let last: Partial<Snapshot> = {};
    if (step > 0) {
      const before = { cells, picture };
      const observed = observeStep(machine);
      timeline.seek(step);
      ({ cells, picture } = this.views.of(machine, step));
      const { span, ...rule } = observed();
      const { changed, removed } = difference(before.cells, cells);
      const redrawn = changedLocations(before.picture, picture, (changed.store ?? []).map(Number));
      picture = { stack: picture.stack, heap: picture.heap, changed: redrawn };
      last = {
        changed,
        removed,
        rule: { ...rule, at: rangeOf(analysis.lines, span) },
        anchor: timeline.anchor,
      };
    }
    const next = pendingSpan(machine);
    const { thread } = machine;
    const isPanic = timeline.landmarks.panics.includes(step);
    return {
      step,
      horizon,
      changed: {},
      removed: {},
      ...last,
      whatIf: this.whatIf,
      missed: this.missed,
      cells,
      picture,
      threads: viewThreads(machine, analysis.lines),
      next: next && rangeOf(analysis.lines, next),
      stdout: machine.stdout.text,
      stderr: machine.stderr.text,
      console: this.transcript.text(),
      story: isPanic || machine.halt ? this.storyAt(machine) : undefined,
      panic: isPanic ? { message: thread.panic ?? "", thread: thread.id } : undefined,
      ending: machine.halt && endingOf(analysis, machine.halt, this.options),
      endOfMain: machine.halt && timeline.landmarks.endOfMain,
    };
  }

  private storyAt(machine: Machine): RunStory | undefined {
    const { steps } = machine.registers;
    const find =
      this.whatIf || this.stories.has(steps)
        ? undefined
        : STORIES.loaded?.storyFinder(this.analysis, this.options, machine);
    if (find) this.stories.set(steps, find());
    return this.stories.get(steps);
  }

  private spend(timeline: Timeline, budget: number, hasArrived: () => boolean): void {
    const { machine } = timeline;
    const allowance = Math.max(1, budget) * WORK_PER_STEP;
    const lastWork = machine.registers.work + allowance;
    for (let steps = 0; steps < Math.max(1, budget) && !machine.halt && machine.registers.work < lastWork; steps++) {
      if (!timeline.forward(Math.max(allowance, 1000)) || hasArrived()) return;
    }
  }
}
