/** A task's locked lines are shaded, and a student's edit that would change one is refused. */
import { EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { asSet, textOf } from "../../link";
import { openFileOf } from "../state/open-file";
import { getState, notify, type State } from "../state/store";
import { Trace } from "../state/tracing";

/** Where the locked lines are in `text`, in order. Undefined stands for one that is not there. */
function findLocked({ lesson }: State, text: string): (number | undefined)[] {
  const { challenge, task } = lesson;
  if (challenge !== "fix" || task.locked.length === 0) return [];
  const set = textOf(asSet(lesson));
  if (text === set) return task.locked;
  const [before, after] = [set, text].map((each) => each.split("\n").map((line) => line.trim()));
  const trace = new Trace(set, text);
  let last = 0;
  return task.locked.map((line) => {
    const wanted = before[line - 1];
    const traced = trace.line(line) ?? 0;
    const found = traced > last && after[traced - 1] === wanted ? traced : after.indexOf(wanted, last) + 1;
    last = found || last;
    return found || undefined;
  });
}

export const setLocks = StateEffect.define<number[]>();

/** The locked lines of the text in the editor. */
export function lockedLines(state: State): number[] {
  const above = openFileOf(state.lesson).linesAbove;
  return findLocked(state, textOf(state.lesson)).flatMap((line) => (line === undefined ? [] : line - above));
}

const lockedLine = Decoration.line({ class: "locked", attributes: { title: "This line is locked" } });

const shading = StateField.define({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const lines = effects.findLast((effect) => effect.is(setLocks))?.value;
    if (!lines) return decorations.map(changes);
    const present = lines.filter((line) => line >= 1 && line <= newDoc.lines);
    return Decoration.set(
      present.map((line) => lockedLine.range(newDoc.line(line).from)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

const guard = EditorState.transactionFilter.of((transaction) => {
  const state = getState();
  const { lesson, original, authoring } = state;
  if (!transaction.docChanged || authoring || original?.challenge !== "fix" || lesson.task.locked.length === 0)
    return transaction;
  const countIn = (code: string): number => findLocked(state, textOf({ ...lesson, code })).filter(Boolean).length;
  if (countIn(transaction.newDoc.toString()) >= countIn(lesson.code)) return transaction;
  notify("The shaded lines are locked for this task. Change the others.");
  return [];
});

export const locks: Extension = [shading, guard];
