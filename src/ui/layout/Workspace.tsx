/** Where each panel goes. The code is on the left, what is said of it in the middle, and the cells on the right. */
import { useState, type CSSProperties } from "react";
import { Editor } from "../editor/Editor";
import { LessonCard } from "../lesson/LessonCard";
import { LifeSlot } from "../life/LifeSlot";
import { Output, StandardInput } from "../machine/Streams";
import { MAIN_CELLS, OTHER_CELLS } from "../machine/cell-words";
import { CellColumn, CellGrid } from "../machine/Cells";
import { RuleCard } from "../machine/RuleCard";
import { TestsSlot } from "../package/TestsSlot";
import { PictureSlot } from "../picture/PictureSlot";
import { NO_PICTURE_PANEL } from "../state/editing";
import { usePlayground } from "../state/store";
import { EndingsSlot, ThreadsSlot } from "../threads/ThreadsSlot";
import { Verdict } from "../verdict/Verdict";
import { Divider } from "./Divider";
import { CONSOLE_PANEL, hasNoRun, hasOnlyOutput, useFrontPanel, useIsTabbed } from "./stage";
import { Tabs } from "./Tabs";
import { useIsShortProgram } from "./use-short-program";
import { viewOf, VIEWS, type ViewName } from "./views";
import "./workspace.css";
import "./tabbed.css";

export function Workspace() {
  const visit = usePlayground((state) => state.visit);
  const snapshot = usePlayground((state) => (state.concealed ? undefined : state.snapshot));
  const checking = usePlayground((state) => state.checking);
  const lines = usePlayground((state) => state.lesson.code.split("\n").length);
  const isRunless = usePlayground(hasNoRun);
  const isOver = usePlayground(hasOnlyOutput);
  const isTabbed = useIsTabbed();
  const front = useFrontPanel();
  const chosenView = usePlayground(viewOf);
  const panels = usePlayground((state) => state.lesson.panels);
  const [draggedShares, setDraggedShares] = useState<Partial<Record<ViewName, number>>>({});

  const view = isTabbed ? "all" : chosenView;
  const hasVerdictBeneath = useIsShortProgram(lines) && view !== "code" && !isTabbed;
  const share = draggedShares[view] ?? VIEWS[view].codeShare;
  const hasPicture = view === "memory" || (view === "all" && (isTabbed || !panels.includes(NO_PICTURE_PANEL)));
  const otherCells = OTHER_CELLS.filter((name) => view === "rules" || panels.includes(name));
  // Once a run has left nothing in memory, its output has the picture's room.
  const hasConsoleBeside =
    !isTabbed && (view === "code" || (hasPicture && isOver && (front ?? CONSOLE_PANEL) === CONSOLE_PANEL));
  const output = <Output snapshot={snapshot} />;
  return (
    <div
      className={isTabbed ? "workspace tabbed" : "workspace split"}
      style={{ "--code-share": `${share}%`, "--lines": lines } as CSSProperties}
      data-view={view}
      data-in-front={front}
      data-runless={isRunless || undefined}
    >
      <div className="side source">
        <LessonCard key={`lesson ${visit}`} />
        <Editor key={visit} />
        {hasVerdictBeneath && <Verdict />}
        {!isTabbed && <TestsSlot />}
        {!isTabbed && <ThreadsSlot />}
        {!isTabbed && <LifeSlot />}
        {!hasConsoleBeside && !isTabbed && output}
        {!isTabbed && <StandardInput />}
      </div>
      {!isTabbed && <Divider share={share} onChange={(to) => setDraggedShares({ ...draggedShares, [view]: to })} />}
      <div className="machine" aria-busy={checking}>
        <div className="side">
          {!hasVerdictBeneath && <Verdict />}
          <RuleCard snapshot={snapshot} />
          <EndingsSlot />
          {hasPicture && <PictureSlot snapshot={snapshot} />}
          <CellGrid names={otherCells} snapshot={snapshot} />
          {hasConsoleBeside && output}
        </div>
        {(view === "all" || view === "rules") && <CellColumn names={MAIN_CELLS} snapshot={snapshot} />}
        {isTabbed && output}
        {isTabbed && <StandardInput />}
        {isTabbed && <TestsSlot />}
        {isTabbed && <ThreadsSlot />}
        {isTabbed && <LifeSlot />}
      </div>
      {isTabbed && <Tabs />}
    </div>
  );
}
