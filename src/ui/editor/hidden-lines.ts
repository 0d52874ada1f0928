/** The lines that a book hides are part of the program, so they are folded and not left out. */
import { foldedRanges, foldEffect, unfoldEffect } from "@codemirror/language";
import type { EditorView } from "@codemirror/view";
import type { Span } from "../state/store";

export function foldLines(view: EditorView, lines: number[]): void {
  const { doc } = view.state;
  const hidden = new Set(lines.filter((line) => line <= doc.lines));
  const runs = [...hidden]
    .filter((line) => !hidden.has(line - 1))
    .map((first) => {
      let last = first;
      while (hidden.has(last + 1)) last++;
      return { from: doc.line(first).from, to: doc.line(last).to };
    });
  view.dispatch({ effects: runs.filter(({ from, to }) => from < to).map((run) => foldEffect.of(run)) });
}

/** An error must not hide in a fold. */
export function unfoldAt(view: EditorView, { from }: Span): void {
  const folds: Span[] = [];
  foldedRanges(view.state).between(from, from, (from, to) => void folds.push({ from, to }));
  if (folds.length > 0) view.dispatch({ effects: folds.map((fold) => unfoldEffect.of(fold)) });
}
