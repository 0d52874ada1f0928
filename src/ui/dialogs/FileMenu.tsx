import { Braces, Download, ExternalLink, FilePlus, FolderOpen, Image, Printer } from "lucide-react";
import { Fragment, useRef, type ReactNode } from "react";
import { savePng, saveSource, saveSvg, saveTrace } from "../export/save";
import { openFile } from "../state/files";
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

export default function FileMenu() {
  const { code, edition } = usePlayground((state) => state.lesson);
  const hasRun = usePlayground((state) => state.snapshot !== undefined && !state.concealed && !state.checking);
  const picker = useRef<HTMLInputElement>(null);
  const playground = `https://play.rust-lang.org/?${new URLSearchParams({ edition: String(edition), code })}`;
  return (
    <div className="menu">
      <button className="row" autoFocus onClick={() => picker.current?.click()}>
        <FolderOpen /> Open a .rs file
      </button>
      <input
        ref={picker}
        type="file"
        accept=".rs,.json,text/plain"
        hidden
        onChange={({ target }) => target.files?.[0] && void openFile(target.files[0])}
      />
      <Item action={() => openLesson(BLANK)}>
        <FilePlus /> New program
      </Item>
      <Item action={saveSource}>
        <Download /> Save as .rs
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
      <hr />
      <a className="row" href={playground} target="_blank" rel="noreferrer">
        <ExternalLink /> Open in the Rust Playground
      </a>
    </div>
  );
}
