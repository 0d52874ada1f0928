/** Finds the saved text that an address should open with. Storage that fails counts as empty. */
import { fromRecord, sourcesOf, type Lesson } from "../../link";
import type { Copy } from "./copies";
import { documentsFrom, readDocument, writingOf, type SavedDocument } from "./database";
import { migrate, migratedId, readVersion1Copy, readVersion1Draft } from "./migration";
import { journalledEdits, replayJournal } from "./saving";

export interface Saved extends SavedDocument {
  lesson: Lesson;
}

/** Takes in what earlier pages have left outside the database. */
export async function gatherWork(): Promise<void> {
  await migrate();
  await replayJournal();
}

async function findPrograms(find: () => Promise<(SavedDocument | undefined)[]>): Promise<Saved[]> {
  // Full storage refuses what is gathered, and can still be read.
  await gatherWork().catch(() => undefined);
  const found = await find().catch(() => []);
  return found.flatMap((document) => {
    const lesson = document?.kind === "program" && fromRecord(document.content);
    return lesson ? { ...document, lesson } : [];
  });
}

export async function findProgram(id: string): Promise<Saved | undefined> {
  return (await findPrograms(async () => [await readDocument(id)]))[0];
}

/** The latest first. */
export function programsFrom(source: string): Promise<Saved[]> {
  return findPrograms(() => documentsFrom(source));
}

/** The latest text from `source` that the database has not taken, because it is full or blocked. */
export function strandedCopy(source: string, saved: Saved | undefined): Copy | undefined {
  const edit = journalledEdits().find((each) => each.kind === "program" && each.source === source);
  const lesson = edit && fromRecord(edit.content);
  if (lesson) return { documentId: edit.id, lesson, editedAt: edit.savedAt };
  const draft = source === "" && !saved ? readVersion1Draft() : undefined;
  return draft && { documentId: migratedId(draft), lesson: draft, editedAt: 0 };
}

/** What a tab was showing when it updated from version 1, which kept no task's start beside the attempt. */
export function version1Copy(origin: string, visit: string | undefined, original?: Lesson): Copy | undefined {
  const lesson = readVersion1Copy(origin, visit);
  if (!lesson) return undefined;
  const isEdited = !original || writingOf(lesson) !== writingOf(original);
  const start = isEdited && original?.challenge === "fix" ? sourcesOf(original) : null;
  return {
    documentId: migratedId(lesson),
    lesson: { ...lesson, task: { ...lesson.task, start } },
    editedAt: isEdited ? Date.now() : 0,
  };
}

/** The tab's copy, unless the document holds other and later text. `isAhead` says that it has yet to be saved. */
export function latestOf(copy: Copy | undefined, saved: Saved | undefined): { copy?: Copy; isAhead: boolean } {
  if (!copy) return { isAhead: false };
  if (saved && writingOf(saved.lesson) === writingOf(copy.lesson)) return { copy, isAhead: false };
  if (saved && saved.savedAt >= copy.editedAt) return { isAhead: false };
  return { copy, isAhead: copy.editedAt > 0 };
}
