/**
 * Writing a document without losing anybody's text.
 *
 * - IndexedDB is asynchronous, so each edit first goes to a journal in localStorage, which the next page replays.
 * - An edit replaces only the text that it was made from. If another tab has written since, it goes to a copy.
 * - What an edit replaces is kept as a version when the writer changes, when time has passed, or when much is cut.
 */
import { isObject } from "../../link";
import { readStored, removeStored, storedKeys, writeStored } from "../state/storage";
import { newId, openDatabase, type DocumentKind, type Provenance, type SavedDocument, type Stamp } from "./database";

const JOURNAL = "krust.v2.unsaved.";
const VERSION_EVERY_MS = 5 * 60_000;
/** In characters of JSON: about a line of code, or a short note. */
const LARGE_CUT = 40;

export interface Target extends Provenance {
  id: string;
  kind: DocumentKind;
  /** The stamp of the document when it was opened. Absent for a new one. */
  base?: Stamp;
}

export interface Edit extends Target {
  content: unknown;
  savedAt: number;
  stamp: Stamp;
}

function sameStamp(a: Stamp, b: Stamp | undefined): boolean {
  return a.writer === b?.writer && a.count === b.count;
}

function follows({ stamp, base }: Edit, stored: SavedDocument): boolean {
  return stored.stamp.writer === stamp.writer || sameStamp(stored.stamp, base);
}

/** The length of the stretch of `before` that `after` does not have in its place. */
function lengthReplaced(before: string, after: string): number {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return before.length - head - tail;
}

/** An edit also moves the notes and the position, so each field is measured apart, and those two by their size. */
function cutsMuch(before: unknown, after: unknown): boolean {
  if (!isObject(before) || !isObject(after)) return true;
  return Object.entries(before).some(([name, old]) => {
    if (name === "position") return false;
    if (typeof old === "string") return lengthReplaced(old, String(after[name] ?? "")) >= LARGE_CUT;
    return JSON.stringify(old).length - JSON.stringify(after[name] ?? "").length >= LARGE_CUT;
  });
}

function deservesVersion(stored: SavedDocument, edit: Edit): boolean {
  const isDue = edit.savedAt - stored.versionedAt >= VERSION_EVERY_MS;
  return stored.stamp.writer !== edit.stamp.writer || isDue || cutsMuch(stored.content, edit.content);
}

/** Gives the id that the edit went to. Committing an edit twice changes nothing. */
export async function commit(edit: Edit): Promise<string> {
  const transaction = (await openDatabase()).transaction(["documents", "versions"], "readwrite");
  const documents = transaction.objectStore("documents");
  const write = async (): Promise<string> => {
    const { kind, origin, source, content, savedAt, stamp } = edit;
    let { id } = edit;
    let stored = await documents.get(id);
    while (stored && !follows(edit, stored)) {
      id += `-${stamp.writer}`;
      stored = await documents.get(id);
    }
    if (stored?.stamp.writer === stamp.writer && stored.stamp.count >= stamp.count) return id;

    let versionedAt = stored?.versionedAt ?? savedAt;
    if (stored && deservesVersion(stored, edit)) {
      await transaction
        .objectStore("versions")
        .add({ documentId: id, content: stored.content, savedAt: stored.savedAt });
      versionedAt = savedAt;
    }
    await documents.put({ id, kind, name: stored?.name ?? "", origin, source, content, savedAt, stamp, versionedAt });
    return id;
  };
  const [id] = await Promise.all([write(), transaction.done]);
  return id;
}

function isEdit(value: unknown): value is Edit {
  return isObject(value) && typeof value.id === "string" && isObject(value.stamp);
}

/** The edits that some page has not yet seen committed, the latest first. */
export function journalledEdits(): Edit[] {
  const entries = storedKeys("localStorage", JOURNAL).map((key) => readStored("localStorage", key));
  return entries.filter(isEdit).sort((a, b) => b.savedAt - a.savedAt);
}

function strikeOff({ stamp }: Edit): void {
  const entry = readStored("localStorage", JOURNAL + stamp.writer);
  if (isEdit(entry) && sameStamp(entry.stamp, stamp)) removeStored("localStorage", JOURNAL + stamp.writer);
}

export async function replayJournal(): Promise<void> {
  for (const edit of journalledEdits().reverse()) {
    await commit(edit);
    strikeOff(edit);
  }
}

export interface WriterEvents {
  saved?(id: string): void;
  /** Another tab had changed the document, so this writer has gone on in a copy with this id. */
  forked(id: string): void;
  failed(): void;
}

/** One opening of a document. Edits are committed in order, and only the latest of those that wait. */
export class Writer {
  private stamp: Stamp = { writer: newId(), count: 0 };
  private waiting: Edit | undefined;
  private queue = Promise.resolve();

  constructor(
    private target: Target,
    private readonly events: WriterEvents,
  ) {}

  get id(): string {
    return this.target.id;
  }

  /** Resolves once every edit so far is committed or has failed. */
  get settled(): Promise<void> {
    return this.queue;
  }

  write(content: unknown): void {
    this.stamp = { ...this.stamp, count: this.stamp.count + 1 };
    this.waiting = { ...this.target, content, savedAt: Date.now(), stamp: this.stamp };
    writeStored("localStorage", JOURNAL + this.stamp.writer, this.waiting);
    this.queue = this.queue.then(() => this.flush()).catch(() => this.events.failed());
  }

  /** Saves a change that is no edit, such as a step. It never makes a document, or replaces another tab's text. */
  touch(content: unknown): void {
    const stamp = this.stamp.count > 0 ? this.stamp : this.target.base;
    if (!stamp) return;
    const update = async (): Promise<void> => {
      const { store, done } = (await openDatabase()).transaction("documents", "readwrite");
      const stored = await store.get(this.id);
      await Promise.all([stored && sameStamp(stored.stamp, stamp) && store.put({ ...stored, content }), done]);
    };
    this.queue = this.queue.then(update).catch(() => undefined);
  }

  private async flush(): Promise<void> {
    const edit = this.waiting;
    if (!edit) return;
    this.waiting = undefined;
    const id = await commit(edit);
    strikeOff(edit);
    if (id !== this.id) {
      this.target = { ...this.target, id };
      this.events.forked(id);
    }
    this.events.saved?.(id);
  }
}
