/** The CodeMirror view, kept in step with the store. */
import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { bracketMatching, foldGutter, foldKeymap, indentOnInput, indentUnit } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, type Text, type TransactionSpec } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, tooltips, type ViewUpdate } from "@codemirror/view";
import { changeBetween } from "../common/change";
import { withoutBackticks } from "../common/words";
import { lifeGutter } from "../life/gutter";
import { editCode, IMPLICIT_PANEL, NO_LOANS_PANEL } from "../state/editing";
import { openFileOf } from "../state/open-file";
import { getState, notify, usePlayground, type State } from "../state/store";
import { whyNotLoaded } from "../state/updates";
import { breakpointGutters, setBreakpoints } from "./breakpoints";
import { FileStates, stateOfFile } from "./file-states";
import { foldLines, unfoldAt } from "./hidden-lines";
import { implicitHints, setImplicit } from "./implicit";
import { loanBars, setLoanBars } from "./loan-bars";
import { segmentsOf } from "./loan-lanes";
import { lockedLines, locks, setLocks } from "./locks";
import { clamp, marks, setMarks, type Marks } from "./marks";
import { runMarks } from "./run-marks";
import { permissionTooltips } from "./permissions";
import { pointing } from "./pointing";
import { keepInView, scrollTo } from "./scrolling";
import { servicesOnDemand } from "./services/loader";
import { tabKey } from "./tab-key";
import { wrapping } from "./wrapping";

let mounted: EditorView | undefined;

function onEdit({ docChanged, state }: ViewUpdate): void {
  const code = docChanged ? state.doc.toString() : undefined;
  if (code !== undefined && code !== getState().lesson.code) editCode(code);
}

/** Search is seldom used, so its code is fetched on the first press of its key. */
function openSearch(view: EditorView): boolean {
  import("./search").then(
    (search) => search.openSearch(view),
    async () => notify(await whyNotLoaded("Search")),
  );
  return true;
}

const extensions = [
  breakpointGutters,
  foldGutter(),
  loanBars,
  lifeGutter,
  locks,
  history(),
  drawSelection(),
  highlightSpecialChars(),
  indentOnInput(),
  indentUnit.of("    "),
  bracketMatching(),
  tabKey,
  keepInView,
  marks,
  pointing,
  implicitHints,
  permissionTooltips,
  servicesOnDemand,
  tooltips({ position: "fixed" }),
  keymap.of([...defaultKeymap, ...historyKeymap, ...foldKeymap, { key: "Mod-f", run: openSearch }]),
  wrapping,
  EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
  EditorView.updateListener.of(onEdit),
  // A prediction is about the program as it was set.
  EditorState.changeFilter.of(() => !getState().concealed),
];

function marksOf({ report, selected, snapshot, runStory, pointed, concealed, checking, lesson }: State): Marks {
  if (concealed || checking) return { labels: [] };
  const diagnostic = report?.diagnostics[selected];
  const file = openFileOf(lesson);
  const { next, halted } = snapshot ? runMarks(snapshot) : ({} as Partial<Marks>);
  const labels = (diagnostic ?? runStory)?.labels.map((label, index) => ({ ...label, number: index + 1 })) ?? [];
  return {
    next: file.find(next),
    halted: file.find(halted),
    pointed: file.find(pointed?.span),
    labels: labels.flatMap((label) => file.find(label) ?? []),
  };
}

function overlaysOf({ annotations, concealed, lesson }: State): StateEffect<unknown>[] {
  const { panels } = lesson;
  const file = openFileOf(lesson);
  const { loans = [], implicit = [], comparison } = (concealed ? undefined : annotations) ?? {};
  const bars = loans.filter(({ at }) => file.holds(at));
  const compared = comparison && { ...comparison, loans: comparison.loans.filter(({ nll }) => file.holds(nll.at)) };
  const hints = implicit.filter(({ at }) => file.holds(at)).map((hint) => ({ ...hint, at: file.local(hint.at) }));
  return [
    setLoanBars.of(panels.includes(NO_LOANS_PANEL) ? new Map() : segmentsOf(bars, compared)),
    setImplicit.of(panels.includes(IMPLICIT_PANEL) ? hints : []),
  ];
}

function underlines({ report, concealed, lesson }: State, doc: Text) {
  const file = openFileOf(lesson);
  return (concealed ? [] : (report?.diagnostics ?? [])).filter(file.holds).map((diagnostic) => ({
    ...clamp(file.local(diagnostic), doc),
    severity: report?.verdict === "unsupported" ? ("warning" as const) : ("error" as const),
    message: withoutBackticks(diagnostic.message),
    source: diagnostic.code ?? undefined,
  }));
}

