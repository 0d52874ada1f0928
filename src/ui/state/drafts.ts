/**
 * Saved work, as the same version 1 records that links hold. A later format takes new keys and still reads these.
 *
 * - The draft is the user's own program. No link or example ever writes to it.
 * - Each tab keeps a working copy for each entry of its history, for reloads and the browser's Back button.
 * - Recent work lists whatever was edited, so that closing a tab loses nothing.
 */
import { fromRecord, isObject, toRecord, type Lesson } from "../../link";
import { readStored, writeStored } from "./storage";

const DRAFT_KEY = "krust.v1.draft";
const RECENT_KEY = "krust.v1.recent";
const MAX_RECENT = 20;

export interface Work {
  visit: string;
  lesson: Lesson;
  savedAt: number;
}

/** All of a tab's visits to the draft share one copy. */
function copyKey(origin: string, visit: string | undefined): string {
  return `krust.v1.copy.${origin === "" ? "draft" : visit}`;
}

function readWork(value: unknown): Work | undefined {
  if (!isObject(value) || typeof value.visit !== "string") return undefined;
  const lesson = fromRecord(value.lesson);
  return lesson && { visit: value.visit, lesson, savedAt: Number(value.savedAt) || 0 };
}

function toStored(work: Work): unknown {
  return { ...work, lesson: toRecord(work.lesson) };
}

export function readDraft(): Lesson | undefined {
  return fromRecord(readStored("localStorage", DRAFT_KEY));
}

export function writeDraft(lesson: Lesson): boolean {
  return writeStored("localStorage", DRAFT_KEY, toRecord(lesson));
}

export function readCopy(origin: string, visit: string | undefined): Work | undefined {
  return readWork(readStored("sessionStorage", copyKey(origin, visit)));
}

export function writeCopy(origin: string, work: Work): boolean {
  return writeStored("sessionStorage", copyKey(origin, work.visit), toStored(work));
}

export function readRecent(): Work[] {
  const stored = readStored("localStorage", RECENT_KEY);
  return Array.isArray(stored) ? stored.map(readWork).filter((work) => work !== undefined) : [];
}

export function writeRecent(work: Work): boolean {
  const others = readRecent().filter(({ visit, lesson }) => visit !== work.visit && lesson.code !== work.lesson.code);
  return writeStored("localStorage", RECENT_KEY, [work, ...others].slice(0, MAX_RECENT).map(toStored));
}
