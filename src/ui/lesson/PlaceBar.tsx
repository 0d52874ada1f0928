import { ArrowLeft, ArrowRight, Check, List } from "lucide-react";
import { useEffect } from "react";
import { COURSE } from "../state/course";
import { goToItem } from "../state/navigation";
import type { Place } from "../state/origins";
import { isEmbedded, setState, usePlayground } from "../state/store";
import { useProgress } from "../work/progress";
import { recordProgress } from "./marking";

/** Where the reader is in a worksheet, and the way on. */
export default function PlaceBar({ place: { id, title, items, index } }: { place: Place }) {
  const key = usePlayground((state) => state.preview + items[index].source);
  const isDone = useProgress((progress) => progress[key]?.done ?? false);
  const asksNothing = usePlayground(({ original, twin }) => !original?.challenge && !twin?.mended);
  const isOnLastNote = usePlayground(({ lesson, note }) => note > 0 && note === lesson.notes.length - 1);
  const hasFewNotes = usePlayground(({ lesson }) => lesson.notes.length < 2);

  useEffect(() => {
    if (asksNothing && isOnLastNote && !isDone) recordProgress(key, { answer: true, done: true });
  }, [asksNothing, isOnLastNote, isDone, key]);

  const showContents = (): void => setState({ dialog: id === COURSE.id ? "examples" : "contents" });
  const next = items[index + 1];
  function goOn(): void {
    if (asksNothing && hasFewNotes) recordProgress(key, { answer: true, done: true });
    if (next) goToItem(next.address);
    else showContents();
  }

  const chapter = items.findLast((item, at) => at <= index && item.chapter !== "")?.chapter;
  return (
    <nav className="place-bar" aria-label="Worksheet">
      <button
        className="quiet"
        aria-label="Previous lesson"
        disabled={index === 0}
        onClick={() => goToItem(items[index - 1].address)}
      >
        <ArrowLeft />
      </button>
      <button
        className="quiet"
        title="All the lessons"
        aria-haspopup="dialog"
        disabled={isEmbedded}
        onClick={showContents}
      >
        <List /> {index + 1} of {items.length}
      </button>
      <span className="spacer excerpt muted">{chapter ?? title}</span>
      {isDone && (
        <span className="done good">
          <Check /> Done
        </span>
      )}
      {(next || !isEmbedded) && (
        <button className={isDone ? "" : "quiet"} onClick={goOn}>
          {next ? "Next lesson" : "Finish"} <ArrowRight />
        </button>
      )}
    </nav>
  );
}
