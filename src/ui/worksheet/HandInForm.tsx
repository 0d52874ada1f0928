import { useCallback, useState } from "react";
import { readText, type Worksheet } from "../../link";
import { useResult } from "../common/use-result";
import { fileStem } from "../export/download";
import { readStored, writeStored } from "../state/storage";
import { usePlayground } from "../state/store";
import { answersTo } from "./answers";
import { PassOn } from "./PassOn";
import "./worksheet.css";

const NAME_KEY = "krust.v2.student";

export function HandInForm({ fetchWorksheet }: { fetchWorksheet(): Promise<Worksheet> }) {
  const preview = usePlayground((state) => state.preview);
  const gather = useCallback(async () => {
    const worksheet = await fetchWorksheet();
    return { worksheet, answers: await answersTo(worksheet, preview) };
  }, [fetchWorksheet, preview]);
  const { value: work, error } = useResult(gather);
  const [name, setName] = useState(() => readText(readStored("localStorage", NAME_KEY)));
  if (!work) return error ? <p role="alert">{error}</p> : <p className="muted">Loading…</p>;

  const { worksheet, answers } = work;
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
          hint={`Send it to your teacher. It holds ${answers.size} of ${worksheet.items.length} answers.`}
          stem={fileStem(`${worksheet.title} ${student}`, "hand-in")}
        />
      )}
    </div>
  );
}
