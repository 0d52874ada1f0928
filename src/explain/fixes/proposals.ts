/** Judges the repairs of warnings. */
import type { Fix } from "../diagnostic";
import { type Checked, type Checker, faultsBesides, followed, newFaultsOf, type Warned } from "./checked";
import { applyEdits, type Rewritten } from "./edits";
import type { Proposal } from "./repair";
import { goesWrong, trialOf } from "./trial";

const MOST_FIXES = 3;
const MOST_CHECKS = 24;

/** Whether what a way made of the program is a repair. */
type Judge = (proposal: Proposal, after: Checked, rewritten: Rewritten) => boolean;

export function fixesOfWarning(warning: Warned, proposals: Proposal[], before: Checked, check: Checker): Fix[] {
  const others = faultsBesides(before, undefined);
  return fixesFrom(proposals, before, check, ({ cost }, after, rewritten) => {
    const at = rewritten.follow(warning.span.from);
    if (newFaultsOf(after, followed(others, rewritten)).length > 0) return false;
    if (after.warnings?.().some(({ lint, span }) => lint === warning.lint && span.from === at)) return false;
    const [old, now] = [trialOf(before), trialOf(after)];
    const isSame = old?.outcome === now?.outcome && (old?.outcome === "limit" || old?.stdout === now?.stdout);
    return isSame || cost !== undefined;
  });
}

function fixesFrom(proposals: Proposal[], before: Checked, check: Checker, judge: Judge): Fix[] {
  const tried = new Set([before.source]);
  const firstWayOf = (proposal: Proposal): Fix | undefined => {
    for (const edits of proposal.ways) {
      const rewritten = edits && applyEdits(before.source, edits);
      if (!rewritten || tried.has(rewritten.source) || tried.size > MOST_CHECKS) continue;
      tried.add(rewritten.source);
      const after = check(rewritten.source);
      if (!after || !judge(proposal, after, rewritten)) continue;
      const { title, cost } = proposal;
      const run = trialOf(after);
      return { title, source: after.source, ...(cost && { cost }), ...(run && { run }) };
    }
    return undefined;
  };
  const fixes: Fix[] = [];
  for (const proposal of proposals) {
    const fix = firstWayOf(proposal);
    if (fix && fixes.push(fix) === MOST_FIXES) break;
  }
  return fixes.sort((a, b) => Number(goesWrong(a.run)) - Number(goesWrong(b.run)));
}
