import { Ellipsis } from "lucide-react";
import { CELL_GLOSSES, OTHER_CELLS } from "../machine/cell-words";
import { NO_PICTURE_PANEL, STDIN_PANEL, togglePanel } from "../state/editing";
import { usePlayground } from "../state/store";
import { setView, VIEW_NAMES, viewOf, VIEWS } from "./views";
import "./view-switch.css";

function PanelToggle({ name, label = name, hint }: { name: string; label?: string; hint: string }) {
  const isListed = usePlayground((state) => state.lesson.panels.includes(name));
  return (
    <label className="row">
      <input
        type="checkbox"
        checked={name === NO_PICTURE_PANEL ? !isListed : isListed}
        onChange={() => togglePanel(name)}
      />
      <span className="cell-name">{label}</span> <span className="gloss">{hint}</span>
    </label>
  );
}

export function ViewSwitch() {
  const view = usePlayground(viewOf);
  return (
    <div className="view-switch">
      <div className="segments" role="radiogroup" aria-label="View">
        {VIEW_NAMES.map((name) => (
          <label key={name} title={VIEWS[name].hint}>
            <input type="radio" name="view" checked={name === view} onChange={() => setView(name)} />
            {VIEWS[name].label}
          </label>
        ))}
      </div>
      <button className="quiet" popoverTarget="more-panels" aria-label="More panels" title="More panels">
        <Ellipsis />
      </button>
      <div id="more-panels" className="card" popover="auto" role="group" aria-label="Panels to show">
        <PanelToggle name={NO_PICTURE_PANEL} label="memory" hint="the stack and the heap" />
        {OTHER_CELLS.map((name) => (
          <PanelToggle key={name} name={name} hint={CELL_GLOSSES[name]} />
        ))}
        <PanelToggle name={STDIN_PANEL} hint="what the program reads" />
      </div>
    </div>
  );
}
