import { useState, type FormEvent } from "react";
import { setState } from "../state/store";
import { newPathFor } from "./paths";
import "./path-form.css";

interface Props {
  label: string;
  initial: string;
  taken: string[];
  onPath(path: string): void;
}

/** Asks for a file's path, in the File menu. */
export function PathForm({ label, initial, taken, onPath }: Props) {
  const [typed, setTyped] = useState(initial);
  const [problem, setProblem] = useState<string>();
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const result = newPathFor(typed, taken);
    if ("problem" in result) return setProblem(result.problem);
    setState({ dialog: undefined });
    onPath(result.path);
  };
  return (
    <form className="path-form" onSubmit={submit}>
      <input
        autoFocus
        required
        aria-label="Path"
        placeholder="shapes.rs, or tests/areas.rs"
        spellCheck={false}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <button className="primary">{label}</button>
      {problem && <p role="alert">{problem}</p>}
    </form>
  );
}
