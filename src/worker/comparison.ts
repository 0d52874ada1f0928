/** Then and now: a program that Rust accepts today, and that the paper's lexical loans reject. */
import type { Analysis } from "../driver";
import { annotate, type LoanBar } from "../explain";
import { plainDiagnostic } from "./plain";
import type { Comparison } from "./protocol";

const MOST_LOANS = 3;

/** Nothing if the verdicts agree. */
export function compare(today: Analysis, paper: Analysis): Comparison | undefined {
  if (today.report.verdict !== "accepted" || paper.report.verdict !== "rejected") return undefined;
  const shorter = annotate(today).loans;
  const counterpart = (loan: LoanBar): LoanBar => {
    const found = shorter.find(({ at, place }) => at.from === loan.at.from && place === loan.place);
    // A loan that ends on its own line has no bar.
    return found ?? { ...loan, lines: [loan.at.line], conflicts: [] };
  };
  const loans = annotate(paper)
    .loans.filter((loan) => loan.conflicts.length > 0)
    .slice(0, MOST_LOANS)
    .map((loan) => ({ lexical: loan, nll: counterpart(loan) }));
  return { error: plainDiagnostic(paper.report.diagnostics[0]), loans };
}
