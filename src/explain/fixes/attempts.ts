/** Tries a repair on the program, with whatever further repairs it takes to remove the error and bring no other. */
import { releaseGuards } from "./cells";
import {
  type Checked,
  type Checker,
  type Fault,
  faultsBesides,
  identityOf,
  type Known,
  newFaultsOf,
  persists,
} from "./checked";
import { applyEdits, type Edit } from "./edits";
import { repairsFor } from "./families";
import { applyInFocus, isInBody, MANY_FAULTS } from "./focus";
import { type Outline, outlineOf } from "./outline";
import { isRepairable, type Kind, KINDS, type Repair } from "./repair";
import { listOfNames } from "./spelling";
import { tidying } from "./tidy";
import { losesWrite } from "./writes";

/** How many repairs of other kinds may complete one, and how many in all. */
export const MOST_OTHER_REPAIRS = 2;
const MOST_COMPLETIONS = 8;
/** A search checks this many candidates at most, and fewer of a long program. */
const MOST_CHECKS = 200;
const FEWEST_CHECKS = 4;
const CHARACTERS_TO_CHECK = 500_000;

/** A program on its way to being fixed. */
export interface Attempt {
  checked: Checked;
  repairs: Repair[];
  /** The faults that the original has besides ours. */
  others: Known[];
  /** Set if parts of the program were set aside. It puts them back into the text. */
  restore?: (source: string) => string;
}

const proposed = new WeakMap<Fault, Repair[]>();

