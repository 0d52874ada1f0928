import { ClipboardCheck, Download, FilePlus, ListOrdered, Upload } from "lucide-react";
import { useEffect, useState } from "react";
import { FilePicker } from "../common/FilePicker";
import { SearchField } from "../common/SearchField";
import { failure, Status, type Outcome } from "../common/Status";
import { matches } from "../dialogs/searching";
import { openLesson } from "../state/navigation";
import { BLANK } from "../state/starter";
import { setState } from "../state/store";
import { exportWork } from "./backup";
import { newId, type SavedDocument } from "./database";
import { DocumentRow, open } from "./DocumentRow";
import { openKrustFile } from "./krust-files";
import { amendDocument, eraseDocument, listDocuments, nameOf, restoreVersion, summarise } from "./library";
import { journalledEdits } from "./saving";
import "./work.css";

/** A browser that runs short of space may clear a site's storage, unless it has agreed not to. */
function Durability() {
  const [state, setDurability] = useState<"unknown" | "kept" | "at-risk" | "refused">("unknown");
  useEffect(() => void navigator.storage?.persisted().then((is) => setDurability(is ? "kept" : "at-risk")), []);
  const ask = async (): Promise<void> => setDurability((await navigator.storage.persist()) ? "kept" : "refused");
  return (
    <p className="muted">
      Your work is kept in this browser alone, until you delete it or clear the site’s data.{" "}
      {state === "refused" && "The browser may still clear it if space runs short, so export it now and then."}
      {state === "at-risk" && (
        <>
          The browser may also clear it if space runs short.{" "}
          <button className="link" onClick={() => void ask()}>
            Ask it not to
          </button>
        </>
      )}
    </p>
  );
}

function Deleted({ documents, act }: { documents: SavedDocument[]; act(work: () => Promise<void>): void }) {
  if (documents.length === 0) return null;
  return (
    <details className="deleted">
      <summary>Deleted ({documents.length})</summary>
      <ul>
        {documents.map((document) => (
          <li key={document.id} className="listed">
            <span className="spacer excerpt">{nameOf(document)}</span>
            <button className="link" onClick={() => act(() => amendDocument(document.id, { deleted: undefined }))}>
              Put back
            </button>
            <button className="link" onClick={() => act(() => eraseDocument(document.id))}>
              Erase for good
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}

const STRANDED: Outcome = {
  text: "This browser's storage is full, so your latest changes are not listed here.",
  isError: true,
};

export default function MyWork() {
  const [documents, setDocuments] = useState<SavedDocument[]>();
  const [query, setQuery] = useState("");
  const [outcome, setOutcome] = useState<Outcome>();

  useEffect(() => {
    const show = (listed: SavedDocument[]): void => {
      setDocuments(listed);
      if (journalledEdits().length > 0) setOutcome(STRANDED);
    };
    listDocuments().then(show, (error) => setOutcome(failure(error)));
  }, []);

  function act(work: () => Promise<Outcome | void>): void {
    const run = async (): Promise<void> => {
      const result = await work();
      setDocuments(await listDocuments());
      setOutcome(result ?? undefined);
    };
    run().catch((error) => setOutcome(failure(error)));
  }

  async function remove(document: SavedDocument): Promise<Outcome> {
    await amendDocument(document.id, { deleted: true });
    const undo = (): void => act(() => amendDocument(document.id, { deleted: undefined }));
    return { text: `Deleted “${nameOf(document)}”.`, undo };
  }

  async function importFile(file: File): Promise<Outcome | undefined> {
    const text = await openKrustFile(file);
    return text ? { text } : undefined;
  }

  const found = documents?.filter(({ name, kind, content }) => {
    const { title, text } = summarise(kind, content);
    return matches(query, [name, title, text]);
  });
  const present = found?.filter(({ deleted }) => !deleted);
  return (
    <>
      <div className="fields">
        <button onClick={() => openLesson(BLANK)}>
          <FilePlus /> New program
        </button>
        <button onClick={() => open("worksheet", newId())}>
          <ListOrdered /> New worksheet
        </button>
        <button onClick={() => setState({ dialog: "class", dialogDocument: undefined })}>
          <ClipboardCheck /> Mark hand-ins
        </button>
        <span className="spacer" />
        <button onClick={() => act(exportWork)}>
          <Download /> Export everything
        </button>
        <FilePicker accept=".json" onPick={([file]) => act(() => importFile(file))}>
          <Upload /> Import
        </FilePicker>
      </div>
      <SearchField label="Search your work" hint="Search names, code and notes" query={query} onChange={setQuery} />
      <Status outcome={outcome} />
      <div className="scroller spacer">
        {present?.length === 0 && (
          <p className="muted">{query ? "Nothing matches." : "Whatever you edit is kept here."}</p>
        )}
        <ul aria-label="Documents">
          {present?.map((document) => (
            <DocumentRow
              key={document.id}
              document={document}
              onRename={(name) => act(() => amendDocument(document.id, { name }))}
              onDelete={() => act(() => remove(document))}
              onRestore={(version) => act(async () => open(document.kind, await restoreVersion(document, version)))}
            />
          ))}
        </ul>
        <Deleted documents={found?.filter(({ deleted }) => deleted) ?? []} act={act} />
      </div>
      <Durability />
    </>
  );
}
