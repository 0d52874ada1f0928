import { editStdin, togglePanel } from "../state/editing";
import { isEmbedded, usePlayground } from "../state/store";
import { Cell, Output } from "./Cell";
import { CELL_GLOSSES, MAIN_CELLS, OTHER_CELLS } from "./cell-words";
import { RuleCard } from "./RuleCard";

const STDIN_PANEL = "stdin";

function StandardInput() {
  const stdin = usePlayground((state) => state.lesson.stdin);
  const concealed = usePlayground((state) => state.concealed);
  return (
    <div className="cell card cell-stdin">
      <h2>
        <span className="cell-name">stdin</span> <span className="gloss">what the program reads</span>
      </h2>
      <textarea
        aria-label="Standard input"
        spellCheck={false}
        readOnly={concealed}
        value={stdin}
        onChange={(event) => editStdin(event.target.value)}
      />
    </div>
  );
}

function PanelToggle({ name, hint }: { name: string; hint: string }) {
  const isOpen = usePlayground((state) => state.lesson.panels.includes(name));
  return (
    <button className="chip" title={hint} aria-pressed={isOpen} onClick={() => togglePanel(name)}>
      {name}
    </button>
  );
}

/** The current rule and the configuration. Each view of the configuration is a child of `.views`. */
export function Machine() {
  const snapshot = usePlayground((state) => (state.concealed ? undefined : state.snapshot));
  const checking = usePlayground((state) => state.checking);
  const panels = usePlayground((state) => state.lesson.panels);
  const isAskedWithInput = usePlayground((state) => state.concealed && state.lesson.stdin !== "");
  const others = OTHER_CELLS.filter((name) => panels.includes(name));
  return (
    <div className="machine" aria-busy={checking}>
      <RuleCard snapshot={snapshot} />
      <div className="views">
        <div className="main-cells">
          {MAIN_CELLS.map((name) => (
            <Cell key={name} name={name} snapshot={snapshot} />
          ))}
        </div>
      </div>
      <div className="other-cells">
        {others.map((name) => (
          <Cell key={name} name={name} snapshot={snapshot} />
        ))}
        {(panels.includes(STDIN_PANEL) || isAskedWithInput) && <StandardInput />}
        <Output snapshot={snapshot} />
      </div>
      {!isEmbedded && (
        <div className="panel-toggles" role="group" aria-label="More panels">
          <span className="muted">Show</span>
          {OTHER_CELLS.map((name) => (
            <PanelToggle key={name} name={name} hint={CELL_GLOSSES[name]} />
          ))}
          <PanelToggle name={STDIN_PANEL} hint="standard input" />
        </div>
      )}
    </div>
  );
}
