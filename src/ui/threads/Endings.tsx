import { X } from "lucide-react";
import { useState } from "react";
import type { ScheduleEnding } from "../../session/schedules/results";
import {
  assumptionsOf,
  coverageOf,
  inOrderOfInterest,
  switchesOf,
  tally,
  titleOf,
} from "../../session/schedules/words";
import { Prose } from "../common/Prose";
import { Panel } from "../layout/Panel";
import { scheduleOf } from "../state/program";
import { usePlayground } from "../state/store";
import { follow, nameOfThread, openEnding } from "./following";
import { closeSearch, startSearch, stopSearch, useSearch } from "./search-store";
import "./threads.css";

const PAGE = 30;
const LONGEST_OUTPUT = 2000;
/** How much longer each further search may take, and how long the longest. */
const EFFORT = { factor: 4, most: 16 };

function Summary({ ending }: { ending: ScheduleEnding }) {
  const { outcome, message, stdout, stderr, exitCode } = ending;
  const printed = (stdout + (outcome === "panicked" ? "" : stderr)).trimEnd().slice(0, LONGEST_OUTPUT);
  return (
    <span className="text">
      <strong className={outcome === "finished" && !exitCode ? "good" : "bad"}>{titleOf(ending)}</strong>{" "}
      {message && outcome !== "deadlock" && <Prose text={message.replace(/^data race: /, "")} />}
      {printed && <samp>{printed}</samp>}
    </span>
  );
}

function compare(first: ScheduleEnding, second: ScheduleEnding): void {
  const differing = first.schedule.findIndex((thread, index) => thread !== second.schedule[index]);
  const index = Math.max(0, differing);
  useSearch.setState({ compared: { endings: [first, second], index } });
  follow(first.schedule, { kind: "choice", index });
}

function useIsOpen(): (ending: ScheduleEnding) => boolean {
  const current = usePlayground((state) => scheduleOf(state.lesson)?.join());
  return ({ schedule }) => schedule.join() === current;
}

function Comparison({ endings, index }: { endings: ScheduleEnding[]; index: number }) {
  const isOpen = useIsOpen();
  return (
    <div className="parting" role="group" aria-label="Where they part">
      <p>
        <span className="spacer">The two are the same until choice {index + 1}.</span>
        <button className="quiet tool" onClick={() => useSearch.setState({ compared: undefined })}>
          Back to all endings
        </button>
      </p>
      {endings.map((ending, side) => (
        <button
          key={side}
          className="row"
          aria-current={isOpen(ending)}
          onClick={() => follow(ending.schedule, { kind: "choice", index })}
        >
          <span>If {nameOfThread(ending.schedule[index])} goes next:</span>
          <Summary ending={ending} />
        </button>
      ))}
    </div>
  );
}

function List({ endings }: { endings: ScheduleEnding[] }) {
  const [count, setCount] = useState(PAGE);
  const isOpen = useIsOpen();
  const opened = endings.find(isOpen);
  return (
    <ul className="endings">
      {inOrderOfInterest(endings)
        .slice(0, count)
        .map((ending) => (
          <li key={ending.schedule.join()}>
            <button className="row" aria-current={ending === opened} onClick={() => openEnding(ending)}>
              <Summary ending={ending} />
              <span className="where">{switchesOf(ending)}</span>
            </button>
            {opened && ending !== opened && (
              <button
                className="quiet tool"
                title="Go to the first choice at which this ending and the open one part"
                onClick={() => compare(opened, ending)}
              >
                Compare
              </button>
            )}
          </li>
        ))}
      {endings.length > count && (
        <li>
          <button className="quiet tool" onClick={() => setCount(count * 3)}>
            Show more
          </button>
        </li>
      )}
    </ul>
  );
}

export default function Endings() {
  const { subject, found, isRunning, failure, compared, effort } = useSearch();
  if (!subject) return null;
  const wasCancelled = !isRunning && !found?.isOver;
  const mayGoFurther = found?.isOver && found.progress === 1 && !found.complete && effort < EFFORT.most;
  const coverage = found && coverageOf(wasCancelled ? { ...found, limit: "the search was cancelled" } : found);
  const tools = (
    <>
      {isRunning && <progress value={found?.progress ?? 0} aria-label="Share of the search's work" />}
      {isRunning && (
        <button className="quiet tool" onClick={() => stopSearch()}>
          Cancel
        </button>
      )}
      {mayGoFurther && (
        <button className="quiet tool" onClick={() => startSearch(effort * EFFORT.factor)}>
          Search longer
        </button>
      )}
      <button className="quiet tool" aria-label="Close the search" title="Close the search" onClick={closeSearch}>
        <X />
      </button>
    </>
  );
  return (
    <Panel id="schedules" label="Schedules" className="schedules" gloss={found && tally(found)} tools={tools}>
      {/* The key starts a comparison at its top, however far the list was scrolled. */}
      <div key={compared ? "comparison" : "list"} className="panel-body" tabIndex={0}>
        <p className="muted" role="status">
          {failure ??
            (isRunning ? "Searching…" : found ? `${coverage} ${assumptionsOf(found)}` : "The search was cancelled.")}
        </p>
        {compared ? <Comparison {...compared} /> : <List endings={found?.outcomes ?? []} />}
      </div>
    </Panel>
  );
}
