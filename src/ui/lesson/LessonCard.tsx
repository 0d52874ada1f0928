import { ChevronLeft, ChevronRight } from "lucide-react";
import { lazy, Suspense } from "react";
import { Boundary } from "../common/Boundary";
import { Prose } from "../common/Prose";
import { plural } from "../common/words";
import { COMMANDS } from "../state/commands";
import { navigate, openExample } from "../state/navigation";
import { usePlayground } from "../state/store";

const Authoring = lazy(() => import("./Authoring"));
const Question = lazy(() => import("./Question"));
const Task = lazy(() => import("./Task"));

function Notes() {
  const notes = usePlayground((state) => state.lesson.notes);
  const index = usePlayground((state) => state.note);
  const hasPrevious = usePlayground(COMMANDS.previousNote.isEnabled);
  const hasNext = usePlayground(COMMANDS.nextNote.isEnabled);
  const text = notes[index]?.text ?? `This program has ${plural(notes.length, "note")}. Press Next to begin.`;
  return (
    <div className="notes">
      <p aria-live="polite" tabIndex={0}>
        <Prose text={text} />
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

function Reading() {
  const { title, notes, code } = usePlayground((state) => state.lesson);
  const original = usePlayground((state) => state.original);
  const origin = usePlayground((state) => state.origin);
  const twin = usePlayground((state) => state.twin);
  const concealed = usePlayground((state) => state.concealed);
  const challenge = original?.challenge;
  return (
    <>
      {title && (
        <div className="lesson-head">
          <h2>{title}</h2>
          {original && original.code !== code && (
            <button className="link" onClick={() => navigate(origin)}>
              Open the original
            </button>
          )}
          {twin && (
            <button className="link" onClick={() => openExample(twin.id)}>
              {twin.mended ? "See it mended" : "See it fail"}
            </button>
          )}
        </div>
      )}
      {challenge === "fix" && <Task original={original!} />}
      {challenge && challenge !== "fix" && <Question original={original!} challenge={challenge} />}
      {notes.length > 0 && !concealed && <Notes />}
    </>
  );
}

/** A link's title, question and notes, or the form in which a teacher writes them. */
export function LessonCard() {
  const authoring = usePlayground((state) => state.authoring);
  const hasContent = usePlayground(
    ({ lesson, original }) => lesson.title !== "" || lesson.notes.length > 0 || Boolean(original?.challenge),
  );
  if (!authoring && !hasContent) return null;
  return (
    <section className="lesson card" aria-label="Lesson">
      <Boundary fallback={<p role="alert">This part could not be loaded. Check your connection and reload.</p>}>
        <Suspense>{authoring ? <Authoring /> : <Reading />}</Suspense>
      </Boundary>
    </section>
  );
}
