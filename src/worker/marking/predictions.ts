/** The machine marks each prediction, so a teacher writes no key. */
import type { Answer } from "../../link";
import type { Mark, Prediction } from "../protocol";
import { CANNOT_MARK, visible, type Judgement } from "./judging";

export function markPrediction(prediction: Prediction, answer: Answer, { report, outcome, stdout }: Judgement): Mark {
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
  if (outcome !== "finished" && outcome !== "panicked") return CANNOT_MARK;
  const right = typeof answer === "string" && visible(answer) === visible(stdout);
  return { right, text: stdout === "" ? "It prints nothing." : "It prints:", output: stdout };
}
