import { openSearchPanel, searchKeymap } from "@codemirror/search";
import { Prec, StateEffect } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";

const searchKeys = Prec.high(keymap.of(searchKeymap));

export function openSearch(view: EditorView): void {
  view.dispatch({ effects: StateEffect.appendConfig.of(searchKeys) });
  openSearchPanel(view);
}
