import { useEffect, useRef } from "react";
import { cellNotation, type CellEntry, type CellName } from "../../machine/view/cell";
import type { Snapshot } from "../../session/snapshot";
import { Panel } from "../layout/Panel";
import { glossOf } from "./cell-words";
import { Entry, type Change } from "./Entry";

/** The front of k changes at every step, so marking it would say nothing. */
function removedFrom(name: CellName, snapshot: Snapshot | undefined): CellEntry[] {
  return name === "k" ? [] : (snapshot?.removed[name] ?? []);
}

export function isCellEmpty(name: CellName, snapshot: Snapshot | undefined): boolean {
  return !snapshot?.cells[name].length && removedFrom(name, snapshot).length === 0;
}

interface Line {
  entry: CellEntry;
  change?: Change;
}

function linesOf(name: CellName, snapshot: Snapshot): Line[] {
  const changed = name === "k" ? [] : (snapshot.changed[name] ?? []);
  const read = snapshot.rule?.premises.find((premise) => !premise.holds)?.read;
  const changeOf = ({ id }: CellEntry): Change | undefined => {
    if (read?.cell === name && read.id === id) return "failed";
    return changed.includes(id) ? "changed" : undefined;
  };
  const lines: Line[] = snapshot.cells[name].map((entry) => ({ entry, change: changeOf(entry) }));
  lines.push(...removedFrom(name, snapshot).map((entry): Line => ({ entry, change: "removed" })));
  if (name !== "moved") return lines;
  // What has moved leads. The rest follows with the newest first, as that is where the next change will be.
  const isMoved = ({ entry }: Line): boolean => entry.state === "moved";
  return [...lines.filter(isMoved), ...lines.filter((line) => !isMoved(line)).reverse()];
}

/** Brings what the step touched into view, without moving the page around the cell. */
function showChange(body: HTMLElement, name: CellName): void {
  const marked = (change: Change) => [...body.querySelectorAll<HTMLElement>(`[data-change=${change}]`)];
  const entries = [marked("failed"), marked("changed"), marked("removed")].find((found) => found.length > 0);
  if (!entries) {
    // The newest variables and locations come last, and the store begins with the functions, which matter least.
    body.scrollTop = name === "env" || name === "store" ? body.scrollHeight : 0;
    return;
  }
  const last = entries[entries.length - 1];
  const lowest = last.offsetTop + last.offsetHeight - body.clientHeight + 4;
  body.scrollTop = Math.min(entries[0].offsetTop, Math.max(name === "moved" ? 0 : body.scrollTop, lowest));
}

export function Cell({ name, snapshot }: { name: CellName; snapshot: Snapshot | undefined }) {
  const body = useRef<HTMLDivElement>(null);
  const cells = snapshot?.cells;
  useEffect(() => {
    // An observer also reports once at the start. The cell's size changes with its neighbours, and when its tab opens.
    const observer = new ResizeObserver(([{ target }]) => showChange(target as HTMLElement, name));
    observer.observe(body.current!);
    return () => observer.disconnect();
  }, [name, cells]);

  const lines = snapshot ? linesOf(name, snapshot) : [];
  const entries = cells?.[name] ?? [];
  return (
    <Panel
      id={name}
      className={`cell cell-${name}`}
      gloss={glossOf(name, entries)}
      isEmpty={lines.length === 0}
      hasNews={lines.some(({ change }) => change)}
      tools={entries.length === 0 && <span className="empty">{cellNotation(name, [])}</span>}
    >
      <div className="panel-body" ref={body} tabIndex={0}>
        <ul>
          {lines.map(({ entry, change }) => (
            <Entry key={`${change === "removed"} ${entry.id}`} cell={name} entry={entry} change={change} />
          ))}
        </ul>
      </div>
    </Panel>
  );
}
