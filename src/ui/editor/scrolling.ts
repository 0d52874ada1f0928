/** Keeps the line that the run is on in view. It scrolls the editor alone: around a frame, the page must stay put. */
import { EditorView, ViewPlugin } from "@codemirror/view";

/** The offset to keep in view, until the user scrolls or edits. */
const followed = new WeakMap<EditorView, number>();

const LINES_OF_MARGIN = 1.5;

function follow(view: EditorView): void {
  view.requestMeasure({
    key: followed,
    read() {
      const offset = followed.get(view);
      if (offset === undefined) return undefined;
      const { top, bottom } = view.lineBlockAt(offset);
      const { scrollTop, clientHeight } = view.scrollDOM;
      const margin = Math.min(LINES_OF_MARGIN * view.defaultLineHeight, clientHeight / 6);
      const isInView = top - margin >= scrollTop && bottom + margin <= scrollTop + clientHeight;
      return isInView ? undefined : top - Math.max(0, clientHeight - (bottom - top)) / 2;
    },
    write(top) {
      if (top !== undefined) view.scrollDOM.scrollTop = top;
    },
  });
}

export function scrollTo(view: EditorView, offset: number): void {
  followed.set(view, offset);
  follow(view);
}

/** Lines out of view have only estimated heights, and the editor shrinks as the console grows. */
export const keepInView = [
  EditorView.updateListener.of(({ view, docChanged, selectionSet, geometryChanged }) => {
    if (docChanged || selectionSet) followed.delete(view);
    else if (geometryChanged && followed.has(view)) follow(view);
  }),
  ViewPlugin.define((view) => {
    for (const type of ["wheel", "pointerdown", "keydown"]) {
      view.dom.addEventListener(type, () => followed.delete(view), { passive: true });
    }
    return {};
  }),
];
