import { asSet, joinSources, type Answer, type Lesson } from "../../link";
import { ask } from "../../worker/client";
import type { Mark } from "../../worker/protocol";
import { CANNOT_SAVE } from "../state/autosave";
import { plainProgramOf } from "../state/program";
import { notify, usePlayground } from "../state/store";
import { offerUpdateIfReplaced } from "../state/updates";
import { setProgress, useProgress, type Progress } from "../work/progress";

/** Marks under the lesson's own program, options and input, whatever attempt it holds. */
export function markAnswers(lesson: Lesson, answers: Answer[]): Promise<Mark[]> {
  const { challenge, task } = lesson;
  if (!challenge) return Promise.resolve([]);
  const { solution, tests, locked } = task;
  return ask({
    name: "mark",
    program: plainProgramOf({ ...asSet(lesson), test: null }),
    challenge,
    task: { solution: solution === null ? null : joinSources(solution), tests, locked },
    answers: answers.map((answer) => (typeof answer === "object" && answer !== null ? joinSources(answer) : answer)),
  }).catch(async (error) => {
    throw (await offerUpdateIfReplaced())
      ? new Error("A new version of KRust has replaced this one. Update, and check again.")
      : error;
  });
}

export function recordProgress(source: string, progress: Progress | undefined): void {
  if (!setProgress(source, progress)) notify(CANNOT_SAVE);
}

/** What the reader has done of the open lesson. */
export function useLessonProgress(): Progress | undefined {
  const source = usePlayground((state) => state.source);
  return useProgress((progress) => (source === undefined ? undefined : progress[source]));
}
