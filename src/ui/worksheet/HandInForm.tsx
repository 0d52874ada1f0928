import { useState } from "react";
import { readText, type Answer, type Worksheet } from "../../link";
import { useResult } from "../common/use-result";
import { fileStem } from "../export/download";
import { readStored, writeStored } from "../state/storage";
import { usePlayground } from "../state/store";
import { progressKey, useProgress } from "../work/progress";
import { PassOn } from "./PassOn";
import "./worksheet.css";

const NAME_KEY = "krust.v2.student";

export function HandInForm({ fetchWorksheet }: { fetchWorksheet(): Promise<Worksheet> }) {
  const { value: worksheet, error } = useResult(fetchWorksheet);
  const progress = useProgress();
  const preview = usePlayground((state) => state.preview);
  const [name, setName] = useState(() => readText(readStored("localStorage", NAME_KEY)));
  if (!worksheet) return error ? <p role="alert">{error}</p> : <p className="muted">Loading…</p>;

  const answers = new Map<string, Answer>();
  for (const { id } of worksheet.items) {
    const entry = progress[preview + progressKey(worksheet.id, id)];
    if (entry) answers.set(id, entry.answer);
  }
  const student = name.trim();
  function rename(text: string): void {
    setName(text);
    writeStored("localStorage", NAME_KEY, text);
  }
  return (
    <div className="hand-in">
      <input
        aria-label="Your name"
        placeholder="Your name"
        autoFocus
        value={name}
        onChange={({ target }) => rename(target.value)}
      />
      {student === "" ? (
        <p className="muted">Give your name to get the link and the file.</p>
      ) : (
        <PassOn
          shared={{ handIn: { student, worksheet, answers } }}
          label="Hand-in link"
          hint={`Send it to your teacher. It holds ${answers.size} of ${worksheet.items.length} answers, as you last checked them.`}
          stem={fileStem(`${worksheet.title} ${student}`, "hand-in")}
        />
      )}
    </div>
  );
}
