import { createLesson, MAX_LINK_BYTES } from "../../link";
import { openLesson } from "./navigation";
import { notify, notifyOfError } from "./store";
import { whyNotLoaded } from "./updates";

async function openKrustFiles(files: File[]): Promise<void> {
  try {
    await (await import("../work/krust-files")).openKrustFiles(files);
  } catch (error) {
    notifyOfError(error);
  }
}

export async function openPackage(
  open: (opening: typeof import("../package/opening")) => Promise<void>,
): Promise<void> {
  await import("../package/opening").then(open, async () => notify(await whyNotLoaded("Opening a package")));
}

export async function openFile(file: File): Promise<void> {
  if (/\.zip$/i.test(file.name)) return openPackage(({ openZip }) => openZip(file));
  if (file.name.endsWith(".json")) return openKrustFiles([file]);
  if (file.size > MAX_LINK_BYTES) return notify(`${file.name} is too large: KRust opens files of up to 1 MB.`);
  try {
    const code = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
    openLesson(createLesson(code, { title: file.name }));
  } catch {
    notify(`${file.name} could not be read as Rust source, which is UTF-8 text.`);
  }
}

export function acceptDroppedFiles(): void {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  const onDrop = (event: DragEvent): void => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    const files = [...event.dataTransfer.files];
    // Entries can be had only while the event lasts.
    const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (entries.some(({ isDirectory }) => isDirectory)) void openPackage(({ openDropped }) => openDropped(entries));
    else if (files.every(({ name }) => name.endsWith(".json"))) void openKrustFiles(files);
    else if (files.length > 1) void openPackage(({ openChosen }) => openChosen(files));
    else void openFile(file);
  };
  // Capturing comes before the editor, which would paste the file into the program.
  addEventListener("drop", onDrop, { capture: true });
}
