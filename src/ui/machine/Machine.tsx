import { Maximize2, Minimize2 } from "lucide-react";
import { useState } from "react";
import { Group, Panel, Separator, usePanelRef } from "react-resizable-panels";
import type { Snapshot } from "../../session/snapshot";
import { MemoryPicture } from "../picture/MemoryPicture";
import { editStdin, togglePanel } from "../state/editing";
import { isEmbedded, usePlayground } from "../state/store";
import { Cell, Output } from "./Cell";
import { CELL_GLOSSES, MAIN_CELLS, OTHER_CELLS } from "./cell-words";
import { RuleCard } from "./RuleCard";

const STDIN_PANEL = "stdin";
/** The picture is open unless a link says otherwise. */
const NO_PICTURE = "no-picture";
const PICTURE_SHARE = { usual: "47%", large: "72%" };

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
  const isListed = usePlayground((state) => state.lesson.panels.includes(name));
  const isOpen = name === NO_PICTURE ? !isListed : isListed;
  return (
    <button className="chip" title={hint} aria-pressed={isOpen} onClick={() => togglePanel(name)}>
      {name === NO_PICTURE ? "memory" : name}
    </button>
  );
}

function PicturePanel({ snapshot }: { snapshot: Snapshot | undefined }) {
  const panel = usePanelRef();
  const [isLarge, setLarge] = useState(false);
  const label = isLarge ? "Shrink the picture" : "Enlarge the picture";
  return (
    <>
      <Panel
        id="picture"
        className="column"
        panelRef={panel}
        defaultSize={PICTURE_SHARE.usual}
        minSize="15%"
        onResize={({ asPercentage }) => setLarge(asPercentage > 60)}
      >
        <MemoryPicture snapshot={snapshot}>
          <button
            className="quiet enlarge"
            aria-label={label}
            title={label}
            onClick={() => panel.current?.resize(isLarge ? PICTURE_SHARE.usual : PICTURE_SHARE.large)}
          >
            {isLarge ? <Minimize2 /> : <Maximize2 />}
          </button>
        </MemoryPicture>
      </Panel>
      <Separator className="divider" aria-label="Resize the picture" />
    </>
  );
}

/** The current rule and the configuration. */
export function Machine() {
  const snapshot = usePlayground((state) => (state.concealed ? undefined : state.snapshot));
  const checking = usePlayground((state) => state.checking);
  const panels = usePlayground((state) => state.lesson.panels);
  const isAskedWithInput = usePlayground((state) => state.concealed && state.lesson.stdin !== "");
  const others = OTHER_CELLS.filter((name) => panels.includes(name));
  return (
    <div className="machine" aria-busy={checking}>
      <RuleCard snapshot={snapshot} />
      <Group className="split views" orientation="vertical">
        {!panels.includes(NO_PICTURE) && <PicturePanel snapshot={snapshot} />}
        <Panel id="cells" className="column" minSize="25%">
          <div className="main-cells">
            {MAIN_CELLS.map((name) => (
              <Cell key={name} name={name} snapshot={snapshot} />
            ))}
            <Output snapshot={snapshot} />
          </div>
        </Panel>
      </Group>
      <div className="other-cells">
        {others.map((name) => (
          <Cell key={name} name={name} snapshot={snapshot} />
        ))}
        {(panels.includes(STDIN_PANEL) || isAskedWithInput) && <StandardInput />}
      </div>
      {!isEmbedded && (
        <div className="panel-toggles" role="group" aria-label="More panels">
          <span className="muted">Show</span>
          <PanelToggle name={NO_PICTURE} hint="the picture of the stack and the heap" />
          {OTHER_CELLS.map((name) => (
            <PanelToggle key={name} name={name} hint={CELL_GLOSSES[name]} />
          ))}
          <PanelToggle name={STDIN_PANEL} hint="standard input" />
        </div>
      )}
    </div>
  );
}
