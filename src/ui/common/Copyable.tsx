import { Copy } from "lucide-react";
import { useEffect, useState } from "react";

async function copy(text: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
    return "Copied.";
  } catch {
    return "Select it and copy it.";
  }
}

export function Copyable({
  label,
  text,
  hint,
  atOnce,
}: {
  label: string;
  text: string;
  hint: string;
  atOnce?: boolean;
}) {
  const [status, setStatus] = useState("");
  useEffect(() => {
    if (atOnce) void copy(text).then(setStatus);
  }, [atOnce, text]);
  return (
    <div className="copyable">
      <div className="fields">
        <input aria-label={label} readOnly autoFocus={atOnce} value={text} onFocus={(event) => event.target.select()} />
        <button onClick={() => void copy(text).then(setStatus)}>
          <Copy /> Copy
        </button>
      </div>
      <p className="muted">
        <strong aria-live="polite">{status}</strong> {hint}
      </p>
    </div>
  );
}
