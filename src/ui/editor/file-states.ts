/** Each file of a package keeps its own undo history, selection and scroll position while another is in the view. */
import { isolateHistory } from "@codemirror/commands";
import { EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Lesson } from "../../link";
import { changeBetween } from "../common/change";
import { rust } from "./language";

export function stateOfFile({ file, code }: Lesson, extensions: Extension): EditorState {
  return EditorState.create({ doc: code, extensions: [file === "" || file.endsWith(".rs") ? rust : [], extensions] });
}

export class FileStates {
  private readonly kept = new Map<string, { state: EditorState; scroll: StateEffect<unknown> }>();

  constructor(
    private readonly view: EditorView,
    private readonly extensions: Extension,
    private shown: Lesson,
  ) {}

  /** Puts the lesson's open file in the view, with whatever was done to it from outside. Says if it is another file. */
  show(lesson: Lesson): boolean {
    const { view, shown } = this;
    const isOther = lesson.file !== shown.file;
    this.shown = lesson;
    if (isOther) {
      this.kept.set(shown.file, { state: view.state, scroll: view.scrollSnapshot() });
      const kept = this.kept.get(lesson.file);
      view.setState(kept?.state ?? stateOfFile(lesson, this.extensions));
      view.dispatch({ selection: view.state.selection, effects: kept?.scroll ?? EditorView.scrollIntoView(0) });
    }
    const text = isOther || lesson.code !== shown.code ? view.state.doc.toString() : lesson.code;
    if (text !== lesson.code) {
      view.dispatch({
        changes: changeBetween(text, lesson.code),
        annotations: isolateHistory.of("full"),
        filter: false,
      });
    }
    return isOther;
  }
}
