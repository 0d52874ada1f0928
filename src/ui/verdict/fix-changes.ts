import type { Fix } from "../../explain/diagnostic";
import { filesOf, type Lesson } from "../../link";
import { isPackageText, splitFiles } from "../../syntax/source-map";

export interface FileChange {
  /** Empty for a lone file. */
  path: string;
  before: string;
  after: string;
}

/** The files that a fix changes. */
export function changesOf(lesson: Lesson, fix: Fix): FileChange[] {
  const files = filesOf(lesson);
  const fixed = fix.files ?? (isPackageText(fix.source) ? splitFiles(fix.source) : undefined);
  if (!files || !fixed) return [{ path: lesson.file, before: lesson.code, after: fix.source }];
  const all = Object.entries(fixed).map(([path, after]) => ({ path, before: files[path] ?? "", after }));
  return all.filter(({ before, after }) => before !== after);
}
