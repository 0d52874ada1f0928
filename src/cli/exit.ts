import type { Verdict } from "../explain/diagnostic";
import type { Ending } from "../session/snapshot";

export const EXIT = { success: 0, rejected: 1, misuse: 2, cannotJudge: 3, bug: 70, panic: 101 };

/** A fault in how the command was used. Its message is all that is printed. */
export class UsageError extends Error {}

export function statusOfVerdict(verdict: Verdict): number {
  return { accepted: EXIT.success, rejected: EXIT.rejected, unsupported: EXIT.cannotJudge }[verdict];
}

export function statusOfEnding({ outcome, exitCode }: Ending): number {
  switch (outcome) {
    case "finished":
      return (exitCode ?? EXIT.success) & 0xff;
    case "panicked":
      return EXIT.panic;
    case "unsupported":
    case "limit":
      return EXIT.cannotJudge;
    default:
      return EXIT.rejected;
  }
}
