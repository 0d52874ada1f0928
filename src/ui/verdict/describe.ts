/** The words for the two verdicts: the checker's, on every path, and this run's, on one. */
import type { CheckResult, Diagnostic, Label, Verdict } from "../../explain/diagnostic";
import type { Lesson } from "../../link";
import type { Ending, Fault } from "../../session/snapshot";

export const VERDICT_TITLES: Record<Verdict, string> = {
  accepted: "Compiles",
  rejected: "Does not compile",
  unsupported: "Not supported by KRust",
};

/** The verdict on one line, for an export. */
export function describeVerdict({ verdict, diagnostics: [first] }: CheckResult, { borrows, anyway }: Lesson): string {
  const title = VERDICT_TITLES[verdict] + (borrows === "lexical" ? " under KRust 2018" : "");
  if (verdict !== "rejected") return title;
  return `${title} (${first.code ?? "error"}, line ${first.line})${anyway ? ", and runs with the checks off" : ""}`;
}

const FAULTS: Record<Fault, string> = {
  "use-after-free": "Use after free",
  "double-free": "Double free",
  "uninitialised-read": "Read of uninitialised memory",
};

export interface EndingWords {
  title: string;
  text: string;
  tone: "good" | "bad" | "caution";
}

export function describeEnding({ outcome, message = "", fault }: Ending, verdict: Verdict | undefined): EndingWords {
  const lucky = "Nothing went wrong on this run, but the checker must hold for every path and every input.";
  switch (outcome) {
    case "finished":
      if (verdict === "rejected") return { title: "Finished with the checks off", text: lucky, tone: "caution" };
      return { title: "Finished", text: "", tone: "good" };
    case "rejected":
      return {
        title: "This run was lucky",
        text: "It never met the error, but the checker judges every path, so the program still does not compile.",
        tone: "caution",
      };
    case "stuck":
      return { title: "Stuck", text: "A premise of this rule fails, so the machine cannot go on.", tone: "bad" };
    case "panicked":
      return { title: "Panicked", text: message, tone: "bad" };
    case "undefined":
      return { title: fault ? FAULTS[fault] : "Undefined behaviour", text: message, tone: "bad" };
    case "unsupported":
      return { title: "KRust cannot go further", text: message, tone: "caution" };
    case "limit":
      return { title: "Stopped at a limit", text: message || "The program may never end.", tone: "caution" };
  }
}

/** In the order of the code, which is the order in which they tell their story. */
export function labelsOf(diagnostic: Diagnostic): Label[] {
  return diagnostic.labels.toSorted((a, b) => a.from - b.from);
}
