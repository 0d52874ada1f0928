/** A hover card whose content comes from a worker, and that the keyboard can open too. */
import { activateHover, type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";

type Source = (view: EditorView, offset: number) => Promise<Tooltip | null>;

export function askedHover(tooltipAt: Source) {
  let answer: Tooltip | null | undefined;
  const extension = hoverTooltip((view, offset) => (answer === undefined ? tooltipAt(view, offset) : answer), {
    hideOnChange: true,
  });

  /** CodeMirror forgets a card that is on its way whenever the view updates, so the answer is fetched first. */
  async function show(view: EditorView, offset: number): Promise<void> {
    const { doc, selection } = view.state;
    const found = await tooltipAt(view, offset);
    if (view.state.doc !== doc || !view.state.selection.eq(selection)) return;
    answer = found;
    activateHover(view, offset, 1, { tooltip: extension, until: (change) => !!change.selection });
    answer = undefined;
  }
  return { extension, show };
}
