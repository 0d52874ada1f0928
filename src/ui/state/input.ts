/** What is typed into the console is part of the lesson, so that a replay and a link have it too. */
import { load, sendInput } from "./engine";
import { getState, updateLesson } from "./store";

export function typeInput(text: string, endsInput: boolean): void {
  const { lesson, checking } = getState();
  updateLesson({ stdin: lesson.stdin + text, inputEnded: endsInput });
  if (checking) load();
  else sendInput(text, endsInput);
}

export function clearInput(): void {
  updateLesson({ stdin: "", inputEnded: false, position: "start" });
  load();
}
