/** Keeps the note on show in step with the run, and knows which notes the run no longer reaches. */
import { create } from "zustand";
import { optionsOfRun, runOf, type Lesson, type Note } from "../../link";
import { ask } from "../../worker/client";
import type { NoteStep } from "../../worker/protocol";
import { rerun, travel } from "./engine";
import { programOf } from "./program";
import { getState, setState, updateLesson, usePlayground, type State } from "./store";

const PAUSE_MS = 300;

/** The step of each note in its own run. It is empty while they are being found. */
export const useNoteSteps = create<{ steps: NoteStep[] }>(() => ({ steps: [] }));

let pending: ReturnType<typeof setTimeout> | undefined;
let searched = "";

/** Why a note cannot be gone to, if it cannot. */
export function troubleWith(note: Note, step: NoteStep | undefined): string | undefined {
  if (note.lost !== undefined) return `The code that this note was on is gone${note.lost && `: \`${note.lost}\``}`;
  return step === "unreached" ? "The run no longer reaches the moment that this note was on." : undefined;
}

export function showNote(index: number): void {
  const { lesson } = getState();
  const note = lesson.notes[index];
  if (!note) return;
  setState({ note: index });
  if (troubleWith(note, useNoteSteps.getState().steps[index])) return;
  if (note.run === runOf(lesson)) return travel({ kind: "position", position: note.at });
  updateLesson({ ...optionsOfRun(note.run), position: note.at });
  rerun();
}

/** Shows the last note that this run has reached. Of several on one step, the one on show stays. */
function followStep(): void {
  const { lesson, snapshot, moving, checking, note } = getState();
  const { steps } = useNoteSteps.getState();
  if (!snapshot || moving || checking || steps.length === 0) return;
  const stepsHere = lesson.notes.map(({ run, lost }, index) =>
    run === runOf(lesson) && lost === undefined ? steps[index] : undefined,
  );
  const known = stepsHere.filter((step) => typeof step === "number");
  // A note far into a long run has no known step, and the reader may be on it.
  if (known.length === 0 || (stepsHere[note] === "unknown" && snapshot.step > Math.max(...known))) return;
  const latest = Math.max(...known.filter((step) => step <= snapshot.step));
  if (stepsHere[note] !== latest) setState({ note: stepsHere.indexOf(latest) });
}

async function findSteps(lesson: Lesson, question: string): Promise<void> {
  const steps: NoteStep[] = [];
  for (const run of new Set(lesson.notes.map((note) => note.run))) {
    const program = programOf({ ...lesson, ...optionsOfRun(run) });
    const positions = lesson.notes.map((note) => (note.run === run && note.lost === undefined ? note.at : "start"));
    // The notes can still be walked through without their steps.
    const found = await ask({ name: "steps", program, positions }).catch(() => []);
    lesson.notes.forEach((note, index) => note.run === run && (steps[index] = found[index] ?? "unknown"));
  }
  if (question !== searched) return;
  useNoteSteps.setState({ steps });
  // A note that cannot be gone to is on show because the reader asked for it, or has just edited its code.
  const { note } = getState();
  if (!lesson.notes[note] || !troubleWith(lesson.notes[note], steps[note])) followStep();
}

function searchIfChanged({ lesson, visit, checking, concealed }: State): void {
  const pins = lesson.notes.map(({ at, run, lost }) => [at, run, lost]);
  const isWanted = pins.length > 0 && !checking && !concealed;
  const question = isWanted ? JSON.stringify([visit, programOf({ ...lesson, ...optionsOfRun(undefined) }), pins]) : "";
  if (question === searched) return;
  searched = question;
  clearTimeout(pending);
  useNoteSteps.setState({ steps: [] });
  if (isWanted) pending = setTimeout(() => void findSteps(lesson, question), PAUSE_MS);
}

export function startNotes(): void {
  usePlayground.subscribe((state, previous) => {
    const changed = (field: keyof State): boolean => state[field] !== previous[field];
    if (changed("lesson") || changed("checking") || changed("concealed")) searchIfChanged(state);
    if (previous.moving && !state.moving) followStep();
  });
}
