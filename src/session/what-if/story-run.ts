/** Follows a plan, and notes where the run passes the links of a story. */
import type { Analysis } from "../../driver";
import type { Link } from "../../explain/borrows";
import { type Machine, observeStep, pendingSpan, type Plan, supposition } from "../../machine";
import { type Span, spansOverlap } from "../../syntax/span";
import { launch, rangeOf } from "../launch";
import type { Outcome, RunOptions, Supposition } from "../snapshot";

export const MOST_STEPS = 200_000;
const MOST_WORK = 4_000_000;
/** A path with more would teach nothing. */
const MOST_SUPPOSITIONS = 20;

/** What a frame of the error's body did: it came to a link's point, or, with a `span`, took a step on that code. */
interface Event {
  frame: object;
  point: number;
  step: number;
  span?: Span;
}

export class StoryRun {
  readonly suppositions: Supposition[] = [];
  private readonly events: Event[] = [];
  private readonly lastVisits = new Map<number, number>();
  private readonly machine: Machine | undefined;
  /** The steps that have begun. */
  steps = 0;

  constructor(
    private readonly analysis: Analysis,
    options: RunOptions,
    private readonly plan: Plan,
    links: Link[],
  ) {
    const visit = (point: number, frame: object) => {
      this.events.push({ frame, point, step: this.steps });
      this.lastVisits.set(point, this.steps);
    };
    const watch = { points: links.map(({ point }) => point), visit };
    this.machine = launch(analysis, { ...options, maxSteps: MOST_STEPS }, { plan: { ...plan, watch } });
  }

  get outcome(): Outcome | undefined {
    return this.machine?.halt?.outcome;
  }

  /** The latest thing that a frame of the error's body did. In a stuck run, that is the stuck step. */
  get latest(): Event | undefined {
    return this.events.at(-1);
  }

  /** Returns false when the run can or should go no further. */
  step(): boolean {
    const { machine } = this;
    const pending = machine?.pending;
    if (!pending || this.suppositions.length > MOST_SUPPOSITIONS || machine.registers.work >= MOST_WORK) return false;
    const step = ++this.steps;
    // A call has pushed its callee's frame by now, and so has a fault that interrupts an instruction.
    const frame = pending.entering || pending.interrupts ? machine.frame.caller : machine.frame;
    const position = frame?.op.position;
    if (frame && position?.unit.body === this.plan.error.body && !pending.incidental)
      this.events.push({ frame: frame.slots, point: position.point, step, span: pendingSpan(machine) });
    const observed = pending.rule === supposition ? observeStep(machine) : undefined;
    if (!machine.step(MOST_WORK)) return false;
    if (!observed) return true;
    const { sentence, span } = observed();
    this.suppositions.push({ step, sentence, at: rangeOf(this.analysis.lines, span) });
    return true;
  }

  /** Whether a frame has come to the link's instruction, from the step `since` on. */
  hasCome({ point }: Link, since: number): boolean {
    return (this.lastVisits.get(point) ?? -1) >= since;
  }

  /**
   * The steps of the links, each at the last time that the latest frame passed it before the next. One that takes no
   * step has none. Nothing at all if the frame did not pass them in this order, from the step `since` on.
   */
  stepsOf(links: Link[], since = 0): (number | undefined)[] | undefined {
    const events = this.events.filter(({ frame, step }) => frame === this.latest?.frame && step >= since);
    const steps: (number | undefined)[] = [];
    let visit = events.length;
    let limit = Infinity;
    for (let index = links.length - 1; index >= 0; index--) {
      const link = links[index];
      if (link.point !== links[index + 1]?.point)
        visit = events.findLastIndex(({ point, span }, at) => at < visit && point === link.point && !span);
      if (visit < 0) return undefined;
      steps[index] = stepOfVisit(events, visit, link, limit);
      limit = steps[index] ?? limit;
    }
    return steps;
  }
}

/** Some instructions take no step of their own. They show in the next step on that code, or else in the one before. */
function stepOfVisit(events: Event[], visit: number, link: Link, limit: number): number | undefined {
  const runsLink = ({ span, step }: Event) => span !== undefined && spansOverlap(span, link.span) && step <= limit;
  for (const event of events.slice(visit)) {
    if (event.point < link.point) break;
    if (runsLink(event)) return event.step;
  }
  const before = events.findLast(({ span }, at) => at < visit && span !== undefined);
  return before && runsLink(before) ? before.step : undefined;
}
