import { textOf } from "../../../link";
import { askEditorWorker } from "../../../worker/editor/client";
import type { Answers, Question } from "../../../worker/editor/protocol";
import { plainProgramOf } from "../../state/program";
import { getState } from "../../state/store";

/** Asks about the text as it is now. There is no answer once that has changed, nor while a prediction is open. */
export async function ask<Q extends Question>(question: Q): Promise<Answers[Q["kind"]] | undefined> {
  const { lesson, concealed } = getState();
  if (concealed) return undefined;
  const program = plainProgramOf({ ...lesson, test: null });
  const answer = await askEditorWorker({ program, file: lesson.file || undefined, question });
  const now = getState();
  const isCurrent = !now.concealed && now.lesson.file === lesson.file && textOf(now.lesson) === program.source;
  return isCurrent ? answer : undefined;
}

/** For what the user did not ask for in so many words. The worker has logged its failure. */
export function askQuietly<Q extends Question>(question: Q): Promise<Answers[Q["kind"]] | undefined> {
  return ask(question).catch(() => undefined);
}
