/** "My work" in IndexedDB. Nothing here is ever dropped to make room: only the user erases a document. */
import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import { checksum, sourcesOf, type Lesson } from "../../link";

export const DOCUMENT_KINDS = ["program", "worksheet", "class"] as const;

export type DocumentKind = (typeof DOCUMENT_KINDS)[number];

/** Where a document came from. */
export interface Provenance {
  /** The address of the link or example that it is a copy of. Empty for the user's own, and null if unknown. */
  origin: string | null;
  /** The same for every address of that link or example, so that its copies can be found. */
  source: string;
}

/** A writer is one opening of a document in one tab, and counts its edits. */
export interface Stamp {
  writer: string;
  count: number;
}

export interface SavedDocument extends Provenance {
  id: string;
  kind: DocumentKind;
  /** Empty until the user gives one. */
  name: string;
  /** A record as links hold them. */
  content: unknown;
  savedAt: number;
  stamp: Stamp;
  /** When its latest version was set aside. */
  versionedAt: number;
  deleted?: true;
}

export interface Version {
  documentId: string;
  content: unknown;
  savedAt: number;
}

interface Schema extends DBSchema {
  documents: { key: string; value: SavedDocument; indexes: { source: string } };
  versions: { key: number; value: Version; indexes: { documentId: string } };
  /** The ids of the documents taken from version 1's keys, so that an erased one does not come back. */
  migrated: { key: string; value: true };
}

export type Database = IDBPDatabase<Schema>;

/** Some browsers never answer when storage is blocked, and the page must start all the same. */
const PATIENCE_MS = 10_000;

let connection: Promise<Database> | undefined;

function forget(): void {
  connection = undefined;
}

async function connect(): Promise<Database> {
  const opening = openDB<Schema>("krust", 1, {
    upgrade(database) {
      database.createObjectStore("documents", { keyPath: "id" }).createIndex("source", "source");
      database.createObjectStore("versions", { autoIncrement: true }).createIndex("documentId", "documentId");
      database.createObjectStore("migrated");
    },
    // A later release, in another tab, is waiting to change the schema.
    blocking() {
      void opening.then((database) => database.close());
      forget();
    },
    terminated: forget,
  });
  // Until a late answer comes, nobody is made to wait a second time.
  opening.then(() => (connection = opening), forget);
  const timeout = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE_MS, new Error("No answer")));
  return Promise.race([opening, timeout]);
}

export function openDatabase(): Promise<Database> {
  return (connection ??= connect());
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

export function newDocument(id: string, kind: DocumentKind, content: unknown, savedAt = Date.now()): SavedDocument {
  const stamp = { writer: newId(), count: 0 };
  return { id, kind, name: "", content, savedAt, origin: "", source: "", stamp, versionedAt: savedAt };
}

/** What somebody wrote, as against where they have stepped to or what they look at. */
export function writingOf(lesson: Lesson): string {
  const { title, notes, challenge, task, stdin, args } = lesson;
  const pinned = notes.map(({ text, at, run }) => [text, at, run]);
  return JSON.stringify([sourcesOf(lesson), title, pinned, challenge, task, stdin, args], inKeyOrder);
}

function inKeyOrder(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
}

export function fingerprint(lesson: Lesson): string {
  const writing = writingOf(lesson);
  return `${checksum(writing)}${writing.length.toString(36)}`;
}

/** Changes with what a lesson asks, and not with its title, its notes or a task's key. */
export function versionOf(lesson: Lesson): string {
  const { challenge, stdin, args, edition, borrows } = lesson;
  return checksum(JSON.stringify([sourcesOf(lesson), challenge, stdin, args, edition, borrows]));
}

/** The documents that are not deleted and came from `source`, the latest first. The user's own have an empty one. */
export async function documentsFrom(source: string): Promise<SavedDocument[]> {
  const found = await (await openDatabase()).getAllFromIndex("documents", "source", source);
  return found.filter(({ deleted }) => !deleted).sort((a, b) => b.savedAt - a.savedAt);
}

export async function readDocument(id: string): Promise<SavedDocument | undefined> {
  return (await openDatabase()).get("documents", id);
}
