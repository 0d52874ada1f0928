/** Every key is checked at once. A new error in what is plainly half written waits for a pause in the typing. */
import type { CheckResult, Diagnostic } from "../../explain/diagnostic";
import { changeBetween } from "../common/change";

/** Those of syntax errors: none, or that of a comment or a literal that is not closed. */
const SYNTAX_CODES = [null, "E0748", "E0758", "E0762", "E0763", "E0765", "E0766"];

/** What an edit has just done. */
export type Stroke = "word" | "statement" | "paste" | "other";

export function strokeOf(before: string, after: string): Stroke {
  const { from, insert } = changeBetween(before, after);
  const inserted = insert.trim();
  if (inserted.includes("\n")) return "paste";
  if (/[;}]$/.test(inserted)) return "statement";
  return /[\p{L}\p{N}_]/u.test(after.charAt(from + insert.length - 1)) ? "word" : "other";
}

/** `runnable` says that the only errors are borrow errors, which code that is half written seldom has. */
export function mayShowAtOnce(
  stroke: Stroke,
  report: CheckResult,
  runnable: boolean,
  shown: CheckResult | undefined,
): boolean {
  const isOnShow = ({ message }: Diagnostic) => shown?.diagnostics.some((other) => other.message === message);
  const news = report.diagnostics.filter((diagnostic) => !isOnShow(diagnostic));
  if (news.length === 0 || stroke === "paste") return true;
  // After a `;` or a `}`, a syntax error mostly means that more is to come.
  if (stroke === "statement") return news.every(({ code }) => !SYNTAX_CODES.includes(code));
  return runnable && stroke !== "word";
}
