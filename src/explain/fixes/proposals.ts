/** Judges repairs that come in their own order: those of slips and of warnings. */
import type { Fix } from "../diagnostic";
import {
  type Checked,
  type Checker,
  type Fault,
  faultsBesides,
  followed,
  newFaultsOf,
  persists,
  type Warned,
} from "./checked";
import { applyEdits, type Rewritten } from "./edits";
import type { Proposal } from "./repair";
import { goesWrong, trialOf } from "./trial";

const MOST_FIXES = 3;
const MOST_CHECKS = 24;

interface Candidate {
  fix: Fix;
  /** How many errors show for the first time. */
  uncovered: number;
}

/** How many errors a way uncovers, or nothing if it is no repair. */
type Judge = (proposal: Proposal, after: Checked, rewritten: Rewritten) => number | undefined;

export function fixesOfSlip(fault: Fault, proposals: Proposal[], before: Checked, check: Checker): Fix[] {
  const others = faultsBesides(before, fault);
  return fixesFrom(proposals, before, check, ({ isCertain }, after, rewritten) => {
    if (persists(before, fault, after, rewritten)) return undefined;
    const brought = newFaultsOf(after, followed(others, rewritten));
    const wasHidden = (each: Fault) => {
      if (before.program && !after.program) return false;
      if (isCertain || "body" in each) return true;
      // A syntax error hides every later phase, and may hide the syntax errors on later lines.
      return !before.program && (after.program !== undefined || isOnLaterLine(each, rewritten));
    };
    return brought.every(wasHidden) ? brought.length : undefined;
  });
}

function isOnLaterLine({ span }: Fault, { source, end }: Rewritten): boolean {
  return source.slice(end, span.from).includes("\n");
}

export function fixesOfWarning(warning: Warned, proposals: Proposal[], before: Checked, check: Checker): Fix[] {
  const others = faultsBesides(before, undefined);
  return fixesFrom(proposals, before, check, ({ cost }, after, rewritten) => {
    const at = rewritten.follow(warning.span.from);
    if (newFaultsOf(after, followed(others, rewritten)).length > 0) return undefined;
    if (after.warnings?.().some(({ lint, span }) => lint === warning.lint && span.from === at)) return undefined;
    const [old, now] = [trialOf(before), trialOf(after)];
    const isSame = old?.outcome === now?.outcome && (old?.outcome === "limit" || old?.stdout === now?.stdout);
    return isSame || cost !== undefined ? 0 : undefined;
  });
}

function fixesFrom(proposals: Proposal[], before: Checked, check: Checker, judge: Judge): Fix[] {
  const tried = new Set([before.source]);
  const firstWayOf = (proposal: Proposal): Candidate | undefined => {
    for (const edits of proposal.ways) {
      const rewritten = edits && applyEdits(before.source, edits);
      if (!rewritten || tried.has(rewritten.source) || tried.size > MOST_CHECKS) continue;
      tried.add(rewritten.source);
      const after = check(rewritten.source);
      const uncovered = after && judge(proposal, after, rewritten);
      if (!after || uncovered === undefined) continue;
      const { title, cost } = proposal;
      const run = trialOf(after);
      return { fix: { title, source: after.source, ...(cost && { cost }), ...(run && { run }) }, uncovered };
    }
    return undefined;
  };
  const candidates: Candidate[] = [];
  for (const proposal of proposals) {
    const candidate = firstWayOf(proposal);
    if (candidate) candidates.push(candidate);
    if (candidates.filter((each) => rankOf(each) === 0).length === MOST_FIXES) break;
  }
  const ranked = candidates.sort((a, b) => rankOf(a) - rankOf(b));
  return ranked.slice(0, MOST_FIXES).map(({ fix }) => fix);
}

function rankOf({ fix, uncovered }: Candidate): number {
  return uncovered > 0 ? 1 + uncovered : Number(goesWrong(fix.run));
}
