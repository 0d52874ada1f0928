/** Saves every change of the open lesson at once: there is no moment at which a reload or a crash can lose one. */
import { toRecord, type Lesson } from "../../link";
import { writeCopy } from "../work/copies";
import { writingOf } from "../work/database";
import { Writer, type Target } from "../work/saving";
import { getState, notify, setState, usePlayground } from "./store";

export const CANNOT_SAVE =
  "This browser's storage is full or blocked, so your changes may be lost. Keep them as a link or a file.";
const FORKED = "This was also changed in another tab. Both are kept under My work, and you are editing your own copy.";

/** Tells the other tabs the id of each document that is saved. */
export const saves = new BroadcastChannel("krust.saves");

let open: { visit: string; writer: Writer; writing: string; editedAt: number; warned: boolean } | undefined;

function warnOnce(): void {
  if (!open || open.warned) return;
  open.warned = true;
  notify(CANNOT_SAVE);
}

function keepCopy(): boolean {
  const { lesson, note, visit } = getState();
  if (!open || open.visit !== visit) return true;
  return writeCopy(visit, { documentId: open.writer.id, lesson, note, editedAt: open.editedAt });
}

function save(lesson: Lesson): void {
  if (!open) return;
  const writing = writingOf(lesson);
  if (writing === open.writing) {
    open.writer.touch(toRecord(lesson));
    keepCopy();
    return;
  }
  open.writing = writing;
  open.writer.write(toRecord(lesson));
  open.editedAt = Date.now();
  if (!keepCopy()) warnOnce();
}

/** Saves the lesson that has just been shown to `target`, from its next edit on, or at once if it `isAhead`. */
export function saveTo(target: Target, visit: string, editedAt: number, isAhead: boolean): void {
  const { lesson } = getState();
  const writer: Writer = new Writer(target, {
    saved: (id) => saves.postMessage(id),
    failed: () => (open?.writer === writer ? warnOnce() : notify(CANNOT_SAVE)),
    forked(documentId) {
      if (open?.writer !== writer) return;
      setState({ documentId });
      keepCopy();
      notify(FORKED);
    },
  });
  open = { visit, writer, writing: isAhead ? "" : writingOf(lesson), editedAt, warned: false };
  if (isAhead) save(lesson);
  else keepCopy();
}

/** Resolves once the database has every edit that it will take. */
export async function saved(): Promise<void> {
  await open?.writer.settled;
}

export function startAutosave(): void {
  usePlayground.subscribe(({ lesson, note, visit }, previous) => {
    if (visit !== open?.visit || visit !== previous.visit) return;
    if (lesson !== previous.lesson) save(lesson);
    else if (note !== previous.note) keepCopy();
  });
}
