/** What "My work" does with documents, beyond saving the open one. */
import { fromRecord, isObject, readList, readText, readWorksheet, textOf } from "../../link";
import { plural } from "../common/words";
import { saved, saves } from "../state/autosave";
import { newId, openDatabase, type SavedDocument, type Version } from "./database";
import { gatherWork } from "./resuming";
import { commit } from "./saving";

export const CANNOT_READ =
  "This browser's storage is blocked, so KRust cannot keep your work here. Keep it as a link or a file.";
export const CANNOT_WRITE = "This browser's storage is full or blocked, so that could not be saved.";

/** The latest first. */
export async function listDocuments(): Promise<SavedDocument[]> {
  await saved();
  await gatherWork().catch(() => undefined);
  const database = await openDatabase().catch(() => Promise.reject(new Error(CANNOT_READ)));
  return (await database.getAll("documents")).sort((a, b) => b.savedAt - a.savedAt);
}

/** Changes a document as it now stands, in one transaction. `change` is handed undefined if there is none. */
export async function updateDocument(
  id: string,
  change: (document: SavedDocument | undefined) => SavedDocument | undefined,
): Promise<void> {
  try {
    const { store, done } = (await openDatabase()).transaction("documents", "readwrite");
    const changed = change(await store.get(id));
    await Promise.all([changed && store.put(changed), done]);
  } catch {
    throw new Error(CANNOT_WRITE);
  }
}

export function amendDocument(id: string, fields: Partial<Pick<SavedDocument, "name" | "deleted">>): Promise<void> {
  return updateDocument(id, (document) => document && { ...document, ...fields });
}

export async function eraseDocument(id: string): Promise<void> {
  const transaction = (await openDatabase()).transaction(["documents", "versions"], "readwrite");
  const versions = transaction.objectStore("versions");
  const keys = await versions.index("documentId").getAllKeys(id);
  const erasures = [transaction.objectStore("documents").delete(id), ...keys.map((key) => versions.delete(key))];
  await Promise.all([...erasures, transaction.done]);
}

/** The latest first. */
export async function versionsOf(id: string): Promise<Version[]> {
  const versions = await (await openDatabase()).getAllFromIndex("versions", "documentId", id);
  return versions.reverse().sort((a, b) => b.savedAt - a.savedAt);
}

/** What it replaces becomes a version in its turn. Gives the id of the document that now holds it. */
export async function restoreVersion(document: SavedDocument, { content }: Version): Promise<string> {
  const stamp = { writer: newId(), count: 1 };
  const id = await commit({ ...document, base: document.stamp, content, savedAt: Date.now(), stamp });
  saves.postMessage(id);
  return id;
}

export interface Summary {
  title: string;
  detail: string;
  /** All that a search looks through, and a preview shows. */
  text: string;
}

function firstTellingLine(code: string): string {
  const lines = code.split("\n").map((line) => line.replace(/^\s*fn main\(\) \{/, "").trim());
  return lines.find((line) => /\w/.test(line) && !/^(use |#)/.test(line))?.slice(0, 80) ?? "An empty program";
}

export function summarise(kind: SavedDocument["kind"], content: unknown): Summary {
  if (kind === "program") {
    const lesson = fromRecord(content);
    if (!lesson) return { title: "A program that cannot be read", detail: "", text: "" };
    const { title, code, notes } = lesson;
    const counts = [plural(textOf(lesson).trimEnd().split("\n").length, "line")];
    if (notes.length > 0) counts.push(plural(notes.length, "note"));
    const text = [textOf(lesson).trimEnd(), ...notes.map((note) => note.text)].join("\n\n");
    return { title: title || firstTellingLine(code), detail: counts.join(", "), text };
  }
  const { worksheet, handIns } = isObject(content) ? content : ({} as Record<string, unknown>);
  const { title = "", items = [] } = readWorksheet(kind === "class" ? worksheet : content) ?? {};
  const name = title || "Untitled worksheet";
  if (kind === "worksheet") {
    const text = items.map(({ lesson }) => lesson.title || firstTellingLine(lesson.code)).join("\n");
    return { title: name, detail: `worksheet of ${plural(items.length, "lesson")}`, text };
  }
  const students = readList(handIns).map((handIn) => (isObject(handIn) ? readText(handIn.student) : ""));
  return { title: `Marks: ${name}`, detail: plural(students.length, "hand-in"), text: students.join("\n") };
}

export function nameOf(document: SavedDocument): string {
  return document.name || summarise(document.kind, document.content).title;
}
