import { Check, Download, Ellipsis, Eye, Minus, Trash2, CircleHelp, X } from "lucide-react";
import { useEffect, useState } from "react";
import { sourcesOf, toCsv, withSources, type Answer, type Item } from "../../link";
import { Prose } from "../common/Prose";
import { download, fileStem } from "../export/download";
import { MarkView } from "../lesson/MarkView";
import { openLesson } from "../state/navigation";
import { titleOf } from "../state/origins";
import { markClass, resultOf, scoreOf, tableOf, type Marks, type Result } from "./class-marks";
import { keyOfSubmission, type Class, type Submission } from "./collecting";

const ICONS: Record<Result, typeof Check> = {
  right: Check,
  wrong: X,
  unmarked: CircleHelp,
  read: Eye,
  missing: Minus,
  pending: Ellipsis,
};

function useMarks(group: Class): Marks {
  const [marks, setMarks] = useState<Marks>(new Map());
  useEffect(() => {
    let isCurrent = true;
    void (async () => {
      for await (const soFar of markClass(group)) {
        if (!isCurrent) return;
        setMarks(soFar);
      }
    })();
    return () => void (isCurrent = false);
  }, [group]);
  return marks;
}

function describeAnswer(answer: Answer): string {
  if (typeof answer === "boolean") return answer ? "Yes" : "No";
  if (typeof answer === "number") return `Line ${answer}`;
  if (answer === null || typeof answer === "string") return answer ?? "None";
  return Object.keys(answer).join("\n");
}

function AnswerView({ item, submission, marks }: { item: Item; submission: Submission; marks: Marks }) {
  const { lesson } = item;
  const answer = submission.answers.get(item.id) ?? null;
  const { mark } = resultOf(item, submission, marks);
  const title = `${submission.student}: ${lesson.title}`;
  const isAttempt = lesson.challenge === "fix" && answer !== null && ["string", "object"].includes(typeof answer);
  const openAttempt = (): void =>
    openLesson({
      ...withSources(lesson, answer as string),
      title,
      notes: [],
      task: { ...lesson.task, start: sourcesOf(lesson) },
    });
  return (
    <section className="answer" aria-label="Answer">
      <div className="fields">
        <h3 className="spacer">
          <Prose text={title} />
        </h3>
        {isAttempt && <button onClick={openAttempt}>Open this attempt</button>}
      </div>
      <pre tabIndex={0}>{describeAnswer(answer)}</pre>
      {mark && <MarkView mark={mark} />}
    </section>
  );
}

export function ClassTable({ group, onRemove }: { group: Class; onRemove(submission: Submission): void }) {
  const { worksheet, submissions } = group;
  const { items } = worksheet;
  const marks = useMarks(group);
  const [chosen, setChosen] = useState<{ item: Item; submission: Submission }>();
  const asked = items.filter(({ lesson }) => lesson.challenge).length;
  const results = submissions.flatMap((submission) => items.map((item) => resultOf(item, submission, marks).result));
  const pending = results.filter((result) => result === "pending").length;

  function saveCsv(): void {
    const csv = new Blob([toCsv(tableOf(group, marks))], { type: "text/csv" });
    download(csv, `${fileStem(worksheet.title, "worksheet")}-marks.csv`);
  }

  function cell(item: Item, submission: Submission) {
    const { result, mark } = resultOf(item, submission, marks);
    const Icon = ICONS[result];
    const icon = <Icon role="img" aria-hidden={false} aria-label={result} />;
    return (
      <td key={item.id} data-result={result} title={result}>
        {mark ? (
          <button className="quiet" onClick={() => setChosen({ item, submission })}>
            {icon}
          </button>
        ) : (
          icon
        )}
      </td>
    );
  }

  return (
    <>
      <div className="fields">
        <h3 className="spacer">{worksheet.title || "Untitled worksheet"}</h3>
        <span className="muted" aria-live="polite">
          {pending > 0 ? `Marking: ${pending} to go` : "All marked"}
        </span>
        <button disabled={pending > 0} onClick={saveCsv}>
          <Download /> Save as CSV
        </button>
      </div>
      <div className="scroller spacer" tabIndex={0}>
        <table className="class-table">
          <thead>
            <tr>
              <th scope="col">Student</th>
              <th scope="col">Right</th>
              {items.map(({ id, lesson }, index) => (
                <th key={id} scope="col" title={titleOf(lesson, index)}>
                  {index + 1}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {submissions.map((submission) => (
              <tr key={keyOfSubmission(submission)}>
                <th scope="row">{submission.student || "No name"}</th>
                <td>
                  {scoreOf(items, submission, marks)}/{asked}
                </td>
                {items.map((item) => cell(item, submission))}
                <td>
                  <button
                    className="quiet"
                    aria-label={`Remove ${submission.student}`}
                    onClick={() => onRemove(submission)}
                  >
                    <Trash2 />
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {chosen && submissions.includes(chosen.submission) && <AnswerView {...chosen} marks={marks} />}
    </>
  );
}
