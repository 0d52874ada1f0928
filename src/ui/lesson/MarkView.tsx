import type { Mark } from "./marking";

export function MarkView({ mark: { right, text, output } }: { mark: Mark }) {
  const tone = right === undefined ? "caution" : right ? "good" : "bad";
  return (
    <div className={`mark ${tone}`} role="alert">
      {right !== undefined && <strong>{right ? "Right." : "Not quite."}</strong>} {text}
      {output && <pre tabIndex={0}>{output}</pre>}
    </div>
  );
}
