import { useState } from "react";
import { SearchField } from "../common/SearchField";
import { useResult } from "../common/use-result";
import { COURSE, fetchCourse, fetchCourseAsWorksheet, type Example } from "../state/course";
import { usePlayground } from "../state/store";
import { progressKey, useProgress } from "../work/progress";
import { ItemList, type Listed } from "../worksheet/ItemList";
import { ListFoot } from "../worksheet/ListFoot";
import { groupBy, matches } from "./searching";

export default function Examples() {
  const { value: course, error } = useResult(fetchCourse);
  const [query, setQuery] = useState("");
  const [asks, setAsks] = useState(true);
  const progress = useProgress();
  const source = usePlayground((state) => state.source);
  const isDone = ({ id }: Example): boolean => progress[progressKey(COURSE.id, id)]?.done ?? false;

  function list(example: Example): Listed {
    const { id, title, codes } = example;
    // An error's code would answer "does it compile?", and so would the lack of one beside the others.
    const showsCode = codes && (!asks || isDone(example));
    return {
      title,
      address: `?${asks ? "course" : "example"}=${id}`,
      isDone: isDone(example),
      isCurrent: source === progressKey(COURSE.id, id),
      badge: showsCode && <span className="error-code">{codes[0] ?? "error"}</span>,
    };
  }

  const found = course?.filter(({ title, topic, codes = [], notes }) =>
    matches(query, [title, topic, ...codes, ...notes.map((note) => note.text)]),
  );
  const topics = groupBy(found ?? [], (example) => example.topic);
  return (
    <>
      <div className="fields">
        <SearchField
          label="Search the examples"
          hint="Search by topic or error code, such as closures or E0502"
          query={query}
          onChange={setQuery}
        />
        <label className="check">
          <input type="checkbox" checked={asks} onChange={({ target }) => setAsks(target.checked)} /> With questions
        </label>
      </div>
      {error && <p role="alert">{error}</p>}
      {found?.length === 0 && <p className="muted">No example matches.</p>}
      <ItemList chapters={topics.map(([topic, examples]) => [topic, examples.map(list)])} />
      {course && <ListFoot items={course.map(list)} fetchWorksheet={fetchCourseAsWorksheet} />}
    </>
  );
}
