import { ChevronLeft, ChevronRight, GitFork, Undo2 } from "lucide-react";
import type { SourceRange } from "../../explain/diagnostic";
import type { Lane } from "../../machine/picture/lanes";
import type { ThreadsView } from "../../session/snapshot";
import { Prose } from "../common/Prose";
import { placeOf } from "../common/words";
import { Panel } from "../layout/Panel";
import { useIsTabbed } from "../layout/stage";
import { choosePanel } from "../layout/views";
import { travel } from "../state/engine";
import { scheduleOf } from "../state/program";
import { reveal, usePlayground } from "../state/store";
import { follow, nameOfThread, takeOver } from "./following";
import { startSearch } from "./search-store";
import "./threads.css";

const TONES = { running: "good", ready: "neutral", waiting: "caution", ended: "neutral" };

function LaneCard({ lane: { id, state, k, at, waitsFor, holds } }: { lane: Lane<SourceRange> }) {
  return (
    <li className={`lane ${TONES[state]}`} data-state={state} aria-label={nameOfThread(id)}>
      <p className="lane-head">
        <strong>{nameOfThread(id)}</strong> <span className="state">{state}</span>
        {at && (
          <button className="quiet tool" title="Show this code" onClick={() => reveal(at)}>
            {placeOf(at)}
          </button>
        )}
      </p>
      {waitsFor && (
        <p>
          <Prose text={`Waits for ${waitsFor}`} />
        </p>
      )}
      {holds.map((lock, index) => (
        <p key={index}>
          <Prose text={`Holds ${lock}`} />
        </p>
      ))}
      {state !== "ended" && (
        <p className="k" title={k}>
          <span className="cell-name">k</span> {k}
        </p>
      )}
    </li>
  );
}

/** A step may pass several choice points, as a thread that is chosen can come to its next within the library. */
function Choices({ threads: { choices, schedule } }: { threads: ThreadsView }) {
  return choices.map(({ index, enabled }) => (
    <div key={index} className="choice" role="group" aria-label={`Choice ${index + 1}`}>
      <span>Choice {index + 1}: who goes next?</span>
      {enabled.map((id) => (
        <button
          key={id}
          className="chip"
          aria-pressed={id === schedule[index]}
          onClick={() => id !== schedule[index] && follow([...schedule.slice(0, index), id], { kind: "choice", index })}
        >
          {nameOfThread(id)}
        </button>
      ))}
    </div>
  ));
}

function Moves({ threads }: { threads: ThreadsView | undefined }) {
  const made = threads?.schedule.length ?? 0;
  const previous = (threads?.choices[0]?.index ?? made) - 1;
  return (
    <>
      <button
        className="quiet tool"
        aria-label="Previous choice"
        title="Previous choice"
        onClick={() => travel(previous < 0 ? { kind: "step", to: 0 } : { kind: "choice", index: previous })}
      >
        <ChevronLeft />
      </button>
      <button className="quiet tool" onClick={() => travel({ kind: "choice", index: made })}>
        Next choice <ChevronRight />
      </button>
      <button
        className="quiet tool"
        aria-label="Default schedule"
        title="Default schedule"
        onClick={() => follow(null)}
      >
        <Undo2 />
      </button>
    </>
  );
}

export default function Threads() {
  const threads = usePlayground((state) => state.snapshot?.threads);
  const hasEnded = usePlayground((state) => state.snapshot?.ending !== undefined);
  const isScheduled = usePlayground((state) => scheduleOf(state.lesson) !== undefined);
  const canSearch = usePlayground(({ report, lesson }) => report?.verdict === "accepted" || lesson.anyway);
  const isTabbed = useIsTabbed();
  const search = (): void => {
    startSearch();
    if (isTabbed) choosePanel("schedules");
  };
  const tools = (
    <>
      {isScheduled ? (
        <Moves threads={threads} />
      ) : (
        <button className="quiet tool" onClick={() => void takeOver()}>
          Choose who goes next
        </button>
      )}
      {canSearch && (
        <button className="quiet tool search" onClick={search}>
          <GitFork /> Every schedule
        </button>
      )}
    </>
  );
  const hidden = threads ? threads.spawned + 1 - threads.lanes.length : 0;
  return (
    <Panel id="threads" label="Threads" className="threads" isEmpty={!threads} tools={tools}>
      <div className="panel-body" tabIndex={0}>
        {hasEnded && !isScheduled && (
          <p className="muted">This was one schedule of several. In another, the program may end differently.</p>
        )}
        {threads && <Choices threads={threads} />}
        <ul className="lanes">
          {threads?.lanes.map((lane) => (
            <LaneCard key={lane.id} lane={lane} />
          ))}
        </ul>
        {hidden > 0 && <p className="muted">{hidden} more threads are not shown.</p>}
      </div>
    </Panel>
  );
}
