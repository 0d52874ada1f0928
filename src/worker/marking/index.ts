/** Marks answers to one question or task. The worker fetches this code when it is first asked to. */
import type { Job, Mark } from "../protocol";
import { judge } from "./judging";
import { keyOf } from "./key";
import { markPrediction } from "./predictions";
import { markRepair } from "./repairs";

const BAD_SOLUTION: Mark = { text: "The task's own solution does not compile and end, so nothing can be marked." };

export function markAnswers({ program, challenge, task, answers }: Job & { name: "mark" }): Mark[] {
  if (challenge !== "fix") {
    const judgement = judge(program);
    return answers.map((answer) => markPrediction(challenge, answer, judgement));
  }
  const key = keyOf(program, task);
  return answers.map((answer) => (key ? markRepair(program, task, key, String(answer)) : BAD_SOLUTION));
}
