/** Applies each repair of a slip, checks what comes of it, and keeps the best. */
import { spanContains } from "../../../syntax/span";
import type { Fix } from "../../diagnostic";
import { Site } from "../../sites/site";
import { type Checked, type Checker, type Fault, type Slip, faultsBesides, newFaultsOf, persists } from "../checked";
import type { Edit, Rewritten } from "../edits";
import { type Applied, applyInFocus } from "../focus";
import { goesWrong, trialOf } from "../trial";
import { proposalsFor, proposalsOfOthers } from "./index";
import type { Offer } from "./offer";

const MOST_FIXES = 3;
/** This many candidates are checked at most, and fewer of a long program. */
const MOST_CHECKS = 40;
const FEWEST_CHECKS = 4;
const CHARACTERS_TO_CHECK = 400_000;

/** Among more errors than this, a repair of one is not sought in the repairs of the others, unless it has none. */
const MOST_OF_ONE_CAUSE = 4;

interface Candidate {
  offer: Offer;
  after: Checked;
  /** The errors that show for the first time. */
  uncovered: Fault[];
  /** Whether the repair may be to blame for one of those. */
  isFaulty: boolean;
  applied: Applied;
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

/** An edit without the text that it leaves as it was, at either end. */
function narrowed(edit: Edit, source: string): Edit {
  const { from, to, text } = edit;
  // Lines are left whole, since `applyEdits` gives them the file's own endings.
  if (text.includes("\n") && source.includes("\r\n")) return edit;
  let [start, end] = [0, 0];
  const most = Math.min(to - from, text.length);
  while (start < most && text[start] === source[from + start]) start++;
  while (start + end < most && text[text.length - 1 - end] === source[to - 1 - end]) end++;
  return { from: from + start, to: to - end, text: text.slice(start, text.length - end) };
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

/** Most errors leave their expression without a type, which hides the errors further on in the same function. */
function followsFrom(mended: Fault, { span }: Fault, { program }: Checked, { end }: Rewritten): boolean {
  const item = program?.crate.items.findLast((def) => spanContains(def.span, span));
  return !mended.kind.startsWith("mismatched") && item !== undefined && item.span.from < end && end <= span.from;
}

/** Code that another error leaves without a type passes the checker whatever it says. */
function isUntyped(edits: Edit[], { program, source, faults }: Checked, { end }: Rewritten): boolean {
  if (!program || faults.length === 0 || edits.length !== 1) return false;
  const site = new Site(program, source, { from: end - edits[0].text.length, to: end });
  const call = site.around("methodCall", "field");
  const base = call?.kind === "field" ? call.base : call?.receiver;
  return base !== undefined && base.span.to < end && site.findingOf(base)?.type.kind === "error";
}

class Judge {
  private readonly results = new Map<string, Checked | undefined>();
  private readonly allowance: number;

  constructor(
    private readonly check: Checker,
    length: number,
  ) {
    this.allowance = Math.min(MOST_CHECKS, Math.max(FEWEST_CHECKS, CHARACTERS_TO_CHECK / length));
  }

  /** The first way that uncovers no error, or else the one that uncovers fewest. */
  bestWayOf(offer: Offer, fault: Fault, before: Checked): Candidate | undefined {
    const doubts = ({ isFaulty, uncovered }: Candidate) => uncovered.length + (isFaulty ? 1000 : 0);
    let best: Candidate | undefined;
    for (const edits of offer.ways) {
      const candidate =
        edits &&
        this.attempt(
          offer,
          edits.map((edit) => narrowed(edit, before.source)),
          fault,
          before,
        );
      if (candidate && (!best || doubts(candidate) < doubts(best))) best = candidate;
      if (best && doubts(best) === 0) break;
    }
    return best;
  }

  /** Follows a repair with that of the one error that it brings, as `P::new(1)` does where there is no `new`. */
  completed({ offer, after, applied, uncovered: [next, ...more] }: Candidate): Candidate | undefined {
    if (!next || more.length > 0 || applied.restore || "body" in next) return undefined;
    const second = proposalsFor(next, after).find(({ isFallback }) => !isFallback);
    const done = second && this.bestWayOf(second, next, after);
    if (!done || done.uncovered.length > 0) return undefined;
    const title = `${offer.title}, then ${second.title[0].toLowerCase()}${second.title.slice(1)}`;
    return { ...done, offer: { ...offer, title, cost: offer.cost ?? second.cost } };
  }

  private attempt(offer: Offer, edits: Edit[], fault: Fault, before: Checked): Candidate | undefined {
    const applied = applyInFocus(before, fault, edits, faultsBesides(before, fault));
    if (!applied) return undefined;
    const { others } = applied;
    // The text may also have been narrowed after the last edit, to what the repair can affect.
    const end = applied.rewritten.follow(Math.max(...edits.map(({ to }) => to))) ?? applied.rewritten.end;
    const rewritten = { ...applied.rewritten, end };
    const after = rewritten.source !== before.source && this.checked(rewritten.source);
    if (!after || persists(before, fault, after, rewritten) || (before.program && !after.program)) return undefined;
    const uncovered = newFaultsOf(after, others);
    const wasHidden = (each: Fault): boolean => {
      if (touches(each, edits, rewritten))
        return offer.isCertain === true && !before.program && after.program !== undefined;
      if (offer.isCertain || isLate(each, after)) return true;
      if (before.program) return !offer.isFallback && followsFrom(fault, each, after, rewritten);
      // A syntax error hides the later phases, and may hide the syntax errors on later lines.
      const isOfTypes = after.program !== undefined || after.repaired?.problems.some((problem) => problem === each);
      return isOfTypes === true || rewritten.source.slice(rewritten.end, each.span.from).includes("\n");
    };
    const isFaulty = !uncovered.every(wasHidden) || (!offer.isCertain && isUntyped(edits, after, rewritten));
    return { offer, after, applied, uncovered, isFaulty };
  }

  private checked(source: string): Checked | undefined {
    if (!this.results.has(source) && this.results.size < this.allowance) this.results.set(source, this.check(source));
    return this.results.get(source);
  }
}

/** One that parses is nearer to compiling than one that does not, whatever else is wrong with it. */
function errorsLeftBy({ after, applied }: Candidate): number {
  return after.faults.length + applied.faultsAside + (after.program ? 0 : 1000);
}

/** Those that leave the fewest errors, since a repair that mends several has found their cause. */
function bestOf(candidates: Candidate[]): Candidate[] {
  const sound = candidates.filter(({ isFaulty }) => !isFaulty);
  const leading = sound.filter(({ offer }) => !offer.isSecondChoice);
  const fewest = Math.min(...(leading.length > 0 ? leading : sound).map(errorsLeftBy));
  const isFirst = ({ offer, after }: Candidate, index: number, all: Candidate[]) =>
    index === 0 ||
    (!offer.isFallback &&
      !all.slice(0, index).some((other) => other.offer.title === offer.title || other.after === after));
  return sound.filter((candidate) => errorsLeftBy(candidate) <= fewest).filter(isFirst);
}

/** While its function has other errors, the checker says less of a repair, so no second guess is shown. */
function isAlone(fault: Fault, { faults, program }: Checked): boolean {
  const item = program?.crate.items.findLast(({ span }) => spanContains(span, fault.span));
  return faults.every((other) => other === fault || !item || !spanContains(item.span, other.span));
}

function fixOf({ offer: { title, cost }, after, applied: { restore } }: Candidate): Fix {
  const run = restore ? undefined : trialOf(after);
  return { title, source: restore?.(after.source) ?? after.source, ...(cost && { cost }), ...(run && { run }) };
}

export function fixesOfSlip(slip: Slip, before: Checked, check: Checker): Fix[] {
  const judge = new Judge(check, before.source.length);
  const candidates: Candidate[] = [];
  const mended = () => candidates.filter(({ after }) => after.faults.length === 0).length;
  const tryAll = (offers: Offer[]) => {
    for (const offer of offers) {
      if (mended() >= (offer.isFallback ? 1 : MOST_FIXES)) return;
      const candidate = judge.bestWayOf(offer, slip, before);
      if (candidate) candidates.push(candidate);
    }
  };
  const offers = proposalsFor(slip, before);
  tryAll(offers.filter(({ isFallback }) => !isFallback));
  tryAll(offers.filter(({ isFallback }) => isFallback));
  const mayShareCause = mended() === 0 && before.faults.length <= MOST_OF_ONE_CAUSE;
  if (mayShareCause || bestOf(candidates).length === 0) tryAll(proposalsOfOthers(slip, before));
  const [unfinished] = candidates;
  if (unfinished && !unfinished.offer.isFallback && bestOf(candidates).length === 0) {
    candidates.push(judge.completed(unfinished) ?? unfinished);
  }
  const best = bestOf(candidates);
  const isSure = best[0]?.after.faults.length === 0 || isAlone(slip, before);
  const fixes = best.slice(0, isSure ? MOST_FIXES : 1).map(fixOf);
  return fixes.sort((a, b) => Number(goesWrong(a.run)) - Number(goesWrong(b.run)));
}
