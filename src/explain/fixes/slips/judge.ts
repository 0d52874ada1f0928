/** Applies each repair of a slip, checks what comes of it, and keeps the best. */
import type { Fix } from "../../diagnostic";
import { type Checked, type Checker, type Fault, faultsBesides, followed, newFaultsOf, persists } from "../checked";
import { type Edit, type Rewritten, applyEdits } from "../edits";
import { goesWrong, trialOf } from "../trial";
import type { Offer } from "./offer";

const MOST_FIXES = 3;
/** This many candidates are checked at most, and fewer of a long program. */
const MOST_CHECKS = 40;
const FEWEST_CHECKS = 4;
const CHARACTERS_TO_CHECK = 400_000;

interface Candidate {
  offer: Offer;
  after: Checked;
  /** How many of the errors that are left show for the first time. */
  uncovered: number;
}

/** These are looked for only in a function whose types are sound, so any repair may uncover them. */
const LATE_KINDS = /^(match-not-exhaustive|refutable-pattern|type-(unknown|ambiguous)|associated-type-unknown)$/;

function isLate(fault: Fault, { program }: Checked): boolean {
  return (
    "body" in fault ||
    !("facts" in fault) ||
    LATE_KINDS.test(fault.kind) ||
    program?.lints.some((lint) => lint === fault) === true
  );
}

/** Whether an error is about code that the repair wrote, or stands right beside it. */
function touches({ span }: Fault, edits: Edit[], { source, follow }: Rewritten): boolean {
  return edits.some(({ from, to, text }) => {
    const end = follow(to) ?? source.length;
    return (
      span.from <= end &&
      span.to >= end - text.length &&
      (from < to || text.length > 0) &&
      !source.slice(span.from, span.to).includes("\n")
    );
  });
}

class Judge {
  private readonly tried: Set<string>;
  private readonly allowance: number;

  constructor(
    private readonly fault: Fault,
    private readonly before: Checked,
    private readonly check: Checker,
  ) {
    this.tried = new Set([before.source]);
    this.allowance = Math.min(MOST_CHECKS, Math.max(FEWEST_CHECKS, CHARACTERS_TO_CHECK / before.source.length));
  }

  /** The first way that uncovers no error, or else the one that uncovers fewest. */
  bestWayOf(offer: Offer): Candidate | undefined {
    let best: Candidate | undefined;
    for (const edits of offer.ways) {
      const candidate = edits && this.attempt(offer, edits);
      if (candidate && (!best || candidate.uncovered < best.uncovered)) best = candidate;
      if (best?.uncovered === 0) break;
    }
    return best;
  }

  private attempt(offer: Offer, edits: Edit[]): Candidate | undefined {
    const { before, fault, tried } = this;
    const rewritten = applyEdits(before.source, edits);
    if (!rewritten || tried.has(rewritten.source) || tried.size > this.allowance) return undefined;
    tried.add(rewritten.source);
    const after = this.check(rewritten.source);
    if (!after || persists(before, fault, after, rewritten) || (before.program && !after.program)) return undefined;
    const brought = newFaultsOf(after, followed(faultsBesides(before, fault), rewritten));
    const wasHidden = (each: Fault): boolean => {
      if (touches(each, edits, rewritten))
        return offer.isCertain === true && !before.program && after.program !== undefined;
      if (offer.isCertain || isLate(each, after)) return true;
      // A syntax error hides the later phases, and may hide the syntax errors on later lines.
      return (
        !before.program &&
        (after.program !== undefined || rewritten.source.slice(rewritten.end, each.span.from).includes("\n"))
      );
    };
    return brought.every(wasHidden) ? { offer, after, uncovered: brought.length } : undefined;
  }
}

/** One that parses is nearer to compiling than one that does not, whatever else is wrong with it. */
function errorsLeftBy({ after }: Candidate): number {
  return after.faults.length + (after.program ? 0 : UNPARSED);
}

const UNPARSED = 1000;

function fixOf({ offer: { title, cost }, after }: Candidate): Fix {
  const run = trialOf(after);
  return { title, source: after.source, ...(cost && { cost }), ...(run && { run }) };
}

/** Only the repairs that leave the fewest errors are offered, since one that mends several has found their cause. */
export function fixesOfSlip(fault: Fault, offers: Offer[], before: Checked, check: Checker): Fix[] {
  const judge = new Judge(fault, before, check);
  let best: Candidate[] = [];
  let fewest = Infinity;
  for (const offer of offers.toSorted((a, b) => Number(a.isFallback ?? 0) - Number(b.isFallback ?? 0))) {
    if (fewest === 0 && (offer.isFallback || best.length === MOST_FIXES)) break;
    const candidate = judge.bestWayOf(offer);
    if (!candidate) continue;
    const left = errorsLeftBy(candidate);
    if (left < fewest) [best, fewest] = [[candidate], left];
    else if (left === fewest && !offer.isFallback && !best.some((other) => other.offer.title === offer.title))
      best.push(candidate);
  }
  const fixes = best.slice(0, MOST_FIXES).map(fixOf);
  return fixes.sort((a, b) => Number(goesWrong(a.run)) - Number(goesWrong(b.run)));
}
