import { useState } from "react";
import type { Lesson } from "../../link";
import { setOptions } from "../state/editing";
import { usePlayground } from "../state/store";
import { joinCommandLine, splitCommandLine } from "./command-line";
import { otherProgramsOf } from "./paths";
import "./run-options.css";

function Seed({ field, label, unset }: { field: "seed" | "hashSeed"; label: string; unset: string }) {
  const value = usePlayground((state) => state.lesson[field]);
  const choose = (text: string): void => setOptions({ [field]: /^\d{1,15}$/.test(text) ? Number(text) : null });
  return (
    <label>
      {label}
      <input
        type="number"
        min={0}
        placeholder={unset}
        value={value ?? ""}
        onChange={({ target }) => choose(target.value)}
      />
    </label>
  );
}

function Program({ lesson: { file, otherFiles, bin } }: { lesson: Lesson }) {
  const names = otherProgramsOf([file, ...Object.keys(otherFiles)].sort());
  if (names.length === 0 && bin === null) return null;
  return (
    <label>
      Binary
      <select value={bin ?? ""} onChange={({ target }) => setOptions({ bin: target.value || null, test: null })}>
        <option value="">the default</option>
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </label>
  );
}

/** What a run is given besides its input. */
export function RunOptions() {
  const lesson = usePlayground((state) => state.lesson);
  const concealed = usePlayground((state) => state.concealed);
  const [commandLine, setCommandLine] = useState(() => joinCommandLine(lesson));
  const edit = (text: string): void => {
    setCommandLine(text);
    setOptions(splitCommandLine(text));
  };
  return (
    <fieldset className="run-options" disabled={concealed}>
      <legend>The run</legend>
      <Program lesson={lesson} />
      <label>
        Arguments
        <input
          placeholder="word poem.txt"
          spellCheck={false}
          value={commandLine}
          onChange={({ target }) => edit(target.value)}
        />
      </label>
      <Seed field="seed" label="Seed of rand" unset="0" />
      <Seed field="hashSeed" label="Hash map seed" unset="not shuffled" />
    </fieldset>
  );
}
