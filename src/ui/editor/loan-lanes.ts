/** Puts the loans side by side, and says what is to be drawn beside each line. */
import type { LoanBar } from "../../explain";
import type { Comparison } from "../../worker/protocol";

export const MOST_LANES = 5;

export interface Segment {
  loan: LoanBar;
  lane: number;
  starts: boolean;
  ends: boolean;
  conflicts: boolean;
  /** The loan lasts this long only under the paper's lexical rules. */
  isLexicalOnly: boolean;
}

interface Bar {
  loan: LoanBar;
  lexicalOnly: number[];
}

/** Where the modes disagree, one bar shows both extents. */
function barsOf(loans: LoanBar[], comparison: Comparison | undefined): Bar[] {
  const compared = (comparison?.loans ?? []).map(({ nll, lexical }) => ({
    loan: { ...lexical, conflicts: loans.some((loan) => loan.conflicts.length > 0) ? lexical.conflicts : [] },
    lexicalOnly: lexical.lines.filter((line) => !nll.lines.includes(line)),
  }));
  const others = loans.filter((loan) => !compared.some((bar) => bar.loan.at.from === loan.at.from));
  return [...compared, ...others.map((loan) => ({ loan, lexicalOnly: [] }))];
}

/** By line. Where the lanes run out, the loans without a conflict give way. */
export function segmentsOf(loans: LoanBar[], comparison: Comparison | undefined): Map<number, Segment[]> {
  const segments = new Map<number, Segment[]>();
  const lanes = Array.from({ length: MOST_LANES }, () => new Set<number>());
  const bars = barsOf(loans, comparison).sort(
    (a, b) => Math.sign(b.loan.conflicts.length) - Math.sign(a.loan.conflicts.length),
  );
  for (const { loan, lexicalOnly } of bars) {
    const lines = new Set([...loan.lines, ...loan.conflicts.map(({ line }) => line)]);
    const lane = lanes.findIndex((taken) => [...lines].every((line) => !taken.has(line)));
    if (lane < 0) continue;
    for (const line of lines) {
      lanes[lane].add(line);
      const segment = {
        loan,
        lane,
        starts: !lines.has(line - 1),
        ends: !lines.has(line + 1),
        conflicts: loan.conflicts.some((conflict) => conflict.line === line),
        isLexicalOnly: lexicalOnly.includes(line),
      };
      segments.set(line, [...(segments.get(line) ?? []), segment]);
    }
  }
  return segments;
}