function warningUnderlines({ warnings, report, concealed, lesson }: State, doc: Text) {
  const file = openFileOf(lesson);
  const current = !concealed && warnings && warnings.report === report ? warnings.list : [];
  return current.filter(file.holds).map((warning) => ({
    ...clamp(file.local(warning), doc),
    severity: "hint" as const,
    message: withoutBackticks(warning.message),
    source: warning.lint,
  }));
}

/** Asking makes the browser lay the page out there and then. */
function columnsOf(view: EditorView): number {
  return view.contentDOM.clientWidth / view.defaultCharacterWidth;
}

function refresh(view: EditorView, state: State, previous: Partial<State>): void {
  const changed = (...fields: (keyof State)[]): boolean => fields.some((field) => state[field] !== previous[field]);
  const { doc } = view.state;
  const { breakpoints, panels } = state.lesson;
  const file = openFileOf(state.lesson);
  const current = marksOf(state);
  const effects: StateEffect<unknown>[] = [];
  // A teacher's breakpoint may stand on the very line that is asked for.
  if (breakpoints !== previous.lesson?.breakpoints || changed("concealed"))
    effects.push(setBreakpoints.of(state.concealed ? [] : breakpoints.map((line) => line - file.linesAbove)));
  const lockFields = ["code", "task", "challenge"] as const;
  if (lockFields.some((field) => state.lesson[field] !== previous.lesson?.[field]))
    effects.push(setLocks.of(lockedLines(state)));
  // During a check the marks follow the edits, and so do not blink at every key.
  if (
    changed("report", "selected", "snapshot", "pointed", "concealed", "checking") &&
    (!state.checking || state.concealed)
  )
    effects.push(setMarks.of({ ...current, columns: current.labels.length > 0 ? columnsOf(view) : 0 }));
  if (changed("annotations", "concealed") || panels !== previous.lesson?.panels) effects.push(...overlaysOf(state));
  const updates: TransactionSpec[] = effects.length > 0 ? [{ effects }] : [];
  if (changed("report", "warnings", "concealed"))
    updates.push(setDiagnostics(view.state, [...underlines(state, doc), ...warningUnderlines(state, doc)]));
  if (updates.length > 0) view.dispatch(...updates);

  // Before the first step, an error matters more than the definitions that the run begins with.
  const isAtStart = !state.snapshot?.step;
  const error = isAtStart && !state.concealed ? file.find(state.report?.diagnostics[state.selected]) : undefined;
  const focus = error ?? current.halted ?? current.next;
  const hasMoved = state.snapshot?.step !== previous.snapshot?.step || (error && !previous.report);
  if (focus && hasMoved && !(view.hasFocus && isAtStart)) scrollTo(view, clamp(focus, doc).from);
  const fault = error ?? current.halted;
  if (fault && changed("report", "selected", "snapshot", "concealed")) unfoldAt(view, clamp(fault, doc));
  if (state.revealed && changed("revealed")) {
    const { from, to } = clamp(file.local(state.revealed), doc);
    view.dispatch({ selection: { anchor: from, head: to }, effects: EditorView.scrollIntoView(from, { yMargin: 48 }) });
  }
}

export function mountEditor(parent: HTMLElement): () => void {
  const { lesson, visit } = getState();
  const view = new EditorView({ parent, state: stateOfFile(lesson, extensions) });
  const files = new FileStates(view, extensions, lesson);
  mounted = view;
  foldLines(view, lesson.hidden);
  let shown: Partial<State> = {};
  const catchUp = (): void => {
    const state = getState();
    if (mounted !== view || state.visit !== visit || state === shown) return;
    // Nothing has been drawn on another file.
    const previous = files.show(state.lesson) ? { revealed: shown.revealed } : shown;
    shown = state;
    refresh(view, state, previous);
  };
  catchUp();
  // The store also changes during the view's own updates, when it may not be updated again.
  const unsubscribe = usePlayground.subscribe(() => queueMicrotask(catchUp));
  return () => {
    unsubscribe();
    view.destroy();
    if (mounted === view) mounted = undefined;
  };
}

/** Replaces the program in one edit that can be undone. */
export function replaceCode(code: string): void {
  if (!mounted) return;
  const changes = changeBetween(mounted.state.doc.toString(), code);
  mounted.dispatch({ changes, annotations: isolateHistory.of("full") });
}

/** The lines that the selection touches, counted in the whole text. */
export function selectedLines(): number[] {
  if (!mounted) return [];
  const { doc, selection } = mounted.state;
  const { from, to } = selection.main;
  const [first, last] = [from, Math.max(from, to - 1)].map((offset) => doc.lineAt(offset).number);
  const above = openFileOf(getState().lesson).linesAbove;
  return Array.from({ length: last - first + 1 }, (_, index) => above + first + index);
}

export function undoEdit(): void {
  if (mounted) undo(mounted);
}
