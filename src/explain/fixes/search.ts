/** Tries repairs on the program, and keeps those that remove the error and bring no other. */

import type { Fix } from "../diagnostic";
import {
  type Checked,
  type Checker,
  type Fault,
  faultsBesides,
  followed,
  type Known,
  newFaultsOf,
  persists,
} from "./checked";
import { applyEdits } from "./edits";
import { repairsFor } from "./families";
import { outlineOf } from "./outline";
import { isRepairable, type Kind, KINDS, type Repair } from "./repair";
import { trialOf } from "./trial";

const MOST_FIXES = 4;
/** How many further repairs may complete one: a few of any kind, or more of the kinds that belong to it. */
const MOST_OTHER_REPAIRS = 2;
const MOST_COMPLETIONS = 8;
/** A search checks this many candidates at most, and fewer of a long program. */
const MOST_CHECKS = 120;
const FEWEST_CHECKS = 4;
const CHARACTERS_TO_CHECK = 500_000;

function repairsOf(checked: Checked, fault: Fault): Repair[] {
  const outline = outlineOf(checked);
  return outline ? repairsFor(outline, fault).sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind)) : [];
}

/** A program on its way to being fixed. */
interface Attempt {
  checked: Checked;
  repairs: Repair[];
  /** Where the faults that the original has besides ours are now, as far as that is known. */
  others: Known[];
}

export function searchFixes(fault: Fault, checked: Checked, check: Checker): Fix[] {
  return new Search(check, checked, fault).run();
}

class Search {
  private readonly results = new Map<string, Checked | undefined>();
  private readonly allowance: number;

  constructor(
    private readonly check: Checker,
    private readonly original: Checked,
    private readonly fault: Fault,
  ) {
    const affordable = Math.floor(CHARACTERS_TO_CHECK / original.source.length);
    this.allowance = Math.min(MOST_CHECKS, Math.max(FEWEST_CHECKS, affordable));
  }

  run(): Fix[] {
    const repairs = repairsOf(this.original, this.fault);
    const ordinary = repairs.filter(({ kind }) => kind !== "last-resort");
    const lastResorts = repairs.filter(({ kind }) => kind === "last-resort");
    let fixes = this.fixesFrom(ordinary, 0);
    for (let others = 1; others <= MOST_OTHER_REPAIRS && fixes.length === 0; others++) {
      fixes = this.fixesFrom(ordinary, others);
    }
    return fixes.length > 0 ? fixes : this.fixesFrom(lastResorts, 0);
  }

  private fixesFrom(repairs: Repair[], otherRepairs: number): Fix[] {
    const { original, fault } = this;
    const others = faultsBesides(original, fault);
    const fixes: Fix[] = [];
    for (const repair of repairs) {
      if (repair.kind === "fallback" && fixes.length > 0) break;
      const done = this.attempt({ checked: original, repairs: [], others }, fault, repair, otherRepairs);
      const fix = done && fixOf(done);
      if (fix && !fixes.some(({ source, title }) => source === fix.source || title === fix.title)) fixes.push(fix);
      if (fixes.length === MOST_FIXES) break;
    }
    return fixes;
  }

  /** The first way of the repair that mends the fault, with whatever more it takes to bring no new one. */
  private attempt(before: Attempt, fault: Fault, repair: Repair, otherRepairs: number): Attempt | undefined {
    const unfinished: [Attempt, Fault][] = [];
    for (const edits of repair.ways) {
      const rewritten = edits && applyEdits(before.checked.source, edits);
      const checked = rewritten && rewritten.source !== before.checked.source && this.checked(rewritten.source);
      if (!checked || !checked.program || persists(before.checked, fault, checked, rewritten)) continue;
      const others = followed(before.others, rewritten);
      const after = { checked, repairs: [...before.repairs, repair], others };
      const newFaults = newFaultsOf(checked, others);
      if (newFaults.length === 0) return after;
      if (newFaults.every(isRepairable)) unfinished.push([after, newFaults[0]]);
    }
    for (const [after, next] of unfinished) {
      const done = this.complete(after, next, otherRepairs);
      if (done) return done;
    }
    return undefined;
  }

  private complete(attempt: Attempt, fault: Fault, otherRepairs: number): Attempt | undefined {
    if (attempt.repairs.length > MOST_COMPLETIONS) return undefined;
    for (const repair of repairsOf(attempt.checked, fault)) {
      const left = belongsTo(attempt.repairs, repair.kind) ? otherRepairs : otherRepairs - 1;
      const done = left >= 0 && repair.kind !== "last-resort" && this.attempt(attempt, fault, repair, left);
      if (done) return done;
    }
    return undefined;
  }

  private checked(source: string): Checked | undefined {
    if (!this.results.has(source) && this.results.size < this.allowance) this.results.set(source, this.check(source));
    return this.results.get(source);
  }
}

function belongsTo(earlier: Repair[], kind: Kind): boolean {
  return kind === "declare-mut" || earlier.some(({ completedBy }) => completedBy?.includes(kind));
}

function fixOf({ checked, repairs }: Attempt): Fix {
  const named = repairs.filter(({ kind }, index) => index === 0 || !belongsTo(repairs.slice(0, index), kind));
  const titles = named.map(({ title }, index) => (index === 0 ? title : title[0].toLowerCase() + title.slice(1)));
  const dearest = named.reduce((a, b) => (KINDS.indexOf(b.kind) > KINDS.indexOf(a.kind) ? b : a));
  return {
    title: [...new Set(titles)].join(", and "),
    cost: dearest.cost,
    source: checked.source,
    run: trialOf(checked),
  };
}
