/** The machine marks each answer, so a teacher writes no key. */
import type { Challenge } from "../../link";
import type { Goal, Judgement } from "../../worker/protocol";

export type Prediction = Exclude<Challenge, "fix">;

/** `null` is the answer that there is no such thing: no line fails, or nothing is printed as it does not compile. */
export type Answer = boolean | number | string | null;

export interface Mark {
  /** Absent when KRust cannot tell. */
  right?: boolean;
  text: string;
  output?: string;
}

const CANNOT_MARK: Mark = { text: "KRust cannot judge this program to its end, so it cannot mark the answer." };

/** Spaces at the ends of lines, and blank lines at the end, cannot be seen, so they do not count. */
function visible(output: string): string {
  return output.replace(/[ \t\r]+$/gm, "").trimEnd();
}

export function markPrediction(prediction: Prediction, answer: Answer, { report, ending, stdout }: Judgement): Mark {
  if (report.verdict === "unsupported") return CANNOT_MARK;
  const compiles = report.verdict === "accepted";
  if (prediction === "compiles") {
    return { right: answer === compiles, text: compiles ? "It compiles." : "It does not compile." };
  }
  if (prediction === "line") {
    if (compiles) return { right: answer === null, text: "It compiles, so no line is rejected." };
    const lines = [...new Set(report.diagnostics.map(({ line }) => line))];
    const text = `The compiler rejects ${lines.length > 1 ? "lines" : "line"} ${lines.join(", ")}.`;
    return { right: lines.some((line) => line === answer), text };
  }
  if (!compiles) return { right: answer === null, text: "It does not compile, so it prints nothing." };
  if (ending?.outcome !== "finished" && ending?.outcome !== "panicked") return CANNOT_MARK;
  const right = typeof answer === "string" && visible(answer) === visible(stdout);
  return { right, text: stdout === "" ? "It prints nothing." : "It prints:", output: stdout };
}

export function markRepair(goal: Goal, { report, ending, stdout }: Judgement): Mark {
  if (report.verdict === "unsupported" || ending?.outcome === "unsupported") return CANNOT_MARK;
  if (report.verdict === "rejected") return { right: false, text: "It does not compile yet." };
  if (ending?.outcome !== "finished") return { right: false, text: "It compiles, but it does not run to its end." };
  if (goal.whole ? visible(stdout) !== visible(goal.stdout) : !stdout.startsWith(goal.stdout)) {
    const text = `It compiles, but its output should ${goal.whole ? "be" : "begin"}:`;
    return { right: false, text, output: goal.stdout || "(nothing)" };
  }
  if (goal.whole) return { right: true, text: "It compiles and prints the same." };
  return { text: "It compiles. The original cannot run to its end, so check the output yourself:", output: stdout };
}
