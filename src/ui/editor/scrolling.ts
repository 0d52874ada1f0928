/** Keeps the line that the run is on in view. It scrolls the editor alone: around a frame, the page must stay put. */
import { EditorView } from "@codemirror/view";

/** The offset to keep in view until the user scrolls or edits, and where the editor was scrolled to when it was. */
const followed = new WeakMap<EditorView, { offset: number; rest?: { scrollTop: number; clientHeight: number } }>();

const LINES_OF_MARGIN = 1.5;

/** Lines out of view have only estimated heights, so it looks again after each scroll. */
function follow(view: EditorView, tries = 3): void {
  view.requestMeasure({
    key: followed,
    read() {
      const target = followed.get(view);
      if (!target) return undefined;
      const { top, bottom } = view.lineBlockAt(target.offset);
      const { scrollTop, clientHeight, scrollHeight } = view.scrollDOM;
      const margin = Math.min(LINES_OF_MARGIN * view.defaultLineHeight, clientHeight / 6);
      const isInView =
        Math.max(0, top - margin) >= scrollTop && Math.min(scrollHeight, bottom + margin) <= scrollTop + clientHeight;
      const rests = isInView || tries === 0;
      target.rest = rests ? { scrollTop, clientHeight } : undefined;
      return rests ? undefined : top - Math.max(0, clientHeight - (bottom - top)) / 2;
    },
    write(top) {
      if (top === undefined) return;
      view.scrollDOM.scrollTop = top;
      requestAnimationFrame(() => follow(view, tries - 1));
    },
  });
}

export function scrollTo(view: EditorView, offset: number): void {
  followed.set(view, { offset });
  follow(view);
}

/** A change of size can scroll the editor too, and that is not the user's doing. */
function letGoIfScrolled(view: EditorView): void {
  const rest = followed.get(view)?.rest;
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (rest?.clientHeight === clientHeight && rest.scrollTop !== scrollTop) followed.delete(view);
}

/** The editor shrinks as the panels around it grow. */
const followResizing = EditorView.updateListener.of(({ view, docChanged, selectionSet, geometryChanged }) => {
  if (docChanged || selectionSet) followed.delete(view);
  if (!geometryChanged) return;
  letGoIfScrolled(view);
  if (followed.has(view)) follow(view);
});

export const keepInView = [
  followResizing,
  EditorView.domEventObservers({ scroll: (_, view) => letGoIfScrolled(view) }),
];
