/** Opens a package from a zip, a folder that was chosen, or whatever was dropped. */
import { checkZipSize, readZip } from "../../cargo/archive";
import { CannotGather, chooseFiles, gather, type Gathered, isClutter, MOST_FILES } from "../../cargo/gathering";
import { createLesson, normaliseCode, withSources } from "../../link";
import { openLesson } from "../state/navigation";
import { notify, usePlayground } from "../state/store";

interface Found {
  path: string;
  size: number;
  file: File;
}

async function gatherFrom(found: Found[]): Promise<Gathered> {
  const { chosen, notes } = chooseFiles(found);
  const contents = chosen.map(async ({ path, file }) => [path, new Uint8Array(await file.arrayBuffer())] as const);
  return gather(new Map(await Promise.all(contents)), notes);
}

/** A browser hands over a folder's entries a hundred at a time. */
async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function walk(dropped: FileSystemEntry[]): Promise<Found[]> {
  const entries = [...dropped];
  const found: Found[] = [];
  for (const entry of entries) {
    const path = entry.fullPath.slice(1);
    if (isClutter(path)) continue;
    if (found.length > MOST_FILES) break;
    if (entry.isDirectory) {
      entries.push(...(await childrenOf(entry as FileSystemDirectoryEntry)));
    } else {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      found.push({ path, size: file.size, file });
    }
  }
  return found;
}

/** Opening clears the notice, so what was left out is said once the package is on show. */
function notifyOnceOpen(text: string): void {
  const stop = usePlayground.subscribe(({ visit }, previous) => {
    if (visit === previous.visit) return;
    stop();
    notify(text);
  });
}

async function open(title: string, read: () => Promise<Gathered>): Promise<void> {
  try {
    const { files, notes } = await read();
    const entries = Object.entries(files).map(([path, text]) => [path, normaliseCode(text)]);
    const [[path, text]] = entries;
    const isLone = entries.length === 1 && !path.includes("/");
    if (notes.length > 0) notifyOnceOpen(notes.slice(0, 3).join(" "));
    openLesson(withSources(createLesson("", { title }), isLone ? text : Object.fromEntries(entries)));
  } catch (error) {
    notify(`KRust cannot open ${title}: ${error instanceof CannotGather ? error.message : "it could not be read"}.`);
  }
}

export function openZip(zip: File): Promise<void> {
  return open(zip.name.replace(/\.zip$/i, ""), async () => {
    checkZipSize(zip.size);
    return readZip(new Uint8Array(await zip.arrayBuffer()));
  });
}

export function openChosen(files: File[]): Promise<void> {
  const found = files.map((file) => ({ path: file.webkitRelativePath || file.name, size: file.size, file }));
  return open(files[0].webkitRelativePath.split("/")[0] || "these files", () => gatherFrom(found));
}

export function openDropped(entries: FileSystemEntry[]): Promise<void> {
  return open(entries.length === 1 ? entries[0].name : "these files", async () => gatherFrom(await walk(entries)));
}