export function repairsOf(checked: Checked, fault: Fault): Repair[] {
  const outline = outlineOf(checked);
  const repairs = proposed.get(fault) ?? (outline ? repairsFor(outline, fault) : []);
  proposed.set(fault, repairs);
  return repairs.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

export function belongsTo(earlier: Repair[], kind: Kind): boolean {
  return kind === "declare-mut" || earlier.some(({ completedBy }) => completedBy?.includes(kind));
}

/** A borrow that is not enough once it is shared was needed as it was, whichever repairs came in between. */
function needsWhatWasShared({ repairs }: Attempt, newFaults: Fault[]): boolean {
  return repairs.some(({ kind }) => kind === "share") && newFaults.some(({ kind }) => kind === "immutable");
}

export class Workbench {
  private readonly results = new Map<string, Checked | undefined>();
  private characters: number;

  constructor(
    private readonly check: Checker,
    { faults }: Checked,
  ) {
    // The errors of a program that has many share one allowance.
    this.characters = CHARACTERS_TO_CHECK / Math.ceil(faults.length / MANY_FAULTS);
  }

  /** Each way of the repair that works, with at most `otherRepairs` further ones that do not belong to it. */
  *attempts(checked: Checked, fault: Fault, repair: Repair, otherRepairs: number): Generator<Attempt> {
    const start = { checked, repairs: [], others: faultsBesides(checked, fault) };
    for (const attempt of this.outcomes(start, fault, repair, otherRepairs)) {
      if (losesWrite(outlineOf(checked) as Outline, outlineOf(attempt.checked) as Outline)) continue;
      yield this.tidied(checked, this.repeated(checked, fault, attempt));
    }
  }

  private *outcomes(before: Attempt, fault: Fault, repair: Repair, otherRepairs: number): Generator<Attempt> {
    const unfinished: [Attempt, Fault][] = [];
    const mayNarrow = before.repairs.length === 0 && otherRepairs === 0;
    for (const edits of repair.ways) {
      const after = edits && this.edited(before, fault, repair, edits, mayNarrow);
      if (!after) continue;
      const newFaults = newFaultsOf(after.checked, after.others);
      if (newFaults.length === 0) yield after;
      else if (newFaults.every(isRepairable) && !needsWhatWasShared(after, newFaults))
        unfinished.push([after, newFaults[0]]);
    }
    for (const [after, next] of unfinished) {
      const done = this.completed(after, next, otherRepairs);
      if (done) yield done;
      else if (repair.isCertain && otherRepairs === MOST_OTHER_REPAIRS && "body" in next) yield after;
    }
  }

  /** Nothing if the edits cannot be made, or leave the fault as it was. */
  private edited(
    before: Attempt,
    fault: Fault,
    repair: Repair,
    edits: Edit[],
    mayNarrow: boolean,
  ): Attempt | undefined {
    const outline = outlineOf(before.checked) as Outline;
    if (edits.every((edit) => edit.text === outline.textOf(edit))) return undefined;
    // What was set aside may call a function, so no further repair may change a signature.
    if (before.restore && !edits.every((edit) => isInBody(outline, edit))) return undefined;
    const applied = applyInFocus(before.checked, fault, edits, before.others, mayNarrow);
    const checked = applied && this.checked(applied.rewritten.source);
    if (!applied || !checked?.program || persists(before.checked, fault, checked, applied.rewritten)) return undefined;
    const { others, restore = before.restore } = applied;
    return { checked, repairs: [...before.repairs, repair], others, restore };
  }

  private completed(attempt: Attempt, fault: Fault, otherRepairs: number): Attempt | undefined {
    if (attempt.repairs.length > MOST_COMPLETIONS) return undefined;
    for (const repair of repairsOf(attempt.checked, fault)) {
      const left = belongsTo(attempt.repairs, repair.kind) ? otherRepairs : otherRepairs - 1;
      if (left < 0 || repair.kind === "last-resort") continue;
      const [done] = this.outcomes(attempt, fault, repair, left);
      if (done) return done;
    }
    return undefined;
  }

  /** Makes the same repair wherever else the same mistake was made with the same variable. */
  private repeated(original: Checked, fault: Fault, attempt: Attempt): Attempt {
    const { checked, repairs, restore } = attempt;
    const identity = identityOf(original, fault);
    const twin = checked.faults.find((each) => identityOf(checked, each) === identity);
    if (!twin || restore || checked.faults.length >= original.faults.length) return attempt;
    const again = repairsOf(checked, twin).find(({ title }) => title === repairs[0].title);
    const [done] = again ? this.attempts(checked, twin, again, 0) : [];
    return done ? { ...done, repairs } : attempt;
  }

  /** A repair that makes a guard last longer may need it to be dropped, or the next borrow panics or waits for ever. */
  withGuardsReleased(attempt: Attempt): Attempt | undefined {
    const { checked, repairs } = attempt;
    const drops = releaseGuards(outlineOf(checked) as Outline);
    const released = this.furtherEdited(checked, drops);
    const names = listOfNames(drops.map(({ text }) => ({ name: text.trim().replace(/;$/, "") })));
    const repair: Repair = { kind: "end-sooner", title: `Add ${names} after the last use`, ways: [] };
    return released && { ...attempt, checked: released, repairs: [...repairs, repair] };
  }

  private tidied(original: Checked, attempt: Attempt): Attempt {
    const { checked } = attempt;
    const edits = tidying(outlineOf(original) as Outline, outlineOf(checked) as Outline);
    return { ...attempt, checked: this.furtherEdited(checked, edits) ?? checked };
  }

  /** Nothing if there are no edits, or they bring an error. */
  private furtherEdited(before: Checked, edits: Edit[]): Checked | undefined {
    const rewritten = edits.length > 0 ? applyEdits(before.source, edits) : undefined;
    const after = rewritten && this.checked(rewritten.source);
    return after?.program && newFaultsOf(after, faultsBesides(before, undefined)).length === 0 ? after : undefined;
  }

  private checked(source: string): Checked | undefined {
    const { results } = this;
    const canAfford = results.size < FEWEST_CHECKS || (results.size < MOST_CHECKS && this.characters >= source.length);
    if (!results.has(source) && canAfford) {
      this.characters -= source.length;
      results.set(source, this.check(source));
    }
    return results.get(source);
  }
}
