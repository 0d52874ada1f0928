/** Marks answers to one question or task. The worker fetches this code when it is first asked to. */
import type { Job, Mark } from "../protocol";
import { judge } from "./judging";
import { keyOf } from "./key";
import { markPrediction } from "./predictions";
import { markRepair } from "./repairs";
import { printsInSomeSchedule } from "./schedules";

const BAD_SOLUTION: Mark = { text: "The task's own solution does not compile and end, so nothing can be marked." };
const OTHER_SCHEDULE: Mark = { right: true, text: "It prints that in some schedule." };

export function markAnswers({ program, challenge, task, answers }: Job & { name: "mark" }): Mark[] {
  if (challenge !== "fix") {
    const judgement = judge(program);
    return answers.map((answer) => {
      const mark = markPrediction(challenge, answer, judgement);
      const mayVary = mark.right === false && mark.output !== undefined && typeof answer === "string";
      return mayVary && printsInSomeSchedule(program, answer) ? OTHER_SCHEDULE : mark;
    });
  }
  // The lesson's schedule fits its own program, and no repair of it.
  const start = { ...program, options: { ...program.options, schedule: undefined } };
  const key = keyOf(start, task);
  return answers.map((answer) => (key ? markRepair(start, task, key, String(answer)) : BAD_SOLUTION));
}
