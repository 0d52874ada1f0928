/** The value whose life is on show. */
import { create } from "zustand";
import type { SourceRange } from "../../explain/diagnostic";
import type { Life, ValueQuery } from "../../machine/life/life";
import { ask } from "../../worker/client";
import { programOf } from "../state/program";
import { getState, notifyOfError, usePlayground } from "../state/store";

export const LIFE_PANEL = "life";

interface LifeState {
  isOpen: boolean;
  /** `missed` says that the last click was on nothing that has a life in this run. */
  status: "idle" | "tracing" | "missed";
  life?: Life<SourceRange>;
}

export const useLife = create<LifeState>(() => ({ isOpen: false, status: "idle" }));

let latestQuery: ValueQuery | undefined;

export function setLifeOpen(isOpen: boolean): void {
  latestQuery = undefined;
  useLife.setState({ isOpen, status: "idle", life: undefined });
}

/** `query` is about the step on screen. */
export async function showLife(query: ValueQuery): Promise<void> {
  const { lesson, snapshot, checking, concealed } = getState();
  if (!snapshot || checking || concealed) return;
  latestQuery = query;
  useLife.setState({ isOpen: true, status: "tracing" });
  const life = await ask({ name: "life", program: programOf(lesson), step: snapshot.step, query }).catch(notifyOfError);
  if (query === latestQuery) useLife.setState(life ? { status: "idle", life } : { status: "missed", life: undefined });
}

// A life is of one run, and its steps mean nothing in another.
usePlayground.subscribe(({ lesson, visit }, previous) => {
  if (!useLife.getState().isOpen || lesson === previous.lesson) return;
  const isSameRun = JSON.stringify(programOf(lesson)) === JSON.stringify(programOf(previous.lesson));
  if (!isSameRun) setLifeOpen(visit === previous.visit);
});
