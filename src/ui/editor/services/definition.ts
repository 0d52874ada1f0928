/** Go to definition. The library's text opens under the code, to be read and not edited. */
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, type Panel, showPanel } from "@codemirror/view";
import { textOf } from "../../../link";
import { filesIn } from "../../../syntax/source-map";
import type { LibraryExcerpt } from "../../../worker/editor/protocol";
import { getState, notify, notifyOfError, reveal } from "../../state/store";
import { rust } from "../language";
import { ask } from "./ask";

const showExcerpt = StateEffect.define<LibraryExcerpt | undefined>();

export async function goToDefinition(view: EditorView, offset: number): Promise<void> {
  try {
    const found = await ask({ kind: "definition", offset });
    if (!found) return notify("There is no name here whose definition KRust knows.");
    if (found.kind === "library") return view.dispatch({ effects: showExcerpt.of(found) });
    const start = filesIn(textOf(getState().lesson)).find(({ path }) => path === found.file)?.from ?? 0;
    reveal({ from: start + found.from, to: start + found.to });
    view.focus();
  } catch (error) {
    notifyOfError(error);
  }
}

function readerOf({ text, from, to, file }: LibraryExcerpt, parent: HTMLElement): EditorView {
  const name = `The library's ${file}`;
  const extensions = [
    rust,
    lineNumbers(),
    EditorState.readOnly.of(true),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": name, tabindex: "0" }),
    EditorView.decorations.of(Decoration.set(Decoration.mark({ class: "defined" }).range(from, to))),
  ];
  return new EditorView({ parent, doc: text, selection: { anchor: from }, extensions });
}

function panelOf(excerpt: LibraryExcerpt, view: EditorView): Panel {
  const dom = Object.assign(document.createElement("section"), {
    className: "library-source",
    ariaLabel: "Definition",
  });
  const head = dom.appendChild(document.createElement("div"));
  head.className = "library-head";
  const title = Object.assign(document.createElement("span"), { textContent: `KRust's own library, ${excerpt.file}` });
  const close = Object.assign(document.createElement("button"), { className: "quiet", textContent: "Close" });
  close.onclick = () => closeExcerpt(view);
  dom.onkeydown = ({ key }) => void (key === "Escape" && closeExcerpt(view));
  head.append(title, close);
  const reader = readerOf(excerpt, dom);
  return {
    dom,
    mount: () =>
      requestAnimationFrame(() =>
        reader.dispatch({ effects: EditorView.scrollIntoView(excerpt.from, { y: "start", yMargin: 20 }) }),
      ),
    destroy: () => reader.destroy(),
  };
}

function closeExcerpt(view: EditorView): boolean {
  if (!view.state.field(shown)) return false;
  view.dispatch({ effects: showExcerpt.of(undefined) });
  view.focus();
  return true;
}

const shown = StateField.define<LibraryExcerpt | undefined>({
  create: () => undefined,
  update(old, { effects }) {
    const effect = effects.findLast((each) => each.is(showExcerpt));
    return effect ? effect.value : old;
  },
  provide: (field) => showPanel.from(field, (excerpt) => (excerpt ? (view) => panelOf(excerpt, view) : null)),
});

export const libraryPanel = [shown, keymap.of([{ key: "Escape", run: closeExcerpt }])];
