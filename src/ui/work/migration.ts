/**
 * Version 1 kept a draft and a list of recent work in localStorage, and each tab's working copies in sessionStorage.
 * Its keys are only read: a tab that has not yet updated may still be writing them.
 */
import { fromRecord, isObject, readList, toRecord, type Lesson } from "../../link";
import { readStored } from "../state/storage";
import { fingerprint, newDocument, openDatabase, type SavedDocument } from "./database";

export function readVersion1Draft(): Lesson | undefined {
  return fromRecord(readStored("localStorage", "krust.v1.draft"));
}

/** All of a tab's visits to the draft shared one copy. */
export function readVersion1Copy(origin: string, visit: string | undefined): Lesson | undefined {
  const work = readStored("sessionStorage", `krust.v1.copy.${origin === "" ? "draft" : visit}`);
  return isObject(work) ? fromRecord(work.lesson) : undefined;
}

/** The same text gets the same id under every key that holds it. */
export function migratedId(lesson: Lesson): string {
  return `v1-${fingerprint(lesson)}`;
}

function version1Documents(): SavedDocument[] {
  const migrated = (lesson: Lesson, savedAt?: number): SavedDocument =>
    newDocument(migratedId(lesson), "program", toRecord(lesson), savedAt);
  const draft = readVersion1Draft();
  const recent = readList(readStored("localStorage", "krust.v1.recent")).flatMap((work) => {
    const lesson = isObject(work) && fromRecord(work.lesson);
    return lesson ? { ...migrated(lesson, Number(work.savedAt) || 0), origin: null, source: "v1" } : [];
  });
  return draft ? [migrated(draft), ...recent] : recent;
}

export async function migrate(): Promise<void> {
  const found = version1Documents();
  if (found.length === 0) return;
  const transaction = (await openDatabase()).transaction(["documents", "migrated"], "readwrite");
  const copy = async (): Promise<void> => {
    for (const document of found) {
      if (await transaction.objectStore("migrated").get(document.id)) continue;
      await transaction.objectStore("migrated").put(true, document.id);
      if (!(await transaction.objectStore("documents").get(document.id))) {
        await transaction.objectStore("documents").put(document);
      }
    }
  };
  await Promise.all([copy(), transaction.done]);
}
