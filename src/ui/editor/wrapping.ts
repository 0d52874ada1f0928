/** A wrapped line hangs in from its own indentation, so that the shape of the code stays plain. */
import { countColumn, type Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const HANG = 2;
const MOST_COLUMNS = 18;

function hangsOf({ state, viewport }: EditorView): DecorationSet {
  const hangs: Range<Decoration>[] = [];
  for (let offset = viewport.from; offset <= viewport.to;) {
    const { from, to, text } = state.doc.lineAt(offset);
    const indent = countColumn(text, state.tabSize, Math.max(0, text.search(/\S/)));
    const style = `--hang: ${Math.min(MOST_COLUMNS, indent + HANG)}ch`;
    // Tab stops count from the line's edge, which a hang would move.
    if (!text.startsWith("\t")) hangs.push(Decoration.line({ attributes: { style } }).range(from));
    offset = to + 1;
  }
  return Decoration.set(hangs);
}

export const wrapping = [
  EditorView.lineWrapping,
  ViewPlugin.fromClass(
    class {
      hangs: DecorationSet;

      constructor(view: EditorView) {
        this.hangs = hangsOf(view);
      }

      update({ view, docChanged, viewportChanged }: ViewUpdate): void {
        if (docChanged || viewportChanged) this.hangs = hangsOf(view);
      }
    },
    { decorations: ({ hangs }) => hangs },
  ),
];
