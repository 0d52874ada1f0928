import { lazy, Suspense } from "react";
import { asSet, textOf, type Lesson } from "../../link";
import { Boundary } from "../common/Boundary";
import { LoadFailure } from "../common/LoadFailure";
import { Prose } from "../common/Prose";
import { openExample, openOriginal } from "../state/navigation";
import { previewAsStudent } from "../state/sharing";
import { isEmbedded, usePlayground, type State } from "../state/store";
import { useProgress } from "../work/progress";
import { Notes } from "./Notes";

const Authoring = lazy(() => import("./Authoring"));
const PlaceBar = lazy(() => import("./PlaceBar"));
const Question = lazy(() => import("./Question"));
const Task = lazy(() => import("./Task"));

function isEdited({ original, lesson }: State): boolean {
  return original !== undefined && textOf(asSet(original)) !== textOf(lesson) && textOf(original) !== textOf(lesson);
}

function wordingOf(lesson: Lesson | undefined): string | undefined {
  return lesson?.notes.map(({ text }) => text).join();
}

function Head() {
  const title = usePlayground((state) => state.lesson.title);
  const offersOriginal = usePlayground(isEdited);
  const twin = usePlayground((state) => state.twin);
  const source = usePlayground((state) => (state.original?.challenge ? state.source : undefined));
  const isOpenQuestion = useProgress((progress) => source !== undefined && !progress[source]?.done);
  if (!title && !offersOriginal) return null;
  return (
    <div className="lesson-head">
      {title && (
        <h2>
          <Prose text={title} />
        </h2>
      )}
      {offersOriginal && (
        <button className="link" onClick={openOriginal}>
          Open the original
        </button>
      )}
      {twin && !isOpenQuestion && (
        <button className="link" onClick={() => openExample(twin.id)}>
          {twin.mended ? "See it mended" : "See it fail"}
        </button>
      )}
    </div>
  );
}

function Challenge() {
  const challenge = usePlayground((state) => state.lesson.challenge);
  const original = usePlayground((state) => state.original);
  const source = usePlayground((state) => state.source);
  if (!challenge) return null;
  if (!original || !source || original.challenge !== challenge) {
    return (
      <p className="muted">
        Its link sets a {challenge === "fix" ? "task" : "question"}.{" "}
        <button className="link" onClick={previewAsStudent}>
          Preview as a student
        </button>
      </p>
    );
  }
  const props = { original, source };
  return challenge === "fix" ? (
    <Task key={source} {...props} />
  ) : (
    <Question key={source} {...props} challenge={challenge} />
  );
}

function Reading() {
  const hasNotes = usePlayground((state) => state.lesson.notes.length > 0 && !state.concealed);
  // Whoever has reworded the notes has taken the lesson over.
  const areOutdated = usePlayground(
    (state) => isEdited(state) && wordingOf(state.lesson) === wordingOf(state.original),
  );
  const place = usePlayground((state) => state.place);
  const preview = usePlayground((state) => state.preview);
  return (
    <>
      {preview && (
        <p className="previewing">
          <span className="spacer">This is what a student sees. Nothing here is saved.</span>
          <button onClick={() => history.back()}>End the preview</button>
        </p>
      )}
      {place && <PlaceBar place={place} />}
      <Head />
      <Challenge />
      {hasNotes && <Notes areOutdated={areOutdated} />}
    </>
  );
}

function hasContent(state: State): boolean {
  const { lesson, place, preview } = state;
  const isLesson = lesson.title !== "" || lesson.notes.length > 0 || lesson.challenge !== null;
  // An embed opens with its reader's edits, and so needs a way back.
  return isLesson || place !== undefined || preview !== "" || (isEmbedded && isEdited(state));
}

/** A link's title, question and notes, or the form in which a teacher writes them. */
export function LessonCard() {
  const authoring = usePlayground((state) => state.authoring);
  const isShown = usePlayground(hasContent);
  if (!authoring && !isShown) return null;
  return (
    <section className="lesson card" aria-label="Lesson">
      <Boundary fallback={<LoadFailure part="This part" />}>
        <Suspense>{authoring ? <Authoring /> : <Reading />}</Suspense>
      </Boundary>
    </section>
  );
}
