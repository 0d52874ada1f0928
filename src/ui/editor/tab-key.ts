/** Tab indents for one who is typing in the editor. For one who is only tabbing through the page, it passes on. */
import { indentLess, indentMore } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, type Command } from "@codemirror/view";

/** The views in which the user has typed since they got the focus. */
const inUse = new WeakSet<EditorView>();

function onceInUse(command: Command): Command {
  return (view) => inUse.has(view) && command(view);
}

export const tabKey: Extension = [
  EditorView.updateListener.of(({ view, transactions }) => {
    const hasTyped = transactions.some((each) => each.isUserEvent("input") || each.isUserEvent("delete"));
    if (hasTyped && view.hasFocus) inUse.add(view);
  }),
  EditorView.domEventObservers({ blur: (_, view) => void inUse.delete(view) }),
  keymap.of([{ key: "Tab", run: onceInUse(indentMore), shift: onceInUse(indentLess) }]),
];
