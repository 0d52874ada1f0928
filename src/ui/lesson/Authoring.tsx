import { ArrowUp, Crosshair, Pin, Trash2 } from "lucide-react";
import { CHALLENGES, runOf, type Challenge, type Note } from "../../link";
import { showNote } from "../state/engine";
import { getState, setState, updateLesson, usePlayground } from "../state/store";

const CHALLENGE_LABELS: Record<Challenge, string> = {
  compiles: "Ask: does it compile?",
  line: "Ask: which line fails?",
  output: "Ask: what does it print?",
  fix: "Task: make it compile",
};

function setNotes(notes: Note[], current: number): void {
  updateLesson({ notes });
  setState({ note: Math.min(current, notes.length - 1) });
}

function pinNote(): void {
  const { notes, position } = getState().lesson;
  setNotes([...notes, { text: "", at: position, run: runOf(getState().lesson) }], notes.length);
}

function describePlace({ at }: Note, code: string): string {
  if (typeof at === "string") return at;
  return `line ${"line" in at ? at.line : code.slice(0, at.from).split("\n").length}`;
}

function NoteRow({ index }: { index: number }) {
  const { notes, code } = usePlayground((state) => state.lesson);
  const note = notes[index];
  const name = `note ${index + 1}`;
  const moveEarlier = (): void => setNotes(notes.toSpliced(index - 1, 2, note, notes[index - 1]), index - 1);
  return (
    <li>
      <button className="quiet place" title={`Go to ${name}`} onClick={() => showNote(index)}>
        <Crosshair /> {describePlace(note, code)}
      </button>
      <textarea
        aria-label={`Text of ${name}`}
        rows={1}
        autoFocus={note.text === ""}
        placeholder="What should the reader notice here?"
        value={note.text}
        onChange={(event) => setNotes(notes.with(index, { ...note, text: event.target.value }), index)}
      />
      <button className="quiet" aria-label={`Move ${name} earlier`} disabled={index === 0} onClick={moveEarlier}>
        <ArrowUp />
      </button>
      <button
        className="quiet"
        aria-label={`Delete ${name}`}
        onClick={() => setNotes(notes.toSpliced(index, 1), index)}
      >
        <Trash2 />
      </button>
    </li>
  );
}

export default function Authoring() {
  const { title, challenge, notes } = usePlayground((state) => state.lesson);
  const choose = (value: string): void =>
    updateLesson({ challenge: CHALLENGES.find((each) => each === value) ?? null });
  return (
    <div className="authoring">
      <div className="fields">
        <input
          aria-label="Title"
          placeholder="Title"
          value={title}
          onChange={(event) => updateLesson({ title: event.target.value })}
        />
        <select aria-label="Question" value={challenge ?? ""} onChange={(event) => choose(event.target.value)}>
          <option value="">No question</option>
          {CHALLENGES.map((each) => (
            <option key={each} value={each}>
              {CHALLENGE_LABELS[each]}
            </option>
          ))}
        </select>
      </div>
      {notes.length > 0 && (
        <ol>
          {notes.map((_, index) => (
            <NoteRow key={index} index={index} />
          ))}
        </ol>
      )}
      <div className="fields">
        <button onClick={pinNote}>
          <Pin /> Pin a note here
        </button>
        <span className="muted spacer">Step to a moment, then pin a note to it.</span>
        <button onClick={() => setState({ authoring: false })}>Done</button>
      </div>
    </div>
  );
}
