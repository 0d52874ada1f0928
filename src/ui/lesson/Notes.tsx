import { ChevronLeft, ChevronRight } from "lucide-react";
import type { Note } from "../../link";
import { Prose } from "../common/Prose";
import { plural } from "../common/words";
import { COMMANDS } from "../state/commands";
import { troubleWith, useNoteSteps } from "../state/notes";
import { usePlayground } from "../state/store";

/** `areOutdated` says that the reader has changed the program since the notes were written. */
export function Notes({ areOutdated }: { areOutdated: boolean }) {
  const notes = usePlayground((state) => state.lesson.notes);
  const index = usePlayground((state) => state.note);
  const step = useNoteSteps((state) => state.steps[index]);
  const hasPrevious = usePlayground(COMMANDS.previousNote.isEnabled);
  const hasNext = usePlayground(COMMANDS.nextNote.isEnabled);
  const note: Note | undefined = notes[index];
  const trouble =
    note && (troubleWith(note, step) ?? (areOutdated && "This was written for the program before your changes."));
  return (
    <div className="notes">
      <p aria-live="polite" tabIndex={0}>
        <Prose text={note?.text ?? `This program has ${plural(notes.length, "note")}. Press Next to begin.`} />
        {trouble && (
          <span className="adrift">
            <Prose text={trouble} />
          </span>
        )}
      </p>
      {(hasPrevious || hasNext) && (
        <div className="note-controls">
          <button aria-label="Previous" aria-disabled={!hasPrevious} onClick={COMMANDS.previousNote.perform}>
            <ChevronLeft />
          </button>
          <span className="counter">
            {index + 1}/{notes.length}
          </span>
          <button className="primary" aria-disabled={!hasNext} onClick={COMMANDS.nextNote.perform}>
            Next <ChevronRight />
          </button>
        </div>
      )}
    </div>
  );
}
