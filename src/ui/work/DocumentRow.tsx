import { ClipboardCheck, FileCode, History, ListOrdered, Pencil, Trash2 } from "lucide-react";
import { useCallback, useState } from "react";
import { useResult } from "../common/use-result";
import { formatMoment } from "../common/words";
import { openDocument } from "../state/navigation";
import { setState, usePlayground } from "../state/store";
import type { DocumentKind, SavedDocument, Version } from "./database";
import { nameOf, summarise, versionsOf } from "./library";

const ICONS = { program: FileCode, worksheet: ListOrdered, class: ClipboardCheck };

export function open(kind: DocumentKind, id: string): void {
  if (kind === "program") openDocument(id);
  else setState({ dialog: kind, dialogDocument: { id } });
}

function Versions({ document, onRestore }: { document: SavedDocument; onRestore(version: Version): void }) {
  const { value: versions, error } = useResult(useCallback(() => versionsOf(document.id), [document]));
  if (error) return <p role="alert">{error}</p>;
  if (versions?.length === 0) return <p className="versions muted">It has no earlier versions yet.</p>;
  return (
    <ol className="versions" aria-label="Earlier versions">
      {versions?.map((version, index) => {
        const { detail, text } = summarise(document.kind, version.content);
        return (
          <li key={index}>
            <details open={index === 0}>
              <summary>
                {formatMoment(version.savedAt)} <span className="where">{detail}</span>
              </summary>
              <pre tabIndex={0}>{text}</pre>
              <button onClick={() => onRestore(version)}>Restore this version</button>
            </details>
          </li>
        );
      })}
    </ol>
  );
}

interface Props {
  document: SavedDocument;
  onRename(name: string): void;
  onDelete(): void;
  onRestore(version: Version): void;
}

export function DocumentRow({ document, onRename, onDelete, onRestore }: Props) {
  const { id, kind, content, savedAt, origin } = document;
  const isOpen = usePlayground((state) => state.documentId === id);
  const [isRenaming, setRenaming] = useState(false);
  const [showsVersions, setShowsVersions] = useState(false);
  const name = nameOf(document);
  const Icon = ICONS[kind];
  const details = [isOpen && "open now", origin && "your copy", summarise(kind, content).detail, formatMoment(savedAt)];

  function rename(text: string): void {
    setRenaming(false);
    if (text.trim() !== name) onRename(text.trim());
  }

  return (
    <li>
      <div className="listed">
        {isRenaming ? (
          <input
            className="spacer"
            aria-label="Name"
            autoFocus
            defaultValue={name}
            onFocus={({ target }) => target.select()}
            onBlur={({ target }) => rename(target.value)}
            onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
          />
        ) : (
          <button className="row" onClick={() => open(kind, id)}>
            <Icon />
            <span className="text excerpt">{name}</span>
            <span className="where">{details.filter(Boolean).join(" · ")}</span>
          </button>
        )}
        <button className="quiet" title="Rename" aria-label={`Rename ${name}`} onClick={() => setRenaming(true)}>
          <Pencil />
        </button>
        <button
          className="quiet"
          title="Earlier versions"
          aria-label={`Earlier versions of ${name}`}
          aria-expanded={showsVersions}
          onClick={() => setShowsVersions(!showsVersions)}
        >
          <History />
        </button>
        <button className="quiet" title="Delete" aria-label={`Delete ${name}`} onClick={onDelete}>
          <Trash2 />
        </button>
      </div>
      {showsVersions && <Versions document={document} onRestore={onRestore} />}
    </li>
  );
}
