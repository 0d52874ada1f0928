import { isolateHistory } from "@codemirror/commands";
import { type EditorView, showDialog } from "@codemirror/view";
import { filesOf } from "../../../link";
import type { Renaming } from "../../../services";
import { plural, withoutBackticks } from "../../common/words";
import { editSources } from "../../state/editing";
import { getState, notify, notifyOfError } from "../../state/store";
import { ask } from "./ask";

type Edits = Extract<Renaming, { edits: unknown }>["edits"];

export async function startRenaming(view: EditorView, offset: number): Promise<void> {
  const { state } = view;
  const word = state.wordAt(offset);
  if (!word || getState().concealed) return;
  const isLifetime = state.sliceDoc(word.from - 1, word.from) === "'";
  const old = state.sliceDoc(isLifetime ? word.from - 1 : word.from, word.to);
  const input = { name: "name", value: old, autocomplete: "off", spellcheck: "false" };
  const dialog = showDialog(view, {
    label: `Rename ${old} to`,
    input,
    focus: true,
    submitLabel: "Rename",
    class: "renaming",
  });
  const form = await dialog.result;
  view.dispatch({ effects: dialog.close });
  view.focus();
  const name = form && String(new FormData(form).get("name")).trim();
  if (!name || name === old || view.state.doc !== state.doc) return;
  try {
    const renaming = await ask({ kind: "rename", offset: word.from, name });
    if (renaming?.refusal !== undefined) notify(withoutBackticks(renaming.refusal));
    else if (renaming) apply(view, renaming.edits);
  } catch (error) {
    notifyOfError(error);
  }
}

function apply(view: EditorView, edits: Edits): void {
  const { lesson } = getState();
  const files = filesOf(lesson);
  if (!files || edits.every(({ file }) => file === lesson.file)) {
    const changes = edits.map(({ from, to, text }) => ({ from, to, insert: text }));
    return view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }
  // The editor's own history can undo only what is done to the open file.
  const renamed = { ...files };
  for (const { file = "", from, to, text } of edits.toReversed()) {
    renamed[file] = renamed[file].slice(0, from) + text + renamed[file].slice(to);
  }
  editSources(renamed);
  const count = new Set(edits.map(({ file }) => file)).size;
  notify(`Renamed in ${plural(count, "file")}.`, { label: "Undo", perform: () => editSources(files) });
}
