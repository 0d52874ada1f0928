/** What a teacher may add to "make it compile": their own words, locked lines, a solution and tests. */
import { Lock } from "lucide-react";
import { useState } from "react";
import { sourcesOf, textOf, type Task } from "../../link";
import type { Mark } from "../../worker/protocol";
import { describeLines } from "../common/words";
import { selectedLines } from "../editor/view";
import { editSources } from "../state/editing";
import { getState, updateLesson, usePlayground, type State } from "../state/store";
import { markAnswers } from "./marking";
import { MarkView } from "./MarkView";

function setTask(fields: Partial<Task>): void {
  updateLesson({ task: { ...getState().lesson.task, ...fields } });
}

function toggleLocks(): void {
  const { locked } = getState().lesson.task;
  const chosen = selectedLines();
  const others = locked.filter((line) => !chosen.includes(line));
  const wereLocked = chosen.every((line) => locked.includes(line));
  setTask({ locked: wereLocked ? others : [...others, ...chosen].sort((a, b) => a - b) });
}

function returnToTask(): void {
  const { start } = getState().lesson.task;
  if (start !== null) editSources(start);
  setTask({ start: null });
}

/** While the editor holds a solution or an attempt, the task's own program is set aside. */
function Solving() {
  const [problem, setProblem] = useState<Mark>();
  async function use(): Promise<void> {
    const { lesson } = getState();
    const solution = sourcesOf(lesson);
    const candidate = { ...lesson, task: { ...lesson.task, solution } };
    const [mark] = await markAnswers(candidate, [solution]).catch((error: Error) => [
      { right: undefined, text: error.message },
    ]);
    if (textOf(getState().lesson) !== textOf(lesson)) return;
    if (!mark.right) return setProblem(mark);
    setTask({ solution });
    returnToTask();
  }
  return (
    <>
      <div className="fields">
        <span className="spacer">Mend the program in the editor. The task keeps its own text.</span>
        <button className="primary" onClick={() => void use()}>
          Use as the solution
        </button>
        <button onClick={returnToTask}>Back to the task</button>
      </div>
      {problem && <MarkView mark={problem} />}
    </>
  );
}

function describeKey({ lesson, report }: State): string {
  const { solution, tests } = lesson.task;
  if (tests.trim() || textOf(lesson).includes("#[test]")) return "The tests are the key.";
  if (solution !== null) return "A solution sets the output.";
  return report?.verdict === "accepted"
    ? "This compiles as it is, so give a solution or tests to mark against."
    : "Any sound repair is right.";
}

export function TaskForm() {
  const { prompt, start, solution, tests, locked } = usePlayground((state) => state.lesson.task);
  // A student can open this form too, so a key that came in a link is never shown.
  const given = usePlayground((state) => state.original?.task);
  const key = usePlayground(describeKey);
  const hidesTests = tests !== "" && tests === given?.tests;

  function writeSolution(): void {
    setTask({ start: sourcesOf(getState().lesson) });
    if (solution !== null && JSON.stringify(solution) !== JSON.stringify(given?.solution)) editSources(solution);
  }

  if (start !== null) return <Solving />;
  return (
    <>
      <input
        aria-label="What to do"
        placeholder="What to do, if not just “make it compile”"
        value={prompt}
        onChange={({ target }) => setTask({ prompt: target.value })}
      />
      <div className="fields">
        <button title={locked.length > 0 ? `Locked within ${describeLines(locked)}` : undefined} onClick={toggleLocks}>
          <Lock /> Lock or unlock the selected lines
        </button>
        <button onClick={writeSolution}>{solution === null ? "Write a solution" : "Change the solution"}</button>
        {solution !== null && (
          <button className="link" onClick={() => setTask({ solution: null })}>
            Remove it
          </button>
        )}
        <span className="muted">{key}</span>
      </div>
      <details>
        <summary>Tests{tests.trim() && " (set)"}</summary>
        <textarea
          className="tests"
          aria-label="Tests"
          spellCheck={false}
          rows={3}
          placeholder={
            hidesTests
              ? "This task's tests are hidden. Type here to replace them."
              : "#[test]\nfn doubles() { assert_eq!(double(2), 4); }"
          }
          value={hidesTests ? "" : tests}
          onChange={({ target }) => setTask({ tests: target.value })}
        />
      </details>
    </>
  );
}
