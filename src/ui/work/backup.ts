/** All of a user's work as one file. An import adds to what is there, and replaces nothing. */
import { checksum, isObject, LATEST_VERSION, readText } from "../../link";
import { downloadJson } from "../export/download";
import { DOCUMENT_KINDS, newDocument, openDatabase, type SavedDocument, type Version } from "./database";
import { CANNOT_WRITE, listDocuments } from "./library";
import { PREVIEW, readProgress, setProgress, useProgress } from "./progress";

export async function exportWork(): Promise<void> {
  const documents = await listDocuments();
  const versions = await (await openDatabase()).getAll("versions");
  const progress = Object.entries(useProgress.getState()).filter(([key, entry]) => entry && !key.startsWith(PREVIEW));
  const work = { documents, versions, progress: Object.fromEntries(progress) };
  downloadJson({ krust: LATEST_VERSION, work }, `krust-work-${new Date().toISOString().slice(0, 10)}.json`);
}

function readDocument(value: unknown): SavedDocument | undefined {
  if (!isObject(value) || typeof value.id !== "string" || !isObject(value.content)) return undefined;
  const kind = DOCUMENT_KINDS.find((each) => each === value.kind);
  if (!kind) return undefined;
  return {
    ...newDocument(value.id, kind, value.content, readTime(value.savedAt)),
    name: readText(value.name),
    origin: typeof value.origin === "string" && /^([?#]|$)/.test(value.origin) ? value.origin : null,
    source: readText(value.source),
    ...(value.deleted === true && { deleted: true }),
  };
}

function readTime(value: unknown): number {
  return new Date(typeof value === "number" ? value : 0).getTime() || 0;
}

function readVersions(values: unknown[], id: string, documentId: string): Version[] {
  const own = values.filter(isObject).filter((version) => version.documentId === id);
  return own.map(({ content, savedAt }) => ({ documentId, content, savedAt: readTime(savedAt) }));
}

async function addDocuments(documents: SavedDocument[], versions: unknown[]): Promise<number> {
  const transaction = (await openDatabase()).transaction(["documents", "versions"], "readwrite");
  const store = transaction.objectStore("documents");
  const add = async (): Promise<number> => {
    let added = 0;
    for (const document of documents) {
      const json = JSON.stringify(document.content);
      let { id } = document;
      let present = await store.get(id);
      while (present && JSON.stringify(present.content) !== json) {
        id += `-${checksum(json)}`;
        present = await store.get(id);
      }
      if (present && (!present.deleted || document.deleted)) continue;
      added++;
      await store.put({ ...document, id });
      if (present) continue;
      for (const version of readVersions(versions, document.id, id))
        await transaction.objectStore("versions").add(version);
    }
    return added;
  };
  return (await Promise.all([add(), transaction.done]))[0];
}

export interface Imported {
  added: number;
  unreadable: number;
}

export async function importWork(work: Record<string, unknown>): Promise<Imported> {
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const given = listOf(work.documents).map(readDocument);
  const documents = given.filter((document) => document !== undefined);
  const added = await addDocuments(documents, listOf(work.versions)).catch(() =>
    Promise.reject(new Error(CANNOT_WRITE)),
  );
  for (const [key, value] of Object.entries(isObject(work.progress) ? work.progress : {})) {
    const progress = readProgress(value);
    const isNews = progress && key.includes("/") && !useProgress.getState()[key]?.done;
    if (isNews && !setProgress(key, progress)) throw new Error(CANNOT_WRITE);
  }
  return { added, unreadable: given.length - documents.length };
}
