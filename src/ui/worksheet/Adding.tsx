import { Plus } from "lucide-react";
import { useState } from "react";
import { decodeFragment, fromRecord, LINK_PROBLEMS, type Lesson } from "../../link";
import { useResult } from "../common/use-result";
import { withoutBackticks } from "../common/words";
import { fetchCourse, fetchLesson } from "../state/course";
import { getState } from "../state/store";
import { listDocuments, nameOf } from "../work/library";

function lessonsOf(link: string): Lesson[] {
  const decoded = decodeFragment(link.slice(Math.max(0, link.indexOf("#"))));
  if (decoded && "problem" in decoded) throw new Error(LINK_PROBLEMS[decoded.problem]);
  if (decoded && "lesson" in decoded) return [decoded.lesson];
  if (decoded && "worksheet" in decoded) return decoded.worksheet.items.map(({ lesson }) => lesson);
  throw new Error("That is not a link to a lesson or a worksheet. Get one from Share.");
}

function Picker({ label, choices, onPick }: { label: string; choices: string[]; onPick(index: number): void }) {
  return (
    <select aria-label={label} value="" onChange={({ target }) => onPick(Number(target.value))}>
      <option value="" disabled>
        {label}…
      </option>
      {choices.map((choice, index) => (
        <option key={index} value={index}>
          {withoutBackticks(choice)}
        </option>
      ))}
    </select>
  );
}

/** The places that a worksheet's lessons come from. `onAdd` is handed a way to fetch them, which may fail. */
export function Adding({ onAdd }: { onAdd(fetch: () => Lesson[] | Promise<Lesson[]>): void }) {
  const course = useResult(fetchCourse).value ?? [];
  const documents = useResult(listDocuments).value ?? [];
  const programs = documents.filter(({ kind, deleted }) => kind === "program" && !deleted);
  const [link, setLink] = useState("");
  return (
    <div className="fields adding">
      <button onClick={() => onAdd(() => [getState().lesson])}>
        <Plus /> Add the open lesson
      </button>
      <Picker
        label="Add from my work"
        choices={programs.map(nameOf)}
        onPick={(index) => onAdd(() => [fromRecord(programs[index].content) ?? []].flat())}
      />
      <Picker
        label="Add from the course"
        choices={course.map(({ title }) => title)}
        onPick={(index) => onAdd(async () => [await fetchLesson(course[index])])}
      />
      <form
        className="fields spacer"
        onSubmit={(event) => {
          event.preventDefault();
          onAdd(() => lessonsOf(link));
          setLink("");
        }}
      >
        <input
          aria-label="Link to add"
          placeholder="Paste a link"
          value={link}
          onChange={({ target }) => setLink(target.value)}
        />
        <button disabled={link.trim() === ""}>Add</button>
      </form>
    </div>
  );
}
