import { useState } from "react";
import type { Lesson } from "../../link";
import { ask } from "../../worker/client";
import { plainProgramOf } from "../state/engine";
import { usePlayground } from "../state/store";
import { markRepair, type Mark } from "./marking";
import { MarkView } from "./MarkView";

/** The repair is judged under the task's own options and input, whatever the reader has chosen since. */
async function markAttempt(original: Lesson, code: string): Promise<Mark> {
  const [goal, attempt] = await Promise.all([
    ask({ name: "goal", program: plainProgramOf(original) }),
    ask({ name: "judge", program: plainProgramOf({ ...original, code }) }),
  ]);
  return markRepair(goal, attempt);
}

export default function Task({ original }: { original: Lesson }) {
  const code = usePlayground((state) => state.lesson.code);
  const [attempt, setAttempt] = useState<{ code: string; mark?: Mark }>();
  const marking = attempt !== undefined && !attempt.mark;

  async function check(): Promise<void> {
    if (marking) return;
    setAttempt({ code });
    const mark = await markAttempt(original, code).catch((error: Error) => ({ text: error.message }));
    setAttempt({ code, mark });
  }

  return (
    <>
      <div className="fields">
        <p className="spacer task">Make this program compile, and print what it was meant to.</p>
        <button className="primary" aria-disabled={marking} onClick={() => void check()}>
          Check
        </button>
      </div>
      {attempt?.mark && attempt.code === code && <MarkView mark={attempt.mark} />}
    </>
  );
}
