/** What the editor knows of the program: hover, completion, go to definition, rename, and hints in the code. */
import { Prec, StateEffect } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { permissionsHover } from "../permissions";
import { completion } from "./completion";
import { goToDefinition, libraryPanel } from "./definition";
import { hintRefresher, hints } from "./hints";
import { hover } from "./hover";
import { startRenaming } from "./rename";
import "./services.css";

function atCursor(command: (view: EditorView, offset: number) => unknown) {
  return (view: EditorView): boolean => {
    command(view, view.state.selection.main.head);
    return true;
  };
}

/** For the keyboard, and for a touch screen, where nothing hovers. */
const showHover = atCursor((view, offset) =>
  Promise.all([permissionsHover, hover].map(({ show }) => show(view, offset))),
);

const keys = keymap.of([
  { key: "F1", run: showHover },
  { key: "F2", run: atCursor(startRenaming) },
  { key: "F12", run: atCursor(goToDefinition) },
]);

const pointer = EditorView.domEventObservers({
  click(event, view) {
    if (event.pointerType === "touch") showHover(view);
    else if (event.ctrlKey || event.metaKey) atCursor(goToDefinition)(view);
  },
});

const ready = EditorView.contentAttributes.of({ "aria-keyshortcuts": "F1 F2 F12 Control+Space" });

export function addServices(view: EditorView): void {
  if (view.plugin(hintRefresher)) return;
  view.dispatch({
    effects: StateEffect.appendConfig.of([
      hover.extension,
      completion,
      hints,
      libraryPanel,
      Prec.high(keys),
      pointer,
      ready,
    ]),
  });
}
