/** The store counts offsets and lines in a package's whole text, and the editor in the one file that is open. */
import { textOf, withOpenFile, filesOf, type Lesson } from "../../link";
import { filesIn } from "../../syntax/source-map";
import type { Span } from "../../syntax/span";

export interface OpenFile {
  /** Where it begins in the whole text. */
  from: number;
  linesAbove: number;
  holds(range: Span & { file?: string }): boolean;
  /** The same range, counted from the top of the file. */
  local<Range extends Span>(range: Range): Range;
  /** The same, but nothing for a range in another file. */
  find<Range extends Span>(range: Range | undefined): Range | undefined;
}

/** What lies before the open file depends only on the other files, and is asked for at every step. */
const starts = new WeakMap<Lesson["otherFiles"], Pick<OpenFile, "from" | "linesAbove">>();

function startOf(lesson: Lesson): Pick<OpenFile, "from" | "linesAbove"> {
  if (lesson.file === "") return { from: 0, linesAbove: 0 };
  let start = starts.get(lesson.otherFiles);
  if (!start) {
    const text = textOf(lesson);
    const from = filesIn(text).find(({ path }) => path === lesson.file)?.from ?? 0;
    starts.set(lesson.otherFiles, (start = { from, linesAbove: text.slice(0, from).split("\n").length - 1 }));
  }
  return start;
}

export function openFileOf(lesson: Lesson): OpenFile {
  const { from, linesAbove } = startOf(lesson);
  const spans = ({ from: at }: Span) => lesson.file === "" || (from <= at && at <= from + lesson.code.length);
  const file: OpenFile = {
    from,
    linesAbove,
    // A range from before the latest edit may have moved, but it still names its file.
    holds: (range) => (range.file === undefined ? spans(range) : range.file === lesson.file),
    local: (range) => ({ ...range, from: Math.max(0, range.from - from), to: Math.max(0, range.to - from) }),
    find: (range) => (range && file.holds(range) ? file.local(range) : undefined),
  };
  return file;
}

export function withFileOpen(lesson: Lesson, path: string | undefined): Lesson {
  const files = path === lesson.file ? undefined : filesOf(lesson);
  return files && path && Object.hasOwn(files, path) ? { ...lesson, ...withOpenFile(files, path) } : lesson;
}

export function pathAt(lesson: Lesson, offset: number): string | undefined {
  return filesIn(textOf(lesson)).findLast(({ from }) => from <= offset)?.path;
}
