/** What a link or a file may hold: a lesson, a worksheet, or a student's answers to one. */
import type { Lesson, Sources } from "./lesson";
import { isObject, readList, readSources, readText } from "./reading";
import { fromRecord, toRecord } from "./record";

export interface Item {
  /** It stays when the item is changed or moved, so that answers still find it. */
  id: string;
  /** The heading of the chapter that begins here. Empty within a chapter. */
  chapter: string;
  lesson: Lesson;
}

export interface Worksheet {
  id: string;
  title: string;
  items: Item[];
}

/**
 * A prediction, or an attempt at a task. `null` is the prediction that there is no such thing: no line fails, or
 * nothing is printed as it does not compile. A lesson that asks nothing is answered with `true` once it is read.
 */
export type Answer = boolean | number | Sources | null;

/** It holds no marks: whoever receives it marks the answers again. */
export interface HandIn {
  student: string;
  /** The student's copy, for a teacher whose browser does not have the worksheet. */
  worksheet: Worksheet;
  /** By the items' ids. */
  answers: Map<string, Answer>;
}

export type Shared = { lesson: Lesson } | { worksheet: Worksheet } | { handIn: HandIn };

export function readWorksheet(value: unknown): Worksheet | undefined {
  if (!isObject(value) || typeof value.id !== "string" || !Array.isArray(value.items)) return undefined;
  const items: Item[] = [];
  for (const item of readList(value.items)) {
    const lesson = fromRecord(item);
    if (!lesson || !isObject(item)) return undefined;
    let id = readText(item.id);
    while (id === "" || items.some((other) => other.id === id)) id += items.length;
    items.push({ id, chapter: readText(item.chapter), lesson });
  }
  return { id: value.id, title: readText(value.title), items };
}

export function writeWorksheet({ id, title, items }: Worksheet): object {
  const write = ({ id, chapter, lesson }: Item): object => ({ id, ...(chapter && { chapter }), ...toRecord(lesson) });
  return { id, title, items: items.map(write) };
}

export function readAnswer(value: unknown): Answer {
  return typeof value === "boolean" || typeof value === "number" ? value : readSources(value);
}

export function readAnswers(value: unknown): Map<string, Answer> {
  return new Map(Object.entries(isObject(value) ? value : {}).map(([id, answer]) => [id, readAnswer(answer)]));
}

function readHandIn(value: unknown): HandIn | undefined {
  if (!isObject(value)) return undefined;
  const worksheet = readWorksheet(value.worksheet);
  return worksheet && { student: readText(value.student), worksheet, answers: readAnswers(value.answers) };
}

export function readShared(record: unknown): Shared | undefined {
  if (!isObject(record)) return undefined;
  const lesson = fromRecord(record);
  if (lesson) return { lesson };
  const worksheet = readWorksheet(record.worksheet);
  if (worksheet) return { worksheet };
  const handIn = readHandIn(record.handIn);
  return handIn && { handIn };
}

export function writeShared(shared: Shared): object {
  if ("lesson" in shared) return toRecord(shared.lesson);
  if ("worksheet" in shared) return { worksheet: writeWorksheet(shared.worksheet) };
  const { student, worksheet, answers } = shared.handIn;
  return { handIn: { student, worksheet: writeWorksheet(worksheet), answers: Object.fromEntries(answers) } };
}
