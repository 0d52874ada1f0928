/** A wrapped line hangs in from its own indentation, so that the shape of the code stays plain. */
import { countColumn, type Line, type Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const HANG = 2;
const MOST_COLUMNS = 18;
const LONGEST_LINE = 500;
/** A chain of calls has no spaces, so it would leave its first row empty and then break within a name. */
const CHAIN = /\S{28,}/g;
const LINK = /\)(?=\.\w)|\((?=[\w&])/g;
const breakAfter = Decoration.mark({ class: "may-break" });

function breaksIn({ from, text }: Line): Range<Decoration>[] {
  return [...text.matchAll(CHAIN)].flatMap((chain) =>
    [...chain[0].matchAll(LINK)]
      .map(({ index }) => from + chain.index + index)
      .map((at) => breakAfter.range(at, at + 1)),
  );
}

function hangsOf({ state, viewport }: EditorView): DecorationSet {
  const hangs: Range<Decoration>[] = [];
  for (let offset = viewport.from; offset <= viewport.to;) {
    const line = state.doc.lineAt(offset);
    const { from, to, text } = line;
    const indent = countColumn(text, state.tabSize, Math.max(0, text.search(/\S/)));
    const style = `--hang: ${Math.min(MOST_COLUMNS, indent + HANG)}ch`;
    // Tab stops count from the line's edge, which a hang would move.
    if (!text.startsWith("\t")) hangs.push(Decoration.line({ attributes: { style } }).range(from));
    if (text.length <= LONGEST_LINE) hangs.push(...breaksIn(line));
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
