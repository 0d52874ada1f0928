/** The different endings that a search has found, each with its best schedule. */
import type { ScheduleEnding } from "./results";

export type Result = Omit<ScheduleEnding, "schedule" | "switches">;

export const MOST_ENDINGS = 2_000;
/** Past that limit there is still room for so many of each outcome, so that outputs do not crowd out a deadlock. */
const KEPT_OF_EACH = 20;
/** How many schedules are compared for each ending. */
const MOST_TRIES = 6;

/** What a program prints before undefined behaviour means nothing, so that is known by its place. */
export function keyOf({ outcome, stdout, stderr, fault, exitCode, at, spins }: Result): string {
  return JSON.stringify(outcome === "undefined" ? [fault, at?.from] : [outcome, stdout, stderr, exitCode, spins]);
}

export class Endings {
  private readonly found = new Map<string, { ending: ScheduleEnding; tries: number }>();
  private readonly counts = { finished: 0, panicked: 0, deadlock: 0, undefined: 0 };

  /** In the order in which they were found. */
  get all(): ScheduleEnding[] {
    return [...this.found.values()].map(({ ending }) => ending);
  }

  get count(): number {
    return this.found.size;
  }

  /** Whether it is worth working out another schedule for this result. */
  wantsAnother(result: Result): boolean {
    const known = this.found.get(keyOf(result));
    if (known) return known.tries < MOST_TRIES && known.ending.switches > 1;
    return this.count < MOST_ENDINGS || this.counts[result.outcome] < KEPT_OF_EACH;
  }

  add(ending: ScheduleEnding): void {
    const key = keyOf(ending);
    const known = this.found.get(key);
    if (!known) this.counts[ending.outcome]++;
    const best = known && known.ending.switches <= ending.switches ? known.ending : ending;
    this.found.set(key, { ending: best, tries: (known?.tries ?? 0) + 1 });
  }
}
