/** Which panels are on the page, and which of them is in front. */
import { useCallback, useSyncExternalStore } from "react";
import { create } from "zustand";
import { isBlank } from "../../machine/picture/graph";
import { isEmbedded, usePlayground, type State } from "../state/store";
import { chosenPanelOf } from "./views";

export const CODE_PANEL = "code";
export const VERDICT_PANEL = "verdict";
export const RULE_PANEL = "rule";
export const CONSOLE_PANEL = "out";
export const PICTURE_PANEL = "memory";

export interface Tab {
  id: string;
  label: string;
  element: HTMLElement;
  /** The last step changed something in the panel. */
  hasNews?: boolean;
}

/** In the page's order. */
export const useTabs = create<Tab[]>(() => []);

function inPageOrder(a: Tab, b: Tab): number {
  return a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

function addTab(tab: Tab): () => void {
  useTabs.setState((tabs) => [...tabs, tab].sort(inPageOrder), true);
  return () => useTabs.setState((tabs) => tabs.filter((other) => other !== tab), true);
}

const smallScreen = matchMedia("screen and (max-width: 860px), screen and (max-height: 480px)");

function watchScreen(onChange: () => void): () => void {
  smallScreen.addEventListener("change", onChange);
  return () => smallScreen.removeEventListener("change", onChange);
}

/** On a phone and in a frame, the code and the rule share the screen with one panel at a time. */
export function useIsTabbed(): boolean {
  return useSyncExternalStore(watchScreen, () => isEmbedded || smallScreen.matches);
}

/** With errors that are not borrow errors there is no run, and so nothing but the verdict to show. */
export function hasNoRun({ report, runnable, concealed, failure }: State): boolean {
  return report !== undefined && !runnable && !concealed && !failure;
}

/** The run has ended, and has left nothing in memory. */
export function hasOnlyOutput({ snapshot, concealed }: State): boolean {
  return !concealed && snapshot?.ending !== undefined && snapshot.picture !== undefined && isBlank(snapshot.picture);
}

export function waitsForInput({ snapshot, concealed }: State): boolean {
  return snapshot?.ending?.cause === "input" && !concealed;
}

/** The panel that has the whole side, or the open tab. */
export function useFrontPanel(): string | undefined {
  const isTabbed = useIsTabbed();
  const chosen = usePlayground(chosenPanelOf);
  const isPresent = useTabs((tabs) => tabs.some(({ id }) => id === chosen));
  const isRunless = usePlayground(hasNoRun);
  const hasStory = usePlayground(
    ({ report, concealed, lesson }) => report?.verdict === "rejected" && !concealed && !lesson.anyway,
  );
  const isWaiting = usePlayground(waitsForInput);
  const isOver = usePlayground(hasOnlyOutput);
  if (isRunless) return VERDICT_PANEL;
  if (!isTabbed) return isPresent ? chosen : undefined;
  if (isPresent && chosen !== RULE_PANEL) return chosen;
  if (hasStory && !isWaiting) return VERDICT_PANEL;
  return isWaiting || isOver ? CONSOLE_PANEL : PICTURE_PANEL;
}

/** Makes an element one of the page's panels. Spread the result on it. */
export function usePanel(id: string, label: string, hasNews?: boolean) {
  const isFront = useFrontPanel() === id;
  const ref = useCallback(
    (element: HTMLElement | null) => (element ? addTab({ id, label, element, hasNews }) : undefined),
    [id, label, hasNews],
  );
  return { ref, "data-panel": id, "data-front": isFront || undefined };
}
