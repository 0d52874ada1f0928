/** What the page shows. A lesson's `panels` hold it, so a link keeps it, and an older page ignores it. */
import { getState, updateLesson, type State } from "../state/store";

export const VIEWS = {
  all: { label: "All", hint: "The rule, the picture and the five main cells", codeShare: 39 },
  code: { label: "Code", hint: "For a beginner: the code, its errors and its output", codeShare: 52 },
  memory: { label: "Memory", hint: "For a lecture: a large picture of the stack and the heap", codeShare: 39 },
  rules: { label: "Rules", hint: "For a semantics class: the rule and every cell", codeShare: 35 },
};

export type ViewName = keyof typeof VIEWS;

export const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];

const VIEW = "view:";
const CHOSEN = "panel:";

function read({ lesson }: State, prefix: string): string | undefined {
  return lesson.panels.find((name) => name.startsWith(prefix))?.slice(prefix.length);
}

function write(prefix: string, value: string | undefined): void {
  const others = getState().lesson.panels.filter((name) => !name.startsWith(prefix));
  updateLesson({ panels: value === undefined ? others : [...others, prefix + value] });
}

export function viewOf(state: State): ViewName {
  return VIEW_NAMES.find((name) => name === read(state, VIEW)) ?? "all";
}

export function setView(view: ViewName): void {
  write(CHOSEN, undefined);
  write(VIEW, view === "all" ? undefined : view);
}

/** The panel that the user has given the whole side or, where there are tabs, whose tab is open. */
export function chosenPanelOf(state: State): string | undefined {
  return read(state, CHOSEN);
}

export function choosePanel(id: string | undefined): void {
  write(CHOSEN, id);
}
