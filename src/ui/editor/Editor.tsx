import { lazy, Suspense, useEffect, useRef } from "react";
import { Enlarge } from "../layout/Panel";
import { CODE_PANEL, usePanel } from "../layout/stage";
import { LifeSwitch } from "../life/LifeSlot";
import { IMPLICIT_PANEL, NO_LOANS_PANEL, togglePanel, TYPES_PANEL } from "../state/editing";
import { usePlayground } from "../state/store";
import { mountEditor } from "./view";

const FileTabs = lazy(() => import("../package/FileTabs"));

const WRITTEN_OUT = {
  [IMPLICIT_PANEL]: "The borrows, copies, moves and drops that Rust adds",
  [TYPES_PANEL]: "The types that Rust infers",
};

/** The switches for what is drawn on the code, and the key to the bars. */
function Overlays() {
  const panels = usePlayground((state) => state.lesson.panels);
  const hasLoans = usePlayground((state) => (state.annotations?.loans.length ?? 0) > 0);
  const isCompared = usePlayground((state) => (state.annotations?.comparison?.loans.length ?? 0) > 0);
  const showsLoans = !panels.includes(NO_LOANS_PANEL);
  const isRejected = usePlayground((state) => state.report?.verdict === "rejected");
  const keys = {
    "": "&",
    mutable: "&mut",
    ...(isRejected && { conflicts: "conflict" }),
    ...(isCompared && { lexical: "2018 only" }),
  };
  return (
    <div className="overlays" role="group" aria-label="Shown in the code">
      <button
        className="chip"
        title="How long each loan lasts"
        aria-pressed={showsLoans}
        onClick={() => togglePanel(NO_LOANS_PANEL)}
      >
        loans
      </button>
      {Object.entries(WRITTEN_OUT).map(([panel, title]) => (
        <button
          key={panel}
          className="chip"
          title={title}
          aria-pressed={panels.includes(panel)}
          onClick={() => togglePanel(panel)}
        >
          {panel}
        </button>
      ))}
      <LifeSwitch />
      {showsLoans && (hasLoans || isCompared) && (
        <span className="bar-key">
          {Object.entries(keys).map(([look, word]) => (
            <span key={look}>
              <span className={`loan-bar ${look}`} /> {word}
            </span>
          ))}
        </span>
      )}
    </div>
  );
}

export function Editor() {
  const host = useRef<HTMLDivElement>(null);
  const concealed = usePlayground((state) => state.concealed);
  const hasTabs = usePlayground((state) => Object.keys(state.lesson.otherFiles).length > 0);
  const name = <span className="spacer cell-name">code</span>;
  useEffect(() => mountEditor(host.current!), []);
  return (
    <div {...usePanel(CODE_PANEL, CODE_PANEL)} className="editor card">
      <div className="panel-head">
        <Suspense fallback={name}>{hasTabs ? <FileTabs /> : name}</Suspense>
        {!concealed && <Overlays />}
        <Enlarge id={CODE_PANEL} name="the code" />
      </div>
      <div className="editor-host" ref={host} />
    </div>
  );
}
