import type { CellName } from "../../machine/view/cell";
import type { Snapshot } from "../../session/snapshot";
import { Cell, isCellEmpty } from "./Cell";
import "./cells.css";

/** `k` changes length at every step, so it has one height, and the cells beneath it hold still. */
const ROWS: Partial<Record<CellName, string>> = { k: "clamp(4.5rem, 14%, 11rem)", store: "minmax(0, auto)" };

interface CellsProps {
  names: CellName[];
  snapshot: Snapshot | undefined;
}

/** The cells share the height evenly, but none takes more than it can fill while another has to scroll. */
export function CellColumn({ names, snapshot }: CellsProps) {
  const rows = names.map((name) =>
    isCellEmpty(name, snapshot) ? "max-content" : (ROWS[name] ?? "minmax(0, max-content)"),
  );
  return (
    <div className="cell-column" style={{ gridTemplateRows: rows.join(" ") }}>
      {names.map((name) => (
        <Cell key={name} name={name} snapshot={snapshot} />
      ))}
    </div>
  );
}

export function CellGrid({ names, snapshot }: CellsProps) {
  if (names.length === 0) return null;
  return (
    <div className="cell-grid">
      {names.map((name) => (
        <Cell key={name} name={name} snapshot={snapshot} />
      ))}
    </div>
  );
}
