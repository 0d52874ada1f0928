/** Adding, renaming and deleting files, and saving them all. */
import { filesOf } from "../../link";
import { download, fileStem } from "../export/download";
import { editSources } from "../state/editing";
import { getState, notify, openPath } from "../state/store";
import { asPackage } from "./as-package";

/** A file beside the crate's root does nothing until the root declares it, so the declaration is offered. */
function offerDeclaration(path: string): void {
  const name = /^src\/(?!(?:main|lib)\.rs)([a-z_]\w*)\.rs$/.exec(path)?.[1];
  const files = asPackage(getState().lesson);
  const root = ["src/lib.rs", "src/main.rs"].find((each) => Object.hasOwn(files, each));
  if (!name || !root || new RegExp(`\\bmod\\s+${name}\\b`).test(files[root])) return;
  const declaration = `${root === "src/lib.rs" ? "pub " : ""}mod ${name};`;
  const perform = (): void => {
    const now = asPackage(getState().lesson);
    editSources({ ...now, [root]: (now[root] ?? "").replace(/^(\s*(\/\/!|#!\[).*\n)*/, `$&${declaration}\n`) });
  };
  notify(`${path} is not compiled until ${root} declares it.`, { label: `Add ${declaration}`, perform });
}

export function addFile(path: string): void {
  editSources({ ...asPackage(getState().lesson), [path]: "" });
  openPath(path);
  offerDeclaration(path);
}

export function renameOpenFile(path: string): void {
  const { otherFiles, code } = getState().lesson;
  editSources({ ...otherFiles, [path]: code });
  openPath(path);
}

export function deleteOpenFile(): void {
  const { lesson, visit } = getState();
  const { file, code, otherFiles } = lesson;
  const perform = (): void => {
    if (getState().visit !== visit) return;
    editSources({ [file]: code, ...filesOf(getState().lesson) });
    openPath(file);
  };
  editSources(otherFiles);
  notify(`${file} is deleted.`, { label: "Undo", perform });
}

export async function saveZip(): Promise<void> {
  const { writeZip } = await import("../../cargo/archive");
  const { lesson } = getState();
  const name = fileStem(lesson.title, "package");
  const bytes = writeZip(name, asPackage(lesson)) as Uint8Array<ArrayBuffer>;
  download(new Blob([bytes], { type: "application/zip" }), `${name}.zip`);
}
