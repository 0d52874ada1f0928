import { ArrowDown, ArrowUp, Crosshair, Pin, Trash2 } from "lucide-react";
import { runOf, textOf, type Note } from "../../link";
import { SourceMap } from "../../syntax/source-map";
import { Prose } from "../common/Prose";
import type { Outcome } from "../common/Status";
import { placeOf } from "../common/words";
import { Edit } from "../state/following";
import { showNote, troubleWith, useNoteSteps } from "../state/notes";
import { getState, setState, updateLesson, usePlayground } from "../state/store";

function setNotes(notes: Note[], current: number): void {
  updateLesson({ notes });
  setState({ note: Math.min(current, notes.length - 1) });
}

function noteHere(text: string): Note {
  const { lesson } = getState();
  const { position } = lesson;
  return { text, at: typeof position === "string" ? position : { ...position }, run: runOf(lesson) };
}

export function pinNote(): void {
  const { notes } = getState().lesson;
  setNotes([...notes, noteHere("")], notes.length);
}

function describePlace({ at, run, lost }: Note, lines: SourceMap): string {
  if (lost !== undefined) return "nowhere";
  const place =
    typeof at === "string" ? at : placeOf(lines.positionOf("line" in at ? lines.startOf(at.line) : at.from));
  if (run === undefined) return place;
  if (run === "anyway") return `${place}, anyway`;
  return `${place}, ${String(run).startsWith("test:") ? "test" : "what-if"}`;
}

function NoteRow({ index, lines, report }: { index: number; lines: SourceMap; report(outcome?: Outcome): void }) {
  const notes = usePlayground((state) => state.lesson.notes);
  const isCurrent = usePlayground((state) => state.note === index);
  const step = useNoteSteps((state) => state.steps[index]);
  const note = notes[index];
  const name = `note ${index + 1}`;
  const trouble = troubleWith(note, step);
  const moveTo = (to: number): void => setNotes(notes.with(index, notes[to]).with(to, note), to);

  function remove(): void {
    const textWhenDeleted = textOf(getState().lesson);
    setNotes(notes.toSpliced(index, 1), index);
    report({
      text: `Deleted ${name}.`,
      undo() {
        const { lesson } = getState();
        setNotes(lesson.notes.toSpliced(index, 0, new Edit(textWhenDeleted, textOf(lesson)).note(note)), index);
        report();
      },
    });
  }

  return (
    <li aria-current={isCurrent || undefined}>
      <button className="quiet place" title={`Go to ${name}`} onClick={() => showNote(index)}>
        <Crosshair /> {describePlace(note, lines)}
      </button>
      <textarea
        aria-label={`Text of ${name}`}
        rows={1}
        autoFocus={note.text === ""}
        placeholder="What should the reader notice here?"
        value={note.text}
        onChange={(event) => setNotes(notes.with(index, { ...note, text: event.target.value }), index)}
      />
      <button
        className="quiet"
        title="Pin it to this step"
        aria-label={`Pin ${name} here`}
        onClick={() => setNotes(notes.with(index, noteHere(note.text)), index)}
      >
        <Pin />
      </button>
      <button
        className="quiet"
        aria-label={`Move ${name} earlier`}
        disabled={index === 0}
        onClick={() => moveTo(index - 1)}
      >
        <ArrowUp />
      </button>
      <button
        className="quiet"
        aria-label={`Move ${name} later`}
        disabled={index === notes.length - 1}
        onClick={() => moveTo(index + 1)}
      >
        <ArrowDown />
      </button>
      <button className="quiet" aria-label={`Delete ${name}`} onClick={remove}>
        <Trash2 />
      </button>
      {trouble && (
        <p className="adrift">
          <Prose text={trouble} /> Step to its moment and pin it again.
        </p>
      )}
    </li>
  );
}

export function NoteRows({ report }: { report(outcome?: Outcome): void }) {
  const count = usePlayground((state) => state.lesson.notes.length);
  const lines = new SourceMap(usePlayground((state) => textOf(state.lesson)));
  if (count === 0) return null;
  return (
    <ol>
      {Array.from({ length: count }, (_, index) => (
        <NoteRow key={index} index={index} lines={lines} report={report} />
      ))}
    </ol>
  );
}
