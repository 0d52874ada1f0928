import {
  Braces,
  Download,
  ExternalLink,
  FileArchive,
  FilePen,
  FilePlus,
  Files,
  FileX,
  FolderOpen,
  Image,
  Printer,
} from "lucide-react";
import { Fragment, useRef, useState, type ReactNode } from "react";
import { savePng, saveSource, saveSvg, saveTrace } from "../export/save";
import { asPackage } from "../package/as-package";
import { addFile, deleteOpenFile, renameOpenFile, saveZip } from "../package/managing";
import { PathForm } from "../package/PathForm";
import { openFile, openPackage } from "../state/files";
import { openLesson } from "../state/navigation";
import { BLANK } from "../state/starter";
import { notifyOfError, setState, usePlayground } from "../state/store";

function Item({ action, disabled, children }: { action(): unknown; disabled?: boolean; children: ReactNode }) {
  const choose = (): void => {
    setState({ dialog: undefined });
    Promise.resolve().then(action).catch(notifyOfError);
  };
  return (
    <button className="row" disabled={disabled} onClick={choose}>
      {children}
    </button>
  );
}

/** A lone program becomes a package with its second file. */
function PackageFiles() {
  const lesson = usePlayground((state) => state.lesson);
  const isFixed = usePlayground(
    ({ concealed, original, authoring }) => concealed || (original?.challenge === "fix" && !authoring),
  );
  const [asked, setAsked] = useState<"add" | "rename">();
  const others = Object.keys(lesson.otherFiles);
  if (isFixed) return null;
  if (asked === "add")
    return <PathForm label="Add" initial="" taken={Object.keys(asPackage(lesson))} onPath={addFile} />;
  if (asked === "rename")
    return <PathForm label="Rename" initial={lesson.file} taken={others} onPath={renameOpenFile} />;
  return (
    <>
      <button className="row" onClick={() => setAsked("add")}>
        <Files /> Add a file
      </button>
      {others.length > 0 && (
        <>
          <button className="row" onClick={() => setAsked("rename")}>
            <FilePen /> Rename {lesson.file}
          </button>
          <Item action={deleteOpenFile}>
            <FileX /> Delete {lesson.file}
          </Item>
        </>
      )}
    </>
  );
}

export default function FileMenu() {
  const { code, edition, file } = usePlayground((state) => state.lesson);
  const hasRun = usePlayground((state) => state.snapshot !== undefined && !state.concealed && !state.checking);
  const picker = useRef<HTMLInputElement>(null);
  const folderPicker = useRef<HTMLInputElement>(null);
  const openFolder = (files: File[]) => files.length > 0 && openPackage(({ openChosen }) => openChosen(files));
  const playground = `https://play.rust-lang.org/?${new URLSearchParams({ edition: String(edition), code })}`;
  return (
    <div className="menu">
      <button className="row" autoFocus onClick={() => picker.current?.click()}>
        <FolderOpen /> Open a .rs file or a zip
      </button>
      <input
        ref={picker}
        type="file"
        accept=".rs,.zip,.json,text/plain"
        hidden
        onChange={({ target }) => target.files?.[0] && void openFile(target.files[0])}
      />
      <button className="row" onClick={() => folderPicker.current?.click()}>
        <FolderOpen /> Open a package’s folder
      </button>
      <input
        ref={folderPicker}
        type="file"
        {...{ webkitdirectory: true }}
        hidden
        onChange={({ target }) => void openFolder([...(target.files ?? [])])}
      />
      <Item action={() => openLesson(BLANK)}>
        <FilePlus /> New program
      </Item>
      <PackageFiles />
      {file === "" && (
        <Item action={saveSource}>
          <Download /> Save as .rs
        </Item>
      )}
      <Item action={saveZip}>
        <FileArchive /> Save as a zip, for cargo
      </Item>
      <hr />
      {(["picture", "cells"] as const).map((subject) => (
        <Fragment key={subject}>
          <Item action={() => saveSvg(subject)} disabled={!hasRun}>
            <Image /> Export the {subject} as SVG
          </Item>
          <Item action={() => savePng(subject)} disabled={!hasRun}>
            <Image /> Export the {subject} as PNG
          </Item>
        </Fragment>
      ))}
      <Item action={saveTrace} disabled={!hasRun}>
        <Braces /> Export the trace as JSON
      </Item>
      <Item action={() => print()}>
        <Printer /> Print
      </Item>
      {file === "" && (
        <>
          <hr />
          <a className="row" href={playground} target="_blank" rel="noreferrer">
            <ExternalLink /> Open in the Rust Playground
          </a>
        </>
      )}
    </div>
  );
}
