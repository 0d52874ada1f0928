import type { CellEntry, CellName } from "../../machine/view/cell";
import { Prose } from "../common/Prose";
import { showLife } from "../life/store";
import { setState, usePlayground } from "../state/store";
import { describeEntry, STATE_WORDS } from "./cell-words";
import "./entry.css";

/** What the last step did to an entry. `failed` is the entry that a failed premise read. */
export type Change = "changed" | "removed" | "failed";

const CHANGE_WORDS: Record<Change, string> = {
  changed: "just changed",
  removed: "just removed",
  failed: "fails the premise",
};

const CELLS_OF_VALUES: CellName[] = ["env", "store", "moved", "borrow", "ref", "refType", "typeEnv", "mutType"];

const LONGEST_VALUE = 48;

/** A long value is cut, unless it has just changed or its cell has the whole side. */
function Value({ text }: { text: string }) {
  const cut = text.length > LONGEST_VALUE + 4 ? text.lastIndexOf(" ", LONGEST_VALUE) : -1;
  if (cut < 0) return <span className="value">{text}</span>;
  return (
    <span className="value long" title={text}>
      {text.slice(0, cut)}
      <span className="rest">{text.slice(cut)}</span>
    </span>
  );
}

export function EntryText({ entry }: { entry: CellEntry }) {
  return (
    <span className="notation">
      {entry.key !== undefined && (
        <>
          <span className="key">{entry.key}</span> <span className="maps-to">|-&gt;</span>{" "}
        </>
      )}
      <Value text={entry.value} />
    </span>
  );
}

export function Entry({ cell, entry, change }: { cell: CellName; entry: CellEntry; change?: Change }) {
  const { locations, span, note, state } = entry;
  const isLit = usePlayground(({ pointed }) => pointed?.locations.some((location) => locations.includes(location)));
  const words = describeEntry(cell, entry, change === "removed");
  const hasLife = CELLS_OF_VALUES.includes(cell) && locations.length > 0 && change !== "removed";
  return (
    <li
      className={isLit ? "entry lit" : "entry"}
      data-change={change}
      data-state={state}
      data-has-life={hasLife || undefined}
      onClick={() => hasLife && !getSelection()?.toString() && showLife({ location: locations[0] })}
      onPointerEnter={() => setState({ pointed: { locations, span } })}
      onPointerLeave={() => setState({ pointed: undefined })}
    >
      {words && (
        <span className="words">
          <Prose text={words} />
        </span>
      )}{" "}
      <EntryText entry={entry} />{" "}
      {note && !words && (
        <span className="note">
          <Prose text={note} />
        </span>
      )}{" "}
      {state && !words && <span className="state">{STATE_WORDS[state]}</span>}
      {change && <span className="visually-hidden"> ({CHANGE_WORDS[change]}) </span>}
    </li>
  );
}
