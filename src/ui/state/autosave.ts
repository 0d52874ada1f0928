import type { Lesson } from "../../link";
import { writeCopy, writeDraft, writeRecent } from "./drafts";
import { notify, usePlayground } from "./store";

const CANNOT_SAVE =
  "This browser's storage is full or blocked, so a reload would lose your changes. Keep them as a link or a file.";

function writingDiffers(a: Lesson, b: Lesson): boolean {
  return a.code !== b.code || a.title !== b.title || a.notes !== b.notes || a.stdin !== b.stdin;
}

/** Saves every change at once: there is no moment at which a reload or a crash can lose one. */
export function startAutosave(): void {
  let warned = false;
  usePlayground.subscribe(({ lesson, origin, visit }, previous) => {
    if (!visit || visit !== previous.visit || lesson === previous.lesson) return;
    const work = { visit, lesson, savedAt: Date.now() };
    const edited = writingDiffers(lesson, previous.lesson);
    const results = [writeCopy(origin, work)];
    if (origin === "") results.push(writeDraft(lesson));
    if (edited) results.push(writeRecent(work));
    if (edited && results.includes(false) && !warned) {
      warned = true;
      notify(CANNOT_SAVE);
    }
  });
}
