import { Check } from "lucide-react";
import { useState, type MouseEvent } from "react";
import { Prose } from "../common/Prose";
import { useResult } from "../common/use-result";
import { fetchCourse, type Example } from "../state/course";
import { readRecent } from "../state/drafts";
import { openExample, openLesson } from "../state/navigation";
import { groupBy, matches } from "./searching";

function ExampleLink({ example: { id, title, codes, verdict } }: { example: Example }) {
  const open = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    openExample(id);
  };
  return (
    <a className="row" href={`?example=${id}`} onClick={open}>
      <span className="text">
        <Prose text={title} />
      </span>
      {verdict === "accepted" ? (
        <Check className="good" role="img" aria-hidden={false} aria-label="compiles" />
      ) : (
        <span className="error-code">{codes?.[0] ?? "error"}</span>
      )}
    </a>
  );
}

function RecentWork({ query }: { query: string }) {
  const [recent] = useState(readRecent);
  const found = recent.filter(({ lesson }) => matches(query, [lesson.title, lesson.code]));
  if (found.length === 0) return null;
  return (
    <div className="topic">
      <h3>Your recent work</h3>
      {found.map(({ visit, lesson, savedAt }) => (
        <button key={visit} className="row" onClick={() => openLesson(lesson)}>
          <span className="text excerpt">{lesson.title || lesson.code.replace("fn main() {", "").slice(0, 80)}</span>
          <span className="where">
            {new Date(savedAt).toLocaleDateString("en", { day: "numeric", month: "short" })}
          </span>
        </button>
      ))}
    </div>
  );
}

export default function Examples() {
  const { value: course, error } = useResult(fetchCourse);
  const [query, setQuery] = useState("");
  const found = course?.filter(({ title, topic, codes = [], notes }) =>
    matches(query, [title, topic, ...codes, ...notes.map((note) => note.text)]),
  );
  return (
    <>
      <input
        type="search"
        autoFocus
        aria-label="Search the examples"
        placeholder="Search by topic or error code, such as closures or E0502"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      {error && <p role="alert">{error}</p>}
      {found?.length === 0 && <p className="muted">No example matches.</p>}
      <div className="scroller">
        <div className="topics">
          {groupBy(found ?? [], (example) => example.topic).map(([topic, examples]) => (
            <div className="topic" key={topic}>
              <h3>{topic}</h3>
              {examples.map((example) => (
                <ExampleLink key={example.id} example={example} />
              ))}
            </div>
          ))}
          <RecentWork query={query} />
        </div>
      </div>
    </>
  );
}
