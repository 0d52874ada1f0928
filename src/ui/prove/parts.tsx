/** What the two tabs share. */
import { Footprints } from "lucide-react";
import type { CheckResult, SourceRange } from "../../explain/diagnostic";
import { createLesson, type Position } from "../../link";
import { Prose } from "../common/Prose";
import { capitalise } from "../common/words";
import { openLesson } from "../state/navigation";
import { getState, setState } from "../state/store";
import { cancel, type Job } from "./jobs";

/** A message may begin with code, which keeps its case. */
export function Sentence({ text }: { text: string }) {
  return <Prose text={/[.!?]$/.test(text) ? capitalise(text) : `${capitalise(text)}.`} />;
}

export function LineLink({ at }: { at: SourceRange }) {
  const reveal = (): void => setState({ dialog: undefined, revealed: { from: at.from, to: at.to } });
  return (
    <button className="link where" title="Show in the editor" onClick={reveal}>
      line {at.line}
    </button>
  );
}

interface StepProps {
  program: string;
  title: string;
  note: string;
  position?: Position;
}

/** The run opens at an address of its own, so the browser's Back button returns to the program. */
export function StepThrough({ program, title, note, position = "start" }: StepProps) {
  function open(): void {
    const { edition, borrows, panels: open } = getState().lesson;
    const isAboutCalls = /\btime\b/.test(note) && !open.includes("time");
    const panels = isAboutCalls ? [...open, "time"] : open;
    const text = `${capitalise(note)}. The \`main\` at the end makes that call.`;
    openLesson(createLesson(program, { edition, borrows, panels, title, position, notes: [{ text, at: "start" }] }));
  }
  return (
    <button className="step-through" onClick={open}>
      <Footprints />
      Step through
    </button>
  );
}

/** What a job is doing, or why it stopped. */
export function Progress({ job, retry }: { job: Job<unknown> | undefined; retry: () => void }) {
  return (
    <div className="fields prove-progress" role="status">
      {job?.status === "working" && (
        <>
          <progress aria-label="Working" />
          <span className="spacer">
            <Prose text={`${job.activity}…`} />
          </span>
          <button onClick={cancel}>Cancel</button>
        </>
      )}
      {job?.status === "stopped" && (
        <>
          <span className="spacer">
            <Sentence text={job.message} />
          </span>
          <button onClick={retry}>Try again</button>
        </>
      )}
    </div>
  );
}

/** The program does not compile, or a specification has a mistake. */
export function Problems({ verdict, diagnostics }: CheckResult) {
  return diagnostics.map((diagnostic, index) => (
    <div key={index} className={`finding ${verdict === "rejected" ? "bad" : "caution"}`}>
      <strong className="answer">{verdict === "rejected" ? "error" : "unsupported"}</strong>
      <p>
        <Sentence text={diagnostic.message} /> <LineLink at={diagnostic} />
      </p>
    </div>
  ));
}
