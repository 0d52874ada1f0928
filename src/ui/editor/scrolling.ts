/** Keeps the line that the run is on in view. It scrolls the editor alone: around a frame, the page must stay put. */
import { EditorView, ViewPlugin } from "@codemirror/view";

/** The offset to keep in view until the user scrolls or edits. */
interface Target {
  offset: number;
  /** Where the editor was scrolled to when it came into view. */
  rest?: { scrollTop: number; shape: string };
  frame?: number;
}

const followed = new WeakMap<EditorView, Target>();

const LINES_OF_MARGIN = 1.5;

function shapeOf({ scrollDOM }: EditorView): string {
  return [scrollDOM.clientWidth, scrollDOM.clientHeight, scrollDOM.scrollHeight].join();
}

/** Lines out of view have only estimated heights, so it looks again after each scroll. */
function bringIntoView(view: EditorView, target: Target, tries: number): void {
  const { top, bottom } = view.lineBlockAt(target.offset);
  const { scrollTop, clientHeight, scrollHeight } = view.scrollDOM;
  const margin = Math.min(LINES_OF_MARGIN * view.defaultLineHeight, clientHeight / 6);
  const isInView =
    Math.max(0, top - margin) >= scrollTop && Math.min(scrollHeight, bottom + margin) <= scrollTop + clientHeight;
  if (isInView || tries === 0) {
    target.rest = { scrollTop, shape: shapeOf(view) };
    return;
  }
  view.scrollDOM.scrollTop = top - Math.max(0, clientHeight - (bottom - top)) / 2;
  follow(view, tries - 1);
}

/** It stays out of CodeMirror's measuring, which may end with a scroll of its own that would pass for the user's. */
function follow(view: EditorView, tries = 3): void {
  const target = followed.get(view);
  if (!target) return;
  target.rest = undefined;
  target.frame ??= requestAnimationFrame(() => {
    target.frame = undefined;
    if (followed.get(view) === target) bringIntoView(view, target, tries);
  });
}

export function scrollTo(view: EditorView, offset: number): void {
  followed.set(view, { offset });
  follow(view);
}

/** A change in the size of the editor or of its lines can scroll it too, and that is not the user's doing. */
function letGoIfScrolled(view: EditorView): void {
  const rest = followed.get(view)?.rest;
  if (rest?.shape === shapeOf(view) && rest.scrollTop !== view.scrollDOM.scrollTop) followed.delete(view);
}

/** The editor shrinks as the panels around it grow. CodeMirror overlooks a change of size just after an update. */
const followResizing = ViewPlugin.define((view) => {
  const observer = new ResizeObserver(() => {
    view.requestMeasure();
    follow(view);
  });
  observer.observe(view.scrollDOM);
  return { destroy: () => observer.disconnect() };
});

const followRewrapping = EditorView.updateListener.of(({ view, docChanged, selectionSet, geometryChanged }) => {
  if (docChanged || selectionSet) followed.delete(view);
  else if (geometryChanged) follow(view);
});

export const keepInView = [
  followResizing,
  followRewrapping,
  EditorView.domEventObservers({
    scroll: (_, view) => letGoIfScrolled(view),
    wheel: (_, view) => void followed.delete(view),
    touchmove: (_, view) => void followed.delete(view),
  }),
];
