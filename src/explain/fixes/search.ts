/** Finds the repairs of an ownership error that compile, and ranks them by what the program then does. */
import type { Fix, FixRun } from "../diagnostic";
import { type Attempt, belongsTo, MOST_OTHER_REPAIRS, repairsOf, Workbench } from "./attempts";
import type { Checked, Checker, Fault } from "./checked";
import { isRepairable, type Repair } from "./repair";
import { type Expectation, expectationOf, goesWrong, meets, trialOf } from "./trial";

const MOST_FIXES = 4;
/** To run a candidate, this many other errors are mended first. */
const MOST_ERRORS_AHEAD = 4;

/** How a candidate's run went, best first. One that could not be run counts as sound. */
const GRADES = ["sound", "changed", "unexpected", "failing"] as const;

type Grade = (typeof GRADES)[number];

interface Candidate {
  attempt: Attempt;
  /** Of the program once its other errors are mended too. */
  run?: FixRun;
  grade: Grade;
}

export function searchFixes(fault: Fault, checked: Checked, check: Checker): Fix[] {
  const search = new Search(new Workbench(check, checked), checked);
  const all = search.candidates(checked, fault, MOST_FIXES).filter((each) => !putsOffConflict(each));
  const candidates = all.filter((each) => failedTests(each) === failedTests(all[0]));
  // One that goes wrong is worth showing only for want of a better.
  const offered = candidates.some(isDecent) ? candidates.filter(isDecent) : candidates;
  return offered.slice(0, MOST_FIXES).map(fixOf);
}

/** A cell that panics over the same two borrows has mended nothing. */
function putsOffConflict({ attempt: { repairs }, run }: Candidate): boolean {
  return repairs.some(({ kind }) => kind === "cell") && /already (mutably )?borrowed/.test(run?.message ?? "");
}

function isDecent({ grade }: Candidate): boolean {
  return grade === "sound" || grade === "changed";
}

function failedTests({ run }: Candidate): number {
  return run?.tests?.failed.length ?? 0;
}

function byGrade(a: Candidate, b: Candidate): number {
  return failedTests(a) - failedTests(b) || GRADES.indexOf(a.grade) - GRADES.indexOf(b.grade);
}

class Search {
  constructor(
    private readonly workbench: Workbench,
    private readonly original: Checked,
  ) {}

  /** Best first. It looks no further once it has `wanted` sound ones. */
  candidates(checked: Checked, fault: Fault, wanted: number): Candidate[] {
    const repairs = repairsOf(checked, fault);
    const found: Candidate[] = [];
    const soundCount = () => found.filter(({ grade }) => grade === "sound").length;
    const tryAll = (chosen: Repair[], otherRepairs: number) => {
      for (const repair of chosen) {
        if (soundCount() >= (repair.kind === "fallback" ? 1 : wanted)) return;
        const leads = found.map(({ attempt }) => attempt.repairs[0]);
        if (leads.some(({ title, kind }) => title === repair.title || kind === repair.unless)) continue;
        const candidate = this.bestWay(checked, fault, repair, otherRepairs);
        const isNew = found.every(({ attempt }) => attempt.checked !== candidate?.attempt.checked);
        if (candidate && isNew) found.push(candidate);
      }
    };
    const ordinary = repairs.filter(({ kind }) => kind !== "last-resort");
    for (let others = 0; others <= MOST_OTHER_REPAIRS && soundCount() === 0; others++) tryAll(ordinary, others);
    const lastResorts = repairs.filter(({ kind }) => kind === "last-resort");
    if (soundCount() === 0 || found.every((each) => failedTests(each) > 0)) tryAll(lastResorts, 0);
    return found.sort(byGrade);
  }

  private bestWay(checked: Checked, fault: Fault, repair: Repair, otherRepairs: number): Candidate | undefined {
    const ways: Candidate[] = [];
    for (const attempt of this.workbench.attempts(checked, fault, repair, otherRepairs)) {
      const judged = (each: Attempt): Candidate => {
        const run = this.runAhead(each, checked);
        return { attempt: each, run, grade: this.gradeOf(each, run) };
      };
      const first = judged(attempt);
      const released = first.grade === "failing" ? this.workbench.withGuardsReleased(attempt) : undefined;
      ways.push(first, ...(released ? [judged(released)] : []));
      if (ways.some(isDecent)) break;
    }
    return ways.sort(byGrade).at(0);
  }

  /** The run that the user would get by going on to take the best fix of each error that is left. */
  private runAhead({ checked, restore }: Attempt, before: Checked): FixRun | undefined {
    const { faults } = checked;
    if (restore) return undefined;
    if (faults.length === 0) return trialOf(checked);
    if (faults.length > MOST_ERRORS_AHEAD || faults.length >= before.faults.length) return undefined;
    return isRepairable(faults[0]) ? this.candidates(checked, faults[0], 1).at(0)?.run : undefined;
  }

  private gradeOf({ repairs }: Attempt, run: FixRun | undefined): Grade {
    const isJudged = run && !repairs.some(({ differsFromRunAnyway }) => differsFromRunAnyway);
    const expected = isJudged ? expectationOf(this.original) : undefined;
    if (run && isFailure(run, expected)) return "failing";
    const isExpected = run && expected && meets(run, expected, /\bspawn\b/.test(this.original.source));
    if (isExpected === false) return "unexpected";
    const isConfirmed = isExpected && expected.isWhole;
    return repairs.some(({ changesMeaning }) => changesMeaning) && !isConfirmed ? "changed" : "sound";
  }
}

/** Reaching a `todo!()` is no fault of the repair. */
function isFailure(run: FixRun, expected: Expectation | undefined): boolean {
  const isUnwritten = run.outcome === "panicked" && /^not (yet )?implemented/.test(run.message ?? "");
  return goesWrong(run) && !isUnwritten && expected?.failure !== run.message;
}

function fixOf({ attempt: { checked, repairs, restore }, grade }: Candidate): Fix {
  const named = repairs.filter(({ kind }, index) => index === 0 || !belongsTo(repairs.slice(0, index), kind));
  const titles = [...new Set(named.map(({ title }) => title))].map((title, index) =>
    index === 0 ? title : title[0].toLowerCase() + title.slice(1),
  );
  const costs = named.flatMap(({ cost }) => cost ?? []);
  if (grade === "unexpected") costs.push("It then prints something else than the program does when it is run anyway.");
  const real = costs.filter((cost) => !/^(None|Nothing)\b/.test(cost));
  const run = restore ? undefined : trialOf(checked);
  return {
    title: titles.join(", and "),
    cost: real.length > 0 ? [...new Set(real)].join(" ") : costs[0],
    source: restore?.(checked.source) ?? checked.source,
    ...((grade === "changed" || grade === "unexpected") && { changesMeaning: true }),
    ...(run && { run }),
  };
}
