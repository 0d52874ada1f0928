import { createLesson, MAX_LINK_BYTES } from "../../link";
import { openLesson } from "./navigation";
import { notify } from "./store";

export async function openFile(file: File): Promise<void> {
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
    void openFile(file);
  };
  // Capturing comes before the editor, which would paste the file into the program.
  addEventListener("drop", onDrop, { capture: true });
}
