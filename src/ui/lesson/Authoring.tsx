import { Eye, ListOrdered, Pin } from "lucide-react";
import { useState } from "react";
import { CHALLENGES } from "../../link";
import { Status, type Outcome } from "../common/Status";
import { previewAsStudent } from "../state/sharing";
import { setState, updateLesson, usePlayground } from "../state/store";
import { CHALLENGE_LABELS } from "./challenge-words";
import { NoteRows, pinNote } from "./NoteRows";
import { TaskForm } from "./TaskForm";
import "./authoring.css";

export default function Authoring() {
  const title = usePlayground((state) => state.lesson.title);
  const challenge = usePlayground((state) => state.lesson.challenge);
  const holdsAttempt = usePlayground((state) => state.lesson.task.start !== null);
  const [outcome, setOutcome] = useState<Outcome>();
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
        <select
          aria-label="Question"
          disabled={holdsAttempt}
          value={challenge ?? ""}
          onChange={(event) => choose(event.target.value)}
        >
          <option value="">No question</option>
          {CHALLENGES.map((each) => (
            <option key={each} value={each}>
              {CHALLENGE_LABELS[each]}
            </option>
          ))}
        </select>
      </div>
      {(challenge === "fix" || holdsAttempt) && <TaskForm />}
      <NoteRows report={setOutcome} />
      <Status outcome={outcome} />
      <div className="fields">
        <button title="Step to a moment, then pin a note to it" onClick={pinNote}>
          <Pin /> Pin a note here
        </button>
        <span className="spacer" />
        <button className="quiet" aria-label="Preview as a student" onClick={previewAsStudent}>
          <Eye /> Preview
        </button>
        <button
          className="quiet"
          aria-haspopup="dialog"
          onClick={() => setState({ dialog: "worksheet", dialogDocument: undefined })}
        >
          <ListOrdered /> Worksheet
        </button>
        <button onClick={() => setState({ authoring: false })}>Done</button>
      </div>
    </div>
  );
}
