import { useState } from "react";
import { sourcesOf, type Lesson, type Task as TaskFields } from "../../link";
import { Prose } from "../common/Prose";
import { getState, usePlayground } from "../state/store";
import { useProgress } from "../work/progress";
import { markAnswers, recordProgress, useLessonProgress } from "./marking";
import { MarkView } from "./MarkView";

function promptOf({ prompt, tests }: TaskFields): string {
  if (prompt) return prompt;
  if (tests.trim()) return "Make this program compile and pass the task's tests.";
  return "Make this program compile. Keep its calls, and what it prints.";
}

export default function Task({ original, source }: { original: Lesson; source: string }) {
  const progress = useLessonProgress();
  const attempt = usePlayground((state) => JSON.stringify(sourcesOf(state.lesson)));
  const [marking, setMarking] = useState(false);
  /** The last check, which progress does not keep if it failed after an earlier one had solved the task. */
  const [latest, setLatest] = useState(progress);

  async function check(): Promise<void> {
    if (marking) return;
    setMarking(true);
    const answer = sourcesOf(getState().lesson);
    const [mark] = await markAnswers(original, [answer]).catch((error: Error) => [
      { right: undefined, text: error.message },
    ]);
    const checked = { answer, mark, done: mark.right === true };
    if (checked.done || !useProgress.getState()[source]?.done) recordProgress(source, checked);
    setLatest(checked);
    setMarking(false);
  }

  const mark = [latest, progress].find((each) => JSON.stringify(each?.answer) === attempt)?.mark;
  return (
    <>
      <div className="fields">
        <p className="spacer task">
          <Prose text={promptOf(original.task)} />
        </p>
        {progress?.done && !mark && <span className="muted">Solved before</span>}
        <button className="primary" aria-disabled={marking} onClick={() => void check()}>
          Check
        </button>
      </div>
      {mark && !marking && <MarkView mark={mark} />}
    </>
  );
}
