/** Pointing at a variable in the code, with the mouse or the cursor, lights it up in the cells. */
import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { openFileOf } from "../state/open-file";
import { getState, setState } from "../state/store";

function variableAt(state: EditorState, offset: number): string | undefined {
  const word = state.wordAt(offset);
  if (!word) return undefined;
  const node = syntaxTree(state).resolveInner(word.from, 1);
  const isField = state.sliceDoc(word.from - 1, word.from) === ".";
  return node.name.endsWith("Comment") || isField ? undefined : state.sliceDoc(word.from, word.to);
}

function pointAt(state: EditorState, offset: number | null): void {
  const { snapshot, pointed } = getState();
  const name = offset === null ? undefined : variableAt(state, offset);
  const bindings = name && snapshot ? [...snapshot.cells.env, ...snapshot.cells.genv] : [];
  const entries = bindings.filter(({ key }) => key === name || key?.startsWith(`${name}.`));
  const locations = entries.flatMap((entry) => entry.locations);
  if (locations.join() === (pointed?.locations ?? []).join()) return;
  setState({ pointed: locations.length > 0 ? { locations, span: entries[0].span } : undefined });
}

export const pointing = [
  EditorView.domEventObservers({
    mousemove: (event, view) => pointAt(view.state, view.posAtCoords({ x: event.clientX, y: event.clientY })),
    mouseleave: (_event, view) => pointAt(view.state, null),
    blur: (_event, view) => pointAt(view.state, null),
  }),
  EditorView.updateListener.of(({ state, selectionSet, docChanged, view }) => {
    if (selectionSet || docChanged)
      setState({
        cursorLine: openFileOf(getState().lesson).linesAbove + state.doc.lineAt(state.selection.main.head).number,
      });
    if (selectionSet && !docChanged && view.hasFocus) pointAt(state, state.selection.main.head);
  }),
];
