import { useEffect, useRef, type ReactNode } from "react";
import { cellNotation, type CellEntry, type CellName } from "../../machine/view/cell";
import type { Snapshot } from "../../session/snapshot";
import { Prose } from "../common/Prose";
import { setState, usePlayground } from "../state/store";
import { CELL_GLOSSES, STATE_WORDS } from "./cell-words";

/** What the last step did to an entry. `failed` is the entry that a failed premise read. */
type Change = "changed" | "removed" | "failed";

const CHANGE_WORDS: Record<Change, string> = {
  changed: "just changed",
  removed: "just removed",
  failed: "fails the premise",
};

export function EntryText({ entry }: { entry: CellEntry }) {
  return (
    <span className="notation">
      {entry.key !== undefined && (
        <>
          <span className="key">{entry.key}</span> <span className="maps-to">|-&gt;</span>{" "}
        </>
      )}
      <span className="value">{entry.value}</span>
    </span>
  );
}

function Entry({ entry, change }: { entry: CellEntry; change?: Change }) {
  const { locations, span, note, state } = entry;
  const isLit = usePlayground(({ pointed }) => pointed?.locations.some((location) => locations.includes(location)));
  return (
    <li
      className={isLit ? "entry lit" : "entry"}
      data-change={change}
      data-state={state}
      onPointerEnter={() => setState({ pointed: { locations, span } })}
      onPointerLeave={() => setState({ pointed: undefined })}
    >
      <EntryText entry={entry} />{" "}
      {note && (
        <span className="note">
          <Prose text={note} />
        </span>
      )}{" "}
      {state && <span className="state">{STATE_WORDS[state]}</span>}
      {change && <span className="visually-hidden"> ({CHANGE_WORDS[change]}) </span>}
    </li>
  );
}

interface FrameProps {
  name: CellName;
  snapshot: Snapshot | undefined;
  children: ReactNode;
}

/** Brings what the step touched into view, without moving the page around the cell. */
function showChange(body: HTMLElement, name: CellName): void {
  const entry = body.querySelector<HTMLElement>("[data-change=failed]") ?? body.querySelector("[data-change]");
  if (name === "k") body.scrollTop = 0;
  else if (name === "out") body.scrollTop = body.scrollHeight;
  else if (entry) {
    const lowest = entry.offsetTop + entry.offsetHeight - body.clientHeight + 4;
    body.scrollTop = Math.min(entry.offsetTop, Math.max(body.scrollTop, lowest));
  } else if (name === "store" && body.scrollTop === 0) {
    // The store begins with the functions, which matter least.
    body.scrollTop = body.scrollHeight;
  }
}

function Frame({ name, snapshot, children }: FrameProps) {
  const body = useRef<HTMLDivElement>(null);
  const cells = snapshot?.cells;
  useEffect(() => showChange(body.current!, name), [name, cells]);
  return (
    <section className={`cell card cell-${name}`} aria-label={name}>
      <h2>
        <span className="cell-name">{name}</span> <span className="gloss">{CELL_GLOSSES[name]}</span>
      </h2>
      <div className="cell-body" ref={body} tabIndex={0}>
        {children}
      </div>
    </section>
  );
}

export function Cell({ name, snapshot }: Omit<FrameProps, "children">) {
  const entries = snapshot?.cells[name] ?? [];
  // The front of k changes at every step, so marking it would say nothing.
  const changed = name === "k" ? [] : (snapshot?.changed[name] ?? []);
  const removed = name === "k" ? [] : (snapshot?.removed[name] ?? []);
  const read = snapshot?.rule?.premises.find((premise) => !premise.holds)?.read;
  const changeOf = ({ id }: CellEntry): Change | undefined => {
    if (read?.cell === name && read.id === id) return "failed";
    return changed.includes(id) ? "changed" : undefined;
  };
  return (
    <Frame name={name} snapshot={snapshot}>
      {entries.length === 0 && <p className="empty">{cellNotation(name, [])}</p>}
      {entries.length + removed.length > 0 && (
        <ul>
          {entries.map((entry) => (
            <Entry key={entry.id} entry={entry} change={changeOf(entry)} />
          ))}
          {removed.map((entry) => (
            <Entry key={`removed ${entry.id}`} entry={entry} change="removed" />
          ))}
        </ul>
      )}
    </Frame>
  );
}

const MAX_OUTPUT_SHOWN = 50_000;

function tail(text: string): string {
  return text.length > MAX_OUTPUT_SHOWN ? `… earlier output is left out …\n${text.slice(-MAX_OUTPUT_SHOWN)}` : text;
}

export function Output({ snapshot }: { snapshot: Snapshot | undefined }) {
  const { stdout = "", stderr = "" } = snapshot ?? {};
  return (
    <Frame name="out" snapshot={snapshot}>
      {stdout && <pre>{tail(stdout)}</pre>}
      {stderr && (
        <pre className="stderr">
          <span className="state">stderr</span> {tail(stderr.trimStart())}
        </pre>
      )}
    </Frame>
  );
}
