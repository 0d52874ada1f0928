import type { Fix } from "../../explain/diagnostic";
import { filesOf, type Lesson, sourcesOf, textOf, withSources } from "../../link";
import { replaceCode, undoEdit } from "../editor/view";
import { editSources } from "../state/editing";
import { changesOf } from "./fix-changes";

/** Gives the whole text after the fix, and the way back. */
export function applyFix(lesson: Lesson, fix: Fix): { text: string; undo(): void } {
  const changes = changesOf(lesson, fix);
  const files = filesOf(lesson);
  const after = files
    ? { ...files, ...Object.fromEntries(changes.map(({ path, after }) => [path, after])) }
    : fix.source;
  // The editor's own history can undo only what is done to the open file.
  const isInOpenFile = changes.length === 1 && changes[0].path === lesson.file;
  if (isInOpenFile) replaceCode(changes[0].after);
  else editSources(after);
  return {
    text: textOf(withSources(lesson, after)),
    undo: isInOpenFile ? undoEdit : () => editSources(sourcesOf(lesson)),
  };
}
