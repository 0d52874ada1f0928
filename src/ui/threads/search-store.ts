/** The search of schedules. It has a worker of its own, which is asked for one slice after another. */
import { create } from "zustand";
import type { Lesson } from "../../link";
import type { ScheduleEnding } from "../../session/schedules/results";
import { spawn } from "../../worker/client";
import type { Job, Program, Reply, SearchProgress } from "../../worker/protocol";
import { programOf } from "../state/program";
import { getState, usePlayground } from "../state/store";

interface SearchState {
  /** The program that it is of. Absent when there is no search. */
  subject?: string;
  effort: number;
  found?: SearchProgress;
  isRunning: boolean;
  failure?: string;
  /** Two endings, and the index of the first choice at which their schedules differ. */
  compared?: { endings: ScheduleEnding[]; index: number };
}

const NOTHING: SearchState = { effort: 1, isRunning: false };

export const useSearch = create<SearchState>(() => NOTHING);

let worker: Worker | undefined;

function searchedProgram(lesson: Lesson): Program {
  return programOf({ ...lesson, schedule: null, inputEnded: true });
}

/** Keeps what it has found. */
export function stopSearch(failure?: string): void {
  worker?.terminate();
  worker = undefined;
  useSearch.setState({ isRunning: false, failure });
}

export function closeSearch(): void {
  stopSearch();
  useSearch.setState(NOTHING, true);
}

export function startSearch(effort = 1): void {
  closeSearch();
  const program = searchedProgram(getState().lesson);
  const job: Job = { name: "schedules", program, effort };
  const own = (worker = spawn());
  const askForMore = () => own.postMessage({ kind: "job", job, id: 1 });
  own.onerror = () => stopSearch("KRust's engine stopped.");
  own.onmessage = ({ data }: MessageEvent<Reply>) => {
    if (own !== worker) return;
    if (data.kind === "bug") return stopSearch(`KRust hit a bug of its own: ${data.message}`);
    if (data.kind === "not-loaded") return stopSearch("A part of KRust could not be loaded. Check your connection.");
    if (data.kind !== "answer") return;
    const found = data.result as SearchProgress;
    useSearch.setState({ found });
    if (found.isOver) stopSearch();
    else askForMore();
  };
  useSearch.setState({ subject: JSON.stringify(program), effort, isRunning: true });
  askForMore();
}

// What was found of one program says nothing of another.
usePlayground.subscribe(({ lesson }, before) => {
  const { subject } = useSearch.getState();
  if (subject && lesson !== before.lesson && subject !== JSON.stringify(searchedProgram(lesson))) closeSearch();
});
