/** Each tab keeps a working copy for each entry of its history, so that a reload or Back returns to the same moment. */
import { fromRecord, isObject, toRecord, type Lesson } from "../../link";
import { readStored, writeStored } from "../state/storage";

const PREFIX = "krust.v2.copy.";

export interface Copy {
  documentId: string;
  lesson: Lesson;
  /** The index of the note on show. */
  note?: number;
  /** When this tab last edited it. Zero if it never did. */
  editedAt: number;
}

export function readCopy(visit: string | undefined): Copy | undefined {
  const stored = readStored("sessionStorage", PREFIX + visit);
  if (!isObject(stored) || typeof stored.documentId !== "string") return undefined;
  const { documentId, note, editedAt } = stored;
  const lesson = fromRecord(stored.lesson);
  return lesson && { documentId, lesson, note: Number(note), editedAt: Number(editedAt) };
}

export function writeCopy(visit: string, copy: Copy): boolean {
  return writeStored("sessionStorage", PREFIX + visit, { ...copy, lesson: toRecord(copy.lesson) });
}
